package model

import (
	"math"
	"math/bits"
)

// total is a 128-bit sum, so that whether a sum overflows does not depend on the order of its terms.
type total struct {
	high int64
	low  uint64
}

func (t *total) add(v int64) {
	var carry uint64
	t.low, carry = bits.Add64(t.low, uint64(v), 0)
	t.high += v>>63 + int64(carry)
}

// narrow returns a sum as a 64-bit integer.
func (ev *evaluator) narrow(t total) int64 {
	if t.high != int64(t.low)>>63 {
		ev.overflow = true
	}
	return int64(t.low)
}

func (ev *evaluator) add(a, b int64) int64 {
	sum := a + b
	if (sum > a) != (b > 0) {
		ev.overflow = true
	}
	return sum
}

func (ev *evaluator) sub(a, b int64) int64 {
	difference := a - b
	if (difference < a) != (b > 0) {
		ev.overflow = true
	}
	return difference
}

func (ev *evaluator) mul(a, b int64) int64 {
	product := a * b
	small := a == int64(int32(a)) && b == int64(int32(b))
	if !small && a != 0 && (product/a != b || a == -1 && b == math.MinInt64) {
		ev.overflow = true
	}
	return product
}

// pow takes an exponent that is not negative.
func (ev *evaluator) pow(base, exponent int64) int64 {
	power := int64(1)
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			power = ev.mul(power, base)
		}
		if exponent > 1 {
			base = ev.mul(base, base)
		}
	}
	return power
}

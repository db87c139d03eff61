package relaxation

import "math/bits"

// int128 is an integer in two's complement. Its users keep it far from overflow.
type int128 struct {
	hi int64
	lo uint64
}

func product(a, b int64) int128 {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return int128{int64(hi) - a>>63&b - b>>63&a, lo}
}

func widen(a int64) int128 { return int128{a >> 63, uint64(a)} }

func (a int128) plus(b int128) int128 {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	return int128{a.hi + b.hi + int64(carry), lo}
}

func (a int128) minus(b int128) int128 {
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	return int128{a.hi - b.hi - int64(borrow), lo}
}

func (a int128) less(b int128) bool { return a.hi < b.hi || a.hi == b.hi && a.lo < b.lo }

func (a int128) positive() bool { return int128{}.less(a) }

// over divides, and rounds down. Neither number is negative, and the quotient fits in 63 bits.
func (a int128) over(divisor int64) int64 {
	quotient, _ := bits.Div64(uint64(a.hi), a.lo, uint64(divisor))
	return int64(quotient)
}

// float takes a number that is not negative.
func (a int128) float() float64 { return float64(a.hi)*(1<<64) + float64(a.lo) }

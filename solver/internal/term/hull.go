package term

import (
	"math"
	"math/bits"
)

// Hull returns, for Mul, Div, Mod, Pow or Abs (which ignores y), a function that bounds it over a box.
// The bounds are exact on a point, never wider on a smaller box, and stop at math.MaxInt64 in magnitude.
func (k Kind) Hull() func(xMin, xMax, yMin, yMax int64) (lo, hi int64) {
	switch k {
	case Mul:
		return mulHull
	case Div:
		return divHull
	case Mod:
		return modHull
	case Pow:
		return powHull
	default:
		return absHull
	}
}

func magnitude(v int64) int64 { return max(v, -v) }

func saturatedMul(a, b int64) int64 {
	high, low := bits.Mul64(uint64(magnitude(a)), uint64(magnitude(b)))
	switch {
	case high == 0 && low <= math.MaxInt64:
		return a * b
	case (a < 0) != (b < 0):
		return -math.MaxInt64
	default:
		return math.MaxInt64
	}
}

func power(base, exponent int64) int64 {
	if exponent < 0 {
		return 0
	}
	result := int64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			result = saturatedMul(result, base)
		}
		base = saturatedMul(base, base)
	}
	return result
}

func mulHull(xMin, xMax, yMin, yMax int64) (lo, hi int64) {
	a, b, c, d := saturatedMul(xMin, yMin), saturatedMul(xMin, yMax), saturatedMul(xMax, yMin), saturatedMul(xMax, yMax)
	return min(a, b, c, d), max(a, b, c, d)
}

func divHull(xMin, xMax, yMin, yMax int64) (lo, hi int64) {
	lo, hi = math.MaxInt64, math.MinInt64
	if yMin <= 0 && yMax >= 0 {
		lo, hi = 0, 0
	}
	for _, y := range [...]int64{yMin, -1, 1, yMax} {
		if y != 0 && y >= yMin && y <= yMax {
			a, b := xMin/y, xMax/y
			lo, hi = min(lo, a, b), max(hi, a, b)
		}
	}
	return lo, hi
}

func modHull(xMin, xMax, yMin, yMax int64) (lo, hi int64) {
	least, most := absHull(yMin, yMax, 0, 0)
	// While the quotient stays the same, the remainder follows x up and the divisor down.
	if least > 0 {
		if q := xMin / most; q == xMin/least && q == xMax/most && q == xMax/least {
			return min(xMin-q*least, xMin-q*most), max(xMax-q*least, xMax-q*most)
		}
	}
	largest := max(most-1, 0)
	return min(0, max(xMin, -largest)), max(0, min(xMax, largest))
}

func powHull(xMin, xMax, yMin, yMax int64) (lo, hi int64) {
	lo, hi = math.MaxInt64, math.MinInt64
	if yMin < 0 {
		lo, hi, yMin = 0, 0, 0
	}
	// Both parities of the exponent count at each end.
	for _, y := range [...]int64{yMin, yMin + 1, yMax - 1, yMax} {
		for _, x := range [...]int64{xMin, 0, xMax} {
			if y >= yMin && y <= yMax && x >= xMin && x <= xMax {
				value := power(x, y)
				lo, hi = min(lo, value), max(hi, value)
			}
		}
	}
	return lo, hi
}

func absHull(xMin, xMax, _, _ int64) (lo, hi int64) { return max(xMin, -xMax, 0), max(xMax, -xMin) }

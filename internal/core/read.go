package core

import "math/bits"

// Min returns the smallest value of x. A domain is never empty: a change that would empty it fails instead.
func (s *Store) Min(x Var) int64 { return s.vars[x].lo }

// Max returns the largest value of x.
func (s *Store) Max(x Var) int64 { return s.vars[x].hi }

// Bounds returns the smallest and the largest value of x.
func (s *Store) Bounds(x Var) (lo, hi int64) { v := &s.vars[x]; return v.lo, v.hi }

// Size returns the number of values of x, up to math.MaxInt32.
func (s *Store) Size(x Var) int { return int(s.vars[x].size) }

// Fixed reports whether x has one value left.
func (s *Store) Fixed(x Var) bool { return s.vars[x].size == 1 }

// Wide reports whether x keeps only its bounds. It then has no layout, no bits and no indices,
// removing an inner value does nothing, and its values must never be enumerated.
func (s *Store) Wide(x Var) bool { return s.vars[x].words == 0 }

// Layout returns the layout of x, or nil if it is wide.
func (s *Store) Layout(x Var) *Layout { return s.vars[x].layout }

// Bits returns the live bitset of x, by index. The caller must not change it, nor keep it from before Seal.
func (s *Store) Bits(x Var) []uint64 {
	v := &s.vars[x]
	return s.words[v.word : v.word+v.words]
}

// Word returns the first word of the bitset of x: all of it when the layout is at most 64 wide.
func (s *Store) Word(x Var) uint64 { return s.words[s.vars[x].word] }

// HasIndex reports whether x still has the value of index a.
func (s *Store) HasIndex(x Var, a int) bool {
	return s.words[int(s.vars[x].word)+a>>6]>>uint(a&63)&1 != 0
}

// Contains reports whether x still has a value.
func (s *Store) Contains(x Var, value int64) bool {
	v := &s.vars[x]
	if value < v.lo || value > v.hi {
		return false
	}
	if v.words == 0 {
		return true
	}
	a := v.index(value)
	return a >= 0 && s.words[int(v.word)+a>>6]>>uint(a&63)&1 != 0
}

// Next returns the smallest value of x above the given one, or a number above MaxMagnitude:
//
//	for v := s.Min(x); v <= s.Max(x); v = s.Next(x, v)
func (s *Store) Next(x Var, value int64) int64 {
	v := &s.vars[x]
	switch {
	case value >= v.hi:
		return MaxMagnitude + 1
	case value < v.lo:
		return v.lo
	case v.words == 0:
		return value + 1
	}
	a := v.layout.ceiling(value + 1)
	if rest := s.words[int(v.word)+a>>6] >> uint(a&63); rest != 0 {
		return v.valueAt(a + bits.TrailingZeros64(rest))
	}
	return v.valueAt(firstBit(s.words[v.word:], a>>6+1))
}

// Window returns which of the 64 values from base upward x has, as bit value - base.
// It is a shift for a dense or wide variable, and a loop for a sparse one.
func (s *Store) Window(x Var, base int64) uint64 {
	v := &s.vars[x]
	if v.hi < base || v.lo > base+63 {
		return 0
	}
	switch {
	case v.words == 0:
		return spanMask(int(max(v.lo-base, 0)), int(min(v.hi-base, 63)))
	case v.sparse:
		var window uint64
		for value := s.Next(x, base-1); value <= min(v.hi, base+63); value = s.Next(x, value) {
			window |= 1 << uint(value-base)
		}
		return window
	}
	a := base - v.base
	if a <= 0 {
		return s.words[v.word] << uint(-a)
	}
	at := v.word + int32(a>>6)
	window := s.words[at] >> uint(a&63)
	if at+1 < v.word+v.words {
		window |= s.words[at+1] << uint(64-a&63)
	}
	return window
}

// spanMask has the bits from first to last set.
func spanMask(first, last int) uint64 {
	return ^uint64(0) << uint(first&63) & (^uint64(0) >> uint(^last&63))
}

// index returns the index of a value within the bounds, or -1.
func (v *variable) index(value int64) int {
	if v.sparse {
		return v.layout.sparseIndex(value)
	}
	return int(value - v.base)
}

func (v *variable) valueAt(a int) int64 {
	if v.sparse {
		return v.layout.values[a]
	}
	return v.base + int64(a)
}

package core

import "math/bits"

// Each change returns false, and leaves the domain as it was, if it would empty it.

// Assign reduces x to one value.
func (s *Store) Assign(x Var, value int64) bool {
	v := &s.vars[x]
	if v.size == 1 {
		return v.lo == value || s.fail(x)
	}
	if !s.Contains(x, value) {
		return s.fail(x)
	}
	if v.words == 1 {
		s.setWord(x, v, 1<<uint(v.index(value)))
		return true
	}
	return s.narrow(x, value, value)
}

// Remove takes a value out of x.
func (s *Store) Remove(x Var, value int64) bool {
	v := &s.vars[x]
	if value < v.lo || value > v.hi {
		return true
	}
	if v.words == 0 {
		return s.RemoveRange(x, value, value)
	}
	a := v.index(value)
	return a < 0 || s.RemoveIndex(x, a)
}

// RemoveIndex takes the value of index a out of x.
func (s *Store) RemoveIndex(x Var, a int) bool {
	v := &s.vars[x]
	at, bit := v.word+int32(a>>6), uint64(1)<<uint(a&63)
	w := s.words[at]
	switch {
	case w&bit == 0:
	case v.size == 1:
		return s.fail(x)
	case v.words == 1:
		s.setWord(x, v, w&^bit)
	default:
		s.save(x, v)
		s.writeWord(at, w&^bit)
		if value := v.valueAt(a); value == v.lo || value == v.hi {
			s.rebound(x, v, v.size-1)
		} else {
			s.publish(x, v, v.lo, v.hi, v.size-1)
		}
	}
	return true
}

// SetMin removes the values of x below a bound, which may be any integer.
func (s *Store) SetMin(x Var, lo int64) bool { return lo <= s.vars[x].lo || s.raise(x, lo) }

// SetMax removes the values of x above a bound, which may be any integer.
func (s *Store) SetMax(x Var, hi int64) bool { return hi >= s.vars[x].hi || s.lower(x, hi) }

// SetBounds removes the values of x outside lo..hi.
func (s *Store) SetBounds(x Var, lo, hi int64) bool {
	v := &s.vars[x]
	return lo <= v.lo && hi >= v.hi || s.narrow(x, max(lo, v.lo), min(hi, v.hi))
}

// These stay out of line so that SetMin and SetMax, which mostly do nothing, are inlined.
//
//go:noinline
func (s *Store) raise(x Var, lo int64) bool { return s.narrow(x, lo, s.vars[x].hi) }

//go:noinline
func (s *Store) lower(x Var, hi int64) bool { return s.narrow(x, s.vars[x].lo, hi) }

// narrow tightens at least one bound, and loosens none.
func (s *Store) narrow(x Var, lo, hi int64) bool {
	v := &s.vars[x]
	if lo > hi {
		return s.fail(x)
	}
	if v.words == 0 {
		s.save(x, v)
		s.publish(x, v, lo, hi, rangeSize(lo, hi))
		return true
	}
	first, last := v.indexSpan(lo, hi)
	if first > last {
		return s.fail(x)
	}
	if v.words == 1 {
		return s.KeepWord(x, spanMask(first, last))
	}
	if !anyBit(s.Bits(x), first, last) {
		return s.fail(x)
	}
	s.save(x, v)
	size := v.size - s.clearBits(v, v.index(v.lo), first-1) - s.clearBits(v, last+1, v.index(v.hi))
	words := s.Bits(x)
	s.publish(x, v, v.valueAt(firstBit(words, first>>6)), v.valueAt(lastBit(words, last>>6)), size)
	return true
}

// RemoveRange takes the values from lo to hi out of x.
func (s *Store) RemoveRange(x Var, lo, hi int64) bool {
	v := &s.vars[x]
	switch {
	case lo > hi || hi < v.lo || lo > v.hi:
		return true
	case lo <= v.lo:
		return hi < v.hi && s.narrow(x, hi+1, v.hi) || s.fail(x)
	case hi >= v.hi:
		return s.narrow(x, v.lo, lo-1)
	case v.words == 0:
		return true
	}
	first, last := v.indexSpan(lo, hi)
	switch {
	case first > last:
	case v.words == 1:
		return s.KeepWord(x, ^spanMask(first, last))
	case anyBit(s.Bits(x), first, last):
		s.save(x, v)
		s.publish(x, v, v.lo, v.hi, v.size-s.clearBits(v, first, last))
	}
	return true
}

// KeepWord keeps the indices in mask, for a variable whose layout is at most 64 wide.
func (s *Store) KeepWord(x Var, mask uint64) bool {
	v := &s.vars[x]
	w := s.words[v.word]
	if w&^mask != 0 {
		if w&mask == 0 {
			return s.fail(x)
		}
		s.setWord(x, v, w&mask)
	}
	return true
}

// Keep keeps the indices in mask, which is at least as long as Bits(x).
func (s *Store) Keep(x Var, mask []uint64) bool {
	v := &s.vars[x]
	if v.words == 1 {
		return s.KeepWord(x, mask[0])
	}
	words := s.Bits(x)
	mask = mask[:len(words)]
	var kept, lost uint64
	for i, w := range words {
		kept |= w & mask[i]
		lost |= w &^ mask[i]
	}
	if lost == 0 || kept == 0 {
		return kept != 0 || s.fail(x)
	}
	s.save(x, v)
	size := v.size
	for i, w := range words {
		if gone := w &^ mask[i]; gone != 0 {
			s.writeWord(v.word+int32(i), w^gone)
			size -= int32(bits.OnesCount64(gone))
		}
	}
	s.rebound(x, v, size)
	return true
}

// KeepWindow keeps the values base + i for each bit i of mask, and no other. A wide variable keeps their span.
func (s *Store) KeepWindow(x Var, base int64, mask uint64) bool {
	v := &s.vars[x]
	if v.words == 1 && !v.sparse {
		if shift := base - v.base; shift < 0 {
			return s.KeepWord(x, mask>>uint64(-shift))
		}
		return s.KeepWord(x, mask<<uint64(base-v.base))
	}
	window := s.Window(x, base)
	kept := window & mask
	if kept == 0 {
		return s.fail(x)
	}
	s.SetBounds(x, base+int64(bits.TrailingZeros64(kept)), base+int64(bits.Len64(kept)-1))
	for lost := window &^ mask; lost != 0; lost &= lost - 1 {
		s.Remove(x, base+int64(bits.TrailingZeros64(lost)))
	}
	return true
}

// setWord gives a one-word variable a smaller domain that is not empty.
func (s *Store) setWord(x Var, v *variable, w uint64) {
	if v.stamp != s.depth {
		s.savedVars = append(s.savedVars, savedVar{v.lo, v.hi, s.words[v.word], x, v.stamp})
		v.stamp = s.depth
	}
	if s.logging {
		s.logChange(x, v, s.words[v.word])
	}
	s.words[v.word] = w
	s.publish(x, v, v.valueAt(bits.TrailingZeros64(w)), v.valueAt(bits.Len64(w)-1), int32(bits.OnesCount64(w)))
}

// rebound publishes a bitset of several words after some of them were written.
func (s *Store) rebound(x Var, v *variable, size int32) {
	words := s.Bits(x)
	s.publish(x, v, v.valueAt(firstBit(words, 0)), v.valueAt(lastBit(words, len(words)-1)), size)
}

// publish records the new bounds and size of x, and queues whatever depends on them.
func (s *Store) publish(x Var, v *variable, lo, hi int64, size int32) {
	if s.logging && v.words != 1 {
		s.logChange(x, v, 0)
	}
	event := OnDomain
	if lo != v.lo {
		event |= OnMin
	}
	if hi != v.hi {
		event |= OnMax
	}
	if size == 1 {
		event |= OnFixed
		s.fixed = append(s.fixed, x)
	}
	s.removals += int64(v.size - size)
	v.lo, v.hi, v.size = lo, hi, size
	if size <= v.arcLimit {
		s.enqueue(x, v)
	}
	if event&v.edges != 0 {
		s.boundsMoved(x, event)
	}
	if event &= v.wants; event != 0 {
		if v.events == 0 {
			s.touched = append(s.touched, x)
		}
		v.events |= event
	}
}

// clearBits clears the indices from first to last, and returns how many were set.
func (s *Store) clearBits(v *variable, first, last int) (cleared int32) {
	for ; first <= last; first = first | 63 + 1 {
		at := v.word + int32(first>>6)
		if gone := s.words[at] & spanMask(first, min(last, first|63)); gone != 0 {
			s.writeWord(at, s.words[at]^gone)
			cleared += int32(bits.OnesCount64(gone))
		}
	}
	return cleared
}

func anyBit(words []uint64, first, last int) bool {
	for ; first <= last; first = first | 63 + 1 {
		if words[first>>6]&spanMask(first, min(last, first|63)) != 0 {
			return true
		}
	}
	return false
}

// indexSpan returns the indices of the values from lo to hi, which lie within the bounds.
func (v *variable) indexSpan(lo, hi int64) (first, last int) {
	if v.sparse {
		return v.layout.ceiling(lo), v.layout.ceiling(hi+1) - 1
	}
	return int(lo - v.base), int(hi - v.base)
}

package core

import (
	"math/bits"
	"slices"
)

// A sparse layout finds an index in a table while that costs at most this many entries for each value.
const lookupEntriesPerValue = 64

// Layout gives each value of an initial domain its index in a bitset. Variables with the same initial
// domain share one, which lets them share bit matrices. It is dense when value = base + index.
type Layout struct {
	base    int64
	width   int
	values  []int64 // by index; nil when dense
	lookup  []int32 // index by value - base, or -1; nil when dense or too sparse
	initial []uint64
}

// WordsFor returns the number of words that hold n bits.
func WordsFor(n int) int { return (n + 63) >> 6 }

// RangeLayout lays out the integers from lo to hi.
func RangeLayout(lo, hi int64) *Layout {
	width := int(hi - lo + 1)
	return &Layout{base: lo, width: width, initial: fullBitset(width)}
}

// ValuesLayout lays out increasing values, at least one, and keeps the slice.
// It leaves holes and stays dense when they cost no extra word.
func ValuesLayout(values []int64) *Layout {
	base := values[0]
	span := uint64(values[len(values)-1]-base) + 1
	if span <= uint64(WordsFor(len(values)))*64 {
		l := &Layout{base: base, width: int(span), initial: make([]uint64, WordsFor(int(span)))}
		for _, v := range values {
			l.initial[(v-base)>>6] |= 1 << uint((v-base)&63)
		}
		return l
	}
	l := &Layout{base: base, width: len(values), values: values, initial: fullBitset(len(values))}
	if span <= uint64(len(values))*lookupEntriesPerValue {
		l.lookup = slices.Repeat([]int32{-1}, int(span))
		for a, v := range values {
			l.lookup[v-base] = int32(a)
		}
	}
	return l
}

func fullBitset(width int) []uint64 {
	words := slices.Repeat([]uint64{^uint64(0)}, WordsFor(width))
	words[len(words)-1] >>= uint(-width & 63)
	return words
}

// Width returns the number of indices, the holes of a dense layout included.
func (l *Layout) Width() int { return l.width }

// Dense reports whether index a stands for the value ValueAt(0) + a.
func (l *Layout) Dense() bool { return l.values == nil }

// ValueAt returns the value of index a. Values increase with their index.
func (l *Layout) ValueAt(a int) int64 {
	if l.values == nil {
		return l.base + int64(a)
	}
	return l.values[a]
}

// IndexOf returns the index of a value, or -1 if it has none.
func (l *Layout) IndexOf(value int64) int {
	if l.values != nil {
		return l.sparseIndex(value)
	}
	if a := uint64(value - l.base); a < uint64(l.width) {
		return int(a)
	}
	return -1
}

func (l *Layout) sparseIndex(value int64) int {
	if l.lookup != nil {
		if at := uint64(value - l.base); at < uint64(len(l.lookup)) {
			return int(l.lookup[at])
		}
		return -1
	}
	if a, found := slices.BinarySearch(l.values, value); found {
		return a
	}
	return -1
}

// ceiling returns the first index whose value is at least the given one, itself within the layout's span.
func (l *Layout) ceiling(value int64) int {
	if l.values == nil {
		return int(value - l.base)
	}
	a, _ := slices.BinarySearch(l.values, value)
	return a
}

func countBits(words []uint64) int {
	count := 0
	for _, w := range words {
		count += bits.OnesCount64(w)
	}
	return count
}

// firstBit and lastBit need a bit to be set at or past the word where they start.
func firstBit(words []uint64, from int) int {
	for words[from] == 0 {
		from++
	}
	return from<<6 + bits.TrailingZeros64(words[from])
}

func lastBit(words []uint64, from int) int {
	for words[from] == 0 {
		from--
	}
	return from<<6 + bits.Len64(words[from]) - 1
}

// Floor returns the largest value of an index that is at most the given one, itself within the layout's span.
func (l *Layout) Floor(value int64) int64 { return l.ValueAt(l.ceiling(value+1) - 1) }

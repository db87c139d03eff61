// Package bitset treats a slice of words as a set of indices.
package bitset

import "math/bits"

// Add sets bit a.
func Add(set []uint64, a int) { set[a>>6] |= 1 << uint(a&63) }

// Drop clears bit a.
func Drop(set []uint64, a int) { set[a>>6] &^= 1 << uint(a&63) }

// Has reports whether bit a is set.
func Has(set []uint64, a int) bool { return set[a>>6]>>uint(a&63)&1 != 0 }

// Count returns the number of bits set.
func Count(set []uint64) (count int) {
	for _, w := range set {
		count += bits.OnesCount64(w)
	}
	return count
}

// Or adds the bits of other to set.
func Or(set, other []uint64) {
	for k, w := range other[:len(set)] {
		set[k] |= w
	}
}

// FirstCommon returns the first bit that is set in both, or -1.
func FirstCommon(set, other []uint64) int {
	for k, w := range other[:len(set)] {
		if w &= set[k]; w != 0 {
			return k<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

// FirstOutside returns the first bit that is set in set and not in other, or -1.
func FirstOutside(set, other []uint64) int {
	for k, w := range other[:len(set)] {
		if w = set[k] &^ w; w != 0 {
			return k<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

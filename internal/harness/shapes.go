package harness

import (
	"math/rand/v2"
	"slices"
)

// Scale returns a random increasing map of values: the identity, a shift past 32 bits, or one that leaves gaps.
func Scale(r *rand.Rand) func(int64) int64 {
	factor, shift := []int64{1, 1, 1, 13, 40, 1 << 40}[r.IntN(6)], []int64{0, 0, -1 << 45}[r.IntN(3)]
	return func(v int64) int64 { return v*factor + shift }
}

// Scaled applies a map to lists of values, in place.
func Scaled(scale func(int64) int64, lists ...[]int64) [][]int64 {
	for _, list := range lists {
		for i, v := range list {
			list[i] = scale(v)
		}
	}
	return lists
}

// SomeWide marks about half of n variables as wide.
func SomeWide(r *rand.Rand, n int) []bool {
	wide := make([]bool, n)
	for i := range wide {
		wide[i] = r.IntN(2) == 0
	}
	return wide
}

// Pick returns the items at the given positions.
func Pick[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, at := range positions {
		picked[i] = items[at]
	}
	return picked
}

// Distinct returns the number of different values outside except.
func Distinct(values, except []int64) (count int) {
	for i, v := range values {
		if !slices.Contains(except, v) && !slices.Contains(values[:i], v) {
			count++
		}
	}
	return count
}

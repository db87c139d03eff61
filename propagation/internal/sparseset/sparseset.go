// Package sparseset keeps the positions of a list that a propagator still has to look at.
package sparseset

import "github.com/gosac/gosac/internal/core"

// Set is a sparse set whose size is trailed, so that backtracking brings back what was removed.
type Set struct {
	positions []int32
	size      core.Cell
}

// New returns all the positions of a list of n terms.
func New(s *core.Store, n int) Set {
	set := Set{make([]int32, n), s.NewInt(int64(n))}
	for i := range set.positions {
		set.positions[i] = int32(i)
	}
	return set
}

// Load returns the members, to be shortened by Remove and handed to Store.
func (set *Set) Load(s *core.Store) []int32 { return set.positions[:s.Int(set.size)] }

// Store records which members are left.
func (set *Set) Store(s *core.Store, members []int32) { s.SetInt(set.size, int64(len(members))) }

// Removed returns the positions that are not among the members, the last removed first.
func (set *Set) Removed(members []int32) []int32 { return set.positions[len(members):] }

// Remove swaps entry k of members with the last one, and cuts it off.
func Remove(members []int32, k int) []int32 {
	last := len(members) - 1
	members[k], members[last] = members[last], members[k]
	return members[:last]
}

package frame

import "github.com/gosac/gosac/internal/core"

// Open is the positions of a list that a propagator still has to look at; backtracking brings the others back.
type Open struct {
	positions []int32
	size      core.Cell
}

// NewOpen returns all the positions of a list of n terms.
func NewOpen(s *core.Store, n int) Open {
	o := Open{make([]int32, n), s.NewInt(int64(n))}
	for i := range o.positions {
		o.positions[i] = int32(i)
	}
	return o
}

// Load returns the open positions, to be shortened by Close and handed to Store.
func (o *Open) Load(s *core.Store) []int32 { return o.positions[:s.Int(o.size)] }

// Store records which positions are still open.
func (o *Open) Store(s *core.Store, open []int32) { s.SetInt(o.size, int64(len(open))) }

// Closed returns the positions that are not in open, the last closed first.
func (o *Open) Closed(open []int32) []int32 { return o.positions[len(open):] }

// Close swaps entry k of open with the last one, and cuts it off.
func Close(open []int32, k int) []int32 {
	last := len(open) - 1
	open[k], open[last] = open[last], open[k]
	return open[:last]
}

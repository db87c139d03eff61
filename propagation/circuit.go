package propagation

import "github.com/gosac/gosac/propagation/internal/circuit"

// NoSubtour requires that the nodes that are not their own successor form one cycle, of two nodes at least.
// The successors are not wide, name nodes from start on, and are all different by another constraint.
// It keeps the slice.
func (b *Builder) NoSubtour(successors []Var, start int64) { circuit.Post(b.store, successors, start) }

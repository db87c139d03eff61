package propagation

import (
	"sync/atomic"

	"github.com/gosac/gosac/internal/core"
)

// Builder adds variables and constraints to a network.
type Builder struct {
	network *Network
	store   *core.Store
	seeking *seeking // nil unless SetAC asked for it
}

// NewBuilder starts an empty network, whose propagation ends early once stop is set.
func NewBuilder(stop *atomic.Bool) *Builder {
	store := core.NewStore(stop)
	return &Builder{network: (*Network)(store), store: store}
}

// Network returns the network under construction. Its domains can be read and reduced already.
func (b *Builder) Network() *Network { return b.network }

// Build ends the construction. The first Propagate runs every constraint.
func (b *Builder) Build() *Network {
	b.store.Seal()
	return b.network
}

// NewVar adds a variable with a bitset domain.
func (b *Builder) NewVar(l Layout) Var { return b.store.NewVar(l.layout) }

// NewWideVar adds a variable that keeps only its bounds.
func (b *Builder) NewWideVar(lo, hi int64) Var { return b.store.NewWideVar(lo, hi) }

// SetOrigin tags the constraints added from now on with a number of the caller's.
func (b *Builder) SetOrigin(origin int) { b.store.SetOrigin(origin) }

// Fail records that the network has no solution.
func (b *Builder) Fail() { b.store.Fail() }

package build

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/term"
)

// Reader is a Builder for those who must not change the network.
type Reader struct{ b *Builder }

// Reader returns the read-only face of the builder.
func (b *Builder) Reader() Reader { return Reader{b} }

// Graph returns the maker of terms.
func (r Reader) Graph() *term.Graph { return r.b.Graph }

// Leaf is Builder.Leaf.
func (r Reader) Leaf(x Var) *term.Term { return r.b.Leaf(x) }

// Stopped is Builder.Stopped.
func (r Reader) Stopped() bool { return r.b.Stopped() }

// Wide reports whether x keeps only its bounds.
func (r Reader) Wide(x Var) bool { return r.b.Net.Wide(x) }

// Layout returns the layout of a variable that is not wide.
func (r Reader) Layout(x Var) propagation.Layout { return r.b.Net.Layout(x) }

package propagation

import "github.com/gosac/gosac/internal/core"

// Literal states that the variable X lies within Min..Max. For a wide variable it must be open on one
// side, up to MaxMagnitude, so that its negation is a bound.
type Literal = core.Literal

// AddNogood forbids, for good, that the literals all hold. It is called at depth 0, and returns false
// if they do. Propagate must follow.
func (n *Network) AddNogood(literals []Literal) bool { return n.store().AddNogood(literals) }

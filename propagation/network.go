// Package propagation keeps the domains of a constraint network, trails them, and runs its propagators.
// It knows nothing of models, files or search. Programs that solve problems use package solver.
package propagation

import "github.com/gosac/gosac/internal/core"

// Var numbers a variable of a network, from 0 in the order of creation.
type Var = core.Var

// MaxMagnitude bounds the absolute value of every value of a variable.
const MaxMagnitude = core.MaxMagnitude

// Network is a built constraint network. It belongs to one goroutine.
// A change to a domain returns false, and does nothing, if it would leave no value.
type Network core.Store

// store is the conversion by which the engine's other packages reach what is not exported here.
func (n *Network) store() *core.Store { return (*core.Store)(n) }

// NumVars returns the number of variables, auxiliary ones included.
func (n *Network) NumVars() int { return n.store().NumVars() }

// Min returns the smallest value of x.
func (n *Network) Min(x Var) int64 { return n.store().Min(x) }

// Max returns the largest value of x.
func (n *Network) Max(x Var) int64 { return n.store().Max(x) }

// Size returns the number of values of x, up to math.MaxInt32.
func (n *Network) Size(x Var) int { return n.store().Size(x) }

// Fixed reports whether x has one value left.
func (n *Network) Fixed(x Var) bool { return n.store().Fixed(x) }

// Wide reports whether x keeps only its bounds: it has no layout, and loses no inner value.
func (n *Network) Wide(x Var) bool { return n.store().Wide(x) }

// Contains reports whether x still has a value.
func (n *Network) Contains(x Var, value int64) bool { return n.store().Contains(x, value) }

// Next returns the smallest value of x above the given one, or a number above MaxMagnitude.
func (n *Network) Next(x Var, value int64) int64 { return n.store().Next(x, value) }

// Layout returns the layout of a variable that is not wide.
func (n *Network) Layout(x Var) Layout { return Layout{n.store().Layout(x)} }

// Bits returns the live bitset of x, by index in its layout. The caller must not change it.
func (n *Network) Bits(x Var) []uint64 { return n.store().Bits(x) }

// Assign reduces x to one value.
func (n *Network) Assign(x Var, value int64) bool { return n.store().Assign(x, value) }

// Remove takes a value out of x.
func (n *Network) Remove(x Var, value int64) bool { return n.store().Remove(x, value) }

// SetBounds removes the values of x outside lo..hi.
func (n *Network) SetBounds(x Var, lo, hi int64) bool { return n.store().SetBounds(x, lo, hi) }

// RemoveRange takes the values from lo to hi out of x.
func (n *Network) RemoveRange(x Var, lo, hi int64) bool { return n.store().RemoveRange(x, lo, hi) }

// Keep keeps the indices of x that are in mask.
func (n *Network) Keep(x Var, mask []uint64) bool { return n.store().Keep(x, mask) }

// Propagate runs to the fixpoint, and returns false if the network has no solution; Pop must then follow.
// Once Stopped, it returns true short of the fixpoint, so a failure is always a proof.
func (n *Network) Propagate() bool { return n.store().Propagate() }

// Stopped reports whether the run was cancelled.
func (n *Network) Stopped() bool { return n.store().Stopped() }

// Solved reports, after a Propagate that succeeded, whether the domains are a solution.
func (n *Network) Solved() bool {
	return n.store().NumFixed() == n.store().NumVars() && !n.store().Stopped()
}

// Push opens a level, whose changes Pop undoes. The network must be at a fixpoint.
func (n *Network) Push() { n.store().Push() }

// Pop restores the network to what it was at the matching Push.
func (n *Network) Pop() { n.store().Pop() }

// Depth returns the number of levels pushed.
func (n *Network) Depth() int { return n.store().Depth() }

// FixedVars returns the fixed variables, in the order in which they became so. The caller must not change them.
func (n *Network) FixedVars() []Var { return n.store().FixedVars() }

// FixedSince returns how many entries of FixedVars are as they were at the previous call.
//
// Deprecated: All its callers share one position, so only one can rely on it. Compare FixedVars with a copy.
func (n *Network) FixedSince() int { return n.store().SharedObserver().CatchUp() }

// AppendChanged appends the variables changed since the last Push, each once.
func (n *Network) AppendChanged(vars []Var) []Var { return n.store().AppendChanged(vars) }

// Retune speeds up later revisions by taking the current domains as final. It needs a fixpoint at depth 0.
func (n *Network) Retune() { n.store().Retune() }

// Pack spends memory on faster revisions, until the next Retune. It changes no result.
func (n *Network) Pack() { n.store().Pack() }

// PackingWork returns the work that Pack would take.
func (n *Network) PackingWork() int64 { return n.store().PackingWork() }

// Work returns the effort spent so far, in units of about one revision. It repeats from run to run.
func (n *Network) Work() int64 { return n.store().Work() }

// NumConstraints returns the number of constraints; one constraint of a model may have given several.
func (n *Network) NumConstraints() int { return n.store().NumConstraints() }

// Scope returns the distinct variables of constraint c. The caller must not change them.
func (n *Network) Scope(c int) []Var { return n.store().Scope(c) }

// Stakes returns how much each variable of constraint c counts in it, in the order of its scope,
// or nil if they count alike. The caller must not change them.
//
// Deprecated: It served only package weighting, which no longer needs it.
func (n *Network) Stakes(c int) []float64 { return n.store().Coefficients(c) }

// Origin returns what Builder.SetOrigin had set when constraint c was added, or -1.
func (n *Network) Origin(c int) int { return n.store().Origin(c) }

// Culprit returns the constraint that made the last Propagate fail, or -1.
func (n *Network) Culprit() int { return n.store().Culprit() }

// CountByKind starts the counting that EachKind reports.
func (n *Network) CountByKind() { n.store().CountByKind() }

// EachKind reports the number of propagators of each kind, with their calls and removals.
func (n *Network) EachKind(report func(kind string, count int, calls, removals int64)) {
	for _, k := range n.store().Stats() {
		report(k.Kind, k.Count, k.Calls, k.Removals)
	}
}

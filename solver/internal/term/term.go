// Package term puts expressions in a normal form, bounds them, and evaluates them over whole domains.
//
// Every term is total: what an expression needs in order to be defined becomes a condition of the nearest
// enclosing Boolean. Every comparison becomes membership of a set, negation is pushed down to those,
// and equal terms are one pointer.
package term

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// MaxMagnitude bounds the value of every term, so that two of them add or subtract without overflow.
const MaxMagnitude = 1<<62 - 1

// Kind is the operator at the root of a term.
type Kind uint8

// The kinds. Those from In on are Boolean; the arguments of And, Or and Xor are Boolean too.
const (
	Const  Kind = iota // Value
	Var                // the variable numbered Value
	Slot               // stands for any variable over Axis, at position Value of a scope
	Linear             // Value plus the sum of Coeffs times Args
	Mul
	Div // like Mod, 0 on a zero divisor
	Mod
	Pow // 0 on a negative exponent
	Abs
	Min
	Max
	If
	In // the argument is in Set
	And
	Or
	Xor // Value plus the number of true arguments is odd
)

// Term is an immutable node of a Graph.
type Term struct {
	Kind     Kind
	ID       int32 // from 0, in order of creation
	Size     int32 // the nodes of the term as a tree, up to maxSize
	Value    int64
	Min, Max int64
	Args     []*Term
	Coeffs   []int64
	Set      *model.Domain // within the bounds of the argument
	Axis     *Axis
	// Only is the variable or slot of a term that has exactly one.
	Only *Term
	// Inner is the innermost subterm of which the term is a function, not looking inside an absolute value.
	Inner *Term

	negation *Term
	next     *Term // with the same hash
}

const maxSize = 1 << 20

// Axis lists, in increasing order, the values over which a slot is evaluated.
type Axis struct {
	Values []int64
	id     int64
}

// Boolean reports whether the term is a connective or a test of membership.
func (t *Term) Boolean() bool { return t.Kind >= In }

// Graph makes terms. After a refusal it goes on making valid terms, which mean nothing.
type Graph struct {
	// Refusal names the first form that could not be made.
	Refusal string

	stopped    func() bool
	buckets    map[uint64]*Term
	slab       []Term
	count      int32
	sets       []*model.Domain
	setNumbers map[*model.Domain]int64
}

// NewGraph returns a graph whose translations and evaluations end early, with wrong results, once stopped reports true.
func NewGraph(stopped func() bool) *Graph {
	return &Graph{stopped: stopped, buckets: map[uint64]*Term{}, setNumbers: map[*model.Domain]int64{}}
}

// Const returns the term of an integer.
func (g *Graph) Const(value int64) *Term {
	return g.intern(&Term{Kind: Const, Value: value, Min: value, Max: value})
}

// Var returns the term of a variable within lo..hi. Other bounds give another term.
func (g *Graph) Var(number, lo, hi int64) *Term {
	return g.intern(&Term{Kind: Var, Value: number, Min: lo, Max: hi})
}

// Slot returns the term of any variable over an axis, at a position of a scope.
func (g *Graph) Slot(position int, axis *Axis) *Term {
	return g.intern(&Term{Kind: Slot, Value: int64(position), Axis: axis, Min: axis.Values[0], Max: axis.Values[len(axis.Values)-1]})
}

func (g *Graph) refuse(form string) *Term {
	if g.Refusal == "" {
		g.Refusal = form
	}
	return g.Const(0)
}

const overflow = "a value that could reach 2^62 in magnitude (possible overflow)"

// intern returns the one term equal to a draft with its bounds, and keeps the draft's slices.
func (g *Graph) intern(draft *Term) *Term {
	switch {
	case draft.Min < -MaxMagnitude || draft.Max > MaxMagnitude:
		return g.refuse(overflow)
	case draft.Min == draft.Max && draft.Kind != Const:
		return g.Const(draft.Min)
	}
	hash := draft.hash()
	first := g.buckets[hash]
	for t := first; t != nil; t = t.next {
		if t.equal(draft) {
			return t
		}
	}
	if len(g.slab) == 0 {
		g.slab = make([]Term, min(16+g.count, 512))
	}
	t := &g.slab[0]
	*t, g.slab = *draft, g.slab[1:]
	t.ID, t.next, t.negation = g.count, first, nil
	t.summarize()
	g.buckets[hash] = t
	g.count++
	return t
}

func (t *Term) summarize() {
	size, several := 1, false
	if t.Only = nil; t.Kind == Var || t.Kind == Slot {
		t.Only = t
	}
	if t.Set != nil {
		size += bits.Len(uint(len(t.Set.Intervals())))
	}
	for _, arg := range t.Args {
		size = min(size+int(arg.Size), maxSize)
		if arg.Kind != Const {
			several = several || arg.Only == nil || t.Only != nil && t.Only != arg.Only
			t.Only = arg.Only
		}
	}
	if t.Size = int32(size); several {
		t.Only = nil
	}
	t.Inner = t.inner()
}

func (t *Term) inner() *Term {
	var inner *Term
	for _, arg := range t.Args {
		switch {
		case arg.Kind == Const:
		case t.Kind == Abs || inner != nil && inner != arg.Inner:
			return t
		default:
			inner = arg.Inner
		}
	}
	return cmp.Or(inner, t)
}

func (t *Term) hash() uint64 {
	mix := func(hash uint64, value int64) uint64 {
		return (bits.RotateLeft64(hash, 29) ^ uint64(value)) * 0x9e3779b97f4a7c15
	}
	hash := mix(mix(mix(mix(1, int64(t.Kind)), t.Value), t.Min), t.Max)
	for _, arg := range t.Args {
		hash = mix(hash, int64(arg.ID))
	}
	for _, coeff := range t.Coeffs {
		hash = mix(hash, coeff)
	}
	if t.Set != nil {
		for _, in := range t.Set.Intervals() {
			hash = mix(mix(hash, in.Min), in.Max)
		}
	}
	if t.Axis != nil {
		hash = mix(hash, t.Axis.id)
	}
	return hash
}

func (t *Term) equal(u *Term) bool {
	return t.Kind == u.Kind && t.Value == u.Value && t.Axis == u.Axis && t.Min == u.Min && t.Max == u.Max &&
		slices.Equal(t.Args, u.Args) && slices.Equal(t.Coeffs, u.Coeffs) &&
		(t.Set == nil || slices.Equal(t.Set.Intervals(), u.Set.Intervals()))
}

// Scope returns the variables of a term in the order in which they first occur, or nil if there are
// more than most. It takes time in proportion to the size.
func (t *Term) Scope(most int) []*Term {
	if scope := t.appendScope(make([]*Term, 0, 4), most); len(scope) <= most {
		return slices.Clone(scope) // so that a failure allocates nothing
	}
	return nil
}

func (t *Term) appendScope(scope []*Term, most int) []*Term {
	if t.Only != nil {
		if slices.Contains(scope, t.Only) {
			return scope
		}
		return append(scope, t.Only)
	}
	for _, arg := range t.Args {
		if scope = arg.appendScope(scope, most); len(scope) > most {
			break
		}
	}
	return scope
}

// Substitute replaces each of the terms from by the one at its position in to, and simplifies nothing.
// A replacement must have the bounds of what it replaces.
func (g *Graph) Substitute(t *Term, from, to []*Term) *Term {
	if i := slices.Index(from, t); i >= 0 {
		return to[i]
	}
	if len(t.Args) == 0 {
		return t
	}
	draft := *t
	draft.Args = make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		draft.Args[i] = g.Substitute(arg, from, to)
	}
	return g.intern(&draft)
}

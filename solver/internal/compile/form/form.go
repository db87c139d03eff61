// Package form chooses how a term is to be propagated. It reads the network and never changes it.
//
// To add a form, declare its type and the rule that recognises it, give the rule its rank in NewChooser,
// and post the type in encode/terms.go.
package form

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/term"
)

// Form is one of the struct types of this package: all that is needed to post a constraint.
type Form any

// A rule returns the form of the constraint t, or nil if it does not apply.
type rule func(c *Chooser, t *term.Term) Form

// A functionRule returns the form of t = result, or nil if it does not apply.
type functionRule func(c *Chooser, t *term.Term, result build.Var) Form

// Options says what to prefer.
type Options struct {
	// Extension makes a matrix or a table of all that can be one, for the algorithms that seek supports.
	Extension bool
	// Merged makes a matrix of every binary constraint that can be one, so that they can be merged.
	Merged bool
	// Matrices prefers a matrix to any other propagator of the same strength, on domains of a few words.
	Matrices bool
	// Fast prefers speed to AC.
	Fast bool
	// Disjunctions gives a choice between precedences a variable, on which the search can branch.
	Disjunctions bool
}

// Chooser applies the first rule that suits a term.
type Chooser struct {
	net        build.Reader
	enumerator *enumerate.Enumerator
	hasVar     func(*term.Term) bool
	opts       Options
	pairs      *pairChooser

	constraints, sums []rule
	functions         []functionRule
}

// NewChooser ranks the rules. HasVar tells the terms that have a variable already.
func NewChooser(net build.Reader, enumerator *enumerate.Enumerator, hasVar func(*term.Term) bool, opts Options) *Chooser {
	c := &Chooser{net: net, enumerator: enumerator, hasVar: hasVar, opts: opts, pairs: newPairChooser(net, enumerator, opts)}
	c.sums = []rule{constant, unary, pair, addition, distance, disjunction, definition}
	c.constraints = []rule{constant, unary, pair, addition, distance, table, disjunction, definition}
	if opts.Extension {
		c.constraints = []rule{constant, unary, pair, table, addition, distance, disjunction, definition}
	}
	c.functions = []functionRule{linearFunction, distanceFunction, tableFunction, reified, composition}
	return c
}

// Constraint returns the form of a Boolean term, which enforces AC if the term is within the sizes.
func (c *Chooser) Constraint(t *term.Term) Form { return c.first(c.constraints, t) }

// Sum is Constraint without tables, for what is stated as a sum.
func (c *Chooser) Sum(t *term.Term) Form { return c.first(c.sums, t) }

func (c *Chooser) first(rules []rule, t *term.Term) Form {
	if c.net.Stopped() {
		return Constant{Holds: true} // the network will not be used
	}
	for _, rule := range rules {
		if f := rule(c, t); f != nil {
			return f
		}
	}
	return Logic{t}
}

// Function returns the form of t = result.
func (c *Chooser) Function(t *term.Term, result build.Var) Form {
	for _, rule := range c.functions {
		if f := rule(c, t, result); f != nil {
			return f
		}
	}
	return Operator{t, result}
}

// Logic is a Boolean term to decompose into clauses, parities and linear constraints.
type Logic struct{ Term *term.Term }

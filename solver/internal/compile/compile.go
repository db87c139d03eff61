// Package compile turns a model into a propagation network.
//
// Variable i of the model is variable i of the network. Auxiliary variables follow, and an expression may
// name them too. Each is a total function of the declared variables, and propagation fixes it once they
// are fixed: the search may branch on it, and counts stay exact.
package compile

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// Var is a declared or an auxiliary variable.
type Var = propagation.Var

// ErrStopped reports that the compilation was cancelled.
var ErrStopped = errors.New("stopped while building")

// Options chooses how constraints become propagators.
type Options struct {
	// AC is "bit" (or empty), "3rm" or "2001".
	AC string
	// Normalize merges the constraints that share a scope.
	Normalize bool
	// Reformulate allows anything sound that is faster, whatever it does to the strength of a constraint.
	Reformulate bool
	// Matrices prefers a bit matrix to any other propagator of the same strength, on domains of a few words.
	Matrices bool
	// Objective asks for a variable that equals the cost. Without it, the terms need only be defined.
	Objective bool
	// Without names the reformulations to leave out, such as "cliques".
	Without []string
	// Supersets has, by variable, a domain that contains its own, or nil; the slice may be short. Variables with
	// equal supersets share a layout, and so matrices and tables, unless their own domains are far smaller.
	Supersets []*model.Domain
}

// Problem is a compiled model.
type Problem struct {
	Network *propagation.Network
	// Objective equals the cost. It is -1 if there is none.
	Objective Var
}

// compiler holds the state of one compilation. After a refusal or a failure its methods still return
// valid variables, so that their callers need not check.
type compiler struct {
	b    *propagation.Builder
	net  *propagation.Network
	opts Options

	model  *model.Model
	origin int // the number of the constraint at hand, or -1
	err    error
	failed bool

	lookUps map[string]*model.Table // the tables of constant lists, by content

	domainState
	pairState
	termState
	tableState
	regularState
	linkState
}

// Compile builds the network of a valid model. The same model and options give the same network.
func Compile(m *model.Model, opts Options, stop *atomic.Bool) (*Problem, error) {
	b := propagation.NewBuilder(stop)
	b.SetAC(opts.AC)
	c := &compiler{b: b, net: b.Network(), opts: opts, model: m, origin: -1}
	c.startTerms()
	c.declare()
	for i, constraint := range m.Constraints() {
		if c.stopped() {
			break
		}
		c.setOrigin(i)
		c.post(constraint)
	}
	objective := Var(-1)
	if !c.stopped() && m.Objective != nil {
		c.setOrigin(-1)
		objective = c.objective(m.Objective)
	}
	if opts.Normalize && !c.stopped() {
		c.mergeScopes()
	}
	if !c.stopped() {
		c.setOrigin(-1)
	}
	if c.reformulates("links") {
		c.linkTests()
	}
	if c.reformulates("cliques") && !c.stopped() {
		c.postCliques()
	}
	c.postPairs()
	if c.stopped() {
		return nil, c.err
	}
	return &Problem{Network: b.Build(), Objective: objective}, nil
}

func (c *compiler) setOrigin(origin int) {
	c.origin = origin
	c.b.SetOrigin(origin)
}

// refuse records that a form is not supported. The first refusal is the one reported.
func (c *compiler) refuse(form string) {
	if c.err != nil {
		return
	}
	if c.origin >= 0 {
		form += " in " + c.model.ConstraintName(c.origin)
	}
	c.err = &model.UnsupportedError{Form: form}
}

// stopped reports whether to give up, after a cancellation or a refusal. Long loops poll it.
func (c *compiler) stopped() bool {
	if c.err == nil && c.net.Stopped() {
		c.err = ErrStopped
	}
	if c.g.Refusal != "" {
		c.refuse(c.g.Refusal)
	}
	return c.err != nil
}

// check records that the model has no solution, unless ok.
func (c *compiler) check(ok bool) {
	if !ok {
		c.failed = true
		c.b.Fail()
	}
}

// reformulates reports whether the named reformulation is on.
func (c *compiler) reformulates(name string) bool {
	return c.opts.Reformulate && !slices.Contains(c.opts.Without, name)
}

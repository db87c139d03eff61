// Package build holds the network under construction: its status, its variables, and views of them.
package build

import (
	"errors"
	"sync/atomic"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Var is a declared or an auxiliary variable.
type Var = propagation.Var

// ErrStopped reports that the compilation was cancelled.
var ErrStopped = errors.New("stopped while building")

// Builder is a network under construction, with the terms over its variables and the status of the work.
// After a refusal or a failure, variables and terms can still be made, so that callers need not check.
type Builder struct {
	Post  *propagation.Builder
	Net   *propagation.Network
	Graph *term.Graph

	model  *model.Model
	origin int
	err    error
	failed bool
}

// New starts an empty network for a model.
func New(m *model.Model, stop *atomic.Bool) *Builder {
	post := propagation.NewBuilder(stop)
	net := post.Network()
	return &Builder{Post: post, Net: net, Graph: term.NewGraph(net.Stopped), model: m, origin: -1}
}

// Origin returns the number of the model's constraint that is being posted, or -1.
func (b *Builder) Origin() int { return b.origin }

// SetOrigin attributes the propagators and refusals that follow to a constraint of the model, or with -1 to none.
func (b *Builder) SetOrigin(origin int) {
	b.origin = origin
	b.Post.SetOrigin(origin)
}

// Refuse records that a form is not supported. The first refusal is the one reported.
func (b *Builder) Refuse(form string) {
	if b.err != nil {
		return
	}
	if b.origin >= 0 {
		form += " in " + b.model.ConstraintName(b.origin)
	}
	b.err = &model.UnsupportedError{Form: form}
}

// Stopped reports whether to give up, after a cancellation or a refusal. Long loops poll it.
func (b *Builder) Stopped() bool {
	if b.err == nil && b.Net.Stopped() {
		b.err = ErrStopped
	}
	if b.Graph.Refusal != "" {
		b.Refuse(b.Graph.Refusal)
	}
	return b.err != nil
}

// Check records that the model has no solution, unless ok.
func (b *Builder) Check(ok bool) {
	if !ok {
		b.failed = true
		b.Post.Fail()
	}
}

// Failed reports whether a Check has failed.
func (b *Builder) Failed() bool { return b.failed }

// Finish returns the network, or why the work was given up.
func (b *Builder) Finish() (*propagation.Network, error) {
	if b.Stopped() {
		return nil, b.err
	}
	return b.Post.Build(), nil
}

// Leaf returns the term of a variable. It has the bounds of the layout, which its slot has too.
func (b *Builder) Leaf(x Var) *term.Term {
	if b.Net.Fixed(x) || b.Net.Wide(x) {
		return b.Graph.Var(int64(x), b.Net.Min(x), b.Net.Max(x))
	}
	layout := b.Net.Layout(x)
	return b.Graph.Var(int64(x), layout.ValueAt(0), layout.ValueAt(layout.Width()-1))
}

// Expr returns the expression of a variable.
func Expr(x Var) model.Expr { return model.Var(x).Expr() }

// Exprs returns the expression of each variable.
func Exprs(vars []Var) []model.Expr {
	list := make([]model.Expr, len(vars))
	for i, x := range vars {
		list[i] = Expr(x)
	}
	return list
}

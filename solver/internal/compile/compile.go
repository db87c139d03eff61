// Package compile turns a model into a propagation network.
//
// Variable i of the model is variable i of the network. Auxiliary variables follow, and an expression may
// name them too. Each is a total function of the declared variables, and propagation fixes it once they
// are fixed: the search may branch on it, and counts stay exact.
//
// This package has the families of constraints, one to a file, and families.go hands each constraint to its own.
// They post through these packages, each of which imports only those after it:
//
//	linearize  describes the model as a linear program
//	encode     posts expressions, with variables and atoms for their subterms
//	form       chooses how a term is propagated
//	enumerate  turns terms into sets, matrices and tables, within a budget
//	tables     posts tables
//	pairs      holds back binary constraints, to merge those on one scope
//	declare    chooses how the declared domains are stored
//	build      the network under construction, its variables, and views
package compile

import (
	"sync/atomic"

	"github.com/gosac/gosac/internal/relaxation"
	"github.com/gosac/gosac/internal/schedule"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/declare"
	"github.com/gosac/gosac/solver/internal/compile/encode"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/compile/pairs"
	"github.com/gosac/gosac/solver/internal/compile/tables"
	"github.com/gosac/gosac/solver/model"
)

// Var is a declared or an auxiliary variable.
type Var = build.Var

// ErrStopped reports that the compilation was cancelled.
var ErrStopped = build.ErrStopped

// Problem is a compiled model.
type Problem struct {
	Network *propagation.Network
	// Objective equals the cost. It is -1 if there is none.
	Objective Var
	// Relaxation is nil if there is none. It runs only in a search whose plan has it.
	Relaxation *relaxation.Relaxation
	// Serial is a branching for the tasks of the timetables.
	Serial *schedule.Serial
	// With Options.Restate, the cost is also Offset plus the Addends, whose variables are distinct.
	Addends []Addend
	Offset  int64
	// FirstSpare is the number of variables, but for those of Options.Spare.
	FirstSpare Var
	// Builder can post more sums, which the store's Reseal then takes in.
	Builder *propagation.Builder
}

// Addend is a weighted variable.
type Addend struct {
	Coeff int64
	Var   Var
}

// Compile builds the network of a valid model. The same model and options give the same network.
func Compile(m *model.Model, opts Options, stop *atomic.Bool) (*Problem, error) {
	use := opts.reformulations()
	b := build.New(m, stop)
	b.Post.SetAC(opts.AC)
	vars := build.NewVariables(b)
	pending := pairs.NewPending(b, opts.merging(), len(m.Constraints()))
	extensions := tables.NewPoster(b, pending, opts.Reformulate)
	enumerator := enumerate.New(b.Reader(), opts.enumerationWork())
	terms := encode.NewTerms(encode.Parts{
		Builder: b, Variables: vars, Pending: pending, Tables: extensions, Enumerator: enumerator,
		Forms: opts.forms(use),
	})
	t := tools{b, b.Net, vars, terms, encode.NewExprs(terms)}
	families := newFamilies(t, extensions, m, opts)

	declare.Variables(b, vars, m, declare.Options{Bounds: use.bounds, Supersets: opts.Supersets})
	for i, constraint := range m.Constraints() {
		if b.Stopped() {
			break
		}
		b.SetOrigin(i)
		families.post(constraint)
	}
	if !b.Stopped() {
		families.cumulative.finish()
	}
	p := &Problem{Objective: -1, Builder: b.Post, Serial: families.cumulative.serial}
	if m.Objective != nil && !b.Stopped() {
		b.SetOrigin(-1)
		p.Objective = families.objective.post(m.Objective, opts.Objective)
	}
	if opts.Restate && !b.Stopped() {
		p.Addends, p.Offset = families.objective.addends(opts.Cost, p.Objective)
	}
	if opts.Normalize && !b.Stopped() {
		normalizer{t, enumerator, extensions, m.Constraints()}.mergeScopes()
	}
	if !b.Stopped() {
		b.SetOrigin(-1)
		pending.Post()
	}
	if use.relaxation && !b.Stopped() {
		p.Relaxation = relax(t, enumerator, m, p.Objective, *families.meta.enforced)
	}
	p.FirstSpare = Var(b.Net.NumVars())
	for range opts.Spare {
		b.Post.NewWideVar(-build.MaxMagnitude, build.MaxMagnitude)
	}
	net, err := b.Finish()
	if err != nil {
		return nil, err
	}
	p.Network = net
	return p, nil
}

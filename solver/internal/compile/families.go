package compile

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/schedule"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/encode"
	"github.com/gosac/gosac/solver/internal/compile/tables"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// tools are the layers through which every family posts.
type tools struct {
	b     *build.Builder
	net   *propagation.Network
	vars  *build.Variables
	terms *encode.Terms
	exprs *encode.Exprs
}

func (t tools) store() *core.Store { return (*core.Store)(t.net) }

// families hands each constraint to its family.
type families struct {
	b      *build.Builder
	exprs  *encode.Exprs
	tables *tables.Poster

	arithmetic   arithmetic
	allDifferent allDifferent
	counting     counting
	ordering     ordering
	extremum     extremum
	element      element
	channel      channel
	regular      regular
	circuit      circuit
	cumulative   cumulative
	noOverlap    noOverlap
	binPacking   binPacking
	meta         meta
	objective    objective
}

func newFamilies(t tools, tables *tables.Poster, m *model.Model, opts Options) *families {
	use := opts.reformulations()
	var joint *jointBounds
	if use.boxes {
		joint = &jointBounds{b: t.b, constraints: m.Constraints()}
	}
	f := &families{b: t.b, exprs: t.exprs, tables: tables}
	f.arithmetic = arithmetic{t}
	f.allDifferent = allDifferent{t}
	f.counting = counting{t, f.allDifferent}
	f.ordering = ordering{t}
	f.extremum = extremum{t}
	f.element = element{t, tables}
	f.channel = channel{tools: t, bipartite: opts.Reformulate}
	f.regular = regular{t, map[*model.Automaton]unfolding{}}
	f.circuit = circuit{t, f.allDifferent}
	f.cumulative = cumulative{tools: t, use: use, serial: new(schedule.Serial)}
	if use.orderings {
		f.cumulative.orders = &orders{tools: t, graph: newExclusions()}
	}
	f.noOverlap = noOverlap{t, f.cumulative, projection{t, f.cumulative, joint}, opts.Objective}
	f.binPacking = binPacking{t}
	f.meta = meta{t, f, map[*model.Table]flaggedTables{}, new([]*term.Term)}
	f.objective = objective{t, f.counting}
	return f
}

// post adds the propagators of one constraint.
func (f *families) post(constraint model.Constraint) {
	switch k := constraint.(type) {
	case model.Intension:
		f.exprs.Require(k.Predicate)
	case model.Extension:
		f.tables.Post(f.exprs.Vars(k.List), k.Table, k.Conflicts)
	case model.Member:
		f.arithmetic.member(k)
	case model.Sum:
		f.arithmetic.sum(k)
	case model.AllDifferent:
		f.allDifferent.post(k)
	case model.AllDifferentLists:
		f.allDifferent.ofLists(k)
	case model.AllEqual:
		f.counting.allEqual(k)
	case model.Count:
		f.counting.count(k)
	case model.NValues:
		f.counting.nValues(k)
	case model.Cardinality:
		f.counting.cardinality(k)
	case model.Lex:
		f.ordering.lex(k)
	case model.Precedence:
		f.ordering.precedence(k)
	case model.Extremum:
		f.extremum.value(k)
	case model.ArgExtremum:
		f.extremum.position(k)
	case model.Element:
		f.element.ofList(k)
	case model.ElementMatrix:
		f.element.ofMatrix(k)
	case model.Channel:
		f.channel.lists(k)
	case model.ChannelValue:
		f.channel.value(k)
	case model.Regular:
		f.regular.post(k)
	case model.Circuit:
		f.circuit.post(k)
	case model.Cumulative:
		f.cumulative.post(k)
	case model.NoOverlap:
		f.noOverlap.post(k)
	case model.BinPacking:
		f.binPacking.post(k)
	case model.Meta:
		f.meta.post(k)
	default:
		f.b.Refuse("this kind of constraint")
	}
}

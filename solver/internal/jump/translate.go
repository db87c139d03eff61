package jump

import (
	"fmt"
	"math"
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/encode"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

const (
	// A larger term is too slow to evaluate for every candidate.
	largestItem = 256
	// A tally or a table may take this much room, and this much more for each thing that it lists.
	spareRoom, roomEach = 4096, 32
	// Translating a node of an expression takes as long as evaluating this many.
	translationWork = 60
)

// translator states constraints as rows. It passes over those that it cannot.
type translator struct {
	state
	model   *model.Model
	graph   *term.Graph
	stopped func() bool
	tables  map[tableShape][]bool
}

type tableShape struct {
	table  *model.Table
	bounds string
}

func newTranslator(m *model.Model, stopped func() bool) translator {
	t := translator{model: m, graph: term.NewGraph(stopped), stopped: stopped, tables: map[tableShape][]bool{}}
	t.values, t.items, t.evaluator = make([]int64, m.NumVars()), make([][]*item, m.NumVars()), term.NewEvaluator(t.graph)
	for x := range t.values {
		t.values[x] = m.Domain(model.Var(x)).Min()
	}
	return t
}

func (t *translator) translate(constraint model.Constraint) {
	t.work += translationWork
	t.graph.Refusal = ""
	switch k := constraint.(type) {
	case model.Intension:
		t.require(t.graph.Truth(t.term(k.Predicate)))
	case model.Sum:
		terms := slices.Clone(k.List)
		for i, coeff := range k.Coeffs {
			terms[i] = model.Mul.Of(coeff, terms[i])
		}
		t.sum(terms, k.Condition)
	case model.Count:
		if len(k.Values) > largestItem {
			return
		}
		terms := make([]model.Expr, len(k.List))
		for i, e := range k.List {
			terms[i] = model.In.Of(append([]model.Expr{e}, k.Values...)...)
		}
		t.sum(terms, k.Condition)
	case model.Extension:
		t.extension(k)
	case model.AllDifferent:
		t.tally(k.List, nil, func(value int64) *model.Domain {
			if slices.Contains(k.Except, value) {
				return nil
			}
			return model.Range(0, 1)
		})
	case model.Cardinality:
		occurs := map[int64]*model.Domain{}
		for i, value := range k.Values {
			if value.Op == model.OpConst {
				occurs[value.Value], _ = encode.Admitted(k.Occurs[i])
			}
		}
		t.tally(k.List, nil, func(value int64) *model.Domain { return occurs[value] })
	case model.BinPacking:
		t.tally(k.List, k.Sizes, func(bin int64) (loads *model.Domain) {
			if k.Each != nil {
				loads, _ = encode.Admitted(*k.Each)
			} else if bin >= k.Start && uint64(bin-k.Start) < uint64(len(k.Bins)) {
				loads, _ = encode.Admitted(k.Bins[bin-k.Start])
			}
			return loads
		})
	}
}

func (t *translator) term(e model.Expr) *term.Term {
	value, _ := t.graph.Translate(e, func(x int64) *term.Term {
		t.work += translationWork
		domain := t.model.Domain(model.Var(x))
		return t.graph.Var(x, domain.Min(), domain.Max())
	})
	return value
}

func (t *translator) sum(terms []model.Expr, cond model.Condition) {
	total := model.Add.Of(terms...)
	if set, constant := encode.Admitted(cond); constant {
		t.require(t.graph.In(t.term(total), set))
	} else {
		t.require(t.term(cond.Op.Of(total, cond.Operand)))
	}
}

// require takes a Boolean term.
func (t *translator) require(truth *term.Term) {
	ones := func(n int) []int64 { return slices.Repeat([]int64{1}, n) }
	switch {
	case truth.Kind == term.And:
		for _, arg := range truth.Args {
			t.require(arg)
		}
	case truth.Kind == term.Or:
		t.post(&row{loads: []load{{lo: 1, hi: math.MaxInt64}}}, truth.Args, ones(len(truth.Args)))
	case truth.Kind != term.In:
		t.post(&row{loads: []load{{lo: 1, hi: 1}}}, []*term.Term{truth}, ones(1))
	case truth.Args[0].Kind == term.Linear:
		t.post(&row{loads: []load{within(truth.Set)}}, truth.Args[0].Args, truth.Args[0].Coeffs)
	default:
		t.post(&row{loads: []load{within(truth.Set)}}, truth.Args, ones(1))
	}
}

// within returns a load that must be in a set. No set, like an empty one, is left to the tree search.
func within(set *model.Domain) load {
	if set == nil || set.Empty() {
		return load{lo: math.MinInt64, hi: math.MaxInt64}
	}
	l := load{lo: set.Min(), hi: set.Max()}
	if len(set.Intervals()) > 1 {
		l.admits = set.Contains
	}
	return l
}

func (t *translator) terms(list []model.Expr) []*term.Term {
	terms := make([]*term.Term, len(list))
	for i, e := range list {
		terms[i] = t.term(e)
	}
	return terms
}

// tally bounds, for each value, the sizes of the terms that take it. Nil sizes are all 1.
func (t *translator) tally(list []model.Expr, sizes []int64, admitted func(value int64) *model.Domain) {
	terms, first, last := t.terms(list), int64(term.MaxMagnitude), int64(-term.MaxMagnitude)
	for _, u := range terms {
		first, last = min(first, u.Min), max(last, u.Max)
	}
	if last-first > int64(spareRoom+roomEach*len(list)) {
		return
	}
	r := &row{tallies: true, first: first}
	for value := first; value <= last; value++ {
		r.loads = append(r.loads, within(admitted(value)))
	}
	if sizes == nil {
		sizes = slices.Repeat([]int64{1}, len(list))
	}
	t.post(r, terms, sizes)
}

// extension numbers the tuples by a weighted sum of their values, and looks that number up.
func (t *translator) extension(k model.Extension) {
	room := int64(spareRoom)
	if len(k.Table.Cells) < spareRoom || !slices.Contains(k.Table.Cells, model.Star) {
		room += roomEach * int64(len(k.Table.Cells))
	}
	terms, strides, bounds, tuples, first := t.terms(k.List), []int64{}, []int64{}, int64(1), int64(0)
	for _, u := range terms {
		if u.Max-u.Min >= room/tuples || max(u.Max, -u.Min) > math.MaxInt32 {
			return
		}
		strides, bounds, first = append(strides, tuples), append(bounds, u.Min, u.Max), first+tuples*u.Min
		tuples *= u.Max - u.Min + 1
	}
	shape := tableShape{k.Table, fmt.Sprint(bounds)}
	listed := t.tables[shape]
	if listed == nil {
		listed = make([]bool, tuples)
		for i := 0; i < len(k.Table.Cells) && !t.stopped(); i += len(terms) {
			t.list(listed, k.Table.Cells[i:i+len(terms)], terms, strides)
		}
		t.tables[shape] = listed
	}
	l := within(nil)
	l.admits = func(number int64) bool { return listed[number-first] != k.Conflicts }
	t.post(&row{loads: []load{l}}, terms, strides)
}

// list marks the tuples that some cells match.
func (t *translator) list(listed []bool, cells []int64, terms []*term.Term, strides []int64) {
	if t.work++; len(cells) == 0 {
		listed[0] = true
		return
	}
	lo, hi := terms[0].Min, terms[0].Max
	if cells[0] != model.Star {
		lo, hi = max(lo, cells[0]), min(hi, cells[0])
	}
	for value := lo; value <= hi; value++ {
		t.list(listed[(value-terms[0].Min)*strides[0]:], cells[1:], terms[1:], strides[1:])
	}
}

// post gives a row its items, and scales its violations by how far an item can move them.
func (t *translator) post(r *row, terms []*term.Term, sizes []int64) {
	var reach float64
	for i, u := range terms {
		if u.Size > largestItem || t.graph.Refusal != "" || t.stopped() {
			return
		}
		r.items = append(r.items, item{term: u, scope: u.Scope(largestItem), size: sizes[i]})
		if r.tallies {
			reach += math.Abs(float64(sizes[i]))
		} else {
			reach += math.Abs(float64(sizes[i])) * float64(u.Max-u.Min)
		}
	}
	for i := range r.loads {
		r.loads[i].scale = float64(len(terms)) / max(reach, 1)
	}
	t.add(r)
}

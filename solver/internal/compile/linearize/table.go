package linearize

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

const (
	// A table of more cells is left out.
	largestTable = 1 << 14
	// With at most this many tuples, each gets a column or, if it is a conflict, a row.
	mostTuples = 64
)

func (l constraints) table(k model.Extension) {
	if len(k.Table.Cells) > largestTable || len(k.List) < 2 {
		return
	}
	list := make([]*term.Term, len(k.List))
	for i, e := range k.List {
		list[i] = l.term(e)
	}
	var tuples [][]int64
	for tuple := range slices.Chunk(k.Table.Cells, len(list)) {
		if l.possible(list, tuple) {
			tuples = append(tuples, tuple)
		}
	}
	l.size += len(k.Table.Cells) / 8 // or many tables that give few rows could take for ever
	switch {
	case k.Conflicts:
		l.conflicts(list, tuples)
	case len(list) == 2 && l.byKey(k.List, tuples, true):
	case len(tuples) <= mostTuples:
		l.byTuple(k.List, tuples)
	case len(list) <= 3:
		l.byKey(k.List, tuples, false)
	}
}

func (l constraints) possible(list []*term.Term, tuple []int64) bool {
	for i, t := range list {
		if cell := tuple[i]; cell != model.Star && (cell < t.Min || cell > t.Max || t.Kind == term.Var && !l.store.Contains(varOf(t), cell)) {
			return false
		}
	}
	return true
}

// conflicts makes a clause of each, if they are few.
func (l constraints) conflicts(list []*term.Term, tuples [][]int64) {
	if len(tuples) > mostTuples {
		return
	}
	for _, tuple := range tuples {
		var differences []form
		for i, cell := range tuple {
			if cell != model.Star {
				differences = append(differences, l.form(l.source.Graph.In(list[i], model.Values(cell))).not())
			}
		}
		l.atMost(constant(1), total(differences))
	}
}

// byTuple has one tuple chosen, which each term must match.
func (l constraints) byTuple(list []model.Expr, tuples [][]int64) {
	chosen := make([]form, len(tuples))
	for k := range chosen {
		chosen[k] = l.auxiliary(0, 1)
	}
	l.equal(total(chosen), constant(1))
	for i := range list {
		byCell := map[int64][]addend{}
		var lower, upper []addend
		t := l.term(list[i])
		for k, tuple := range tuples {
			lo, hi := span(tuple[i], t)
			byCell[tuple[i]] = append(byCell[tuple[i]], addend{1, chosen[k]})
			lower, upper = append(lower, addend{lo, chosen[k]}), append(upper, addend{hi, chosen[k]})
		}
		if t.Kind != term.Var || !l.hasFew(varOf(t), mostValuesForBound) {
			l.between(l.form(t), sum(lower...), sum(upper...))
			continue
		}
		for _, in := range l.indicators(varOf(t)) {
			if byCell[model.Star] == nil {
				l.equal(sum(byCell[in.value]...), in.form)
			} else {
				l.atMost(sum(byCell[in.value]...), in.form)
			}
		}
	}
}

// span returns the values that a cell allows a term.
func span(cell int64, t *term.Term) (lo, hi int64) {
	if cell == model.Star {
		return t.Min, t.Max
	}
	return cell, cell
}

// byKey keeps the last term within the range that each value of another allows it. With onlyFunction, it does so
// only if each range is one value. It reports whether it has.
func (l constraints) byKey(list []model.Expr, tuples [][]int64, onlyFunction bool) (stated bool) {
	last := len(list) - 1
	result := l.term(list[last])
	for key := range last {
		ranges := map[int64]model.Interval{}
		for _, tuple := range tuples {
			lo, hi := span(tuple[last], result)
			if known, ok := ranges[tuple[key]]; ok {
				lo, hi = min(lo, known.Min), max(hi, known.Max)
			}
			if ranges[tuple[key]] = (model.Interval{Min: lo, Max: hi}); tuple[key] == model.Star || onlyFunction && lo < hi {
				return stated
			}
		}
		if cases := l.cases(list[key]); cases != nil {
			l.between(l.form(result),
				weighted(cases, func(value int64) int64 { return ranges[value].Min }),
				weighted(cases, func(value int64) int64 { return ranges[value].Max }))
			stated = true
		}
	}
	return stated
}

package linearize

import (
	"maps"
	"slices"

	"github.com/gosac/gosac/internal/relaxation"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// constraints has the rows of each kind of constraint.
type constraints struct{ *terms }

func (l constraints) add(constraint model.Constraint) {
	switch k := constraint.(type) {
	case model.Intension:
		value, defined := l.translate(k.Predicate)
		if t := l.source.Graph.And(defined, l.source.Graph.Truth(value)); t.Only == nil {
			l.impose(t, form{})
		}
	case model.Meta:
		for i := 0; i < len(k.Parts) && k.Op == model.And; i++ {
			l.add(k.Parts[i])
		}
	case model.Sum:
		l.sum(k)
	case model.Count:
		l.count(k)
	case model.Cardinality:
		for i := range k.Values {
			l.count(model.Count{List: k.List, Values: k.Values[i : i+1], Condition: k.Occurs[i]})
		}
	case model.Extremum:
		if args := l.values(k.List); len(args) > 0 {
			l.extremum(args, k.Maximum, l.target(k.Condition, args))
		}
	case model.AllDifferent:
		l.allDifferent(k.List, k.Except)
	case model.NValues:
		if count, ok := l.distinctValues(k.List, k.Except); ok {
			l.meets(count, k.Condition)
		}
	case model.Element:
		l.element(k.Index, k.Start, k.List, k.Condition)
	case model.ElementMatrix:
		l.elementMatrix(k)
	case model.Extension:
		l.table(k)
	case model.Channel:
		l.channel(k)
	case model.BinPacking:
		l.binPacking(k)
	case model.Circuit:
		l.circuit(k)
	}
}

func (l constraints) meets(f form, cond model.Condition) {
	set := cond.Set
	switch cond.Op {
	case model.NotIn, model.Ne:
		return
	case model.In:
	default:
		f, set = f.minus(l.value(cond.Operand)), term.Satisfying(cond.Op, 0)
	}
	if !set.Empty() {
		l.within(f, set.Min(), set.Max())
	}
}

// target returns a form that meets a condition, for a value that is one of the candidates.
func (l constraints) target(cond model.Condition, candidates []form) form {
	if cond.Op == model.Eq {
		return l.value(cond.Operand)
	}
	least, most := int64(term.MaxMagnitude), int64(-term.MaxMagnitude)
	for _, f := range candidates {
		lo, hi, _ := l.bounds(f)
		least, most = min(least, lo), max(most, hi)
	}
	result := l.auxiliary(least, most)
	l.meets(result, cond)
	return result
}

func (l constraints) sum(k model.Sum) {
	addends := make([]addend, len(k.List))
	for i, e := range k.List {
		switch {
		case k.Coeffs == nil:
			addends[i] = addend{1, l.value(e)}
		case k.Coeffs[i].Op == model.OpConst:
			addends[i] = addend{k.Coeffs[i].Value, l.value(e)}
		default:
			addends[i] = addend{1, l.value(model.Mul.Of(e, k.Coeffs[i]))}
		}
	}
	l.meets(sum(addends...), k.Condition)
}

func (l constraints) count(k model.Count) {
	values := make([]int64, len(k.Values))
	for i, e := range k.Values {
		if values[i] = e.Value; e.Op != model.OpConst {
			return
		}
	}
	matches, set := make([]form, len(k.List)), model.Values(values...)
	for i, e := range k.List {
		matches[i] = l.form(l.source.Graph.In(l.term(e), set))
	}
	l.meets(total(matches), k.Condition)
}

// cases returns indicators for the values of an expression, of which several may have one value.
// It returns nil unless that is a function of one variable with few values.
func (l constraints) cases(e model.Expr) []indicator {
	t := l.term(e)
	if t.Kind == term.Const {
		return []indicator{{t.Value, constant(1)}}
	}
	if t.Only == nil || !l.hasFew(varOf(t.Only), mostValues) || l.full() {
		return nil
	}
	if t == t.Only {
		return l.indicators(varOf(t))
	}
	f := l.source.Function(t)
	if f == nil {
		return nil
	}
	cases := slices.Clone(l.indicators(varOf(t.Only)))
	for i := range cases {
		cases[i].value = f(cases[i].value)
	}
	return cases
}

// occurrences returns, by value, the indicators of a list with their weights, and whether no term was left out.
func (l constraints) occurrences(list []model.Expr, weights []int64) (byValue map[int64][]addend, all bool) {
	byValue, all = map[int64][]addend{}, true
	for i, e := range list {
		cases, weight := l.cases(e), int64(1)
		if all = all && cases != nil; weights != nil {
			weight = weights[i]
		}
		for _, c := range cases {
			byValue[c.value] = append(byValue[c.value], addend{weight, c.form})
		}
	}
	return byValue, all
}

func sortedValues(byValue map[int64][]addend, except []int64) []int64 {
	for _, value := range except {
		delete(byValue, value)
	}
	return slices.Sorted(maps.Keys(byValue))
}

func (l constraints) allDifferent(list []model.Expr, except []int64) {
	byValue, all := l.occurrences(list, nil)
	least := bit(all && len(except) == 0 && len(byValue) == len(list))
	for _, value := range sortedValues(byValue, except) {
		l.within(sum(byValue[value]...), least, 1)
	}
	if !all && len(except) == 0 {
		terms := l.values(list)
		l.distinctSum(terms, 1)
		l.distinctSum(terms, -1)
	}
}

// distinctSum keeps the sum of distinct terms, times a sign, at or above that of the least distinct values that they can have.
func (l constraints) distinctSum(terms []form, sign int64) {
	floors := make([]int64, len(terms))
	for i, f := range terms {
		floors[i], _, _ = l.bounds(f.times(sign))
	}
	slices.Sort(floors)
	least := make([]form, len(floors))
	for i := range floors {
		if i > 0 {
			floors[i] = max(floors[i], floors[i-1]+1)
		}
		least[i] = constant(floors[i])
	}
	l.atMost(total(least), total(terms).times(sign))
}

func (l constraints) distinctValues(list []model.Expr, except []int64) (count form, ok bool) {
	byValue, all := l.occurrences(list, nil)
	if !all {
		return form{}, false
	}
	var present []form
	for _, value := range sortedValues(byValue, except) {
		occurs := l.auxiliary(0, 1)
		for _, a := range byValue[value] {
			l.atMost(a.form, occurs)
		}
		l.atMost(occurs, sum(byValue[value]...))
		present = append(present, occurs)
	}
	return total(present), true
}

func (l constraints) binPacking(k model.BinPacking) {
	byValue, all := l.occurrences(k.List, k.Sizes)
	switch {
	case !all:
	case k.Each == nil:
		for b, cond := range k.Bins {
			l.meets(sum(byValue[k.Start+int64(b)]...), cond)
		}
	case k.Each.Op == model.Le && l.term(k.Each.Operand).Min >= 0: // which an empty bin meets too
		for _, bin := range sortedValues(byValue, nil) {
			l.meets(sum(byValue[bin]...), *k.Each)
		}
	}
}

func (l constraints) channel(k model.Channel) {
	if len(k.List) != len(k.Other) {
		l.allDifferent(k.List, nil)
		return
	}
	back := make([]map[int64][]addend, len(k.Other))
	for j := range k.Other {
		var all bool
		if back[j], all = l.occurrences(k.Other[j:j+1], nil); !all {
			return
		}
	}
	for i := range k.List {
		forth, all := l.occurrences(k.List[i:i+1], nil)
		for j := 0; j < len(back) && all; j++ {
			l.equal(sum(forth[k.OtherStart+int64(j)]...), sum(back[j][k.Start+int64(i)]...))
		}
	}
}

func (l constraints) circuit(k model.Circuit) {
	l.allDifferent(k.List, nil)
	c := relaxation.Circuit{Nodes: len(k.List)}
	for i, e := range k.List {
		cases := l.cases(e)
		if cases == nil {
			return
		}
		for _, next := range cases {
			if to := next.value - k.Start; to >= 0 && to < int64(len(k.List)) {
				c.Arcs = append(c.Arcs, relaxation.Arc{From: int32(i), To: int32(to), Column: l.asColumn(next.form)})
			}
		}
	}
	l.Circuits = append(l.Circuits, c)
}

// asColumn returns a column that equals a form that is 0 or 1.
func (p *program) asColumn(f form) int32 {
	if len(f.terms) != 1 || f.terms[0].Coeff != 1 || f.offset != 0 {
		column := p.auxiliary(0, 1)
		p.equal(column, f)
		f = column
	}
	return f.terms[0].Column
}

func (l constraints) element(index model.Expr, start int64, list []model.Expr, cond model.Condition) {
	var conditions, cells []form
	for _, c := range l.cases(index) {
		if at := uint64(c.value) - uint64(start); c.value >= start && at < uint64(len(list)) {
			conditions, cells = append(conditions, c.form), append(cells, l.value(list[at]))
		}
	}
	if len(cells) > 0 {
		l.choice(conditions, cells, l.target(cond, cells))
	}
}

// elementMatrix takes a matrix of constants as the table of its cells.
func (l constraints) elementMatrix(k model.ElementMatrix) {
	if k.Condition.Op != model.Eq {
		return
	}
	table := &model.Table{Arity: 3}
	for i, row := range k.Matrix {
		for j, cell := range row {
			if cell.Op != model.OpConst || len(table.Cells) > largestTable {
				return
			}
			table.Cells = append(table.Cells, k.RowStart+int64(i), k.ColumnStart+int64(j), cell.Value)
		}
	}
	l.table(model.Extension{List: []model.Expr{k.Row, k.Column, k.Condition.Operand}, Table: table})
}

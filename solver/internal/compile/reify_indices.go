package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// position returns which of n things, numbered from start, an index names, counted from 0.
// The constraint needs the index to name one; if it does not, the position is the nearest.
func (r *reifier) position(index *term.Term, start int64, n int) *term.Term {
	r.needs = append(r.needs, r.g.In(index, build.Positions(start, n)))
	if n == 0 || !r.vars.Usable(start, start) {
		return r.g.Const(0)
	}
	if last := start + int64(n-1); index.Max > last {
		index = r.best([]*term.Term{index, r.g.Const(last)}, false)
	}
	if index.Min < start {
		index = r.best([]*term.Term{index, r.g.Const(start)}, true)
	}
	return r.g.Difference(index, r.g.Const(start))
}

// cell returns the term of a list at a position; any term if the list is empty.
func (r *reifier) cell(list []*term.Term, position *term.Term) *term.Term {
	if len(list) == 0 {
		return position
	}
	f, anyValue := r.families.element, model.Condition{Op: model.NotIn, Set: model.Values()}
	result := f.chosenCell(mapped(list, r.terms.Var), anyValue)
	f.ofList(model.Element{
		List: mapped(list, r.expr), Index: r.expr(position), Condition: model.Condition{Op: model.Eq, Operand: build.Expr(result)},
	})
	return r.b.Leaf(result)
}

func (r *reifier) element(k model.Element) *term.Term {
	list, meets := r.values(k.List), r.test(k.Condition)
	position := r.position(r.value(k.Index), k.Start, len(list))
	if k.Rank == model.AnyRank {
		return meets(r.cell(list, position))
	}
	return r.g.Truth(r.cell(r.ranked(mapped(list, meets), k.Rank), position))
}

func (r *reifier) elementMatrix(k model.ElementMatrix) *term.Term {
	if len(k.Matrix) == 0 {
		return r.g.Const(0)
	}
	width := len(k.Matrix[0])
	row, column := r.position(r.value(k.Row), k.RowStart, len(k.Matrix)), r.position(r.value(k.Column), k.ColumnStart, width)
	position := r.g.Sum(0, term.Addend{Coeff: int64(width), Term: row}, term.Addend{Coeff: 1, Term: column})
	return r.test(k.Condition)(r.cell(r.values(slices.Concat(k.Matrix...)), position))
}

func (r *reifier) channel(k model.Channel) *term.Term {
	list, other := r.values(k.List), r.values(k.Other)
	var tests []*term.Term
	for i := 0; i < len(list) && r.affords(len(list), len(other)) && r.vars.Usable(k.Start, k.Start); i++ {
		tests = append(tests, r.is(k.Start+int64(i))(r.cell(other, r.position(list[i], k.OtherStart, len(other)))))
	}
	return r.g.And(tests...)
}

func (r *reifier) channelValue(k model.ChannelValue) *term.Term {
	list, isOne := r.values(k.List), r.is(1)
	return r.g.And(isOne(r.count(mapped(list, isOne))), isOne(r.cell(list, r.position(r.value(k.Value), k.Start, len(list)))))
}

// circuit walks from the first node that is not its own successor. It must first come back after one step for each such node.
func (r *reifier) circuit(k model.Circuit) *term.Term {
	n := len(k.List)
	if n < 2 || !r.affords(n, n) {
		return r.g.Const(0)
	}
	next, visited, firsts := r.values(k.List), make([]*term.Term, n), make([]*term.Term, n)
	for i := range next {
		next[i] = r.position(next[i], k.Start, n)
		visited[i] = r.g.Not(r.is(int64(i))(next[i]))
		firsts[i] = r.g.Sum(int64(n-1), term.Addend{Coeff: int64(i - (n - 1)), Term: visited[i]})
	}
	size, first := r.leaf(r.count(visited)), r.leaf(r.best(firsts, false))
	tests := []*term.Term{r.g.In(size, model.Range(2, int64(n)))}
	if k.Size != nil {
		tests = append(tests, r.g.Compare(model.Eq, size, r.value(*k.Size)))
	}
	for steps, node := int64(1), first; steps <= int64(n) && !r.b.Stopped(); steps++ {
		node = r.cell(next, node)
		back := r.g.Compare(model.Eq, node, first)
		tests = append(tests,
			r.g.Or(r.g.Not(back), r.g.In(size, term.Satisfying(model.Le, steps))),
			r.g.Or(back, r.g.Not(r.is(steps)(size))))
	}
	return r.g.And(tests...)
}

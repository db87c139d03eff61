package model

import (
	"slices"
	"sort"
)

// without drops the excepted values from list, in place.
func without(list, except []int64) []int64 {
	if len(except) == 0 {
		return list
	}
	return slices.DeleteFunc(list, func(v int64) bool { return slices.Contains(except, v) })
}

// matrix appends the values of rows to buffer, row after row.
func (ev *evaluator) matrix(buffer []int64, rows [][]Expr) []int64 {
	for _, row := range rows {
		buffer = ev.list(buffer, row)
	}
	return buffer
}

// row returns row i of cells, whose rows have the given width.
func row(cells []int64, width, i int) []int64 { return cells[i*width : (i+1)*width] }

// position turns an index, numbered from start, into a position in a list of the given length.
func position(index, start int64, length int) (int, bool) {
	return int(index - start), index >= start && uint64(index-start) < uint64(length)
}

func extremum(list []int64, maximum bool) int64 {
	if maximum {
		return slices.Max(list)
	}
	return slices.Min(list)
}

func (t *Table) matches(tuple []int64) bool {
	// Most tables are sorted, and then this finds a tuple at once. A miss proves nothing.
	tuples := len(t.Cells) / t.Arity
	i := sort.Search(tuples, func(i int) bool { return slices.Compare(row(t.Cells, t.Arity, i), tuple) >= 0 })
	if i < tuples && slices.Equal(row(t.Cells, t.Arity, i), tuple) {
		return true
	}
nextTuple:
	for cells := t.Cells; len(cells) > 0; cells = cells[t.Arity:] {
		for j, v := range tuple {
			if cells[j] != v && cells[j] != Star {
				continue nextTuple
			}
		}
		return true
	}
	return false
}

func (a *Automaton) accepts(word []int64) bool {
	const usualStates = 512
	flags := slices.Grow(make([]bool, 0, 2*usualStates), 2*a.States)
	reached, next := flags[:a.States], flags[a.States:2*a.States]
	reached[a.Start] = true
	for _, letter := range word {
		clear(next)
		for _, t := range a.Transitions {
			if reached[t.From] && t.Value == letter {
				next[t.To] = true
			}
		}
		reached, next = next, reached
	}
	return slices.ContainsFunc(a.Finals, func(state int) bool { return reached[state] })
}

func (ev *evaluator) allDifferentLists(c *AllDifferentLists) bool {
	cells := ev.matrix(scratch(), c.Lists)
	for i, list := range c.Lists {
		tuple := row(cells, len(list), i)
		if slices.ContainsFunc(c.Except, func(except []int64) bool { return slices.Equal(except, tuple) }) {
			continue
		}
		for j := range i {
			if slices.Equal(tuple, row(cells, len(list), j)) {
				return false
			}
		}
	}
	return true
}

func (ev *evaluator) lex(c *Lex) bool {
	cells := ev.matrix(scratch(), c.Lists)
	for i := 1; i < len(c.Lists); i++ {
		width := len(c.Lists[i])
		if order := slices.Compare(row(cells, width, i-1), row(cells, width, i)); !compare(c.Op, int64(order), 0) {
			return false
		}
	}
	return true
}

func (ev *evaluator) precedence(c *Precedence) bool {
	seen := 0 // how many of Values have occurred
	for _, v := range ev.list(scratch(), c.List) {
		rank := slices.Index(c.Values, v)
		if rank > seen {
			return false
		}
		seen = max(seen, rank+1)
	}
	return !c.Covered || seen == len(c.Values)
}

func (ev *evaluator) sum(c *Sum) bool {
	var sum total
	for i := range c.List {
		term := ev.eval(&c.List[i])
		if c.Coeffs != nil {
			term = ev.mul(term, ev.eval(&c.Coeffs[i]))
		}
		sum.add(term)
	}
	return !ev.undefined && ev.meets(ev.narrow(sum), &c.Condition)
}

func (ev *evaluator) count(c *Count) bool {
	others := without(ev.list(scratch(), c.List), ev.list(scratch(), c.Values))
	return ev.meets(int64(len(c.List)-len(others)), &c.Condition)
}

func (ev *evaluator) cardinality(c *Cardinality) bool {
	list, values := ev.list(scratch(), c.List), ev.list(scratch(), c.Values)
	for i, v := range values {
		if !ev.meets(int64(occurrences(list, v)), &c.Occurs[i]) {
			return false
		}
	}
	return !c.Closed || len(without(list, values)) == 0
}

// rivals returns the terms that the rank prefers to the one at position i.
func rivals(list []int64, i int, rank Rank) []int64 {
	switch rank {
	case FirstRank:
		return list[:i]
	case LastRank:
		return list[i+1:]
	default:
		return nil
	}
}

func (ev *evaluator) argExtremum(c *ArgExtremum) bool {
	list := ev.list(scratch(), c.List)
	best := extremum(list, c.Maximum)
	for i, v := range list {
		if v == best && !slices.Contains(rivals(list, i, c.Rank), best) && ev.meets(ev.add(c.Start, int64(i)), &c.Condition) {
			return true
		}
	}
	return false
}

func (ev *evaluator) element(c *Element) bool {
	list := ev.list(scratch(), c.List)
	i, inside := position(ev.eval(&c.Index), c.Start, len(list))
	meets := func(v int64) bool { return ev.meets(v, &c.Condition) }
	return inside && meets(list[i]) && !slices.ContainsFunc(rivals(list, i, c.Rank), meets)
}

func (ev *evaluator) elementMatrix(c *ElementMatrix) bool {
	for _, terms := range c.Matrix {
		for j := range terms {
			ev.eval(&terms[j])
		}
	}
	i, inside := position(ev.eval(&c.Row), c.RowStart, len(c.Matrix))
	if !inside {
		return false
	}
	j, inside := position(ev.eval(&c.Column), c.ColumnStart, len(c.Matrix[i]))
	return inside && ev.meets(ev.eval(&c.Matrix[i][j]), &c.Condition)
}

func (ev *evaluator) channel(c *Channel) bool {
	list, other := ev.list(scratch(), c.List), ev.list(scratch(), c.Other)
	for i, v := range list {
		j, inside := position(v, c.OtherStart, len(other))
		if !inside {
			return false
		}
		if back, inside := position(other[j], c.Start, len(list)); !inside || back != i {
			return false
		}
	}
	return true
}

func (ev *evaluator) channelValue(c *ChannelValue) bool {
	list := ev.list(scratch(), c.List)
	i, inside := position(ev.eval(&c.Value), c.Start, len(list))
	return inside && list[i] == 1 && occurrences(list, 1) == 1
}

func (ev *evaluator) circuit(c *Circuit) bool {
	next := ev.list(scratch(), c.List)
	first, size := 0, 0
	for node, v := range next {
		successor, inside := position(v, c.Start, len(next))
		if !inside {
			return false
		}
		next[node] = int64(successor)
		if successor != node {
			first, size = node, size+1
		}
	}
	node := first
	for steps := 1; steps <= size; steps++ {
		if node = int(next[node]); node == first {
			return steps == size && (c.Size == nil || ev.eval(c.Size) == int64(size))
		}
	}
	return false
}

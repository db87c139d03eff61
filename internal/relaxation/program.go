package relaxation

import (
	"math"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Kind is what a column stands for. Every column is an integer in each solution of the network.
type Kind uint8

// The kinds.
const (
	Variable  Kind = iota // X
	Value                 // 1 if X = Value, and else 0; X is not wide, and has one for each of its values, in a run
	Auxiliary             // something that the network has no variable for
)

// Column is a variable of the linear program, with its bounds at the root.
type Column struct {
	Kind     Kind
	X        core.Var
	Value    int64
	Min, Max int64
}

// bounds returns those that the domains now give a column.
func (c *Column) bounds(s *core.Store) (lo, hi int64) {
	switch c.Kind {
	case Variable:
		return s.Bounds(c.X)
	case Value:
		if !s.Contains(c.X, c.Value) {
			return 0, 0
		}
		return bit(s.Fixed(c.X)), 1
	}
	return c.Min, c.Max
}

func bit(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}

// Term is a column, by its number, times a coefficient that is not 0.
type Term struct {
	Column int32
	Coeff  int64
}

// The bounds of a row that has only the other one.
const (
	NoMin = math.MinInt64
	NoMax = math.MaxInt64
)

// Row keeps a sum of distinct columns within Min..Max.
type Row struct {
	Terms    []Term
	Min, Max int64
}

// Arc is a Value column that is 1 when one node of a circuit follows another. A node that follows itself is left out.
type Arc struct{ From, To, Column int32 }

// Circuit is one cycle through some nodes, each of which has all its arcs listed.
type Circuit struct {
	Nodes int
	Arcs  []Arc
}

// Program is a linear program that each solution of a network satisfies.
type Program struct {
	Columns  []Column
	Rows     []Row
	Circuits []Circuit
	// The cost, which is a Variable column or -1, equals Objective + Offset.
	Objective []Term
	Offset    int64
	Cost      int32
}

func (p *Program) size() (terms int) {
	for _, row := range p.Rows {
		terms += len(row.Terms)
	}
	return terms
}

// trim drops the sides of rows that cannot hold back the objective, and then the columns that are in no row.
// The objective pushes columns one way. A row that resists such a push passes it on to its other columns.
func (p *Program) trim(sense int64) {
	type side struct{ row, sign int32 } // 1 for the upper one
	push := func(t Term, sign int64) int32 { return 2*t.Column + int32(bit((t.Coeff > 0) == (sign > 0))) }
	resisting := make([][]side, 2*len(p.Columns))
	for i, row := range p.Rows {
		for _, t := range row.Terms {
			if row.Max != NoMax {
				resisting[push(t, 1)] = append(resisting[push(t, 1)], side{int32(i), 1})
			}
			if row.Min != NoMin {
				resisting[push(t, -1)] = append(resisting[push(t, -1)], side{int32(i), -1})
			}
		}
	}
	var pushes []int32
	for _, t := range p.Objective {
		pushes = append(pushes, push(t, -sense))
	}
	kept := slices.Repeat([]Row{{Min: NoMin, Max: NoMax}}, len(p.Rows))
	for len(pushes) > 0 {
		next := pushes[len(pushes)-1]
		pushes = pushes[:len(pushes)-1]
		for _, s := range resisting[next] {
			row, before := &kept[s.row], kept[s.row]
			if row.Terms = p.Rows[s.row].Terms; s.sign > 0 {
				row.Max = p.Rows[s.row].Max
			} else {
				row.Min = p.Rows[s.row].Min
			}
			for i := 0; i < len(row.Terms) && (row.Min != before.Min || row.Max != before.Max); i++ {
				pushes = append(pushes, push(row.Terms[i], -int64(s.sign)))
			}
		}
		resisting[next] = nil
	}
	p.Rows = slices.DeleteFunc(kept, func(row Row) bool { return row.Terms == nil })
	p.dropUnusedColumns()
}

// dropUnusedColumns keeps all the values of a variable or none, and the circuits of which it keeps all the arcs.
func (p *Program) dropUnusedColumns() {
	used, valued := make([]bool, len(p.Columns)), map[core.Var]bool{}
	used[p.Cost] = true
	sums := [][]Term{p.Objective}
	for _, row := range p.Rows {
		sums = append(sums, row.Terms)
	}
	for _, terms := range sums {
		for _, t := range terms {
			if c := &p.Columns[t.Column]; !used[t.Column] && c.Kind == Value {
				valued[c.X] = true
			}
			used[t.Column] = true
		}
	}
	numbers, kept := make([]int32, len(p.Columns)), p.Columns[:0]
	for j, c := range p.Columns {
		if numbers[j] = -1; used[j] || c.Kind == Value && valued[c.X] {
			numbers[j], kept = int32(len(kept)), append(kept, c)
		}
	}
	p.Columns, p.Cost = kept, numbers[p.Cost]
	for _, terms := range sums {
		for i := range terms {
			terms[i].Column = numbers[terms[i].Column]
		}
	}
	p.Circuits = slices.DeleteFunc(p.Circuits, func(c Circuit) bool {
		for i := range c.Arcs {
			c.Arcs[i].Column = numbers[c.Arcs[i].Column]
		}
		return slices.ContainsFunc(c.Arcs, func(a Arc) bool { return a.Column < 0 })
	})
}

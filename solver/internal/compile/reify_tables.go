package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// flaggedTables give a table a last column, for whether it is matched. The supports say that 1 needs a match,
// and the conflicts that a match excludes 0. Together they enforce AC.
type flaggedTables struct{ supports, conflicts *model.Table }

func withFlag(table *model.Table, flag int64) *model.Table {
	flagged := &model.Table{Arity: table.Arity + 1}
	for tuple := range slices.Chunk(table.Cells, table.Arity) {
		flagged.Cells = append(append(flagged.Cells, tuple...), flag)
	}
	return flagged
}

func (r *reifier) extension(k model.Extension) *term.Term {
	tables, known := r.flagged[k.Table]
	if !known {
		tables = flaggedTables{withFlag(k.Table, 1), withFlag(k.Table, 0)}
		tables.supports.Cells = slices.Concat(tables.supports.Cells, slices.Repeat([]int64{model.Star}, k.Table.Arity), []int64{0})
		r.flagged[k.Table] = tables
	}
	matched := r.vars.New(0, 1)
	vars := append(mapped(r.values(k.List), r.terms.Var), matched)
	r.families.tables.Post(vars, tables.supports, false)
	r.families.tables.Post(vars, tables.conflicts, true)
	if k.Conflicts {
		return r.is(0)(r.b.Leaf(matched))
	}
	return r.is(1)(r.b.Leaf(matched))
}

// regular follows which states the letters so far can reach.
func (r *reifier) regular(k model.Regular) *term.Term {
	type arc struct{ from, to int }
	var arcs []arc
	letters := map[arc][]int64{}
	for _, t := range k.Automaton.Transitions {
		a := arc{t.From, t.To}
		if letters[a] = append(letters[a], t.Value); len(letters[a]) == 1 {
			arcs = append(arcs, a)
		}
	}
	sets := mapped(arcs, func(a arc) *model.Domain { return model.Values(letters[a]...) })
	reached := slices.Repeat([]*term.Term{r.g.Const(0)}, k.Automaton.States)
	reached[k.Automaton.Start] = r.g.Const(1)
	tests := 0
	for _, t := range r.values(k.List) {
		ways := make([][]*term.Term, len(reached))
		for i, a := range arcs {
			if reached[a.from].Max > 0 {
				ways[a.to], tests = append(ways[a.to], r.g.And(reached[a.from], r.g.In(t, sets[i]))), tests+1
			}
		}
		if !r.affords(tests, 1) {
			break
		}
		reached = mapped(ways, func(ways []*term.Term) *term.Term { return r.leaf(r.g.Or(ways...)) })
	}
	return r.g.Or(mapped(k.Automaton.Finals, func(state int) *term.Term { return reached[state] })...)
}

package propagation

import (
	"github.com/gosac/gosac/propagation/internal/supports"
	"github.com/gosac/gosac/propagation/internal/table"
)

// Under AC3rm, a table of more columns than this goes to simple tabular reduction.
const maxResidueArity = 3

// seeking is a builder's choice of an AC that seeks supports value by value.
type seeking struct {
	method supports.Method
	plain  map[*table.Tuples]*table.Tuples
	lists  map[*table.Tuples]*supports.Lists
}

// seekingMethods has the kinds of AC that are not the default, by name.
var seekingMethods = map[string]supports.Method{"3rm": supports.Residues, "2001": supports.Pointers}

// SetAC chooses how Binary, NotEqual and Table enforce AC from now on: by residual supports for "3rm",
// by last-support pointers for "2001", and else by bit matrices and Compact-Table.
func (b *Builder) SetAC(name string) {
	b.seeking = nil
	if method, seeks := seekingMethods[name]; seeks {
		b.seeking = &seeking{method, map[*table.Tuples]*table.Tuples{}, map[*table.Tuples]*supports.Lists{}}
	}
}

// seekInTable returns false if the relation has too many allowed tuples to list.
func (b *Builder) seekInTable(vars []Var, t *table.Tuples) bool {
	s := b.seeking
	plain, known := s.plain[t]
	if !known {
		plain = t.Plain()
		s.plain[t] = plain
	}
	switch {
	case plain == nil:
		return false
	case s.method == supports.Residues && len(vars) > maxResidueArity:
		table.PostScan(b.store, vars, plain)
	default:
		if s.lists[t] == nil {
			s.lists[t] = supports.NewLists(plain.Cells())
		}
		supports.PostLists(b.store, s.method, vars, s.lists[t])
	}
	return true
}

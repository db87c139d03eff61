package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// smallScope collects the variables of expressions, up to most, which is 1 or 2.
type smallScope struct {
	most, count int
	vars        [2]model.Var
	nodes       int
}

// add fails on one variable too many. Given domains, it leaves out the variables that are fixed in them.
func (s *smallScope) add(e *model.Expr, d *domains) bool {
	s.nodes++
	if x := model.Var(e.Value); e.Op == model.OpVar && !slices.Contains(s.vars[:s.count], x) && (d == nil || !d.fixed(x)) {
		if s.count == s.most {
			return false
		}
		s.vars[s.count] = x
		s.count++
	}
	for i := range e.Args {
		if !s.add(&e.Args[i], d) {
			return false
		}
	}
	return true
}

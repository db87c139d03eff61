package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// domains is the values that each variable has left. Once one would be empty, they mean nothing.
type domains struct {
	vars       []variable
	narrowings int
	infeasible bool
}

type variable struct {
	interval
	values   *model.Domain
	size     int64
	symbolic bool
}

func newDomains(m *model.Model) domains {
	d := domains{vars: make([]variable, m.NumVars())}
	for x := range model.Var(len(d.vars)) {
		if x > 0 && m.Domain(x) == d.vars[x-1].values {
			d.vars[x] = d.vars[x-1]
		} else {
			d.set(x, m.Domain(x))
		}
		d.vars[x].symbolic = m.Symbolic(x)
	}
	return d
}

func (d *domains) declare(values *model.Domain) model.Var {
	x := model.Var(len(d.vars))
	d.vars = append(d.vars, variable{})
	d.set(x, values)
	return x
}

func (d *domains) set(x model.Var, values *model.Domain) {
	if values.Empty() {
		d.infeasible = true
		return
	}
	v := &d.vars[x]
	v.interval, v.values, v.size = between(values.Min(), values.Max()), values, values.Size()
}

// fixed is false for a value too large to compute with.
func (d *domains) fixed(x model.Var) bool { return d.vars[x].lo == d.vars[x].hi }

func (d *domains) zeroOne(x model.Var) bool {
	return d.vars[x].interval == interval{0, 1} && !d.vars[x].symbolic
}

func (d *domains) hasHoles(x model.Var) bool { return len(d.vars[x].values.Intervals()) > 1 }

// narrowable is false for symbols: other solvers number them by their domain, and so fail on unequal ones.
func (d *domains) narrowable(x model.Var) bool { return !d.vars[x].symbolic }

// restrict takes out of x the values that are not in a set.
func (d *domains) restrict(x model.Var, set *model.Domain) {
	if left := d.vars[x].values.Intersect(set); !slices.Equal(left.Intervals(), d.vars[x].values.Intervals()) {
		d.set(x, left)
		d.narrowings++
	}
}

func (d *domains) restrictTo(x model.Var, in interval) {
	if !in.includes(d.vars[x].interval) && d.narrowable(x) {
		d.restrict(x, in.domain())
	}
}

package declare

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Up to this many values, moving a bound of a bitset costs little more than moving that of a wide variable.
const widestCheapBitset = 128

func isLargeRange(d *model.Domain) bool {
	return len(d.Intervals()) == 1 && d.Size() > widestCheapBitset
}

// markBoundsOnly marks as wide the large ranges whose inner values no constraint could remove or make use of.
func markBoundsOnly(wide []bool, domains []*model.Domain, m *model.Model, stopped func() bool) {
	for x, d := range domains {
		wide[x] = isLargeRange(d)
	}
	if !slices.Contains(wide, true) {
		return
	}
	u := boundsUse{only: wide, equals: map[model.Var][]model.Var{}}
	for _, constraint := range m.Constraints() {
		if !stopped() {
			u.constraint(constraint)
		}
	}
	if o := m.Objective; o != nil {
		u.numbers(o.Terms, o.Aggregate != model.NValuesOf)
	}
	// Holes pass through x = y + k.
	var holed []model.Var
	for x, only := range u.only {
		if !only {
			holed = append(holed, model.Var(x))
		}
	}
	for i := 0; i < len(holed); i++ {
		for _, y := range u.equals[holed[i]] {
			if u.only[y] {
				u.only[y], holed = false, append(holed, y)
			}
		}
	}
}

// boundsUse finds out which variables are used by their bounds alone.
type boundsUse struct {
	only   []bool                    // by variable
	equals map[model.Var][]model.Var // by an equality of two variables
}

func (u *boundsUse) constraint(constraint model.Constraint) {
	switch k := constraint.(type) {
	case model.Intension:
		u.predicate(k.Predicate, true)
	case model.Sum:
		u.numbers(k.List, k.Condition.Op != model.Ne && k.Condition.Op != model.NotIn)
		u.numbers(k.Coeffs, true)
		u.number(k.Condition.Operand, true)
	case model.Member:
		u.number(k.Term, !k.Negated && len(k.Values.Intervals()) == 1)
	case model.Extremum, model.Cumulative, model.NoOverlap, model.BinPacking:
	default:
		for _, x := range model.Scope(constraint) {
			u.only[x] = false
		}
	}
}

func (u *boundsUse) predicate(e model.Expr, top bool) {
	switch e.Op {
	case model.Lt, model.Le, model.Ge, model.Gt:
		u.numbers(e.Args, true)
	case model.Eq:
		if u.numbers(e.Args, top); !top {
			return
		}
		if scope := model.Scope(model.Intension{Predicate: e}); len(scope) == 2 {
			x, y := scope[0], scope[1]
			u.equals[x], u.equals[y] = append(u.equals[x], y), append(u.equals[y], x)
		}
	case model.Not, model.And, model.Or, model.Xor, model.Iff, model.Imp:
		for _, arg := range e.Args {
			u.predicate(arg, top && e.Op == model.And)
		}
	default:
		u.numbers(e.Args, false)
	}
}

// number visits an integer term, of which only the bounds matter if byBounds.
func (u *boundsUse) number(e model.Expr, byBounds bool) {
	switch {
	case e.Op == model.OpVar:
		u.only[e.Value] = u.only[e.Value] && byBounds
	case e.Op.Boolean():
		u.predicate(e, false)
	default:
		u.numbers(e.Args, byBounds && e.Op != model.Mod && e.Op != model.Dist && e.Op != model.Abs)
	}
}

func (u *boundsUse) numbers(list []model.Expr, byBounds bool) {
	for _, e := range list {
		u.number(e, byBounds)
	}
}

// Package exact decides linear integer arithmetic with disjunctions, in exact integers and within a budget.
// It is for where bounds, or the search, would creep through wide domains: its effort depends on the number
// of variables, and hardly on their width.
//
// It takes the least point of the rows so far, asks the constraints for the clauses that this point violates,
// and branches on one. A conclusion carries the facts of the domains that it rests on, so that it has a reason.
package exact

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

const deepest, mostInFocus = 512, 16

// Bound is the least value of Sign × X, where Sign is 1 or -1. With a Sign of 0, any solution will do.
type Bound struct {
	X    core.Var
	Sign int64
}

// AtLeast returns the predicate that the bound is at least a value.
func (b Bound) AtLeast(least int64) core.Predicate {
	if b.Sign > 0 {
		return core.Predicate{X: b.X, Relation: core.AtLeast, Value: least}
	}
	return core.Predicate{X: b.X, Relation: core.AtMost, Value: -least}
}

// Outcome is what some constraints imply of a Bound, within the domains.
type Outcome struct {
	// Least is proved. It is above core.MaxMagnitude if there is no solution.
	Least int64
	// Best is the best solution that was met, or nil. The constraints that were left out may rule it out.
	Best *Point

	columns *columns
	because premises
}

// Refuted reports whether the constraints have no solution.
func (o Outcome) Refuted() bool { return o.Least >= infeasible }

// Size returns the number of variables that came into play.
func (o Outcome) Size() int { return len(o.columns.list) }

// Cite cites the facts under which Least holds.
func (o Outcome) Cite(r *core.Reason) { o.columns.cite(r, o.because) }

// search is branch and bound with backjumping.
type search struct {
	*columns
	constraints []Splitter
	deadline    int64 // in the work of the store
	best        *Point
	bestCost    int64
}

// Minimize spends about so much work on a bound. It changes no domain. The variables in focus get the first columns.
func Minimize(s *core.Store, constraints []Splitter, target Bound, work int64, focus ...core.Var) Outcome {
	b := &search{columns: newColumns(s), constraints: constraints, deadline: s.Work() + work, bestCost: infeasible}
	if target.Sign == 0 {
		target = Bound{b.auxiliary(b, 0, 0), 1}
	}
	b.add(target.X, target.Sign)
	for _, x := range focus[:min(len(focus), mostInFocus)] {
		if _, known := b.numbers[x]; !known && !s.Fixed(x) {
			b.add(x, 1)
		}
	}
	root := &tableau{columns: b.columns, denominator: big.NewInt(1)}
	least, because := b.explore(root, 0)
	return Outcome{least, b.best, b.columns, because}
}

func (b *search) overBudget() bool {
	return b.store.Work() > b.deadline || b.store.Stopped()
}

// settle pivots until the vertex meets all the rows, or no longer matters. It returns the premises of a conflict, or nil.
func (b *search) settle(t *tableau) premises {
	for t.extend(); t.least() < b.bestCost && !b.overBudget(); {
		in := t.violated()
		if in == nil {
			break
		}
		if conflict := t.pivot(in); conflict != nil {
			return conflict
		}
	}
	return nil
}

// explore returns a lower bound under the rows of a tableau, and its premises.
func (b *search) explore(t *tableau, depth int) (int64, premises) {
	for {
		if conflict := b.settle(t); conflict != nil {
			return infeasible, conflict
		}
		if t.least() >= b.bestCost || b.overBudget() || depth == deepest {
			return t.least(), t.leastBecause()
		}
		p := newPoint(t)
		p.avoidHoles()
		for _, c := range b.constraints {
			c.Split(b.store, p)
		}
		b.store.AddWork(4 * len(b.constraints))
		switch branch, c := premise(2*depth), cmp.Or(p.smallest, p.halved); {
		case len(p.units) > 0:
			for _, unit := range p.units {
				if len(unit.rows) == 0 {
					return infeasible, unit.because
				}
				if b.fit(b.newcomers(unit.rows)) {
					t.impose(b.inequalities(unit.rows[0], unit.because)...)
				}
			}
		case c != nil:
			return b.branch(t, depth, b.disjointCases(c.rows, branch), c.because)
		case p.fractional: // last, as a conflict of the lattice jumps back over the clauses that it does not need
			sides := t.splitLattice()
			sides[0].because, sides[1].because = branch, branch
			return b.branch(t, depth, [][]*inequality{sides[:1], sides[1:]}, &zero)
		default:
			b.best, b.bestCost = p, t.least()
		}
	}
}

// disjointCases adds to each row the opposites of the earlier ones that are inequalities.
func (b *search) disjointCases(rows []Row, branch premises) (cases [][]*inequality) {
	var earlier []*inequality
	for _, r := range rows {
		cases = append(cases, slices.Concat(earlier, b.inequalities(r, branch)))
		if outside := r.Outside(); len(outside) == 1 {
			earlier = append(earlier, b.inequalities(outside[0], branch)...)
		}
	}
	return cases
}

// branch explores cases that cover all the solutions under some premises, the most promising first.
func (b *search) branch(t *tableau, depth int, cases [][]*inequality, because premises) (int64, premises) {
	children := make([]*tableau, len(cases))
	for i, rows := range cases {
		children[i] = t.clone()
		children[i].impose(rows...)
		b.settle(children[i])
	}
	slices.SortStableFunc(children, func(u, v *tableau) int {
		switch {
		case cheaper(u.vertex, u.denominator, v.vertex, v.denominator):
			return -1
		case cheaper(v.vertex, v.denominator, u.vertex, u.denominator):
			return 1
		}
		return 0
	})
	least := int64(infeasible)
	for _, child := range children {
		bound, own := b.explore(child, depth+1)
		if own.Bit(2*depth) == 0 && bound >= b.bestCost {
			return bound, own // which holds in the other cases too
		}
		least, because = min(least, bound), union(because, own)
	}
	return least, new(big.Int).SetBit(because, 2*depth, 0)
}

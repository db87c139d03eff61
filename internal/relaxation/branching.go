package relaxation

import (
	"math"

	"github.com/gosac/gosac/internal/core"
)

const (
	// A value this near an integer is not branched on.
	integrality = 1e-4
	// The mean over all the columns counts as this many observations of each.
	priorWeight = 0.1
)

func fraction(value float64) float64 { return math.Abs(value - math.Round(value)) }

// mean is the pseudocost of a column one way: how much the optimum rises for each unit that it is moved.
type mean struct{ sum, count float64 }

func (m *mean) add(value float64) { m.sum, m.count = m.sum+value, m.count+1 }

// branch is a decision whose effect on the optimum is still to be seen, downward and upward.
type branch struct {
	column           int32
	depth            int
	value, objective float64
	seen             [2]bool
}

// pseudocosts chooses the fractional column whose two branches have raised the optimum most (Bénichou and others 1971).
type pseudocosts struct {
	lp       *lazyLP
	byColumn [][2]mean
	overall  [2]mean
	path     []branch
}

// observe comes after each solve, with the optimum, or the cutoff if that is less.
func (p *pseudocosts) observe(objective float64) {
	depth := p.lp.store.Depth()
	for len(p.path) > 0 && p.path[len(p.path)-1].depth > depth {
		p.path = p.path[:len(p.path)-1]
	}
	if len(p.path) == 0 {
		return
	}
	b := &p.path[len(p.path)-1]
	moves := [2]float64{b.value - float64(p.lp.hi[b.column]), float64(p.lp.lo[b.column]) - b.value}
	for way, moved := range moves {
		if moved > 0 && !b.seen[way] {
			b.seen[way] = true
			rise := max(objective-b.objective, 0) / max(moved, leastFraction)
			p.byColumn[b.column][way].add(rise)
			p.overall[way].add(rise)
		}
	}
}

// rises returns how much the optimum may rise when a column is rounded down, and up.
func (p *pseudocosts) rises(column int, value float64) (down, up float64) {
	estimate := func(way int) float64 {
		own, overall := p.byColumn[column][way], p.overall[way]
		typical := (overall.sum + 1e-9) / max(overall.count, 1)
		return (own.sum + priorWeight*typical) / (own.count + priorWeight)
	}
	below := value - math.Floor(value)
	return below * estimate(0), (1 - below) * estimate(1)
}

// choose comes at an optimum, and rounds the chosen column to the nearer integer. If there is none, it heads for that optimum.
func (p *pseudocosts) choose() (core.Predicate, bool) {
	lp, chosen, best := p.lp, -1, -1.0
	for j, value := range lp.point {
		if fraction(value) > integrality && lp.columns[j].Kind != Auxiliary && int32(j) != lp.cost && value > float64(lp.lo[j]) && value < float64(lp.hi[j]) {
			if down, up := p.rises(j, value); down*up > best {
				chosen, best = j, down*up
			}
		}
	}
	lp.store.AddWork(len(lp.point) / 6)
	if chosen < 0 {
		return lp.toward()
	}
	value, depth := lp.point[chosen], lp.store.Depth()
	if last := len(p.path) - 1; last >= 0 && p.path[last].depth >= depth {
		p.path = p.path[:last]
	}
	p.path = append(p.path, branch{column: int32(chosen), depth: depth, value: value, objective: lp.simplex.Objective()})
	raised := lp.columns[chosen].atLeast(int64(math.Ceil(value)))
	if value-math.Floor(value) < 0.5 {
		return raised.Not(), true
	}
	return raised, true
}

// atLeast returns the predicate that a column, which is not Auxiliary, has at least a value above its lower bound.
func (c *Column) atLeast(value int64) core.Predicate {
	if c.Kind == Value {
		return core.Predicate{X: c.X, Relation: core.Equal, Value: c.Value}
	}
	return core.Predicate{X: c.X, Relation: core.AtLeast, Value: value}
}

// toward returns a decision that takes the domains toward an integral optimum, or false if they are there.
// Columns that it raises come first, as their propagation tends to fix the others.
func (lp *lazyLP) toward() (decision core.Predicate, ok bool) {
	for j, value := range lp.point {
		c := &lp.columns[j]
		if lp.lo[j] == lp.hi[j] || c.Kind == Auxiliary || int32(j) == lp.cost {
			continue
		}
		if target := min(int64(math.Round(value)), lp.hi[j]); target > lp.lo[j] {
			decision, ok = c.atLeast(target), true
			break
		}
		if !ok {
			decision, ok = c.atLeast(lp.lo[j]+1).Not(), true
		}
	}
	lp.store.AddWork(len(lp.point) / 8)
	return decision, ok
}

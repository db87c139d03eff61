package relaxation

import (
	"math"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/simplex"
)

const (
	// Rounding cuts are judged after so many rounds.
	roundsPerTrial = 3
	// They stay if they have closed this share of the gap, and more if they are large: cutPrice for doubling the LP.
	leastClosed, cutPrice = 0.01, 0.1
	// A poor solution, or none, says little of the gap, so that counts as at most this share of the bound.
	widestGap = 0.1
)

// prover solves one program at node after node, and adds up the rows that prove each answer.
type prover struct {
	store     *core.Store
	cost      Cost
	offset    int64 // of the objective, times its sense
	goal      *row  // the objective is no better than the cost
	circuits  []Circuit
	lp        *lazyLP
	combiner  *combiner
	branching pseudocosts
	witness   *witness

	optimal   bool    // the point is an optimum within the bounds of the LP
	strayed   bool    // the basis is that of a node below the root
	ceiling   int64   // of the cost, at the last proof
	gapInVain float64 // at which cuts last did not pay
}

func newProver(s *core.Store, p *Program, cost Cost, w *witness) *prover {
	sense := cost.sense()
	goal, costCoeff := Row{Min: NoMin, Max: -sense * p.Offset}, -sense
	for _, t := range p.Objective {
		if t.Column == p.Cost {
			costCoeff += sense * t.Coeff
		} else {
			goal.Terms = append(goal.Terms, Term{t.Column, sense * t.Coeff})
		}
	}
	if costCoeff != 0 && !cost.absent() {
		goal.Terms = append(goal.Terms, Term{p.Cost, costCoeff})
	}
	lp := newLazyLP(s, p, sense)
	return &prover{
		store: s, cost: cost, offset: sense * p.Offset, goal: newRow(goal), circuits: p.Circuits, lp: lp, witness: w,
		combiner:  newCombiner(s, p.Columns),
		branching: pseudocosts{lp: lp, byColumn: make([][2]mean, len(p.Columns))},
		gapInVain: math.Inf(1),
	}
}

// bound returns about the bound on the cost, times its sense, that the last solve has reached.
func (p *prover) bound() float64 { return p.lp.simplex.Objective() + float64(p.offset) }

// prove solves the node within about the given work, and leaves the sum of rows in the combiner.
// It returns false, and leaves none, if the last optimum still stands.
func (p *prover) prove(work int64) bool {
	lp := p.lp
	_, ceiling := p.cost.bounds(p.store)
	if lp.readBounds() && p.optimal && ceiling == p.ceiling {
		return false
	}
	cutoff := float64(ceiling) - float64(p.offset)
	if p.cost.absent() {
		cutoff = math.Inf(1)
	}
	status := p.solve(cutoff+0.01+1e-5*math.Abs(cutoff), p.store.Work()+work) // the margin covers the perturbation of the costs
	p.optimal, p.ceiling = status == simplex.Optimal, ceiling
	p.branching.observe(min(cutoff, lp.simplex.Objective()))
	var terms int
	if status == simplex.Infeasible {
		terms = p.combiner.addRounded(nil, lp.active, lp.simplex.Ray())
	} else {
		terms = p.combiner.addRounded(p.goal, lp.active, lp.simplex.Duals())
	}
	lp.book()
	p.store.AddWork((terms+2*len(lp.active))/6 + len(lp.columns)/2)
	return true
}

// solve starts a root from the basis that the last one had, which is nearer than that of some leaf.
func (p *prover) solve(cutoff float64, until int64) simplex.Status {
	if p.store.Depth() > 0 {
		p.strayed = true
		return p.optimise(cutoff, until)
	}
	if p.strayed {
		p.lp.simplex.Restore()
	}
	status := p.optimise(cutoff, until)
	p.lp.simplex.Mark()
	if p.strayed = false; status == simplex.Optimal && atTrueRoot(p.store) {
		return p.strengthen(cutoff, until)
	}
	return status
}

// optimise solves the LP, with the subtour cuts that it needs.
func (p *prover) optimise(cutoff float64, until int64) simplex.Status {
	for {
		status := p.lp.solve(cutoff, until)
		if status != simplex.Optimal || p.over(until) {
			return status
		}
		var cuts []*row
		for i := range p.circuits {
			found, work := subtourCuts(&p.circuits[i], p.lp.point)
			cuts = append(cuts, found...)
			p.store.AddWork(work)
		}
		if !p.addCuts(cuts) {
			return status
		}
	}
}

func (p *prover) over(until int64) bool { return p.store.Work() >= until || p.store.Stopped() }

// addCuts comes at an optimum, and reports whether that violates any of them.
func (p *prover) addCuts(cuts []*row) (added bool) {
	for _, cut := range cuts {
		if len(cut.Terms) == 0 || cut.distance(p.lp.point) <= leastDistance {
			continue
		}
		if !added {
			p.lp.removeIdle()
		}
		if p.witness.values != nil {
			var c certificate
			p.combiner.add(&cut.Row, 1)
			p.combiner.take(&c)
			p.witness.check(&c, "a cut")
		}
		p.lp.addCut(cut)
		added = true
	}
	return added
}

// strengthen comes at the marked optimum of the true root. It adds rounding cuts for as long as they pay for their size.
// Once they do not, it waits until the gap has halved.
func (p *prover) strengthen(cutoff float64, until int64) simplex.Status {
	lp, status := p.lp, simplex.Optimal
	for status == simplex.Optimal && !p.over(until) {
		before := lp.simplex.Objective()
		gap := min(cutoff-before, 1+widestGap*math.Abs(before))
		if gap >= p.gapInVain/2 || gap <= 0 {
			break
		}
		size, older := lp.size(), lp.cuts
		for round := 0; round < roundsPerTrial && status == simplex.Optimal && !p.over(until) && p.addCuts(lp.roundingCuts()); round++ {
			status = p.optimise(cutoff, until)
		}
		growth := float64(lp.size())/float64(size) - 1
		switch {
		case status == simplex.Infeasible || status == simplex.CutOff:
		case lp.simplex.Objective()-before > gap*max(leastClosed, cutPrice*growth):
			lp.simplex.Mark()
		default:
			p.gapInVain = gap
			lp.simplex.Restore()
			lp.remove(func(r *row) bool { return r.cut > older })
			status = p.optimise(cutoff, p.store.Work()+openingWork)
		}
	}
	return status
}

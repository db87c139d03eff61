package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

type denseRow struct {
	coeffs []float64
	lo, hi float64
}

// program is what an LP has been told, in a form in which duality is plain to check.
type program struct {
	costs, lo, hi []float64
	rows          []denseRow
}

func (p *program) addRandomRow(random *rand.Rand, lp *LP) {
	row, activity := denseRow{coeffs: make([]float64, len(p.costs))}, 0.0
	for range 1 + random.IntN(6) {
		row.coeffs[random.IntN(len(p.costs))] = []float64{1, 1, 1, -1, -1, 2, -3, 17}[random.IntN(8)]
	}
	var entries []Entry
	for j, a := range row.coeffs {
		if activity += a * float64(j%3) / 2; a != 0 {
			entries = append(entries, Entry{int32(j), a})
		}
	}
	row.lo, row.hi = activity-float64(random.IntN(2)), activity+float64(random.IntN(2))
	switch random.IntN(3) {
	case 0:
		row.lo = math.Inf(-1)
	case 1:
		row.hi = math.Inf(1)
	}
	p.rows = append(p.rows, row)
	lp.AddRow(entries, row.lo, row.hi)
}

// bound returns the least value over the box of the costs plus the multiplied rows.
func (p *program) bound(costs, multipliers []float64) (least float64) {
	reduced := slices.Clone(costs)
	for i, m := range multipliers {
		side := p.rows[i].hi
		if m < 0 {
			side = p.rows[i].lo
		}
		if math.IsInf(side, 0) {
			continue
		}
		least -= m * side
		for j, a := range p.rows[i].coeffs {
			reduced[j] += m * a
		}
	}
	for j, d := range reduced {
		least += min(d*p.lo[j], d*p.hi[j])
	}
	return least
}

// costOf returns the cost of the solution, and whether it is feasible.
func (p *program) costOf(lp *LP) (cost float64, feasible bool) {
	within := func(value, lo, hi float64) bool { return value > lo-1e-5 && value < hi+1e-5 }
	feasible = true
	for j, c := range p.costs {
		cost, feasible = cost+c*lp.Value(j), feasible && within(lp.Value(j), p.lo[j], p.hi[j])
	}
	for _, row := range p.rows {
		activity := 0.0
		for j, a := range row.coeffs {
			activity += a * lp.Value(j)
		}
		feasible = feasible && within(activity, row.lo, row.hi)
	}
	return cost, feasible
}

func (p *program) change(random *rand.Rand, lp *LP) {
	switch random.IntN(8) {
	case 0:
		p.addRandomRow(random, lp)
	case 1:
		removed := 0
		lp.RemoveRows(func(i int) bool {
			unwanted := random.IntN(8) == 0
			if unwanted {
				p.rows, removed = slices.Delete(p.rows, i-removed, i-removed+1), removed+1
			}
			return unwanted
		})
	case 2:
		[]func(){lp.Mark, lp.Restore}[random.IntN(2)]()
	default:
		j := random.IntN(len(p.costs))
		if p.lo[j], p.hi[j] = -1, 3; random.IntN(4) == 0 {
			p.lo[j] = float64(random.IntN(2))
			p.hi[j] = p.lo[j] + float64(random.IntN(2))
		}
		lp.SetBounds(j, p.lo[j], p.hi[j])
	}
}

// A feasible point and multipliers that prove its cost are an optimum, so no other solver is needed to judge.
func TestEachAnswerComesWithItsProof(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 1 + random.IntN(80)
		p := &program{lo: make([]float64, n), hi: slices.Repeat([]float64{2}, n)}
		for range n {
			p.costs = append(p.costs, float64(random.IntN(7)-3))
		}
		lp := New(p.costs)
		for j := range n {
			lp.SetBounds(j, 0, 2)
		}
		for range random.IntN(2 * n) {
			p.addRandomRow(random, lp)
		}
		for round := range 40 {
			cutoff := math.Inf(1)
			if round%4 == 3 {
				cutoff = lp.Objective()
			}
			status := lp.Solve(cutoff, 1e8)
			seen[status]++
			var proved bool
			switch cost, feasible := p.costOf(lp); status {
			case Optimal:
				proved = feasible && math.Abs(cost-p.bound(p.costs, lp.Duals())) < 1e-2
			case Infeasible:
				proved = p.bound(make([]float64, n), lp.Ray()) > 0
			case CutOff:
				proved = p.bound(p.costs, lp.Duals()) > cutoff-1e-2-1e-5*math.Abs(cutoff)
			}
			if !proved {
				t.Fatalf("seed %d, round %d: status %d is not proved", seed, round, status)
			}
			for range 1 + random.IntN(4) {
				p.change(random, lp)
			}
		}
	}
	if min(seen[Optimal], seen[Infeasible], seen[CutOff]) < 200 {
		t.Errorf("some status is rare: %v", seen)
	}
}

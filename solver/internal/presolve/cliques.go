package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

const (
	// A smaller clique is cheaper to refute by search.
	smallestClique = 4
	// Telling that a constraint implies x ≠ y takes a test for each value, so it has a budget of its own.
	testingBudget = 4_000_000
	// The search for cliques may read each edge about this many times.
	cliqueWorkPerEdge = 40
)

// mostValues returns how many values a clique of so many variables may have for an allDifferent to be worth its cost.
func mostValues(variables int) int64 { return int64(variables + variables/8) }

// addCliques adds a redundant allDifferent on variables that differ pairwise, by constraints of any form,
// and that have few more values than their number.
func addCliques(p *problem) (added int) {
	candidates := p.peel(p.binaries(func(x model.Var) bool { return p.vars[x].size <= mostValues(len(p.vars)) }))
	if len(candidates) == 0 {
		return 0
	}
	p.budget += testingBudget
	tester, edges := newPairTester(p), make([][2]int32, 0, len(candidates))
	for _, b := range candidates {
		if !p.over() && tester.impliesDifference(b) {
			edges = append(edges, [2]int32{int32(b.x), int32(b.y)})
		}
	}
	p.budget = baseBudget + cliqueWorkPerEdge*int64(len(edges))
	g, covered := newGraph(len(p.vars), edges, p.over), make([]bool, len(p.vars))
	for x, neighbours := range g.neighbours {
		if covered[x] || len(neighbours) < smallestClique-1 || !p.spend(1) {
			continue
		}
		if clique := g.grow([]int32{int32(x)}, p.spend); len(clique) >= smallestClique && p.tight(clique) {
			list := make([]model.Expr, len(clique))
			for i, y := range clique {
				list[i], covered[y] = model.Var(y).Expr(), true
			}
			p.add(model.AllDifferent{List: list}, -1)
			added++
		}
	}
	return added
}

// peel drops, a few times over, the binaries of the variables that have too few of them to be in a tight clique.
func (p *problem) peel(list []binary) []binary {
	const passes = 3
	degrees := make([]int, len(p.vars))
	loose := func(x model.Var) bool {
		return degrees[x] < smallestClique-1 || p.vars[x].size > mostValues(degrees[x]+1)
	}
	for pass, before := 0, -1; pass < passes && len(list) != before; pass++ {
		clear(degrees)
		for _, b := range list {
			degrees[b.x]++
			degrees[b.y]++
		}
		before = len(list)
		list = slices.DeleteFunc(list, func(b binary) bool {
			return loose(b.x) || loose(b.y) || p.vars[b.x].symbolic != p.vars[b.y].symbolic
		})
	}
	return list
}

func (p *problem) tight(clique []int32) bool {
	var intervals []model.Interval
	for _, x := range clique {
		if p.vars[x].size > mostValues(len(clique)) {
			return false
		}
		intervals = append(intervals, p.vars[x].values.Intervals()...)
	}
	return model.Union(intervals...).Size() <= mostValues(len(clique))
}

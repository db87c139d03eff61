package compile

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/propagation"
)

const (
	// The cliques together name each task about this many times at most.
	cliquesPerTask = 2
	// The search for them tests about this many pairs at most.
	maxCliqueTests = 1 << 20
)

// exclusions is the graph of the tasks that cannot overlap, whichever constraints say so.
type exclusions struct {
	nodes      map[propagation.Span]int32
	tasks      []propagation.Span
	neighbours [][]int32
	edges      map[[2]int32]*exclusion
}

type exclusion struct {
	ordered bool // it has a variable for its order
	covered bool // it is within a set that has the disjunctive rules
}

func newExclusions() *exclusions {
	return &exclusions{nodes: map[propagation.Span]int32{}, edges: map[[2]int32]*exclusion{}}
}

func (g *exclusions) node(t propagation.Span) int32 {
	i, known := g.nodes[t]
	if !known {
		i = int32(len(g.tasks))
		g.nodes[t], g.tasks, g.neighbours = i, append(g.tasks, t), append(g.neighbours, nil)
	}
	return i
}

// edge returns nil if the tasks may overlap.
func (g *exclusions) edge(i, j int32) *exclusion { return g.edges[[2]int32{min(i, j), max(i, j)}] }

// add returns the edge between two tasks, which it makes if need be.
func (g *exclusions) add(a, b propagation.Span) *exclusion {
	i, j := g.node(a), g.node(b)
	e := g.edge(i, j)
	if e == nil {
		e = new(exclusion)
		if g.edges[[2]int32{min(i, j), max(i, j)}] = e; i != j {
			g.neighbours[i], g.neighbours[j] = append(g.neighbours[i], j), append(g.neighbours[j], i)
		}
	}
	return e
}

// cliques returns sets of three tasks or more of which no two can overlap. Each grows greedily, by the longest
// tasks, from a pair that no set covers yet (Baptiste and Le Pape 2000).
func (g *exclusions) cliques(length func(propagation.Span) int64) (cliques [][]propagation.Span) {
	longer := func(i, j int32) int { return cmp.Compare(length(g.tasks[j]), length(g.tasks[i])) }
	seeds := make([]int32, len(g.tasks))
	for i := range seeds {
		seeds[i] = int32(i)
		slices.SortStableFunc(g.neighbours[i], longer)
	}
	slices.SortStableFunc(seeds, longer)
	room, tests := cliquesPerTask*len(g.tasks), maxCliqueTests
	for _, i := range seeds {
		for _, j := range g.neighbours[i] {
			if room <= 0 || tests <= 0 {
				return cliques
			}
			if g.edge(i, j).covered {
				continue
			}
			clique := g.grow(i, j)
			if tests -= len(clique) * len(g.neighbours[i]); len(clique) > 2 {
				cliques, room = append(cliques, g.cover(clique)), room-len(clique)
			}
		}
	}
	return cliques
}

func (g *exclusions) grow(i, j int32) []int32 {
	clique := []int32{i, j}
	for _, k := range g.neighbours[i] {
		if !slices.ContainsFunc(clique[1:], func(member int32) bool { return member == k || g.edge(member, k) == nil }) {
			clique = append(clique, k)
		}
	}
	return clique
}

// cover returns the tasks of a clique.
func (g *exclusions) cover(clique []int32) (tasks []propagation.Span) {
	for at, i := range clique {
		for _, j := range clique[:at] {
			g.edge(i, j).covered = true
		}
		tasks = append(tasks, g.tasks[i])
	}
	return tasks
}

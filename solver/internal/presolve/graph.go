package presolve

import (
	"cmp"
	"slices"
)

// graph is an undirected graph in which cliques are grown greedily.
type graph struct {
	neighbours [][]int32
	seen       []int // the last stamp under which a vertex was a neighbour
	stamp      int
}

// newGraph leaves out the remaining edges once stopped says so.
func newGraph(vertices int, edges [][2]int32, stopped func() bool) *graph {
	g := &graph{neighbours: make([][]int32, vertices), seen: make([]int, vertices)}
	degrees, lists := make([]int, vertices), make([]int32, 2*len(edges))
	for _, edge := range edges {
		degrees[edge[0]]++
		degrees[edge[1]]++
	}
	for v, degree := range degrees {
		g.neighbours[v], lists = lists[:0:degree], lists[degree:]
	}
	for _, edge := range edges {
		if stopped() {
			break
		}
		u, v := edge[0], edge[1]
		g.neighbours[u], g.neighbours[v] = append(g.neighbours[u], v), append(g.neighbours[v], u)
	}
	return g
}

// grow extends a clique, preferring vertices of high degree, until it is maximal or spend says to stop.
func (g *graph) grow(clique []int32, spend func(work int) bool) []int32 {
	candidates := slices.Clone(g.neighbours[clique[0]])
	keepNeighbours := func(v int32) bool {
		g.stamp++
		for _, u := range g.neighbours[v] {
			g.seen[u] = g.stamp
		}
		candidates = slices.DeleteFunc(candidates, func(u int32) bool { return g.seen[u] != g.stamp })
		return spend(len(g.neighbours[v]))
	}
	for _, v := range clique {
		if !keepNeighbours(v) {
			return clique
		}
	}
	slices.SortFunc(candidates, func(u, v int32) int {
		return cmp.Or(cmp.Compare(len(g.neighbours[v]), len(g.neighbours[u])), cmp.Compare(u, v))
	})
	for more := true; more && len(candidates) > 0; more = keepNeighbours(candidates[0]) {
		clique = append(clique, candidates[0])
	}
	return clique
}

package compile

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/pairs"
)

const (
	// A smaller clique is cheaper to refute by search.
	smallestClique = 4
	// The search for cliques may read each disequality about this many times.
	cliqueWorkPerEdge = 40
)

// cliqueFinder grows cliques greedily in the graph of the disequalities x ≠ y.
type cliqueFinder struct {
	neighbours [][]Var
	covered    []bool // in a clique that was kept
	seen       []int  // the last stamp under which a variable was a neighbour
	stamp      int
	work       int
}

// postCliques adds a redundant allDifferent on each clique found that has few more values than variables.
func postCliques(t tools, allDifferent allDifferent, pending *pairs.Pending) {
	f := newCliqueFinder(t.net.NumVars(), pending)
	for x := range Var(len(f.neighbours)) {
		if f.work < 0 || t.b.Stopped() {
			return
		}
		if f.covered[x] || len(f.neighbours[x]) < smallestClique-1 {
			continue
		}
		if clique := f.grow(x); len(clique) >= smallestClique && tight(t, clique) {
			for _, y := range clique {
				f.covered[y] = true
			}
			allDifferent.ofVars(clique)
		}
	}
}

func newCliqueFinder(vars int, pending *pairs.Pending) *cliqueFinder {
	degrees, edges := make([]int, vars), 0
	for x, y := range pending.Disequalities() {
		degrees[x]++
		degrees[y]++
		edges++
	}
	if edges == 0 {
		return &cliqueFinder{}
	}
	f := &cliqueFinder{
		neighbours: make([][]Var, len(degrees)), covered: make([]bool, len(degrees)), seen: make([]int, len(degrees)),
		work: cliqueWorkPerEdge * edges,
	}
	lists := make([]Var, 2*edges)
	for x, degree := range degrees {
		f.neighbours[x], lists = lists[:0:degree], lists[degree:]
	}
	for x, y := range pending.Disequalities() {
		f.neighbours[x], f.neighbours[y] = append(f.neighbours[x], y), append(f.neighbours[y], x)
	}
	return f
}

// grow returns a maximal clique that has x, preferring neighbours of high degree.
func (f *cliqueFinder) grow(x Var) []Var {
	clique, candidates := []Var{x}, slices.Clone(f.neighbours[x])
	slices.SortFunc(candidates, func(a, b Var) int {
		return cmp.Or(cmp.Compare(len(f.neighbours[b]), len(f.neighbours[a])), cmp.Compare(a, b))
	})
	for len(candidates) > 0 {
		y := candidates[0]
		clique = append(clique, y)
		f.stamp++
		f.work -= len(f.neighbours[y])
		for _, z := range f.neighbours[y] {
			f.seen[z] = f.stamp
		}
		candidates = slices.DeleteFunc(candidates, func(z Var) bool { return f.seen[z] != f.stamp })
	}
	return clique
}

// tight reports whether some variables have at most an eighth more values among them than their number.
func tight(t tools, vars []Var) bool {
	most := len(vars) + len(vars)/8
	var values []int64
	for _, x := range vars {
		if t.net.Size(x) > most {
			return false
		}
		values = t.vars.AppendValues(values, x)
	}
	slices.Sort(values)
	return len(slices.Compact(values)) <= most
}

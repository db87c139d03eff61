package xcsp3reader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func (r *reader) regular(e *element) {
	list := r.listOf(e)
	g := r.graph(r.part(e, "transitions"), list)
	r.openStates(r.part(e, "start"))
	start := r.listedState(g)
	r.finish()
	var finals []int
	for r.openStates(r.part(e, "final")); r.more(); r.separator() {
		if !r.accept("%...") {
			finals = append(finals, r.listedState(g))
			continue
		}
		for i := range r.otherParameters() {
			finals = append(finals, r.stateNamed(g, r.spelling(r.template.numbered+i)))
		}
	}
	r.state(model.Regular{List: r.spelled(g, list), Automaton: r.automaton(g, start, finals)})
}

func (r *reader) mdd(e *element) {
	list := r.listOf(e)
	g := r.graph(r.part(e, "transitions"), list)
	if g.automata == nil {
		root, terminals := r.ends(g)
		r.automaton(g, root, terminals)
	}
	r.state(model.Regular{List: r.spelled(g, list), Automaton: g.automata[0]})
}

// ends returns the root and the terminal nodes of a decision diagram.
func (r *reader) ends(g *graph) (root int, terminals []int) {
	if len(g.states) == 0 {
		return r.stateNamed(g, nil), nil
	}
	entered, left := make([]bool, len(g.states)), make([]bool, len(g.states))
	for _, t := range g.transitions {
		left[t.From], entered[t.To] = true, true
	}
	for _, t := range g.onSets { // a set may be empty
		left[t.from], entered[t.to] = true, true
	}
	for node := range left {
		if !left[node] {
			terminals = append(terminals, node)
		}
	}
	root = slices.Index(entered, false)
	if root < 0 || slices.Contains(entered[root+1:], false) || terminals == nil {
		r.fail("<mdd> needs exactly one root, and a terminal node")
	}
	return root, terminals
}

// automaton returns the same *model.Automaton for the constraints of a group that have the same ends.
func (r *reader) automaton(g *graph, start int, finals []int) *model.Automaton {
	const remembered = 64 // keeps the search short
	for _, a := range g.automata {
		if a.Start == start && slices.Equal(a.Finals, finals) {
			return a
		}
	}
	r.reserve(len(finals)+10, 2*valueSize)
	a := &model.Automaton{States: len(g.states), Start: start, Finals: finals, Transitions: g.transitions}
	if len(g.automata) < remembered {
		g.automata = append(g.automata, a)
	}
	return a
}

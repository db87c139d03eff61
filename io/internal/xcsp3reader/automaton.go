package xcsp3reader

import (
	"bytes"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

const transitionSize = 24

// graph is the content of <transitions>.
type graph struct {
	states      map[string]int
	transitions []model.Transition
	automata    []*model.Automaton // those made of it so far
}

func (r *reader) regular(e *element) {
	list := r.listOf(e)
	g := r.graph(r.part(e, "transitions"), list)
	r.leaf(r.part(e, "start"))
	start := r.stateIn(g)
	r.finish()
	var finals []int
	for r.leaf(r.part(e, "final")); r.more(); r.separator() {
		if !r.accept("%...") {
			finals = append(finals, r.stateIn(g))
			continue
		}
		for i := range r.otherParameters() {
			finals = append(finals, r.stateNamed(g, r.spelling(r.template.numbered+i)))
		}
	}
	r.state(model.Regular{List: list, Automaton: r.automaton(g, start, finals)})
}

func (r *reader) mdd(e *element) {
	list := r.listOf(e)
	g := r.graph(r.part(e, "transitions"), list)
	if g.automata == nil {
		root, terminals := r.ends(g)
		r.automaton(g, root, terminals)
	}
	r.state(model.Regular{List: list, Automaton: g.automata[0]})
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

func (r *reader) graph(e *element, list []model.Expr) *graph {
	return once(r, e, "graph", func() *graph {
		r.leaf(e)
		count := bytes.Count(r.text, []byte("("))
		r.check(r.budget.Tuples(int64(count)))
		r.reserve(count, transitionSize)
		g := &graph{states: map[string]int{}, transitions: make([]model.Transition, 0, count)}
		symbolic := slices.ContainsFunc(list, r.symbolic)
		for r.more() {
			r.check(r.budget.Err())
			r.transition(g, symbolic)
		}
		return g
	})
}

// transition reads (from,value,to).
func (r *reader) transition(g *graph, symbolic bool) {
	var t model.Transition
	r.expect("(")
	t.From = r.stateIn(g)
	r.expect(",")
	switch c := r.peek(); {
	case c == '%':
		t.Value = r.constant(r.parameter())
	case symbolic:
		t.Value = r.symbol(r.word())
	case c == '{' || c == '*' || c >= 0x80:
		r.unsupported("a transition on a set of values")
	default:
		t.Value = r.integer()
	}
	if r.accept("..") {
		r.unsupported("a transition on a range of values")
	}
	r.expect(",")
	t.To = r.stateIn(g)
	r.expect(")")
	g.transitions = append(g.transitions, t)
}

func (r *reader) stateIn(g *graph) int { return r.stateNamed(g, r.name()) }

func (r *reader) stateNamed(g *graph, name []byte) int {
	state, known := g.states[string(name)]
	if !known {
		r.reserve(1, nameSize/2+len(name))
		state = len(g.states)
		g.states[string(name)] = state
	}
	return state
}

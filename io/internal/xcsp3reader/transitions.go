package xcsp3reader

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode"

	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

const (
	transitionSize = 24
	// Sets of up to this many values are listed, which any solver can read.
	mostListedLetters = 64
)

// graph is the content of <transitions>.
type graph struct {
	states      map[string]int
	longestName int // of those with a space
	transitions []model.Transition
	onSets      []setTransition
	// classes, unless nil, has the least value of each run of values that no transition tells apart.
	// The transitions are then on the numbers of those runs.
	classes  []int64
	automata []*model.Automaton // those made of it so far
}

// setTransition is one whose label is a condition.
type setTransition struct {
	from, to int
	values   *model.Domain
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
		r.listSets(g, symbolic)
		return g
	})
}

// transition reads (from,label,to).
func (r *reader) transition(g *graph, symbolic bool) {
	r.expect("(")
	from := r.stateNamed(g, r.stateName(false))
	r.expect(",")
	value, set := r.letters(symbolic)
	r.expect(",")
	to := r.stateNamed(g, r.stateName(false))
	if r.expect(")"); set == nil {
		g.transitions = append(g.transitions, model.Transition{From: from, Value: value, To: to})
	} else {
		g.onSets = append(g.onSets, setTransition{from, to, set})
	}
}

// letters reads a value, or else a condition such as *, ≠3, 1..4 or ∁{1,2} as its set.
func (r *reader) letters(symbolic bool) (value int64, set *model.Domain) {
	op := model.Eq
	if !isDigit(r.peek()) {
		switch {
		case r.accept("*"):
			return 0, model.Values().Complement()
		case r.accept("∁"):
			return 0, r.constantSet(members(r.single())).Complement()
		}
		op = r.relationSign()
	}
	if symbolic && isLetter(r.peek()) {
		value = r.symbol(r.word())
	} else if item := r.single(); op == model.Eq && (item.Op == opSet || item.Op == opRange) {
		return 0, r.constantSet(members(item))
	} else {
		value = r.constant(item)
	}
	if op == model.Eq {
		return value, nil
	}
	r.reserve(2, intervalSize)
	switch op {
	case model.Le:
		return 0, model.Range(math.MinInt64, value)
	case model.Gt:
		return 0, model.Range(math.MinInt64, value).Complement()
	case model.Ge:
		return 0, model.Range(value, math.MaxInt64)
	case model.Lt:
		return 0, model.Range(value, math.MaxInt64).Complement()
	}
	return 0, model.Values(value).Complement()
}

// listSets adds a transition for each value of a set or, if one is large, for each class of values.
func (r *reader) listSets(g *graph, symbolic bool) {
	letter := func(value int64) int64 { return value }
	if !symbolic && slices.ContainsFunc(g.onSets, func(t setTransition) bool { return t.values.Size() > mostListedLetters }) {
		g.classes = classesOf(g)
		letter = func(value int64) int64 {
			class, starts := slices.BinarySearch(g.classes, value)
			if !starts {
				class--
			}
			return int64(class)
		}
		for i := range g.transitions {
			g.transitions[i].Value = letter(g.transitions[i].Value)
		}
	}
	for _, t := range g.onSets {
		if symbolic {
			t.values = t.values.Intersect(model.Range(0, int64(len(r.symbols)-1)))
		}
		for _, in := range t.values.Intervals() {
			first, count := letter(in.Min), letter(in.Max)-letter(in.Min)+1
			r.check(r.budget.Tuples(count))
			r.reserve(int(count), 3*transitionSize) // the slice grows
			for i := range count {
				g.transitions = append(g.transitions, model.Transition{From: t.from, Value: first + i, To: t.to})
			}
		}
	}
}

func classesOf(g *graph) []int64 {
	starts := []int64{math.MinInt64}
	for _, t := range g.transitions {
		starts = append(starts, t.Value, t.Value+1) // past the largest integer comes the least
	}
	for _, t := range g.onSets {
		for _, in := range t.values.Intervals() {
			starts = append(starts, in.Min, in.Max+1)
		}
	}
	slices.Sort(starts)
	return slices.Compact(starts)
}

// spelled returns the terms that the transitions of a graph are about.
func (r *reader) spelled(g *graph, list []model.Expr) []model.Expr {
	if g.classes == nil {
		return list
	}
	classes := r.newList(len(list))
	for i, term := range list {
		r.reserve(len(g.classes), r.size(term))
		r.requireDefined(term)
		classes[i] = r.classOf(term, g.classes, 0)
	}
	return classes
}

// classOf returns a binary search for the class of a term, among some that are numbered from first.
func (r *reader) classOf(term model.Expr, classes []int64, first int) model.Expr {
	if len(classes) == 1 {
		return model.Const(int64(first))
	}
	half := len(classes) / 2
	return r.apply(model.If, r.apply(model.Lt, term, model.Const(classes[half])),
		r.classOf(term, classes[:half], first), r.classOf(term, classes[half:], first+half))
}

// stateName reads any text up to a comma or a closing bracket, or with inList up to a space. Brackets within it must pair up.
func (r *reader) stateName(inList bool) []byte {
	if r.peek() == '%' && r.template != nil {
		return r.spelling(r.loneParameter())
	}
	start := r.at
scan:
	for depth := 0; r.at < len(r.text); r.at++ {
		switch c := r.text[r.at]; {
		case c == '(' || c == '[' || c == '{':
			depth++
		case depth > 0 && (c == ')' || c == ']' || c == '}'):
			depth--
		case depth == 0 && (c == ',' || c == ')' || inList && xmlscan.IsSpace(c)):
			break scan
		}
	}
	if r.at == start {
		r.expected("a state")
	}
	return bytes.TrimSpace(r.text[start:r.at])
}

// singleSpaced evens out white space, no-break spaces included, so that it tells no two names apart.
func singleSpaced(text []byte) []byte {
	if !bytes.ContainsFunc(text, unicode.IsSpace) {
		return text
	}
	return bytes.Join(bytes.Fields(text), []byte(" "))
}

// openStates opens <start> or <final>.
func (r *reader) openStates(e *element) {
	r.leaf(e)
	r.text, r.elsewhere = singleSpaced(r.text), true
}

// listedState reads a state of <start> or <final>. Of several words, it takes the most that make a known name.
func (r *reader) listedState(g *graph) int {
	r.peek()
	for end := min(r.at+g.longestName, len(r.text)); end > r.at; end-- {
		if state, known := g.states[string(r.text[r.at:end])]; known && (end == len(r.text) || xmlscan.IsSpace(r.text[end])) {
			r.at = end
			return state
		}
	}
	return r.stateNamed(g, r.stateName(true))
}

func (r *reader) stateNamed(g *graph, name []byte) int {
	state, known := g.states[string(name)]
	if !known {
		name = singleSpaced(name)
		state, known = g.states[string(name)]
	}
	if !known {
		r.reserve(1, nameSize/2+len(name))
		state = len(g.states)
		g.states[string(name)] = state
		const longestSearched = 256
		if bytes.IndexByte(name, ' ') >= 0 {
			g.longestName = min(max(g.longestName, len(name)), longestSearched)
		}
	}
	return state
}

// oddState pushes the next argument of a template with states as a name, if it looks like no other item: s.1, 2b or q[1].
func (r *reader) oddState() bool {
	name := r.text[r.at:]
	if end := bytes.IndexAny(name, " \t\r\n"); end >= 0 {
		name = name[:end]
	}
	stem, _, _ := bytes.Cut(name, []byte("["))
	value, _, _ := bytes.Cut(bytes.Replace(name, []byte(".."), []byte("x"), 1), []byte("x"))
	_, notNumber := strconv.ParseInt(string(value), 10, 64)
	word := isLetter(name[0]) && !slices.ContainsFunc(name, func(c byte) bool { return !isLetter(c) && !isDigit(c) })
	if word || notNumber == nil || bytes.ContainsAny(name, "({") || r.declaration(stem) != nil {
		return false
	}
	r.keepVerbatim(name)
	r.push(model.Expr{Op: opVerbatim, Value: int64(len(r.stack))})
	r.at += len(name)
	return true
}

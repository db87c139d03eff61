package consistency

import "github.com/gosac/gosac/propagation"

// esac3 enforces existential SAC: it builds greedy branches until each variable has one value proved.
// A removal makes every variable pending again.
type esac3 struct {
	brancher
	pending    queue // of variables
	candidates []propagation.Var
}

func newESAC3(c *checker) algorithm {
	e := &esac3{pending: newQueue(c.Declared)}
	e.brancher = brancher{checker: c, agenda: e}
	return e
}

func (e *esac3) enforce() Outcome {
	e.Counts.Passes++
	e.reset()
	e.pending.clear()
	for end := refuted; end != exhausted; {
		if end == refuted {
			for _, x := range e.vars {
				e.pending.push(int32(x))
			}
		}
		var outcome Outcome
		if end, outcome = e.branch(); outcome != Consistent {
			return outcome
		}
	}
	return Consistent
}

func (e *esac3) begin() {
	e.candidates = e.candidates[:0]
	for x := e.pending.oldest; x != none && e.selection == domWdeg; x = e.pending.after(x, fifo) {
		e.candidates = append(e.candidates, propagation.Var(x))
	}
}

// take returns the smallest value of a pending variable.
func (e *esac3) take() (value, bool) {
	if e.pending.empty() {
		return value{}, false
	}
	x := propagation.Var(e.pending.start(e.selection))
	if e.selection == domWdeg {
		if !e.net.Fixed(e.candidates[len(e.candidates)-1]) {
			moveFixedLast(e.net, e.candidates)
		}
		at, last := e.mostConstrained(e.candidates), len(e.candidates)-1
		x, e.candidates[at] = e.candidates[at], e.candidates[last]
		e.candidates = e.candidates[:last]
	}
	e.pending.remove(int32(x))
	return value{x, int32(nextBit(e.net.Bits(x), 0))}, true
}

func (e *esac3) takeValue(v value) { e.pending.remove(int32(v.x)) }

func (e *esac3) putBack(v value) { e.pending.push(int32(v.x)) }

package term

import "slices"

const (
	// Tuples are evaluated this many at a time, one operator after the other.
	chunk = 256
	// The caches start afresh once they hold this many words.
	cacheWords = 1 << 20
)

// overAxes names a term of slots along with their axes, as a constant has none.
type overAxes struct {
	t    *Term
	x, y *Axis
}

// Evaluator evaluates the terms of slots of a graph.
type Evaluator struct {
	// Work counts the values and words computed.
	Work int64

	graph     *Graph
	axes      int64
	values    map[overAxes][]int64
	rankings  map[overAxes]*ranking
	matrices  map[overAxes][]uint64
	cached    int // the words in those three
	spare     [][]int64
	spareRows [][]uint64
}

// NewEvaluator returns an evaluator that stops when the graph does.
func NewEvaluator(g *Graph) *Evaluator { return &Evaluator{graph: g} }

// NewAxis keeps the values.
func (e *Evaluator) NewAxis(values []int64) *Axis {
	e.axes++
	return &Axis{values, e.axes}
}

// reserve makes room for an entry in the caches.
func (e *Evaluator) reserve(words int) {
	if e.cached += words; e.values == nil || e.cached > cacheWords {
		e.values, e.rankings, e.matrices = map[overAxes][]int64{}, map[overAxes]*ranking{}, map[overAxes][]uint64{}
		e.cached = words
	}
}

// Values evaluates a term with at most one slot over its axis. The caller must not change the result.
func (e *Evaluator) Values(t *Term, axis *Axis) []int64 {
	if t.Kind == Slot {
		return axis.Values
	}
	values, known := e.values[overAxes{t: t, x: axis}]
	if !known {
		values = make([]int64, len(axis.Values))
		if e.graph.stopped() {
			return values
		}
		e.apply(t, values, func(arg *Term, out []int64) { copy(out, e.Values(arg, axis)) })
		e.reserve(len(values))
		e.values[overAxes{t: t, x: axis}] = values
	}
	return values
}

// Enumerate evaluates a term of slots on every tuple of their axes, the last slot varying fastest.
// It yields a run of values at a time, with the index that each slot has in each tuple of the run.
func (e *Evaluator) Enumerate(t *Term, axes []*Axis, yield func(values []int64, indices [][]int32)) {
	left := 1
	for _, axis := range axes {
		left *= len(axis.Values)
	}
	indices := make([][]int32, len(axes))
	for i := range indices {
		indices[i] = make([]int32, min(left, chunk))
	}
	var evaluate func(t *Term, out []int64)
	evaluate = func(t *Term, out []int64) {
		if t.Only == nil {
			e.apply(t, out, evaluate)
			return
		}
		values := e.Values(t, t.Only.Axis)
		for i, a := range indices[t.Only.Value][:len(out)] {
			out[i] = values[a]
		}
	}
	tuple, values := make([]int32, len(axes)), make([]int64, min(left, chunk))
	for ; left > 0 && !e.graph.stopped(); left -= chunk {
		values = values[:min(left, chunk)]
		for i := range values {
			carry := int32(1)
			for slot := len(tuple) - 1; slot >= 0; slot-- {
				indices[slot][i] = tuple[slot]
				if tuple[slot] += carry; int(tuple[slot]) == len(axes[slot].Values) {
					tuple[slot] = 0
				} else {
					carry = 0
				}
			}
		}
		evaluate(t, values)
		yield(values, indices)
	}
}

// Vary evaluates a term of variables on their values, but for x, which takes each of the candidates.
func (e *Evaluator) Vary(t *Term, values []int64, x int64, candidates, out []int64) {
	switch {
	case t.Kind != Var:
		e.apply(t, out, func(arg *Term, out []int64) { e.Vary(arg, values, x, candidates, out) })
	case t.Value == x:
		copy(out, candidates)
	default:
		for i := range out {
			out[i] = values[t.Value]
		}
	}
}

// borrow takes a vector, with any content, from a stack of spare ones.
func borrow[T any](spare *[][]T, length int) []T {
	var vector []T
	if last := len(*spare) - 1; last >= 0 {
		vector, *spare = (*spare)[last], (*spare)[:last]
	}
	return slices.Grow(vector[:0], length)[:length]
}

// apply computes a term from its arguments, each of which evaluate writes to a vector.
func (e *Evaluator) apply(t *Term, out []int64, evaluate func(arg *Term, out []int64)) {
	e.Work += int64(len(out) * (1 + len(t.Args)))
	args := t.Args
	switch t.Kind {
	case Const, Linear, Xor:
		for i := range out {
			out[i] = t.Value
		}
	case If:
		e.applyIf(t, out, evaluate)
		return
	default:
		evaluate(args[0], out)
		args = args[1:]
	}
	if len(args) == 0 {
		applyUnary(t, out)
		return
	}
	operand := borrow(&e.spare, len(out))
	for i, arg := range args {
		evaluate(arg, operand)
		if t.Kind != Linear {
			fold(t.Kind, out, operand)
			continue
		}
		for j, v := range operand {
			out[j] += t.Coeffs[i] * v
		}
	}
	e.spare = append(e.spare, operand)
}

func (e *Evaluator) applyIf(t *Term, out []int64, evaluate func(arg *Term, out []int64)) {
	condition, otherwise := borrow(&e.spare, len(out)), borrow(&e.spare, len(out))
	evaluate(t.Args[0], condition)
	evaluate(t.Args[1], out)
	evaluate(t.Args[2], otherwise)
	for i, truth := range condition {
		if truth == 0 {
			out[i] = otherwise[i]
		}
	}
	e.spare = append(e.spare, condition, otherwise)
}

func applyUnary(t *Term, out []int64) {
	switch {
	case t.Kind == Abs:
		for i, v := range out {
			out[i] = magnitude(v)
		}
	case t.Kind != In:
	case len(t.Set.Intervals()) <= 2:
		first, last := t.Set.Intervals()[0], t.Set.Intervals()[len(t.Set.Intervals())-1]
		for i, v := range out {
			out[i] = bit(uint64(v-first.Min) <= uint64(first.Max-first.Min)) | bit(uint64(v-last.Min) <= uint64(last.Max-last.Min))
		}
	default:
		for i, v := range out {
			out[i] = bit(t.Set.Contains(v))
		}
	}
}

func bit(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}

// fold combines each value of out with the operand at its position.
func fold(kind Kind, out, operand []int64) {
	out = out[:len(operand)]
	switch kind {
	case Mul:
		for i, v := range operand {
			out[i] *= v
		}
	case Min, And:
		for i, v := range operand {
			out[i] = min(out[i], v)
		}
	case Max, Or:
		for i, v := range operand {
			out[i] = max(out[i], v)
		}
	case Xor:
		for i, v := range operand {
			out[i] ^= v
		}
	case Pow:
		for i, v := range operand {
			out[i] = power(out[i], v)
		}
	default:
		for i, v := range operand {
			switch {
			case v == 0:
				out[i] = 0
			case kind == Div:
				out[i] /= v
			default:
				out[i] %= v
			}
		}
	}
}

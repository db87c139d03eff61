package term

import (
	"slices"
)

const (
	// A ranking holds one bitset for each value, so its size is quadratic in that of its axis.
	widestRanked = 1 << 12
	// Ranks are looked up in a table while it has at most this many entries for each value.
	rankEntriesPerValue = 64
)

func wordsFor(axis *Axis) int { return (len(axis.Values) + 63) >> 6 }

// MatrixWork estimates what Matrix would add to Work.
func MatrixWork(t *Term, x, y *Axis) int64 {
	words := int64(len(x.Values) * wordsFor(y))
	switch {
	case t.Only != nil:
		return words
	case t.Kind == In && separable(t, y):
		return words * int64(1+len(t.Set.Intervals()))
	case t.Kind == In:
		return int64(len(x.Values)*len(y.Values)) * int64(t.Size)
	}
	work := words
	for _, arg := range t.Args {
		work += MatrixWork(arg, x, y)
	}
	return work
}

// Matrix evaluates a Boolean term over the axes of slots 0 and 1. For each index of x, the result has the
// bitset of its supports in y, in whole words; the bits past the end of y are arbitrary.
func (e *Evaluator) Matrix(t *Term, x, y *Axis) []uint64 {
	rows := make([]uint64, len(x.Values)*wordsFor(y))
	e.fillMatrix(rows, t, x, y)
	return rows
}

// fillMatrix takes rows that are clear.
func (e *Evaluator) fillMatrix(rows []uint64, t *Term, x, y *Axis) {
	e.Work += int64(len(rows))
	switch {
	case e.graph.stopped():
	case t.Kind == In && t.Only == nil && separable(t, y):
		e.fillSeparable(rows, t, x, y)
	case t.Kind == In && t.Only == nil:
		copy(rows, e.cachedMatrix(t, x, y, e.fillByTuple))
	case byUnaryTests(t):
		copy(rows, e.cachedMatrix(t, x, y, e.fillByArgs))
	default:
		e.fillByArgs(rows, t, x, y)
	}
}

// byUnaryTests reports whether each test in a term is on one slot. Such a term tends to recur across constraints.
func byUnaryTests(t *Term) bool {
	return t.Only != nil || t.Kind != In && !slices.ContainsFunc(t.Args, func(arg *Term) bool { return !byUnaryTests(arg) })
}

func (e *Evaluator) cachedMatrix(t *Term, x, y *Axis, fill func([]uint64, *Term, *Axis, *Axis)) []uint64 {
	rows, known := e.matrices[overAxes{t, x, y}]
	if !known {
		rows = make([]uint64, len(x.Values)*wordsFor(y))
		fill(rows, t, x, y)
		e.reserve(len(rows))
		e.matrices[overAxes{t, x, y}] = rows
	}
	return rows
}

func (e *Evaluator) fillByArgs(rows []uint64, t *Term, x, y *Axis) {
	if t.Only != nil {
		e.fillUnary(rows, t, y)
		return
	}
	e.fillMatrix(rows, t.Args[0], x, y)
	operand := borrow(&e.spareRows, len(rows))
	for _, arg := range t.Args[1:] {
		clear(operand)
		e.fillMatrix(operand, arg, x, y)
		for i, w := range operand {
			switch t.Kind {
			case And:
				rows[i] &= w
			case Or:
				rows[i] |= w
			default:
				rows[i] ^= w
			}
		}
	}
	e.spareRows = append(e.spareRows, operand)
	if t.Kind == Xor && t.Value == 1 {
		for i := range rows {
			rows[i] = ^rows[i]
		}
	}
}

func (e *Evaluator) fillUnary(rows []uint64, t *Term, y *Axis) {
	stride, truths := wordsFor(y), e.Values(t, t.Only.Axis)
	if t.Only.Value == 0 {
		for a, truth := range truths {
			for i := range stride {
				rows[a*stride+i] = -uint64(truth)
			}
		}
		return
	}
	for b, truth := range truths {
		rows[b>>6] |= uint64(truth) << (b & 63)
	}
	for filled := stride; filled < len(rows); filled *= 2 {
		copy(rows[filled:], rows[:filled])
	}
}

func (e *Evaluator) fillByTuple(rows []uint64, t *Term, x, y *Axis) {
	stride := wordsFor(y)
	e.Enumerate(t, []*Axis{x, y}, func(truths []int64, indices [][]int32) {
		for i, truth := range truths {
			a, b := int(indices[0][i]), int(indices[1][i])
			rows[a*stride+b>>6] |= uint64(truth) << (b & 63)
		}
	})
}

// separable reports whether a test is on some f(x) + g(y).
func separable(test *Term, y *Axis) bool {
	sum := test.Args[0]
	return sum.Kind == Linear && len(y.Values) <= widestRanked &&
		!slices.ContainsFunc(sum.Args, func(arg *Term) bool { return arg.Only == nil })
}

// fillSeparable finds, for each value of f, the values of g that put the sum in an interval: they are a run of its ranking.
func (e *Evaluator) fillSeparable(rows []uint64, test *Term, x, y *Axis) {
	var sides [2][]Addend
	for i, arg := range test.Args[0].Args {
		sides[arg.Only.Value] = append(sides[arg.Only.Value], Addend{test.Args[0].Coeffs[i], arg})
	}
	left, right := e.Values(e.graph.linear(0, sides[0]), x), e.rank(e.graph.linear(0, sides[1]), y)
	stride := wordsFor(y)
	for _, in := range test.Set.Intervals() {
		e.Work += int64(len(rows))
		for a, f := range left {
			first, end := right.below(in.Min-f), right.below(in.Max-f+1)
			if first == end {
				continue
			}
			row, before, through := rows[a*stride:][:stride], right.prefixes[first*stride:][:stride], right.prefixes[end*stride:][:stride]
			for i := range row {
				row[i] |= through[i] &^ before[i]
			}
		}
		if e.graph.stopped() {
			return
		}
	}
}

// ranking sorts the values that a term takes over an axis.
type ranking struct {
	values   []int64  // distinct
	ranks    []int32  // by value - values[0], how many values are smaller; nil if too sparse
	prefixes []uint64 // for each rank up to len(values), the bitset of the indices whose value is of a lower one
}

func (e *Evaluator) rank(t *Term, axis *Axis) *ranking {
	if r := e.rankings[overAxes{t: t, x: axis}]; r != nil {
		return r
	}
	values, stride := e.Values(t, axis), wordsFor(axis)
	r := &ranking{values: slices.Clone(values)}
	slices.Sort(r.values)
	r.values = slices.Compact(r.values)
	if span := r.values[len(r.values)-1] - r.values[0]; span <= rankEntriesPerValue*int64(len(values)) {
		r.ranks = make([]int32, 0, span+1)
		for rank, v := range r.values {
			for int64(len(r.ranks)) <= v-r.values[0] {
				r.ranks = append(r.ranks, int32(rank))
			}
		}
	}
	r.prefixes = make([]uint64, (len(r.values)+1)*stride)
	for b, v := range values {
		r.prefixes[(r.below(v)+1)*stride+b>>6] |= 1 << (b & 63)
	}
	for i := stride; i < len(r.prefixes); i++ {
		r.prefixes[i] |= r.prefixes[i-stride]
	}
	e.Work += int64(len(r.prefixes))
	e.reserve(len(r.prefixes) + len(r.ranks)/2)
	e.rankings[overAxes{t: t, x: axis}] = r
	return r
}

// below returns how many values are smaller than v.
func (r *ranking) below(v int64) int {
	switch {
	case v <= r.values[0]:
		return 0
	case v > r.values[len(r.values)-1]:
		return len(r.values)
	case r.ranks != nil:
		return int(r.ranks[v-r.values[0]])
	}
	rank, _ := slices.BinarySearch(r.values, v)
	return rank
}

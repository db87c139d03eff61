package schedule

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// refuted returns the values of x that a reason should rule out: its bounds, stretched over any holes as far as
// what is assumed, since a reason that gets there cites nothing of x on that side.
func refuted(s *core.Store, r *core.Reason, x core.Var) (first, last int64) {
	first, last = s.Bounds(x)
	rootLo, rootHi := r.RootBounds(x)
	lo, hi := r.FreeBounds(x)
	if lo > rootLo {
		first = lo
	}
	if hi < rootHi {
		last = hi
	}
	return first, last
}

func sinceAtLeast(r *core.Reason, x core.Var, value int64) core.Position {
	return r.Since(core.Predicate{X: x, Relation: core.AtLeast, Value: value})
}

func sinceAtMost(r *core.Reason, x core.Var, value int64) core.Position {
	return r.Since(core.Predicate{X: x, Relation: core.AtMost, Value: value})
}

// citeCover cites that a span covers the times from first to last.
func citeCover(s *core.Store, r *core.Reason, t Span, first, last int64) {
	earliest, _ := r.FreeBounds(t.Origin)
	earliest = max(earliest, last+1-s.Min(t.Length))
	r.AtLeast(t.Origin, earliest)
	r.AtMost(t.Origin, first)
	r.AtLeast(t.Length, last+1-earliest)
}

// culprit is a task that adds a weight to an overload, by facts that have held since some position.
type culprit struct {
	weight int64
	since  core.Position
	task   int32
}

// newCulprit is for a task whose origin is to be cited as lying from first to last.
func newCulprit(s *core.Store, r *core.Reason, tasks []Task, i int, weight, first, last int64) culprit {
	t := tasks[i]
	return culprit{weight, max(sinceAtLeast(r, t.Origin, first), sinceAtMost(r, t.Origin, last),
		sinceAtLeast(r, t.Length, s.Min(t.Length)), sinceAtLeast(r, t.Height, s.Min(t.Height))), int32(i)}
}

// acquit drops the latest culprits that an overload can do without, and returns what is left of its slack.
func acquit(culprits []culprit, slack int64) ([]culprit, int64) {
	if slack == 0 {
		return culprits, 0
	}
	slices.SortFunc(culprits, func(a, b culprit) int { return cmp.Compare(b.since, a.since) })
	kept := culprits[:0]
	for _, c := range culprits {
		if c.weight <= slack && c.since > 0 {
			slack -= c.weight
		} else {
			kept = append(kept, c)
		}
	}
	return kept, slack
}

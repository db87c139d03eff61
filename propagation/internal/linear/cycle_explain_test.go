package linear_test

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/linear"
	"github.com/gosac/gosac/propagation/internal/logic"
	"github.com/gosac/gosac/propagation/internal/logic/logictest"
)

// A ring has two long variables, 0 and 1, and a link each way. Each link has its own short variable and its own guard.
const ringWidth, shortWidth, farOff = 80, 3, 1000

// link is scale × (to - from) + weight × short, from lo to hi or outside, tied to a guard of 0 or 1 unless bare.
type link struct {
	from, to, short, guard core.Var
	scale, weight, lo, hi  int64
	outside, refuted, bare bool
}

func randomLink(r *rand.Rand, from core.Var) link {
	l := link{from: from, to: 1 - from, short: 2 + from, guard: 4 + from, scale: 1, refuted: r.IntN(2) == 0}
	if r.IntN(3) > 0 {
		l.scale, l.weight = 1+r.Int64N(2), []int64{-2, -1, 1, 2}[r.IntN(4)]
	}
	l.lo, l.bare = r.Int64N(7)-2, !l.refuted && r.IntN(3) == 0
	switch r.IntN(3) {
	case 0:
		l.hi = farOff
	case 1:
		l.hi = l.lo
	default: // a range to avoid, which the bounds may leave only one way to pass
		l.lo, l.hi, l.outside = -l.scale*(ringWidth-3), l.lo, true
	}
	if r.IntN(2) == 0 {
		l.scale, l.weight, l.lo, l.hi = -l.scale, -l.weight, -l.hi, -l.lo
	}
	return l
}

func (l link) post(s *core.Store) {
	sum := linear.Sum{
		Coeffs: []int64{l.scale, -l.scale}, Vars: []core.Var{l.to, l.from},
		Min: l.lo, Max: l.hi, Outside: l.outside != l.refuted,
	}
	if l.weight != 0 {
		sum.Coeffs, sum.Vars = append(sum.Coeffs, l.weight), append(sum.Vars, l.short)
	}
	if l.bare {
		linear.Post(s, sum, logic.Guard{})
		return
	}
	atom := logic.NewAtom(s, l.guard, logictest.Set{{Min: 1, Max: 1}})
	if l.refuted {
		atom = atom.Not()
	}
	linear.Post(s, sum, atom.Equivalent())
}

// allows reports whether the link holds for some values of its own variables that a reason accepts.
func (l link) allows(long [2]int64, reason []core.Predicate) bool {
	for short := range int64(shortWidth + 1) {
		total, guard := l.scale*(long[l.to]-long[l.from])+l.weight*short, int64(0)
		if (l.lo <= total && total <= l.hi) != l.outside {
			guard = 1
		}
		if (guard == 1 || !l.bare) && accepts(reason, l.short, short) && accepts(reason, l.guard, guard) {
			return true
		}
	}
	return false
}

func accepts(reason []core.Predicate, x core.Var, value int64) bool {
	return !slices.ContainsFunc(reason, func(p core.Predicate) bool { return p.X == x && !p.Accepts(value) })
}

// failRing returns the reason why random decisions make the links fail, and whether they do.
func failRing(t *testing.T, r *rand.Rand, links [2]link) (reason []core.Predicate, failed bool) {
	t.Helper()
	s := core.NewStore(new(atomic.Bool))
	for _, hi := range []int64{ringWidth, ringWidth, shortWidth, shortWidth, 1, 1} {
		s.NewWideVar(0, hi)
	}
	links[0].post(s)
	links[1].post(s)
	if s.Seal(); !s.Propagate() {
		return nil, false
	}
	harness.StartLogging(s)
	s.Push()
	for _, l := range links {
		lo := r.Int64N(shortWidth + 1)
		if !s.SetBounds(l.short, lo, lo+r.Int64N(2)) || !s.Assign(l.guard, 1) ||
			!s.SetBounds(l.from, r.Int64N(2)*r.Int64N(9), ringWidth-r.Int64N(2)*r.Int64N(9)) {
			return nil, false
		}
	}
	if s.Propagate() {
		return nil, false
	}
	reason = s.ExplainFailure(nil)
	for _, kind := range s.Stats() {
		if kind.GenericReasons > 0 {
			t.Fatalf("%+v: %s gave no reason of its own", links, kind.Kind)
		}
	}
	if i := slices.IndexFunc(reason, func(p core.Predicate) bool { return !s.Holds(p) }); i >= 0 {
		t.Fatalf("%+v: %v does not hold", links, reason[i])
	}
	return reason, true
}

func TestTheReasonOfACycleLeavesNoSolution(t *testing.T) {
	const rings = 1500
	boundless := 0
	for seed := range uint64(rings) {
		r := rand.New(rand.NewPCG(seed, 1))
		links := [2]link{randomLink(r, 0), randomLink(r, 1)}
		reason, failed := failRing(t, r, links)
		if !failed {
			continue
		}
		if !slices.ContainsFunc(reason, func(p core.Predicate) bool { return p.X < 2 }) {
			boundless++
		}
		for x := range int64(ringWidth + 1) {
			for y := range int64(ringWidth + 1) {
				long := [2]int64{x, y}
				if links[0].allows(long, reason) && links[1].allows(long, reason) && accepts(reason, 0, x) && accepts(reason, 1, y) {
					t.Fatalf("%+v: the reason %v allows %v", links, reason, long)
				}
			}
		}
	}
	if boundless < rings/5 {
		t.Errorf("only %d reasons cite no bound of the ring", boundless)
	}
}

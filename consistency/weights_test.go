package consistency

import (
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

// tally is a binary constraint that counts its own failures.
type tally struct {
	x, y     core.Var
	rows     []uint64
	failures int
}

func (p *tally) Propagate(s *core.Store) bool {
	var xs, ys uint64
	for a, row := range p.rows {
		if s.HasIndex(p.x, a) && row&s.Word(p.y) != 0 {
			xs, ys = xs|1<<a, ys|row
		}
	}
	if xs == 0 {
		p.failures++
		return false
	}
	return s.KeepWord(p.x, xs) && s.KeepWord(p.y, ys)
}

func randomTallies(seed uint64) (net *propagation.Network, tallies []*tally) {
	s := core.NewStore(new(atomic.Bool))
	for range randomVars {
		s.NewVar(core.RangeLayout(0, randomValues-1))
	}
	randomRelations(seed, func(x, y core.Var, rows []uint64) {
		p := &tally{x: x, y: y, rows: rows}
		tallies = append(tallies, p)
		s.Post(p, core.Spec{Kind: "tally"}, core.On(core.OnDomain, x, y))
	})
	s.Seal()
	return (*propagation.Network)(s), tallies
}

// explore enforces a consistency at each node of a search, which raises the weights for its own failures.
func explore(net *propagation.Network, e *Enforcer, weights *weighting.Table, nodes *int) {
	if *nodes--; !net.Propagate() {
		weights.Blame()
		return
	}
	if e.Enforce() != Consistent || net.Solved() {
		return
	}
	x := propagation.Var(0)
	for net.Fixed(x) {
		x++
	}
	for _, decide := range []func(propagation.Var, int64) bool{net.Assign, net.Remove} {
		if *nodes > 0 {
			net.Push()
			decide(x, net.Min(x))
			explore(net, e, weights, nodes)
			net.Pop()
		}
	}
}

func TestEveryFailedCheckRaisesAWeight(t *testing.T) {
	for _, name := range Names() {
		for seed := range uint64(40) {
			net, tallies := randomTallies(seed)
			weights, nodes := weighting.New(net, weighting.Config{}), 200
			explore(net, mustNew(t, name, net, Config{Declared: randomVars, Maintained: name != "sac3", Weights: weights}), weights, &nodes)
			for c, p := range tallies {
				if weight := weights.Weight(c); weight != float64(1+p.failures) {
					t.Fatalf("%s, seed %d: constraint %d failed %d times, and weighs %g", name, seed, c, p.failures, weight)
				}
			}
		}
	}
}

func TestFailedReplaysRaiseNoWeight(t *testing.T) {
	failedReplays := 0
	for seed := range uint64(40) {
		net, tallies := randomTallies(seed)
		weights := weighting.New(net, weighting.Config{})
		e := mustNew(t, "sac3", net, Config{Declared: randomVars, Maintained: true, Weights: weights})
		if !net.Propagate() || e.Enforce() != Consistent || !net.Remove(0, net.Min(0)) || !net.Propagate() {
			continue
		}
		sums := func() (failures int, weight float64) {
			for c, p := range tallies {
				failures, weight = failures+p.failures, weight+weights.Weight(c)
			}
			return failures, weight
		}
		failuresBefore, weightBefore := sums()
		m := e.algorithm.(*msac3)
		m.pending.fill()
		m.replayAll()
		failures, weight := sums()
		if failedReplays += failures - failuresBefore; weight != weightBefore {
			t.Fatalf("seed %d: replays took the weights from %g to %g", seed, weightBefore, weight)
		}
	}
	if failedReplays == 0 {
		t.Error("no replay failed")
	}
}

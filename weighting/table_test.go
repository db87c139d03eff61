package weighting_test

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

func randomNetwork(r *rand.Rand) *propagation.Network {
	b := propagation.NewBuilder(new(atomic.Bool))
	vars := make([]propagation.Var, 9)
	for i := range vars {
		vars[i] = b.NewVar(propagation.RangeLayout(0, 2+r.Int64N(2)))
	}
	for range 12 {
		r.Shuffle(len(vars), func(i, j int) { vars[i], vars[j] = vars[j], vars[i] })
		if r.IntN(3) > 0 {
			b.NotEqual(vars[0], vars[1], 0)
		} else {
			b.AllDifferent(slices.Clone(vars[:3]), nil, nil, false)
		}
	}
	return b.Build()
}

// naiveDegree sums the weights of the constraints of x that involve another unfixed variable.
func naiveDegree(net *propagation.Network, x propagation.Var, weight func(c int) float64) (degree float64) {
	for c := range net.NumConstraints() {
		scope := net.Scope(c)
		if slices.Contains(scope, x) && slices.ContainsFunc(scope, func(y propagation.Var) bool { return y != x && !net.Fixed(y) }) {
			degree += weight(c)
		}
	}
	return degree
}

func naivePick(net *propagation.Network, ratio func(x propagation.Var) float64) propagation.Var {
	best := propagation.Var(-1)
	for x := range propagation.Var(net.NumVars()) {
		if !net.Fixed(x) && (best < 0 || ratio(x) < ratio(best)) {
			best = x
		}
	}
	return best
}

func TestOrdersMatchTheirDefinitions(t *testing.T) {
	failures := 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		net := randomNetwork(r)
		if !net.Propagate() {
			continue
		}
		table := weighting.New(net, weighting.Config{})
		weights := slices.Repeat([]float64{1}, net.NumConstraints())
		size := func(x propagation.Var) float64 { return float64(net.Size(x)) }
		ratios := []func(x propagation.Var) float64{
			weighting.DomWdeg: func(x propagation.Var) float64 {
				return size(x) / naiveDegree(net, x, func(c int) float64 { return weights[c] })
			},
			weighting.DomDdeg: func(x propagation.Var) float64 {
				return size(x) / naiveDegree(net, x, func(int) float64 { return 1 })
			},
			weighting.Dom: size,
			weighting.Lex: func(x propagation.Var) float64 { return float64(x) },
		}
		for step := range 80 {
			if net.Depth() > 0 && r.IntN(4) == 0 {
				net.Pop()
			} else {
				net.Push()
				x := propagation.Var(r.IntN(net.NumVars()))
				if net.Assign(x, net.Min(x)); !net.Propagate() {
					failures++
					weights[net.Culprit()]++
					table.Blame()
					net.Pop()
				}
			}
			order := r.IntN(2 * len(ratios))
			if order >= len(ratios) {
				continue // the table must catch up with several steps at once
			}
			if got, _ := table.Pick(weighting.Order(order)); got != naivePick(net, ratios[order]) {
				t.Fatalf("seed %d, step %d, order %d: picked %d, want %d", seed, step, order, got, naivePick(net, ratios[order]))
			}
		}
	}
	if failures < 100 {
		t.Fatalf("only %d failures: the weights were hardly tested", failures)
	}
}

func TestTiersComeInOrder(t *testing.T) {
	b := propagation.NewBuilder(new(atomic.Bool))
	small, large := b.NewVar(propagation.RangeLayout(0, 1)), b.NewVar(propagation.RangeLayout(0, 9))
	b.NewVar(propagation.RangeLayout(0, 1)) // in no tier
	net := b.Build()
	table := weighting.New(net, weighting.Config{Tiers: [][]propagation.Var{{large}, {small, large}}})
	for _, want := range []propagation.Var{large, small} {
		if got, _ := table.Pick(weighting.Dom); got != want {
			t.Fatalf("picked %d, want %d", got, want)
		}
		net.Assign(want, 0)
	}
	if got, ok := table.Pick(weighting.Dom); ok {
		t.Fatalf("picked %d, which is in no tier", got)
	}
}

func TestAShortlistStartsWithTheBestAndMissesNoVariable(t *testing.T) {
	const n, smallest = 40_000, 27_777
	b := propagation.NewBuilder(new(atomic.Bool))
	layouts := map[bool]propagation.Layout{true: propagation.RangeLayout(0, 1), false: propagation.RangeLayout(0, 5)}
	for x := range n {
		b.NewVar(layouts[x == smallest])
	}
	net := b.Build()
	table := weighting.New(net, weighting.Config{Approximate: true})
	for picked := range n {
		x, ok := table.Pick(weighting.Dom)
		if !ok || net.Fixed(x) || picked == 0 && x != smallest {
			t.Fatalf("pick %d gives variable %d, %v", picked, x, ok)
		}
		net.Push()
		net.Assign(x, 0)
	}
	if x, ok := table.Pick(weighting.Dom); ok {
		t.Fatalf("picked %d when all are fixed", x)
	}
}

package compile

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

func TestASupersetGivesItsLayout(t *testing.T) {
	for name, test := range map[string]struct {
		own, superset *model.Domain
		reformulate   bool
		width         int
	}{
		"one word":             {model.Values(2, 5), model.Range(0, 9), false, 10},
		"fixed":                {model.Values(5), model.Values(1, 5, 900), false, 3},
		"over a quarter":       {model.Range(0, 64), model.Range(0, 255), false, 256},
		"a quarter":            {model.Range(0, 63), model.Range(0, 255), false, 64},
		"none":                 {model.Values(2, 3), nil, false, 2},
		"wide":                 {model.Range(0, 9999), model.Range(0, 19999), false, 10000},
		"wide for its bounds":  {model.Range(0, 99), model.Range(0, 199), true, 100},
		"past the usual range": {model.Values(2, 3), model.Values(2, 3, math.MaxInt64), false, 2},
	} {
		m := modelOver([]*model.Domain{test.own, model.Range(0, 1)})
		p, err := Compile(m, Options{Reformulate: test.reformulate, Supersets: []*model.Domain{test.superset}}, new(atomic.Bool))
		if err != nil {
			t.Fatal(name, err)
		}
		if net := p.Network; net.Wide(0) || net.Layout(0).Width() != test.width || int64(net.Size(0)) != test.own.Size() {
			t.Errorf("%s: wide, or not %d values in a layout of %d", name, test.own.Size(), test.width)
		}
	}
}

func TestSupersetsKeepTheSolutions(t *testing.T) {
	for seed := range exprSeeds(500) {
		r := exprMaker{rand.New(rand.NewPCG(seed, 4)), 3}
		var m model.Model
		domains, superset := r.declare(&m, 0), model.Union(model.Interval{Min: -3, Max: 5}, model.Interval{Min: -200, Max: -200}, model.Interval{Min: 100, Max: 100})
		m.Add(r.constraint())
		p, err := Compile(&m, Options{Reformulate: seed%2 == 0, Supersets: slices.Repeat([]*model.Domain{superset}, 3)}, new(atomic.Bool))
		if unsupported := new(model.UnsupportedError); errors.As(err, &unsupported) {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		if p.Network.Layout(0) != p.Network.Layout(2) {
			t.Fatalf("seed %d: the layouts differ", seed)
		}
		all := slices.Repeat([]*model.Domain{superset}, 3)
		if got, want := propagatedTuples(t, p, all, nil), checkedTuples(&m, domains); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: %s\ngot  %v\nwant %v", seed, describe(&m, domains), got, want)
		}
	}
}

package consistency_test

import (
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/propagation"
)

func probe(t *testing.T, net *propagation.Network, x propagation.Var) (bool, consistency.Outcome) {
	t.Helper()
	prober, err := consistency.NewProber(net, consistency.Config{})
	if err != nil || !net.Propagate() {
		t.Fatalf("no probe: %v", err)
	}
	return prober.Probe(x)
}

// triangle makes three variables differ; the first two have the values 0 and 1.
func triangle(thirdMax int64) (net *propagation.Network, first, third propagation.Var) {
	b := propagation.NewBuilder(new(atomic.Bool))
	x, y, z := b.NewVar(propagation.RangeLayout(0, 1)), b.NewVar(propagation.RangeLayout(0, 1)), b.NewVar(propagation.RangeLayout(0, thirdMax))
	b.NotEqual(x, y, 0)
	b.NotEqual(x, z, 0)
	b.NotEqual(y, z, 0)
	return b.Build(), x, z
}

func TestAProbeRemovesWhatEveryCheckRemoves(t *testing.T) {
	net, first, third := triangle(3)
	removed, outcome := probe(t, net, first)
	if !removed || outcome != consistency.Consistent || net.Size(first) != 2 || net.Min(third) != 2 || net.Size(third) != 2 {
		t.Errorf("removed %v, outcome %v: the third variable has %d values from %d, want 2 and 3", removed, outcome, net.Size(third), net.Min(third))
	}
}

func TestAProbeRemovesTheValuesThatFail(t *testing.T) {
	net, _, third := triangle(3)
	if removed, outcome := probe(t, net, third); !removed || outcome != consistency.Consistent || net.Min(third) != 2 {
		t.Errorf("removed %v, outcome %v, least value %d", removed, outcome, net.Min(third))
	}
	if removed, _ := probe(t, net, third); removed {
		t.Error("a second probe claims a removal")
	}
	net, first, _ := triangle(1)
	if _, outcome := probe(t, net, first); outcome != consistency.WipedOut {
		t.Errorf("outcome %v on three variables with two values", outcome)
	}
}

func TestASweepReachesTheClosureWithinItsWork(t *testing.T) {
	for _, c := range []struct {
		thirdMax, work, least int64
		outcome               consistency.Outcome
	}{{3, 0, 0, consistency.Consistent}, {3, 1e6, 2, consistency.Consistent}, {1, 1e6, 0, consistency.WipedOut}} {
		net, _, third := triangle(c.thirdMax)
		prober, err := consistency.NewProber(net, consistency.Config{Declared: 3})
		if err != nil || !net.Propagate() {
			t.Fatalf("no sweep: %v", err)
		}
		if outcome := prober.Sweep(c.work); outcome != c.outcome || outcome == consistency.Consistent && net.Min(third) != c.least {
			t.Errorf("%+v: outcome %v, least value %d", c, outcome, net.Min(third))
		}
	}
}

package consistency_test

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/propagation"
)

const randomVars, randomValues = 14, 6

// randomMatrices builds the same network for the same seed, under any AC.
func randomMatrices(seed uint64, ac string, stop *atomic.Bool) *propagation.Network {
	r, b := rand.New(rand.NewPCG(seed, 1)), propagation.NewBuilder(stop)
	b.SetAC(ac)
	layout := propagation.RangeLayout(0, randomValues-1)
	for range randomVars {
		b.NewVar(layout)
	}
	for range 2*randomVars + r.IntN(2*randomVars) {
		rows, scope := make([]uint64, randomValues), r.Perm(randomVars)
		for a := range rows {
			rows[a] = r.Uint64() | r.Uint64()&(r.Uint64()|r.Uint64())
		}
		b.Binary(propagation.Var(scope[0]), propagation.Var(scope[1]), b.NewMatrix(layout, layout, rows))
	}
	return b.Build()
}

func mustNew(t *testing.T, name string, net *propagation.Network, config consistency.Config) *consistency.Enforcer {
	t.Helper()
	e, err := consistency.New(name, net, config)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// closuresOfATree calls one Enforcer at each node of a small search, and returns the domains there.
func closuresOfATree(t *testing.T, net *propagation.Network, e *consistency.Enforcer) (closures [][]uint64) {
	depth := net.Depth()
	if !net.Propagate() || e.Enforce() == consistency.WipedOut {
		return [][]uint64{nil}
	}
	if net.Depth() != depth {
		t.Fatalf("went from depth %d to %d", depth, net.Depth())
	}
	closures = [][]uint64{make([]uint64, net.SnapshotLen())}
	net.Save(closures[0])
	for _, bound := range []func(propagation.Var) int64{net.Min, net.Max} {
		if x := propagation.Var(depth); depth < 3 {
			net.Push()
			net.Assign(x, bound(x))
			closures = append(closures, closuresOfATree(t, net, e)...)
			net.Pop()
		}
	}
	return closures
}

func TestEnforceAgainAndAgain(t *testing.T) {
	for seed := range uint64(25) {
		closures := func(name, ac string) [][]uint64 {
			net := randomMatrices(seed, ac, new(atomic.Bool))
			return closuresOfATree(t, net, mustNew(t, name, net, consistency.Config{Declared: randomVars}))
		}
		want := closures("sac1", "bit")
		for _, name := range slices.DeleteFunc(consistency.Names(), func(name string) bool { return name == "esac3" }) {
			for _, ac := range []string{"bit", "2001"} {
				if got := closures(name, ac); !slices.EqualFunc(got, want, slices.Equal) {
					t.Fatalf("seed %d, %s over %s: closures %x, want %x", seed, name, ac, got, want)
				}
			}
		}
	}
}

func TestStoppedNetworkHalts(t *testing.T) {
	for _, name := range consistency.Names() {
		stop := new(atomic.Bool)
		net := randomMatrices(0, "bit", stop)
		net.Propagate()
		stop.Store(true)
		// The second member never comes, and must not be waited for.
		for _, team := range []*consistency.Team{nil, consistency.NewTeam(2)} {
			e := mustNew(t, name, net, consistency.Config{Declared: randomVars, Team: team})
			if outcome := e.Enforce(); outcome != consistency.Halted || e.Err() != nil || net.Depth() != 0 {
				t.Errorf("%s: outcome %d, error %v, depth %d", name, outcome, e.Err(), net.Depth())
			}
		}
	}
}

func TestUnknownNames(t *testing.T) {
	net := randomMatrices(0, "bit", new(atomic.Bool))
	if _, err := consistency.New("sac4", net, consistency.Config{}); err == nil {
		t.Error("accepted an unknown algorithm")
	}
	if _, err := consistency.New("sac3", net, consistency.Config{Select: "random"}); err == nil {
		t.Error("accepted an unknown selection")
	}
}

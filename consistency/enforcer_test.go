package consistency

import (
	"iter"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/propagation"
)

const randomVars, randomValues = 14, 6

// randomRelations draws the same binary constraints for the same seed. A row is the supports in y of a value of x.
func randomRelations(seed uint64, post func(x, y propagation.Var, rows []uint64)) {
	r := rand.New(rand.NewPCG(seed, 1))
	for range 2*randomVars + r.IntN(2*randomVars) {
		rows, scope := make([]uint64, randomValues), r.Perm(randomVars)
		for a := range rows {
			rows[a] = r.Uint64() | r.Uint64()&(r.Uint64()|r.Uint64())
		}
		post(propagation.Var(scope[0]), propagation.Var(scope[1]), rows)
	}
}

// randomMatrices builds the same network for the same seed, under any AC.
func randomMatrices(seed uint64, ac string, stop *atomic.Bool) *propagation.Network {
	b := propagation.NewBuilder(stop)
	b.SetAC(ac)
	layout := propagation.RangeLayout(0, randomValues-1)
	for range randomVars {
		b.NewVar(layout)
	}
	randomRelations(seed, func(x, y propagation.Var, rows []uint64) { b.Binary(x, y, b.NewMatrix(layout, layout, rows)) })
	return b.Build()
}

// randomEnforcers yields, by seed, an Enforcer on each of some random networks that are arc consistent.
func randomEnforcers(t *testing.T, name, ac, selection string) iter.Seq2[uint64, *Enforcer] {
	return func(yield func(uint64, *Enforcer) bool) {
		for seed := range uint64(60) {
			net := randomMatrices(seed, ac, new(atomic.Bool))
			if net.Propagate() && !yield(seed, mustNew(t, name, net, Config{Declared: randomVars, Select: selection})) {
				return
			}
		}
	}
}

func mustNew(t *testing.T, name string, net *propagation.Network, config Config) *Enforcer {
	t.Helper()
	e, err := New(name, net, config)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// closuresOfATree calls one Enforcer at each node of a small search, and returns the domains there.
func closuresOfATree(t *testing.T, net *propagation.Network, e *Enforcer) (closures [][]uint64) {
	depth := net.Depth()
	if !net.Propagate() || e.Enforce() == WipedOut {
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
			return closuresOfATree(t, net, mustNew(t, name, net, Config{Declared: randomVars}))
		}
		want := closures("sac1", "bit")
		for _, name := range slices.DeleteFunc(Names(), func(name string) bool { return name == "esac3" }) {
			for _, ac := range []string{"bit", "2001"} {
				if got := closures(name, ac); !slices.EqualFunc(got, want, slices.Equal) {
					t.Fatalf("seed %d, %s over %s: closures %x, want %x", seed, name, ac, got, want)
				}
			}
		}
	}
}

func TestStoppedNetworkHalts(t *testing.T) {
	for _, name := range Names() {
		stop := new(atomic.Bool)
		net := randomMatrices(0, "bit", stop)
		net.Propagate()
		stop.Store(true)
		// The second member never comes, and must not be waited for.
		for _, team := range []*Team{nil, NewTeam(2)} {
			e := mustNew(t, name, net, Config{Declared: randomVars, Team: team})
			if outcome := e.Enforce(); outcome != Halted || e.Err() != nil || net.Depth() != 0 {
				t.Errorf("%s: outcome %d, error %v, depth %d", name, outcome, e.Err(), net.Depth())
			}
		}
	}
}

func TestUnknownNames(t *testing.T) {
	net := randomMatrices(0, "bit", new(atomic.Bool))
	if _, err := New("sac4", net, Config{}); err == nil {
		t.Error("accepted an unknown algorithm")
	}
	if _, err := New("sac3", net, Config{Select: "random"}); err == nil {
		t.Error("accepted an unknown selection")
	}
}

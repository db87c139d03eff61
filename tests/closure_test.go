package tests

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/generate"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
	"github.com/gosac/gosac/tests/internal/reference"
)

var fullAlgorithms = []string{"auto", "sac1", "sac2", "sac-opt", "sac-sds", "sac3", "sac3-sds"}

// variants returns each selection and each AC that an algorithm can have, and a few numbers of threads.
func variants(algorithm string) (all []solver.Options) {
	selections := []string{""}
	if strings.Contains(algorithm, "sac3") {
		selections = []string{"lifo", "fifo", "dom/wdeg"}
	}
	for _, selection := range selections {
		for _, ac := range []string{"bit", "3rm", "2001"} {
			all = append(all, solver.Options{Algorithm: algorithm, Select: selection, AC: ac})
		}
	}
	return append(all, solver.Options{Algorithm: algorithm, Threads: 2}, solver.Options{Algorithm: algorithm, Threads: 3})
}

func mustFilter(t testing.TB, m *model.Model, opts solver.Options) *solver.Result {
	t.Helper()
	result, err := solver.Filter(context.Background(), m, opts)
	if err != nil || !result.Complete {
		t.Fatalf("%+v: result %+v, error %v", opts, result, err)
	}
	return result
}

func mustGenerate(t testing.TB, family string, parameters ...any) *model.Model {
	t.Helper()
	named := map[string]string{}
	for pair := range slices.Chunk(parameters, 2) {
		named[fmt.Sprint(pair[0])] = fmt.Sprint(pair[1])
	}
	m, err := generate.Model(family, named)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestFullAlgorithmsLeaveTheNaiveClosure(t *testing.T) {
	var pruned, wiped int
	for seed := range uint64(150) {
		m := reference.RandomNetwork(rand.New(rand.NewPCG(seed, 3)), 2+int(seed%3))
		naive, declared := reference.New(m), reference.DomainsOf(m)
		ac, sac := naive.AC(declared), naive.SAC(declared)
		want := solver.Values{Initial: declared.Size(), RemovedByAC: declared.Size() - ac.Size(), Removed: declared.Size() - sac.Size()}
		switch {
		case ac != nil && sac == nil:
			wiped++
		case !ac.Equal(sac):
			pruned++
		}
		for _, opts := range variants("ac") {
			if got := reference.DomainsOf(mustFilter(t, m, opts).Reduced); !got.Equal(ac) {
				t.Fatalf("seed %d, %+v: left %v, want %v", seed, opts, got, ac)
			}
		}
		for _, algorithm := range fullAlgorithms {
			for _, opts := range variants(algorithm) {
				result := mustFilter(t, m, opts)
				if got := reference.DomainsOf(result.Reduced); !got.Equal(sac) || result.Values != want {
					t.Fatalf("seed %d, %+v: left %v (%+v), want %v (%+v)", seed, opts, got, result.Values, sac, want)
				}
				if (result.Status == solver.Unsatisfiable) != (sac == nil) {
					t.Fatalf("seed %d, %+v: status %s for the closure %v", seed, opts, result.Status, sac)
				}
			}
		}
	}
	if pruned < 30 || wiped < 5 {
		t.Errorf("the networks are too easy: SAC prunes %d past AC, and wipes out %d", pruned, wiped)
	}
}

func TestESAC3LeavesASACValueInEachDomain(t *testing.T) {
	for seed := range uint64(100) {
		m := reference.RandomNetwork(rand.New(rand.NewPCG(seed, 4)), 2+int(seed%3))
		naive := reference.New(m)
		sac := naive.SAC(reference.DomainsOf(m))
		var judged []reference.Domains
		for _, opts := range variants("esac3") {
			left := reference.DomainsOf(mustFilter(t, m, opts).Reduced)
			if slices.ContainsFunc(judged, left.Equal) {
				continue
			}
			judged = append(judged, left)
			if !naive.SAC(left).Equal(sac) || !naive.AC(left).Equal(left) {
				t.Fatalf("seed %d, %+v: left %v, which is not AC or lacks some of %v", seed, opts, left, sac)
			}
			for x, values := range left {
				if !slices.ContainsFunc(values, func(v int64) bool { return naive.Holds(left, x, v) }) {
					t.Fatalf("seed %d, %+v: x%d has no SAC value in %v", seed, opts, x, left)
				}
			}
		}
	}
}

func TestReducedModelHasTheSameSolutions(t *testing.T) {
	for seed := range uint64(40) {
		m := reference.RandomNetwork(rand.New(rand.NewPCG(seed, 5)), 4)
		want := reference.New(m).Solutions(reference.DomainsOf(m))
		for _, algorithm := range []string{"auto", "sac3", "esac3"} {
			result := mustFilter(t, m, solver.Options{Algorithm: algorithm})
			var got [][]int64
			if result.Reduced != nil {
				got = reference.New(result.Reduced).Solutions(reference.DomainsOf(result.Reduced))
			}
			if !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("seed %d, %s: %d solutions, want %d", seed, algorithm, len(got), len(want))
			}
			if result.Solution != nil && m.Check(result.Solution.Values) != nil {
				t.Fatalf("seed %d, %s: %v is no solution", seed, algorithm, result.Solution.Values)
			}
		}
	}
}

func TestEachAlgorithmBeforeSearch(t *testing.T) {
	for seed := range uint64(15) {
		m := reference.RandomNetwork(rand.New(rand.NewPCG(seed, 6)), 4)
		want := len(reference.New(m).Solutions(reference.DomainsOf(m)))
		for _, algorithm := range append([]string{"esac3"}, fullAlgorithms[1:]...) {
			for _, opts := range variants(algorithm) {
				opts.Strategy = algorithm + "+mac"
				if result, err := solver.Count(context.Background(), m, opts); err != nil || result.Solutions.Int64() != int64(want) {
					t.Fatalf("seed %d, %+v: result %+v, error %v, want %d solutions", seed, opts, result, err, want)
				}
			}
		}
	}
}

func TestChecksOnANetworkThatIsSAC(t *testing.T) {
	m := mustGenerate(t, "langford", "k", 2, "n", 12)
	for _, algorithm := range fullAlgorithms[1:] {
		result := mustFilter(t, m, solver.Options{Algorithm: algorithm})
		// A failure on a branch wastes one check, and the last branch has none.
		wasted := result.SingletonChecks - result.Values.Initial
		if result.Values.Removed != 0 || result.Passes != 1 || wasted < 0 || wasted > max(result.Branches-1, 0) {
			t.Errorf("%s: %+v for %+v", algorithm, result.Progress, result.Values)
		}
	}
}

func TestStoredSubproblemsSaveChecks(t *testing.T) {
	m := mustGenerate(t, "ruler", "length", 34, "marks", 8)
	checks := func(algorithm string) int64 {
		return mustFilter(t, m, solver.Options{Algorithm: algorithm}).SingletonChecks
	}
	if greedy, stored, plain := checks("sac3-sds"), checks("sac-sds"), checks("sac1"); greedy >= stored || stored >= plain {
		t.Errorf("checks: sac3-sds %d, sac-sds %d, sac1 %d", greedy, stored, plain)
	}
}

func TestMemoryLimit(t *testing.T) {
	const limit = 1000
	m := mustGenerate(t, "pigeons", "n", 20)
	for _, algorithm := range []string{"sac2", "sac-opt", "sac-sds", "sac3-sds"} {
		for _, threads := range []int{1, 2} {
			opts := solver.Options{Algorithm: algorithm, Strategy: algorithm + "+mac", MemoryLimit: limit, Threads: threads}
			partial, filterErr := solver.Filter(context.Background(), m, opts)
			if partial == nil || partial.Complete || partial.Values.Initial != 20*19 {
				t.Errorf("%+v: result %+v", opts, partial)
			}
			_, solveErr := solver.Solve(context.Background(), m, opts)
			for fits, err := range map[string]error{"sac3": filterErr, "sac3+mac": solveErr} {
				memory, ok := errors.AsType[*solver.MemoryError](err)
				if !ok || memory.Algorithm != algorithm || memory.Need <= limit || memory.Limit != limit || memory.Fits != fits {
					t.Errorf("%+v: error %v", opts, err)
				}
			}
		}
	}
	for _, algorithm := range []string{"auto", "sac1", "sac3", "esac3"} {
		mustFilter(t, m, solver.Options{Algorithm: algorithm, MemoryLimit: limit})
	}
}

func TestCancelledFilterIsSoundAndIncomplete(t *testing.T) {
	m := mustGenerate(t, "queens", "n", 6)
	solutions := reference.New(m).Solutions(reference.DomainsOf(m))
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	stops := map[context.Context]func(solver.Solution) bool{
		cancelled: nil, context.Background(): func(solver.Solution) bool { return false },
	}
	for ctx, onSolution := range stops {
		result, err := solver.Filter(ctx, m, solver.Options{Algorithm: "sac3", OnSolution: onSolution})
		if err != nil || result.Complete {
			t.Fatalf("result %+v, error %v", result, err)
		}
		for _, solution := range solutions {
			if err := result.Reduced.Check(solution); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestWideVariablesLoseOnlyBounds(t *testing.T) {
	// Each value of x below 5 forces p and q to be both equal and different.
	var m model.Model
	x, p, q := m.NewVar("x", model.Range(0, 1<<40)), m.NewVar("p", model.Range(0, 1)), m.NewVar("q", model.Range(0, 1))
	m.Add(model.Intension{Predicate: model.Ne.Of(p.Expr(), q.Expr())})
	for _, y := range []model.Var{p, q} {
		m.Add(model.Intension{Predicate: model.Le.Of(model.Const(5), model.Add.Of(x.Expr(), model.Mul.Of(y.Expr(), model.Const(5))))})
	}
	for _, algorithm := range fullAlgorithms {
		for _, threads := range []int{1, 2} {
			result := mustFilter(t, &m, solver.Options{Algorithm: algorithm, Threads: threads})
			if left := result.Reduced.Domain(x); left.Min() != 5 || left.Max() != 1<<40 || result.BoundsOnly != 1 {
				t.Errorf("%s: x is left with %v, and %d variables are wide", algorithm, left.Intervals(), result.BoundsOnly)
			}
		}
	}
}

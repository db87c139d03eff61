package consistency

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation"
)

func valuesOf(net *propagation.Network) (values []value) {
	for x := range propagation.Var(randomVars) {
		for a := range int32(randomValues) {
			if net.Contains(x, int64(a)) {
				values = append(values, value{x, a})
			}
		}
	}
	return values
}

// referenceSAC2 is SAC2 as the paper words it. It counts its checks, and the values that a removal left unqueued.
func referenceSAC2(net *propagation.Network) (checks, spared int64) {
	queue, subproblems := valuesOf(net), map[value][]value{}
	for len(queue) > 0 {
		v := queue[0]
		if queue = queue[1:]; !net.Contains(v.x, int64(v.a)) {
			continue
		}
		checks++
		net.Push()
		holds := net.Assign(v.x, int64(v.a)) && net.Propagate()
		subproblems[v] = valuesOf(net)
		if net.Pop(); holds {
			continue
		}
		if !net.Remove(v.x, int64(v.a)) || !net.Propagate() {
			break
		}
		for _, other := range valuesOf(net) {
			switch {
			case slices.Contains(queue, other):
			case slices.Contains(subproblems[other], v):
				queue = append(queue, other)
			default:
				spared++
			}
		}
	}
	return checks, spared
}

func TestOnlySubproblemsThatLoseAValueAreRechecked(t *testing.T) {
	for _, name := range []string{"sac2", "sac-opt", "sac-sds"} {
		var allSpared int64
		for seed, e := range randomEnforcers(t, name, "2001", "") {
			net := randomMatrices(seed, "bit", new(atomic.Bool))
			net.Propagate()
			want, spared := referenceSAC2(net)
			if e.Enforce(); e.checker.Counts.Checks != want {
				t.Fatalf("%s, seed %d: %d singleton checks, want %d", name, seed, e.checker.Counts.Checks, want)
			}
			allSpared += spared
		}
		if allSpared == 0 {
			t.Error("these networks do not tell SAC2 from rechecking everything")
		}
	}
}

// observed lets a test run each singleton check of an algorithm, and look at the subproblem before it is popped.
type observed struct {
	rechecker
	around func(v value) bool
}

func (o observed) prove(v value) bool { return o.around(v) }

func storeOf(e *Enforcer) *core.Store { return (*core.Store)(e.checker.net) }

func mainPointers(e *Enforcer) []int32 {
	pointers := make([]int32, e.checker.net.NumPointers())
	e.checker.net.CopyPointers(pointers)
	return pointers
}

// SAC-Opt is optimal because the pointers of a subproblem only go forward, from one check to the next.
func TestSACOptAdvancesItsOwnPointers(t *testing.T) {
	advances := map[bool]int{} // by whether the check was a resumption
	for seed, e := range randomEnforcers(t, "sac-opt", "2001", "") {
		s := e.algorithm.(*sacOpt)
		s.reserve()
		s.drain(observed{s, func(v value) bool {
			shared, before := mainPointers(e), slices.Clone(s.pointers[s.number(v)])
			resumed := before != nil
			if !resumed {
				before = shared
			}
			holds := s.prove(v)
			if !slices.Equal(mainPointers(e), shared) {
				t.Fatalf("seed %d: the subproblem of %v used the main network's pointers", seed, v)
			}
			for i, after := range s.pointers[s.number(v)] {
				if after < before[i] {
					t.Fatalf("seed %d: a pointer of %v went back from %d to %d", seed, v, before[i], after)
				}
				advances[resumed] += int(after - before[i])
			}
			return holds
		}})
	}
	if advances[false] == 0 || advances[true] == 0 {
		t.Errorf("pointers advanced by %d in first checks, and by %d in resumptions", advances[false], advances[true])
	}
}

func TestSACSDSNeverWritesTheMainPointers(t *testing.T) {
	var sought int64
	for seed, e := range randomEnforcers(t, "sac-sds", "2001", "") {
		s := e.algorithm.(*sacSDS)
		s.drain(observed{s, func(v value) bool {
			shared, start := mainPointers(e), storeOf(e).ConstraintChecks()
			holds := s.prove(v)
			if !slices.Equal(mainPointers(e), shared) {
				t.Fatalf("seed %d: the subproblem of %v moved a pointer", seed, v)
			}
			sought += storeOf(e).ConstraintChecks() - start
			return holds
		}})
	}
	if sought == 0 {
		t.Error("no subproblem sought a support")
	}
}

func TestOwnPointersSaveConstraintChecks(t *testing.T) {
	checks := func(name, ac string) (total int64) {
		for _, e := range randomEnforcers(t, name, ac, "") {
			e.Enforce()
			total += storeOf(e).ConstraintChecks()
		}
		return total
	}
	if opt, sds := checks("sac-opt", "2001"), checks("sac-sds", "2001"); opt >= sds {
		t.Errorf("with pointers, SAC-Opt makes %d checks and SAC-SDS %d", opt, sds)
	}
	if opt, sds := checks("sac-opt", "3rm"), checks("sac-sds", "3rm"); opt != sds {
		t.Errorf("without pointers, SAC-Opt makes %d checks and SAC-SDS %d", opt, sds)
	}
}

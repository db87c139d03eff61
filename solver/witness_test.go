package solver

import (
	"strings"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/solver/internal/compile"
	"github.com/gosac/gosac/solver/model"
)

// A removal that nothing justifies makes wrong the clauses that rest on it.
func TestTheWitnessCatchesAWrongClause(t *testing.T) {
	m := new(model.Model)
	x := m.NewArray("x", model.Range(0, 2), 3)
	for i := range x {
		m.Add(model.Intension{Predicate: model.Ne.Of(x[i].Expr(), x[(i+1)%3].Expr())})
	}
	// Once x1 and x2 have lost 2, the decision x0 = 0 fails.
	for _, c := range []struct {
		witness []int64
		caught  bool
	}{{[]int64{0, 1, 2}, true}, {[]int64{2, 0, 1}, false}} {
		j, err := newJob(t.Context(), m, Options{Strategy: "mac", Learn: true, Witness: c.witness})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(j.release)
		s := &solving{collector: collector{job: j}, learners: make([]*learn.Learner, 1)}
		if _, err := j.build(compile.Options{}); err != nil {
			t.Fatal(err)
		}
		if err := s.attachLearner(0); err != nil {
			t.Fatal(err)
		}
		store, learner := (*core.Store)(j.problems[0].Network), s.learners[0]
		if !store.Remove(1, 2) || !store.Remove(2, 2) || !store.Propagate() {
			t.Fatal("the root fails")
		}
		learner.Start()
		store.Push()
		if store.Assign(0, 0) && store.Propagate() {
			t.Fatal("the decision holds")
		}
		learner.Learn()
		if caught := s.err != nil && strings.Contains(s.err.Error(), "excludes the witness"); caught != c.caught || j.stop.Load() != c.caught {
			t.Errorf("with the witness %v, got %v", c.witness, s.err)
		}
	}
}

func TestTheWitnessCatchesAWrongProof(t *testing.T) {
	m := new(model.Model)
	m.Objective = &model.Objective{Terms: model.Terms(m.NewVar("x", model.Range(0, 9)))}
	for _, c := range []struct {
		status Status
		cost   int64
		caught bool
	}{{Unsatisfiable, 0, true}, {Optimum, 5, true}, {Optimum, 4, false}, {Satisfiable, 5, false}} {
		result := &Result{Status: c.status, Solution: &Solution{Cost: &c.cost}}
		s := &solving{collector: collector{job: &job{model: m, opts: Options{Witness: []int64{4}}, result: result}}}
		if err := s.checkProof(); (err != nil) != c.caught {
			t.Errorf("%s at %d: got %v", c.status, c.cost, err)
		}
	}
}

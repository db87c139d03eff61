package optimize

import (
	"math/rand/v2"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/internal/plan"
	"github.com/gosac/gosac/solver/internal/compile"
)

const (
	restartUnit = 50
	// Checking and reporting a solution costs about this much work for each variable.
	reportingWork = 20
)

// outcome is how a search ends.
type outcome uint8

const (
	undecided outcome = iota
	solved            // the store holds a solution
	refuted           // the root has none
	cored             // the assumptions allow none
)

// term is a variable, or its opposite, so that less is better.
type term struct {
	x    core.Var
	sign int64
}

func (t term) bounds(s *core.Store) (lo, hi int64) {
	lo, hi = s.Bounds(t.x)
	return min(t.sign*lo, t.sign*hi), max(t.sign*lo, t.sign*hi)
}

func (t term) least(s *core.Store) int64 {
	lo, _ := t.bounds(s)
	return lo
}

func (t term) atMost(value int64) core.Predicate {
	if t.sign < 0 {
		return core.Predicate{X: t.x, Relation: core.AtLeast, Value: -value}
	}
	return core.Predicate{X: t.x, Relation: core.AtMost, Value: value}
}

// addend is a term of the cost.
type addend struct {
	term
	weight int64 // not negative
}

// engine makes the short searches of a worker. The cost, negated when maximising, is offset plus the addends.
type engine struct {
	*Config
	brancher
	problem *compile.Problem
	learner *learn.Learner
	counts  *Counts
	addends []addend
	offset  int64

	path []core.Predicate
	core []core.Predicate // after the outcome cored
}

// newEngine returns nil if the network cannot be built.
func newEngine(config *Config, counts *Counts, spare int) *engine {
	problem := config.Build(spare)
	if problem == nil {
		return nil
	}
	store, cost := (*core.Store)(problem.Network), term{problem.Objective, 1}
	if config.Model.Objective != nil && config.Model.Objective.Maximize {
		cost.sign = -1
	}
	e := &engine{
		Config: config, brancher: newBrancher(problem, config.Model.NumVars(), cost, rand.New(rand.NewPCG(config.Seed, 3))),
		problem: problem, counts: counts, offset: cost.sign * problem.Offset,
		learner: learn.New(store, learn.Config{MemoryLimit: config.MemoryLimit}),
	}
	for _, a := range problem.Addends {
		if weight := cost.sign * a.Coeff; weight < 0 {
			e.addends = append(e.addends, addend{term{a.Var, -1}, -weight})
		} else {
			e.addends = append(e.addends, addend{term{a.Var, 1}, weight})
		}
	}
	return e
}

// search learns, under assumptions on distinct variables that it makes all at depth 1 (Hickey and Bacchus 2019).
// It starts at the root, and returns there unless it has a solution. It gives up after so many failures, or at so much work.
func (e *engine) search(assumptions []core.Predicate, failures, until int64) (result outcome) {
	defer func() {
		if result != solved {
			e.store.PopTo(0)
		}
	}()
	assumed, first := min(len(assumptions), 1), e.counts.Failures
	for run, restartAt := int64(1), first+restartUnit; ; e.counts.Nodes++ {
		switch consistent, depth := e.store.Propagate(), e.store.Depth(); {
		case !consistent && depth == 0:
			return refuted
		case !consistent && depth == assumed:
			e.counts.Failures++
			e.core = append(e.core[:0], e.learner.FailureCore()...)
			return cored
		case !consistent:
			e.backjump()
		case e.store.Stopped() || e.counts.Failures-first >= failures || e.store.Work() >= until:
			return undecided
		case e.learner.Full():
			if e.store.PopTo(0); !e.learner.Forget() {
				return refuted
			}
		case depth < assumed:
			if !e.assume(assumptions) {
				return cored
			}
		case e.counts.Failures >= restartAt:
			run++
			restartAt = e.counts.Failures + restartUnit*plan.Luby(run)
			e.store.PopTo(assumed)
		case !e.decide():
			return solved
		}
	}
}

// assume returns false if the root has come to exclude an assumption, which is then a core by itself.
func (e *engine) assume(assumptions []core.Predicate) bool {
	e.store.Push()
	e.store.AddWork(len(assumptions))
	for _, p := range assumptions {
		if !e.store.Impose(p, core.Assumed) {
			e.core = append(e.core[:0], p)
			return false
		}
	}
	return true
}

func (e *engine) backjump() {
	e.counts.Failures++
	e.learner.Learn()
	e.weights.Blame()
	lesson, _ := e.learner.TakeLesson()
	e.store.PopTo(lesson.Depth)
}

// backtrack is search without learning, assumptions or restarts. A failure costs it several times less.
func (e *engine) backtrack(failures int64) outcome {
	for ; ; e.counts.Nodes++ {
		switch consistent, depth := e.store.Propagate(), e.store.Depth(); {
		case !consistent && depth == 0:
			return refuted
		case !consistent:
			e.counts.Failures++
			failures--
			e.weights.Blame()
			e.store.Pop()
			e.store.Impose(e.path[depth-1].Not(), core.Assumed)
		case e.store.Stopped() || failures <= 0:
			e.store.PopTo(0)
			return undecided
		case !e.decide():
			return solved
		}
	}
}

// decide goes one level down, and returns false at a solution.
func (e *engine) decide() bool {
	p, open := e.next()
	if open {
		depth := e.store.Depth()
		e.path = append(e.path, make([]core.Predicate, max(depth+1-len(e.path), 0))...)
		e.path[depth] = p
		e.store.Push()
		e.store.Impose(p, core.Assumed)
	}
	return open
}

// follow makes the solution that the store holds the guide.
func (e *engine) follow() {
	e.guide = e.guide[:0]
	for x := range e.problem.FirstSpare {
		e.guide = append(e.guide, e.store.Min(x))
	}
	e.store.AddWork(len(e.guide))
}

// takeSolution follows the solution that the store holds, offers it, and returns to the root.
func (e *engine) takeSolution() (cost int64) {
	if e.follow(); e.cost.x >= 0 {
		cost = e.cost.least(e.store)
	}
	if cost < e.Incumbent.Cost() {
		e.Incumbent.Offer(cost, e.guide)
		e.OnSolution(e.problem)
		e.store.AddWork(reportingWork * len(e.guide))
	}
	e.store.PopTo(0)
	return cost
}

// takeIncumbent makes the incumbent the guide.
func (e *engine) takeIncumbent() (cost int64) {
	cost, e.guide = e.Incumbent.CopyTo(e.guide, int(e.problem.FirstSpare))
	return cost
}

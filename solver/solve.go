package solver

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"sync/atomic"
	"time"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/internal/team"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/search"
	"github.com/gosac/gosac/solver/internal/compile"
	"github.com/gosac/gosac/solver/internal/optimize"
	"github.com/gosac/gosac/solver/model"
	"github.com/gosac/gosac/weighting"
)

// The threads' counters lie this far apart, so that they share no cache line.
const countStride = 16

// solving is one call of Solve or Count.
type solving struct {
	collector
	counting        bool
	meter           *meter
	team            *search.Team
	searches        []*search.Search
	learners        []*learn.Learner
	workers         []*optimize.Workers
	tables          []*weighting.Table
	counts          []int64           // of solutions, by thread
	free            []propagation.Var // in no constraint: a count multiplies by their sizes in place of going through them
	freeAssignments *big.Int
	finished        atomic.Int32 // the searches that went through their whole space
}

func solve(ctx context.Context, m *model.Model, opts Options, counting bool) (*Result, error) {
	opts.FixedSearch = opts.FixedSearch && !counting // which shows no order
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	defer j.release()
	s := &solving{
		collector: collector{job: j, optimizing: m.Objective != nil && opts.Solutions == 0, incumbent: team.NewIncumbent()},
		counting:  counting, meter: newMeter(j.opts), team: search.NewTeam(j.opts.Threads),
		searches: make([]*search.Search, j.opts.Threads), tables: make([]*weighting.Table, j.opts.Threads),
		workers:  make([]*optimize.Workers, j.opts.Threads),
		learners: make([]*learn.Learner, j.opts.Threads), counts: make([]int64, j.opts.Threads*countStride),
	}
	if err := s.takeHint(); err != nil {
		return nil, err
	} else if s.satisfied || s.interrupted {
		return j.result, nil
	}
	if built, err := j.build(compile.Options{Reformulate: opts.auto(), Objective: s.optimizing}); err != nil {
		return nil, err
	} else if !built {
		return j.result, nil
	}
	start := time.Now()
	if counting {
		s.free, s.freeAssignments = freeVars(j.problems[0].Network, j.declared())
	}
	if j.mayRepeat() {
		s.seen = map[string]bool{}
	}
	s.offerHint()
	if err := j.onEachThread(s.prepare); err != nil {
		return nil, err
	}
	if err := cmp.Or(j.onEachThread(s.run), s.err); err != nil {
		return nil, err
	}
	j.result.Run = time.Since(start)
	s.conclude()
	if err := s.checkProof(); err != nil {
		return nil, err
	}
	return j.result, nil
}

func (s *solving) prepare(thread int) (err error) {
	s.enterPhase("search")
	problem, config := s.problems[thread], s.opts.searchConfig(thread)
	s.tables[thread] = weighting.New(problem.Network, weighting.Config{
		Tiers: s.tiers(problem), Seed: config.Seed, Approximate: s.opts.auto() && s.opts.Order == "",
	})
	if len(config.Orders) > 1 {
		s.tables[thread].Refine()
	}
	config.Declared, config.Weights, config.Team = s.declared(), s.tables[thread], s.team
	if s.optimizing {
		config.Optimize, config.Objective, config.Maximize = true, problem.Objective, s.model.Objective.Maximize
	}
	config.OnSolution = func(onBranch bool) bool { return s.accept(problem, onBranch) && s.watchGap() }
	config.OnTick = func() { s.tick(thread) }
	if s.opts.Details {
		config.OnPhase = s.enterPhase
	}
	if thread == 0 {
		config.OnRoot = func(afterSAC, consistent bool) {
			s.result.Values.Removed = s.removed(problem.Network, consistent)
			if !afterSAC {
				s.result.Values.RemovedByAC = s.result.Values.Removed
			}
		}
	}
	if s.counting {
		count := &s.counts[thread*countStride]
		config.OnSolution = func(bool) bool { *count++; return s.spotCheck(problem, *count) }
	}
	if s.opts.uses("exact") {
		exact.Attach((*core.Store)(problem.Network))
	}
	s.attachPlan(thread, config.Seed)
	s.workers[thread] = s.newWorkers(thread, config.Seed)
	if err := s.attachLearner(thread); err != nil {
		return err
	}
	s.searches[thread], err = search.New(problem.Network, config)
	return err
}

// tick comes every few hundred nodes of a thread's search.
func (s *solving) tick(thread int) {
	s.workers[thread].TakeTurns(s.problems[thread].Network.Work())
	s.watchGap()
	s.watchPatience(thread)
	if s.opts.OnProgress != nil {
		s.meter.update(thread, s.progress(thread))
	}
}

func (s *solving) run(thread int) error {
	finished := s.searches[thread].Run()
	if finished {
		s.finished.Add(1)
	}
	if !finished || !s.opts.exhaustive() {
		s.stop.Store(true)
	}
	s.meter.update(thread, s.progress(thread))
	return s.memoryError(s.searches[thread].Err(), strategies().named(s.opts.Strategy).algorithm, "sac3+mac")
}

func (s *solving) conclude() {
	// One member of a portfolio proves the result alone; a split space needs every thread.
	exhausted := int(s.finished.Load()) == s.opts.Threads || s.finished.Load() > 0 && !s.opts.exhaustive()
	exhausted = exhausted || s.incumbent.Closed()
	// Once interrupted, the collector drops solutions, and the proof may rest on the cost of one of those.
	exhausted = exhausted && !s.interrupted
	var best *int64
	if s.result.Solution != nil {
		best = s.result.Solution.Cost
	}
	exhausted = exhausted && s.rangesSuffice(s.opts.exhaustive(), best)
	s.result.Solutions = s.total()
	switch solved := s.result.Solutions.Sign() > 0; {
	case solved && exhausted && s.optimizing:
		s.result.Status = Optimum
	case solved:
		s.result.Status = Satisfiable
	case exhausted:
		s.result.Status = Unsatisfiable
	}
	s.concludeBound()
	s.result.Complete = exhausted || s.satisfied || s.nearEnough && !s.interrupted
	s.result.Progress = s.meter.total()
	s.result.ConstraintChecks = s.constraintChecks()
	s.result.Learning = s.learning()
	s.reportDetails(s.tables)
	if s.opts.weighed {
		s.result.weights, s.result.work = s.raisedWeights(s.tables), s.problems[0].Network.Work()
	}
}

// tiers puts the model's decision variables first and, but in "auto", the introduced and the auxiliary ones last.
func (s *solving) tiers(problem *compile.Problem) [][]propagation.Var {
	var decision, declared, auxiliary []propagation.Var
	for _, x := range s.presolved.Model.Decision {
		if int(x) < s.declared() || !s.projects() {
			decision = append(decision, propagation.Var(x))
		}
	}
	for x := range propagation.Var(problem.Network.NumVars()) {
		if int(x) < s.declared() || s.opts.auto() && !s.projects() && problem.Network.Size(x) == 2 {
			declared = append(declared, x)
		} else {
			auxiliary = append(auxiliary, x)
		}
	}
	tiers := [][]propagation.Var{decision, declared, auxiliary}
	for i := range tiers {
		tiers[i] = slices.DeleteFunc(tiers[i], func(x propagation.Var) bool {
			_, free := slices.BinarySearch(s.free, x)
			return free
		})
	}
	return tiers
}

func (s *solving) total() *big.Int {
	if !s.counting {
		return big.NewInt(s.found)
	}
	var total int64
	for _, count := range s.counts {
		total += count
	}
	return new(big.Int).Mul(big.NewInt(total), s.freeAssignments)
}

func (s *solving) progress(thread int) Progress {
	c, w := s.searches[thread].Counts(), s.workers[thread].Counts()
	return Progress{c.Nodes + w.Nodes, c.Failures + w.Failures, c.Restarts, c.SAC.Checks + w.Checks, c.SAC.Branches + w.Branches, c.SAC.Passes}
}

package solver

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile"
	"github.com/gosac/gosac/solver/model"
	"github.com/gosac/gosac/weighting"
)

// Filter enforces the consistency of Options.Algorithm on the constraints as written, and returns the model
// over the domains left as Result.Reduced. It optimises nothing. If it meets solutions, the status is
// Satisfiable, and the first is Result.Solution. An algorithm that does not fit gives a *MemoryError,
// along with an incomplete Result.
func Filter(ctx context.Context, m *model.Model, opts Options) (*Result, error) {
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	defer j.release()
	j.result.Algorithm, j.result.Reduced = cmp.Or(opts.Algorithm, "auto"), m
	if opts.Algorithm == "ac" || opts.Algorithm == "esac3" {
		j.opts.Threads = 1 // the first has no checks to share, and what the second removes depends on their order
	}
	if built, err := j.build(compile.Options{Matrices: j.result.Algorithm == "auto"}); err != nil {
		return nil, err
	} else if !built {
		return j.result, nil
	}
	f := &filtering{
		collector: collector{job: j}, meter: newMeter(j.opts),
		outcomes: make([]consistency.Outcome, j.opts.Threads), tables: make([]*weighting.Table, j.opts.Threads),
	}
	if j.opts.Threads > 1 {
		f.team = consistency.NewTeam(j.opts.Threads)
	}
	start := time.Now()
	if err := j.onEachThread(f.enforceAC); err != nil {
		return nil, err
	}
	j.result.Values.RemovedByAC = j.removed(j.problems[0].Network, f.consistent())
	if opts.Algorithm != "ac" && slices.Max(f.outcomes) == consistency.Consistent {
		err = j.onEachThread(f.enforceSAC)
	}
	if _, memory := errors.AsType[*MemoryError](err); err != nil && !memory {
		return nil, err
	}
	if f.consistent() && j.problems[0].Network.Solved() {
		f.keepFirst(j.problems[0])
	}
	if f.err != nil {
		return nil, f.err
	}
	j.result.Run = time.Since(start)
	f.conclude()
	return j.result, err
}

// filtering is one call of Filter.
type filtering struct {
	collector
	meter    *meter
	team     *consistency.Team
	outcomes []consistency.Outcome // by thread, like tables
	tables   []*weighting.Table
	ran      string // the algorithm that the first thread ended with
}

func (f *filtering) consistent() bool { return !slices.Contains(f.outcomes, consistency.WipedOut) }

func (f *filtering) enforceAC(thread int) error {
	f.enterPhase("ac")
	if net := f.problems[thread].Network; !net.Propagate() {
		f.outcomes[thread] = consistency.WipedOut
	} else if net.Stopped() {
		f.outcomes[thread] = consistency.Halted
	}
	return nil
}

func (f *filtering) enforceSAC(thread int) error {
	f.enterPhase("singleton")
	problem := f.problems[thread]
	var counts consistency.Counts
	tick := func() {
		f.meter.update(thread, Progress{SingletonChecks: counts.Checks, Branches: counts.Branches, Passes: counts.Passes})
	}
	config := consistency.Config{
		Declared: f.declared(), Select: f.opts.Select, Counts: &counts, Team: f.team, Member: thread,
		MemoryLimit: (f.opts.MemoryLimit + int64(f.opts.Threads) - 1) / int64(f.opts.Threads),
		OnSolution:  func() bool { return counts.Solutions == 1 && !f.keepFirst(problem) },
	}
	if f.opts.OnProgress != nil {
		config.Tick = tick
	}
	if f.opts.Details || f.opts.Seed != 0 {
		f.tables[thread] = weighting.New(problem.Network, weighting.Config{Seed: f.opts.Seed})
		config.Weights = f.tables[thread]
	}
	enforcer, err := consistency.New(f.result.Algorithm, problem.Network, config)
	if err != nil {
		return err
	}
	if f.outcomes[thread] = enforcer.Enforce(); f.outcomes[thread] != consistency.Consistent {
		f.stop.Store(true)
	}
	tick()
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.found += counts.Solutions
	if thread == 0 {
		f.ran = enforcer.Name()
	}
	return f.memoryError(enforcer.Err(), f.result.Algorithm, "sac3")
}

// keepFirst takes the solution that a network holds unless there is one, and reports whether to go on.
func (f *filtering) keepFirst(problem *compile.Problem) bool {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.result.Solution != nil {
		return true
	}
	solution, err := f.verify(problem)
	if err != nil {
		f.err = err
		return false
	}
	solution.FoundBy = "branch"
	f.result.Solution = &solution
	return f.opts.OnSolution == nil || f.opts.OnSolution(solution)
}

// complete needs every thread: one that is stopped during AC keeps all the others from starting SAC.
func complete(outcomes []consistency.Outcome) bool {
	return slices.Contains(outcomes, consistency.WipedOut) || !slices.Contains(outcomes, consistency.Halted)
}

func (f *filtering) conclude() {
	r, net := f.result, f.problems[0].Network
	consistent := f.consistent()
	r.Complete, r.Algorithm = complete(f.outcomes), cmp.Or(f.ran, r.Algorithm)
	r.Progress = f.meter.total()
	r.Passes = (r.Passes + int64(f.opts.Threads) - 1) / int64(f.opts.Threads)
	r.Values.Removed = f.removed(net, consistent)
	r.ConstraintChecks = f.constraintChecks()
	f.reportDetails(f.tables)
	if !f.rangesSuffice(true, nil) { // what was removed may have support beyond them
		r.Complete, r.Values.RemovedByAC, r.Values.Removed = false, 0, 0
		return
	}
	if !consistent {
		r.Status, r.Reduced = Unsatisfiable, nil
		return
	}
	if r.Solution != nil {
		r.Status = Satisfiable
		r.Solutions.SetInt64(max(f.found, 1))
	}
	domains := make([]*model.Domain, f.model.NumVars())
	for x := range propagation.Var(len(domains)) {
		domains[x] = domainLeft(net, x, f.model.Domain(model.Var(x)))
		if net.Wide(x) && net.Size(x) > 2 {
			r.BoundsOnly++
		}
	}
	r.Reduced = f.model.WithDomains(domains)
}

// domainLeft returns the values that x still has of its declared domain.
func domainLeft(net *propagation.Network, x propagation.Var, declared *model.Domain) *model.Domain {
	switch {
	case net.Wide(x):
		return declared.Intersect(model.Range(net.Min(x), net.Max(x)))
	case int64(net.Size(x)) == declared.Size():
		return declared
	}
	values := make([]int64, 0, net.Size(x))
	for value := net.Min(x); value <= net.Max(x); value = net.Next(x, value) {
		values = append(values, value)
	}
	return model.Values(values...)
}

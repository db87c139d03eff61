package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime/pprof"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile"
	"github.com/gosac/gosac/solver/internal/presolve"
	"github.com/gosac/gosac/solver/model"
)

// job is what solving and filtering have in common: a model, one network for each thread, and a result.
type job struct {
	model        *model.Model
	bounded      *model.Model     // the same, with bounds for all its variables
	presolved    *presolve.Result // what is compiled
	opts         Options
	hinted       bool // the first phase of the model's search is Options.Hint
	stop         atomic.Bool
	phases       map[string]context.Context // the profile labels; nil without Options.Details
	problems     []*compile.Problem
	compiledWith compile.Options
	result       *Result
	release      func()
}

// newJob checks its input, and ties the job to the context until release is called.
func newJob(ctx context.Context, m *model.Model, opts Options) (*job, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if err := m.Validate(); err != nil {
		return nil, err
	}
	j := &job{model: m, bounded: m, presolved: presolve.Unchanged(m), opts: opts.settled(m), result: &Result{Status: Unknown, Solutions: new(big.Int)}}
	if opts.Details {
		j.phases = map[string]context.Context{"": ctx}
		for _, phase := range []string{"presolve", "build", "ac", "singleton", "search"} {
			j.phases[phase] = pprof.WithLabels(ctx, pprof.Labels("phase", phase)) //nolint:fatcontext // siblings, not a chain
		}
	}
	untie := stopWith(ctx, &j.stop)
	j.release = func() {
		untie()
		j.enterPhase("")
	}
	return j, nil
}

// stopWith sets a flag once the context has ended, until untie is called.
func stopWith(ctx context.Context, stop *atomic.Bool) (untie func() bool) {
	stop.Store(ctx.Err() != nil)
	return context.AfterFunc(ctx, func() { stop.Store(true) })
}

// enterPhase labels the profile samples of the calling goroutine.
func (j *job) enterPhase(phase string) {
	if j.phases != nil {
		pprof.SetGoroutineLabels(j.phases[phase])
	}
}

// build compiles one network for each thread. It returns false on an error, and when it is cancelled.
func (j *job) build(opts compile.Options) (bool, error) {
	start := time.Now()
	opts.AC, opts.Normalize, opts.Without = j.opts.AC, j.opts.Normalize, j.opts.Without
	j.bounded, j.result.Unbounded = presolve.Bound(j.model, &j.stop)
	for x := range model.Var(j.declared()) {
		j.result.Values.Initial = saturatingAdd(j.result.Values.Initial, j.bounded.Domain(x).Size())
	}
	j.presolved = presolve.Unchanged(j.bounded)
	err := compile.ErrStopped
	if !opts.Reformulate || j.presolve() {
		err = j.compile(opts)
	}
	// Presolve must not cost a model its answer, and a refusal should name a constraint as it was written.
	if _, refused := errors.AsType[*model.UnsupportedError](err); refused && j.presolved.Model != j.bounded {
		j.presolved = presolve.Unchanged(j.bounded)
		err = j.compile(opts)
	}
	j.result.Build = time.Since(start)
	if errors.Is(err, compile.ErrStopped) {
		return false, nil
	}
	return err == nil, err
}

func (j *job) compile(opts compile.Options) error {
	opts.Supersets, j.problems = j.presolved.Supersets(), make([]*compile.Problem, j.opts.Threads)
	j.compiledWith = opts
	errs := make([]error, j.opts.Threads)
	// Every thread meets the same refusal, so that need not stop the job.
	err := j.onEachThread(func(thread int) error {
		j.enterPhase("build")
		j.problems[thread], errs[thread] = compile.Compile(j.presolved.Model, opts, &j.stop)
		if errs[thread] == nil && j.opts.Details {
			j.problems[thread].Network.CountByKind()
		}
		return nil
	})
	return cmp.Or(err, cmp.Or(errs...))
}

// onEachThread runs work on all threads at once. The first error stops the others, and is returned.
func (j *job) onEachThread(work func(thread int) error) error {
	var first error
	var once sync.Once
	run := func(thread int) {
		err := errors.New("internal error")
		defer func() {
			// A panic on a goroutine of ours would end the program, and the caller could not prevent it.
			if cause := recover(); cause != nil {
				err = fmt.Errorf("%w: %v", err, cause)
			}
			if err != nil {
				once.Do(func() { first = err })
				j.stop.Store(true)
			}
		}()
		err = work(thread)
	}
	if j.opts.Threads == 1 {
		return work(0)
	}
	var threads sync.WaitGroup
	for thread := range j.opts.Threads {
		threads.Go(func() { run(thread) })
	}
	threads.Wait()
	return first
}

// removed counts the declared values that a network has lost; all of them unless it is consistent.
func (j *job) removed(net *propagation.Network, consistent bool) int64 {
	if !consistent {
		return j.result.Values.Initial
	}
	var removed int64
	for x := range propagation.Var(j.declared()) {
		declared, left := j.bounded.Domain(model.Var(x)), int64(net.Size(x))
		if eliminated := j.presolved.Eliminated(model.Var(x)); eliminated != nil {
			left = eliminated.Size()
		} else if net.Wide(x) {
			left = j.presolved.Model.Domain(model.Var(x)).Intersect(model.Range(net.Min(x), net.Max(x))).Size()
		}
		removed = saturatingAdd(removed, declared.Size()-left)
	}
	return removed
}

func saturatingAdd(a, b int64) int64 { return a + min(b, math.MaxInt64-a) }

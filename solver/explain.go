package solver

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/gosac/gosac/solver/internal/conflict"
	"github.com/gosac/gosac/solver/internal/presolve"
	"github.com/gosac/gosac/solver/model"
)

// Explanation is the outcome of Explain.
type Explanation struct {
	// Status is that of the whole model. Only an Unsatisfiable one has a core.
	Status Status
	// Core is some statements of the model, in order, that no values of the declared domains satisfy together.
	Core []model.Statement
	// Minimal tells that the core has a solution without any one of its statements. It is false if the context ended first,
	// or if one of those tests could not be made, for a variable without bounds or a possible overflow.
	Minimal bool
	Run     time.Duration
}

// Of returns the core of the model that was explained as a model of its own, over the variables that it mentions.
// They keep their names, but not their numbers.
func (e *Explanation) Of(m *model.Model) *model.Model { return presolve.Subset(m, e.Core) }

// Explain tells why a model has no solution. If the context ends first, it gives the smallest core so far.
// The options are those of each search. It ignores the objective, and of the callbacks it calls only OnCore.
func Explain(ctx context.Context, m *model.Model, opts Options) (*Explanation, error) {
	start, onCore := time.Now(), opts.OnCore
	opts.Solutions, opts.Hint, opts.Witness, opts.FixedSearch, opts.weighed = 1, nil, nil, false, true
	opts.OnSolution, opts.OnBound, opts.OnProgress = nil, nil, nil
	whole, err := Solve(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	e := &Explanation{Status: whole.Status}
	if e.Status == Unsatisfiable {
		var stop atomic.Bool
		defer stopWith(ctx, &stop)()
		e.Core, e.Minimal, err = conflict.Shrink(conflict.Config{
			Model: m, Refutation: whole.outcome(), MemoryLimit: opts.MemoryLimit / clauseMemoryShare, Seed: opts.Seed, Stop: &stop,
			Solve: func(part *model.Model, work int64) (conflict.Outcome, error) { return test(ctx, part, work, opts) },
			OnCore: func(core []model.Statement) {
				if onCore != nil {
					onCore(&Explanation{Status: Unsatisfiable, Core: core, Run: time.Since(start)})
				}
			},
		})
	}
	if err != nil {
		return nil, err
	}
	e.Run = time.Since(start)
	return e, nil
}

// test solves a part of a model. Without the bounds that the rest gave, its arithmetic may be refused.
func test(ctx context.Context, part *model.Model, work int64, opts Options) (conflict.Outcome, error) {
	opts.patience.work = work / longestPatience
	result, err := Solve(ctx, part, opts)
	if _, refused := errors.AsType[*model.UnsupportedError](err); refused {
		return conflict.Outcome{Verdict: conflict.Undecidable}, nil
	} else if err != nil {
		return conflict.Outcome{}, err
	}
	outcome := result.outcome()
	if result.Status == Unknown && result.Unbounded != nil && result.work < work { // it searched all the ranges that it could
		outcome.Verdict = conflict.Undecidable
	}
	return outcome, nil
}

func (r *Result) outcome() conflict.Outcome {
	verdicts := map[Status]conflict.Verdict{Satisfiable: conflict.Satisfiable, Unsatisfiable: conflict.Unsatisfiable}
	return conflict.Outcome{Verdict: verdicts[r.Status], Weights: r.weights, Work: r.work}
}

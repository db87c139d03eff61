// Package solver solves, explains and filters the models of package model, which package cp helps to state.
//
// Cancelling the context is no error for Solve, Count, Filter and Presolve: the result then has Complete false,
// with what was found so far. Nor is it for Split, which then has no cubes, or for Explain.
// Solutions has no result, so it yields the context's cause as an error.
//
// A model that cannot be handled gives a *model.UnsupportedError, and a wrong option an *OptionError.
// The package has no global state, so calls may run at once.
package solver

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/gosac/gosac/solver/model"
)

var errUnbounded = errors.New("a variable without bounds may give more solutions")

// Solve looks for a solution, for the best one if the model has an objective, or for Options.Solutions of them.
func Solve(ctx context.Context, m *model.Model, opts Options) (*Result, error) {
	return solve(ctx, m, opts, false)
}

// Count counts the solutions over the declared variables, and ignores the objective.
// It calls no OnSolution. When it is cut short, the count is a lower bound.
func Count(ctx context.Context, m *model.Model, opts Options) (*Result, error) {
	opts.Solutions, opts.OnSolution = AllSolutions, nil
	return solve(ctx, m, opts, true)
}

// Solutions yields each solution once, up to Options.Solutions if that is set, and ignores the objective.
// If the search fails or is cancelled, the last pair holds the error.
func Solutions(ctx context.Context, m *model.Model, opts Options) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		opts := opts
		if opts.Solutions == 0 {
			opts.Solutions = AllSolutions
		}
		// The loop's body must run on the caller's goroutine, whichever thread finds the solution.
		found, more := make(chan Solution), make(chan bool)
		opts.OnSolution = func(solution Solution) bool {
			found <- solution
			return <-more
		}
		var result *Result
		var err error
		go func() {
			defer close(found)
			result, err = Solve(ctx, m, opts)
		}()
		defer func() {
			close(more)
			<-found
		}()
		for solution := range found {
			if !yield(solution, nil) {
				return
			}
			more <- true
		}
		if err == nil && !result.Complete {
			err = cmp.Or(context.Cause(ctx), errUnbounded)
		}
		if err != nil {
			yield(Solution{}, err)
		}
	}
}

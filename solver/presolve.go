package solver

import (
	"context"
	"slices"
	"time"

	"github.com/gosac/gosac/solver/internal/presolve"
	"github.com/gosac/gosac/solver/model"
)

// PresolveStep is what one step of Presolve did.
type PresolveStep struct {
	Name    string // as in Options.Without
	Changes int
	Change  string // what Changes counts, such as "equal variables merged"
}

// Presolved is the outcome of Presolve.
type Presolved struct {
	// Model has the status and the optimal cost of the original. Its variables keep their names, but not their numbers.
	Model *model.Model
	// Status is Unsatisfiable if presolve proves that, and else Unknown.
	Status Status
	// Complete is false when the context cut the job short. Model is then the original.
	Complete bool
	Steps    []PresolveStep
	Run      time.Duration

	result *presolve.Result
	kept   []model.Var
}

// Presolve simplifies a model, as the strategy "auto" does before it searches. It reads Options.Without,
// and Options.Solutions: if that asks for several, the solutions of the two models correspond one to one.
func Presolve(ctx context.Context, m *model.Model, opts Options) (*Presolved, error) {
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	defer j.release()
	start := time.Now()
	p := &Presolved{Status: Unknown, Complete: j.presolve()}
	switch p.result = j.presolved; {
	case !p.Complete:
		p.Model = m
	case p.result.Infeasible:
		p.Model, p.Status = m.Refuted(), Unsatisfiable
	default:
		p.Model, p.kept = p.result.Compact()
		if len(p.Model.Constraints()) == 0 && len(p.kept) > 0 { // which some solvers refuse
			p.Model.Add(model.Member{Term: model.Var(0).Expr(), Values: p.Model.Domain(0)})
		}
	}
	for _, tally := range p.result.Tallies {
		p.Steps = append(p.Steps, PresolveStep{tally.Step, tally.Changes, tally.Change})
	}
	p.Run = time.Since(start)
	return p, nil
}

// Restore returns the solution of the original model that a solution of Model stands for.
// If the values are no solution of Model, the error is that of its Check.
func (p *Presolved) Restore(values []int64) ([]int64, error) {
	if err := p.Model.Check(values); err != nil {
		return nil, err
	}
	if !p.Complete {
		return slices.Clone(values), nil
	}
	all := make([]int64, p.result.Model.NumVars())
	for i, x := range p.kept {
		all[x] = values[i]
	}
	return p.result.Restore(all), nil
}

// presolve replaces the model to compile, and returns false if it is cancelled.
func (j *job) presolve() bool {
	if slices.Contains(j.opts.Without, "presolve") {
		return true
	}
	j.enterPhase("presolve")
	result := presolve.Run(j.bounded, presolve.Options{KeepSolutions: j.opts.exhaustive() || j.opts.Witness != nil, Without: j.opts.Without}, &j.stop)
	if result != nil {
		j.presolved = result
	}
	return result != nil
}

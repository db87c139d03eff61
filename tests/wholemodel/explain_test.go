package wholemodel

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// drawOverconstrained has many loose constraints, so that a core is several of them, and not all.
func drawOverconstrained(seed uint64) problem {
	d := &drawer{Rand: rand.New(rand.NewPCG(seed, 3))}
	d.oddness = pick(d, 0, 0, 0.05, 0.15)
	d.variables()
	for x, values := range d.candidates {
		d.domains[x] = model.Values(values...).Intersect(d.domains[x]) // brute force must see all that a part allows
	}
	d.narrowing = nil
	kinds := append(d.constraintKinds(), d.binary, d.binary, func() model.Constraint { return d.meta(1) })
	for range d.between(3, 14) {
		d.plant(kinds, 1, 1)
	}
	if d.chance(0.3) {
		d.drawObjective()
	}
	return d.problem
}

// gathered makes statements of one to three constraints.
func gathered(tr trial) *model.Model {
	p, r := tr.problem, rand.New(rand.NewPCG(tr.seed, 4))
	p.constraints = nil
	m := p.model()
	for parts := range slices.Chunk(tr.constraints, 1+r.IntN(3)*r.IntN(2)) {
		m.Add(parts...)
		m.Gather(len(m.Constraints())-len(parts), "", "")
	}
	return m
}

func (tr trial) satisfies(statements []model.Statement) bool {
	p := tr.problem
	p.constraints = nil
	for _, s := range statements {
		p.constraints = append(p.constraints, tr.constraints[s.First:s.End]...)
	}
	return len(bruteForce(p.model(), p.candidates).solutions) > 0
}

func TestEachCoreIsUnsatisfiableAndMinimal(t *testing.T) {
	var sizes [4]int
	forDrawnModels(t, drawOverconstrained, 400, func(tr trial) error {
		m := gathered(tr)
		e, err := solver.Explain(tr.ctx, m, solver.Options{Seed: tr.seed})
		switch {
		case err != nil:
			return err
		case (e.Status == solver.Satisfiable) != (len(tr.solutions) > 0) || e.Status == solver.Unknown:
			return fmt.Errorf("%s, with %d solutions", e.Status, len(tr.solutions))
		case e.Status == solver.Satisfiable:
			return nil
		case tr.satisfies(e.Core):
			return fmt.Errorf("the core %v has a solution", e.Core)
		case !e.Minimal && tr.mayOverflow():
			return errRefused
		case !e.Minimal:
			return errors.New("the core is not said to be minimal")
		}
		for i, s := range e.Core {
			if !tr.satisfies(slices.Delete(slices.Clone(e.Core), i, i+1)) {
				return fmt.Errorf("the core %v does not need %v", e.Core, s)
			}
		}
		sizes[min(len(e.Core), len(sizes)-1)]++
		return refutedWhenWritten(tr.ctx, e.Of(m))
	})
	if t.Log("cores by size:", sizes); sizes[3] == 0 {
		t.Error("no core has three statements")
	}
}

func refutedWhenWritten(ctx context.Context, core *model.Model) error {
	read, err := writeAndRead(ctx, core)
	if err != nil {
		return err
	}
	result, err := solver.Solve(ctx, read, solver.Options{Strategy: "mac"})
	if err == nil && result.Status != solver.Unsatisfiable {
		err = fmt.Errorf("the written core is %s", result.Status)
	}
	return err
}

func TestACoreThatIsCutShortIsStillUnsatisfiable(t *testing.T) {
	forDrawnModels(t, drawOverconstrained, 100, func(tr trial) error {
		ctx, cancel := context.WithCancel(tr.ctx)
		defer cancel()
		var cores [][]model.Statement
		e, err := solver.Explain(ctx, tr.original, solver.Options{OnCore: func(e *solver.Explanation) {
			if cores = append(cores, e.Core); len(cores) == 2 {
				cancel()
			}
		}})
		if err != nil || e.Status != solver.Unsatisfiable {
			return err
		}
		if !slices.Equal(e.Core, cores[len(cores)-1]) || slices.ContainsFunc(cores, tr.satisfies) {
			return fmt.Errorf("the cores were %v, and then %v", cores, e.Core)
		}
		return nil
	})
}

package wholemodel

import (
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func drawMetaProblem(seed uint64) problem {
	d := &drawer{Rand: rand.New(rand.NewPCG(seed, 0))}
	d.oddness = pick(d, 0, 0, 0.05, 0.15, 0.3)
	d.variables()
	meta := func() model.Constraint { return d.meta(2) }
	d.plant([]func() model.Constraint{meta, meta, meta, d.binary, d.sum}, d.between(1, 3), 5.0/6)
	if d.chance(0.35) {
		d.drawObjective()
	}
	return d.problem
}

// drawReducibleWithMeta has presolve merge, inline and fix the variables of a meta-constraint.
func drawReducibleWithMeta(seed uint64) problem {
	d := &drawer{Rand: rand.New(rand.NewPCG(seed, 2)), problem: drawReducible(seed)}
	d.constraints = append(d.constraints, d.meta(2))
	return d.problem
}

func (d *drawer) meta(depth int) model.Constraint {
	op := pick(d, model.Not, model.And, model.Or, model.Xor, model.Iff, model.Imp, model.If)
	fewest, most := op.Arity()
	return model.Meta{Op: op, Parts: several(min(max(pick(d, 0, 1, 2, 2, 2, 2, 3), fewest), most), func() model.Constraint {
		if depth > 1 && d.chance(0.2) {
			return d.meta(depth - 1)
		}
		// Most constraints that are drawn blindly are false throughout.
		own := *d
		own.constraints = nil
		own.plant(own.constraintKinds(), 1, 1)
		return own.constraints[0]
	})}
}

func TestMetaConstraintsAgreeWithBruteForce(t *testing.T) {
	forDrawnModels(t, drawMetaProblem, 120, func(tr trial) error {
		if err := tr.underEveryStrategy(tr.counts); err != nil {
			return err
		}
		result, err := tr.run(solver.Solve, tr.original, tr.chooser().searchOptions("auto"))
		if err != nil {
			return err
		}
		return tr.judge(result)
	})
}

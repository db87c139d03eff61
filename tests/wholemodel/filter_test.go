package wholemodel

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// within reports whether no domain of inner has a value that outer lacks. A nil model is a wipe-out.
func within(inner, outer *model.Model) bool {
	if inner == nil || outer == nil {
		return inner == nil
	}
	for x := range model.Var(inner.NumVars()) {
		if !includes(outer.Domain(x), inner.Domain(x)) {
			return false
		}
	}
	return true
}

// filter checks that an algorithm loses no solution.
func (tr trial) filter(options solver.Options) (*solver.Result, error) {
	result, err := tr.run(solver.Filter, tr.original, options)
	switch {
	case err != nil:
	case !within(result.Reduced, tr.original):
		err = errors.New("a domain has grown")
	case slices.ContainsFunc(tr.solutions, func(values []int64) bool { return result.Reduced == nil || result.Reduced.Check(values) != nil }):
		err = errors.New("a solution is lost")
	}
	if err != nil {
		return nil, fmt.Errorf("%w\noptions: %+v", err, options)
	}
	return result, nil
}

func TestFullAlgorithmsLeaveOneClosure(t *testing.T) {
	forRandomModels(t, 150, func(tr trial) error {
		d := tr.chooser()
		options := solver.Options{Algorithm: "sac1", Normalize: d.chance(0.2)}
		closure, err := tr.filter(options)
		if err != nil {
			return err
		}
		for _, options.Algorithm = range []string{"ac", "esac3", "auto", "sac1", "sac2", "sac-opt", "sac-sds", "sac3", "sac3-sds"} {
			options.Select, options.AC = pick(d, "lifo", "fifo", "dom/wdeg"), pick(d, "bit", "3rm", "2001")
			options.Threads = pick(d, 1, 1, 1, 3)
			result, err := tr.filter(options)
			if err != nil {
				return err
			}
			if closure.BoundsOnly > 0 { // bounds are checked within a budget
				continue
			}
			full := options.Algorithm != "ac" && options.Algorithm != "esac3"
			if !within(closure.Reduced, result.Reduced) || full && !within(result.Reduced, closure.Reduced) {
				return fmt.Errorf("removed %d values, and SAC1 %d\noptions: %+v", result.Values.Removed, closure.Values.Removed, options)
			}
		}
		return nil
	})
}

func TestReducedInstanceHasTheSameSolutions(t *testing.T) {
	forRandomModels(t, 150, func(tr trial) error {
		result, err := tr.filter(solver.Options{})
		if err != nil || result.Reduced == nil {
			return err
		}
		read, err := writeAndRead(tr.ctx, result.Reduced)
		if err != nil {
			return err
		}
		return tr.sameAs(bruteForce(read, tr.candidates))
	})
}

package solver

import (
	"encoding/binary"
	"fmt"
	"sync"

	"github.com/gosac/gosac/internal/team"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile"
)

// A count prints no solution, so each thread verifies only its first ones and then one in this many.
const verifiedWhenCounting = 1024

// collector verifies the solutions of all the threads, and hands them on one at a time.
type collector struct {
	*job
	optimizing bool
	incumbent  *team.Incumbent

	mutex       sync.Mutex
	found       int64
	seen        map[string]bool // the solutions so far, if the search may repeat them
	satisfied   bool            // it has as many solutions as were asked for
	nearEnough  bool            // the gap is within Options.Gap
	interrupted bool            // by OnSolution
	err         error
}

// verify reads the solution that a network holds, and has the model's own checker accept it.
func (c *collector) verify(problem *compile.Problem) (Solution, error) {
	values := make([]int64, c.presolved.Model.NumVars())
	for x := range values {
		values[x] = problem.Network.Min(propagation.Var(x))
	}
	solution := Solution{Values: c.presolved.Restore(values), FoundBy: "search"}
	err := c.model.Check(solution.Values)
	if err == nil && c.optimizing {
		solution.Cost = new(int64)
		*solution.Cost, err = c.model.Cost(solution.Values)
		if claimed := problem.Network.Min(problem.Objective); err == nil && claimed != *solution.Cost {
			err = fmt.Errorf("its cost is %d, not %d", *solution.Cost, claimed)
		}
	}
	if err != nil {
		return solution, fmt.Errorf("internal error: the checker rejects a solution: %s", err.Error())
	}
	return solution, nil
}

// accept takes the solution that a network holds, and reports whether the search should go on.
func (c *collector) accept(problem *compile.Problem, onBranch bool) bool {
	solution, err := c.verify(problem)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	switch {
	case c.satisfied || c.interrupted || c.err != nil:
		return false
	case err != nil:
		return c.abort(err)
	case c.optimizing && !c.improves(*solution.Cost), c.repeats(solution):
		return true
	}
	if onBranch {
		solution.FoundBy = "branch"
	}
	return c.record(solution)
}

// record hands on a verified solution, and reports whether more are wanted.
func (c *collector) record(solution Solution) bool {
	c.found++
	c.result.Solution = &solution
	c.satisfied = !c.optimizing && c.found == max(c.opts.Solutions, 1) && c.opts.Solutions != AllSolutions
	c.interrupted = c.opts.OnSolution != nil && !c.opts.OnSolution(solution)
	if c.satisfied || c.interrupted {
		c.stop.Store(true)
		return false
	}
	return true
}

func (c *collector) repeats(solution Solution) bool {
	if c.seen == nil {
		return false
	}
	var key []byte
	for _, value := range solution.Values[:c.declared()] {
		key = binary.AppendVarint(key, value)
	}
	repeated := c.seen[string(key)]
	c.seen[string(key)] = true
	return repeated
}

// improves is false when another thread has got there first.
func (c *collector) improves(cost int64) bool {
	return c.result.Solution == nil || c.beats(cost, *c.result.Solution.Cost)
}

func (c *collector) beats(cost, other int64) bool {
	return cost != other && cost > other == c.model.Objective.Maximize
}

// spotCheck verifies the solution numbered n of a thread's count, if it is in the sample.
func (c *collector) spotCheck(problem *compile.Problem, n int64) bool {
	if n > verifiedWhenCounting && n%verifiedWhenCounting != 0 {
		return true
	}
	if _, err := c.verify(problem); err != nil {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		return c.abort(err)
	}
	return true
}

// abort ends the job with an error; the mutex is held.
func (c *collector) abort(err error) bool {
	c.err = err
	c.stop.Store(true)
	return false
}

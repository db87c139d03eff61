package solver

import (
	"testing"

	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/internal/team"
)

// These tests set up by hand the states that threads reach only by a rare order of events.

func TestOneStoppedThreadLeavesTheClosureIncomplete(t *testing.T) {
	const done, wipedOut, halted = consistency.Consistent, consistency.WipedOut, consistency.Halted
	for outcomes, want := range map[[2]consistency.Outcome]bool{
		{done, done}: true, {done, halted}: false, {halted, done}: false, {halted, wipedOut}: true,
	} {
		if got := complete(outcomes[:]); got != want {
			t.Errorf("%v: complete is %t", outcomes, got)
		}
	}
}

func TestAnInterruptedPortfolioClaimsNoOptimum(t *testing.T) {
	for interrupted, want := range map[bool]Status{false: Optimum, true: Satisfiable} {
		j := &job{opts: Options{Threads: 3}, result: &Result{Solution: &Solution{Cost: new(int64)}}}
		s := &solving{collector: collector{job: j, optimizing: true, found: 1, interrupted: interrupted}, meter: newMeter(j.opts)}
		s.incumbent = team.NewIncumbent()
		s.finished.Store(1)
		if s.conclude(); j.result.Status != want || j.result.Complete == interrupted {
			t.Errorf("interrupted %t: %s, complete %t", interrupted, j.result.Status, j.result.Complete)
		}
	}
}

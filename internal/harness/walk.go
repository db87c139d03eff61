package harness

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

const stepsPerWalk = 24

// walk prunes, backtracks and resumes at random, and checks the store after each step.
type walk struct {
	Case
	r        *rand.Rand
	s        *core.Store
	vars     []core.Var
	stack    []domains
	snapshot []uint64
	saved    domains
	steps    []string

	countsAllocations bool
	solutions         [][]int64
}

func newWalk(c Case, r *rand.Rand) *walk {
	w := &walk{Case: c, r: r}
	w.s, w.vars = build(c, r)
	return w
}

func (w *walk) run(countAllocations bool) error {
	before := slices.Clone(domains(w.Domains))
	for i, x := range w.vars {
		if w.s.Wide(x) {
			before[i] = before[i : i+1].hull()[0]
		}
	}
	ok := w.s.Propagate()
	if err := w.check(before, ok); err != nil || !ok {
		return err
	}
	if countAllocations {
		if n := testing.AllocsPerRun(4, w.dive); n > 0 {
			return fmt.Errorf("a dive allocates %v times", n)
		}
	}
	if w.countsAllocations = countAllocations; w.r.IntN(4) > 0 {
		w.startLogging()
		if err := w.checkSplitters(rand.New(rand.NewPCG(uint64(w.s.Work()), uint64(len(w.solutions))))); err != nil {
			return err
		}
	}
	for range stepsPerWalk {
		if err := w.step(); err != nil {
			return err
		}
	}
	return nil
}

func (w *walk) dive() {
	w.s.Push()
	for _, x := range w.vars {
		if !w.s.Assign(x, w.s.Min(x)) || !w.s.Propagate() {
			break
		}
	}
	w.s.Pop()
}

func (w *walk) step() error {
	open := slices.DeleteFunc(slices.Clone(w.vars), w.s.Fixed)
	if len(open) == 0 || w.r.IntN(5) == 0 {
		return w.backtrack()
	}
	if w.r.IntN(4) == 0 && !w.Lazy {
		w.snapshot, w.saved = make([]uint64, w.s.SnapshotLen()), read(w.s, w.vars)
		w.s.Save(w.snapshot)
		w.steps = append(w.steps, "save")
	}
	w.stack = append(w.stack, read(w.s, w.vars))
	w.s.Push()
	if w.snapshot != nil && w.r.IntN(4) == 0 {
		return w.resume()
	}
	for range 1 + w.r.IntN(2) {
		w.prune(open[w.r.IntN(len(open))])
	}
	before := read(w.s, w.vars)
	return w.settle(before, w.s.Propagate())
}

func (w *walk) resume() error {
	w.steps = append(w.steps, "resume")
	before := read(w.s, w.vars)
	for i := range before {
		before[i] = slices.DeleteFunc(before[i], func(v int64) bool { return !slices.Contains(w.saved[i], v) })
		if len(before[i]) == 0 {
			if w.s.Resume(w.snapshot) {
				return errors.New("resumed a snapshot that shares no value with a domain")
			}
			return w.backtrack()
		}
	}
	return w.settle(before, w.s.Resume(w.snapshot) && w.s.Propagate())
}

func (w *walk) settle(before domains, ok bool) error {
	if err := w.checkReasons(ok); err != nil {
		return err
	}
	if err := w.check(before, ok); err != nil || ok {
		return err
	}
	return w.backtrack()
}

func (w *walk) prune(x core.Var) {
	values := read(w.s, []core.Var{x})[0]
	if len(values) == 1 {
		return
	}
	v, how := values[w.r.IntN(len(values))], w.r.IntN(4)
	[...]func(core.Var, int64) bool{w.s.Assign, w.s.Remove, w.s.SetMin, w.s.SetMax}[how](x, v)
	w.steps = append(w.steps, fmt.Sprintf("x%d%s%d", x, [...]string{"=", "≠", "≥", "≤"}[how], v))
}

func (w *walk) backtrack() error {
	if len(w.stack) == 0 {
		return nil
	}
	w.steps = append(w.steps, "pop")
	w.s.Pop()
	want := w.stack[len(w.stack)-1]
	w.stack = w.stack[:len(w.stack)-1]
	if got := read(w.s, w.vars); !got.equal(want) {
		return fmt.Errorf("backtracking gave %v, not %v", got, want)
	}
	return nil
}

// check judges one propagation from the domains before it.
func (w *walk) check(before domains, ok bool) error {
	supported := before.supported(w.Holds)
	if !ok && supported != nil {
		return fmt.Errorf("unsound: failed on %v, which supports %v", before, supported)
	}
	var after domains
	if ok {
		after = read(w.s, w.vars)
		for i := range supported {
			for _, v := range supported[i] {
				if !slices.Contains(after[i], v) {
					return fmt.Errorf("unsound: x%d lost %d from %v to %v", i, v, before, after)
				}
			}
		}
		if err := w.checkStrength(after); err != nil {
			return fmt.Errorf("too weak from %v to %v: %w", before, after, err)
		}
	}
	if w.Lazy {
		return nil
	}
	// A store with no history must reach the same domains. This catches a missed event, a false
	// promise of idempotence, stale state, and filtering that is not monotone.
	fresh, vars := build(w.Case, rand.New(rand.NewPCG(w.r.Uint64(), 2)))
	freshOK := fresh.Propagate()
	for i, x := range vars {
		freshOK = freshOK && keepOnly(fresh, x, before[i])
	}
	if freshOK = freshOK && fresh.Propagate(); freshOK != ok {
		return fmt.Errorf("from %v: consistent %v, but %v in a fresh store", before, ok, freshOK)
	}
	if ok && !read(fresh, vars).equal(after) {
		return fmt.Errorf("from %v: reached %v, but %v in a fresh store", before, after, read(fresh, vars))
	}
	if ok {
		return w.checkFixpoint()
	}
	return nil
}

func (w *walk) checkFixpoint() error {
	all := make([]core.Var, w.s.NumVars())
	for x := range all {
		all[x] = core.Var(x)
	}
	sizes := func() (total int64) {
		for _, x := range all {
			total += int64(w.s.Size(x))
		}
		return total
	}
	want := sizes()
	w.s.Push()
	defer w.s.Pop()
	if w.s.WakeAll(); !w.s.Propagate() || sizes() != want {
		return errors.New("no fixpoint: running every propagator again removes more")
	}
	return nil
}

func keepOnly(s *core.Store, x core.Var, values []int64) bool {
	ok := s.SetBounds(x, values[0], values[len(values)-1])
	for i := 1; ok && i < len(values); i++ {
		ok = s.RemoveRange(x, values[i-1]+1, values[i]-1)
	}
	return ok
}

func (w *walk) checkStrength(after domains) error {
	fixed := !slices.ContainsFunc(w.vars, func(x core.Var) bool { return !w.s.Fixed(x) })
	if w.Strength == Checking && !fixed {
		return nil
	}
	within := after
	if w.Strength == Bounds {
		within = after.hull()
	}
	supported := within.supported(w.Holds)
	if supported == nil {
		return errors.New("no solution is left")
	}
	for i, values := range after {
		for a, v := range values {
			inner := a > 0 && a < len(values)-1
			if (!inner || w.Strength == AC && !w.s.Wide(w.vars[i])) && !slices.Contains(supported[i], v) {
				return fmt.Errorf("x%d = %d has no support", i, v)
			}
		}
	}
	return nil
}

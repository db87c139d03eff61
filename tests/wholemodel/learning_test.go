package wholemodel

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

const (
	mostCounted = 1000
	// A run that takes longer is given up, and decides nothing.
	hardPatience = 3 * time.Second
	// A run that must end is stopped after this long, which no slow machine reaches.
	hangsAfter = time.Minute
	// Options.MemoryLimit must be this large for each literal that the clause store may hold.
	bytesPerLiteral = 4 * 48
)

var errGivenUp = errors.New("given up")

func runWithin(ctx context.Context, patience time.Duration, do job, m *model.Model, options solver.Options) (result *solver.Result, err error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	result, err = do(ctx, m, options)
	if _, refused := errors.AsType[*model.UnsupportedError](err); refused || err == nil && !result.Complete {
		err = errGivenUp
	}
	return result, err
}

// reference is what the search that does not learn says of a model.
type reference struct {
	model  *model.Model
	solved *solver.Result
	listed *solver.Result // up to mostCounted solutions
}

func newReference(ctx context.Context, p problem) (*reference, error) {
	r := &reference{model: p.model()}
	var err error
	if r.solved, err = runWithin(ctx, hardPatience, solver.Solve, r.model, solver.Options{Strategy: "mac"}); err != nil {
		return nil, err
	}
	if r.listed = r.solved; r.solved.Solution != nil {
		r.listed, err = runWithin(ctx, hardPatience, solver.Solve, r.model, solver.Options{Strategy: "mac", Solutions: mostCounted})
	}
	return r, err
}

func (r *reference) counted() bool { return r.listed.Solutions.Int64() < mostCounted }

// question is one run of a learning search.
type question struct {
	counting bool
	options  solver.Options
}

func (r *reference) questions(seed uint64) (all []question) {
	d := &drawer{Rand: rand.New(rand.NewPCG(seed, 3))}
	for _, strategy := range []string{"auto", "auto", "mac", "mac", "sac+mac", "msac1", "msac3", "mesac3"} {
		q := question{r.counted() && d.chance(0.3), solver.Options{
			Strategy: strategy, Learn: true, Details: true, Seed: d.Uint64N(10), Threads: pick(d, 1, 1, 1, 1, 2),
			Restarts: pick(d, "", "none", "luby", "geometric"), Select: pick(d, "dom/wdeg", "lifo", "fifo"),
		}}
		if strategy == "auto" && d.chance(0.6) {
			q.options.Restarts, q.options.Learn = "", d.chance(0.6) // without Learn, the two searches take turns
		}
		if d.chance(0.8) { // room for a part of the clauses that the proof is likely to need
			literals := 1000 + r.listed.Failures*d.small(2, 6)
			q.options.MemoryLimit = literals * bytesPerLiteral * int64(q.options.Threads)
		}
		all = append(all, q)
	}
	return all
}

// ask returns an error if the answer is not that of the reference.
func (r *reference) ask(ctx context.Context, q question) (*solver.Result, error) {
	want, do := r.solved, solver.Solve
	if want.Solution != nil && q.options.Threads == 1 {
		q.options.Witness = want.Solution.Values
	}
	if q.counting {
		if do = solver.Count; !r.counted() {
			return nil, errGivenUp
		}
	}
	got, err := runWithin(ctx, hardPatience, do, r.model, q.options)
	switch {
	case err != nil:
	case q.counting:
		if got.Solutions.Cmp(r.listed.Solutions) != 0 {
			err = fmt.Errorf("counted %d solutions, want %d", got.Solutions, r.listed.Solutions)
		}
	case got.Status != want.Status:
		err = fmt.Errorf("got %s, want %s", got.Status, want.Status)
	case got.Status == solver.Optimum && *got.Solution.Cost != *want.Solution.Cost:
		err = fmt.Errorf("got the optimum %d, want %d", *got.Solution.Cost, *want.Solution.Cost)
	}
	return got, err
}

// reproduction drops, in one pass and while patience lasts, the constraints that a wrong answer does not need.
func reproduction(ctx context.Context, p problem, q question, fault error) string {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for i := len(p.constraints) - 1; i >= 0 && ctx.Err() == nil; i-- {
		smaller := p
		smaller.constraints = slices.Delete(slices.Clone(p.constraints), i, i+1)
		if r, err := newReference(ctx, smaller); err == nil {
			if _, err := r.ask(ctx, q); err != nil && !errors.Is(err, errGivenUp) {
				p, fault = smaller, err
			}
		}
	}
	var text bytes.Buffer
	_ = xcsp3.Write(&text, p.model()) // a failure to write is reported by its own test
	return fmt.Sprintf("%v\n%+v\n%s", fault, q, &text)
}

// coverage shows whether the models were hard enough to test anything.
type coverage struct {
	reasons                                          map[string]int64 // by kind of propagator
	statuses                                         map[solver.Status]int
	runs, starved, givenUp, counts, hard, forgetting int
	conflicts                                        int64
}

func (c *coverage) add(q question, r *solver.Result) {
	for _, p := range r.Propagators {
		c.reasons[p.Kind] += p.Explanations
	}
	l := r.Learning
	c.runs, c.conflicts = c.runs+1, c.conflicts+l.Conflicts
	if q.counting {
		c.counts++
	}
	if l.Learned >= 200 {
		if c.hard++; l.Kept < l.Learned/2 {
			c.forgetting++
		}
	}
}

func TestLearningAgreesWithTheSearchThatDoesNot(t *testing.T) {
	first, models := setting(t, "GOSAC_FIRST_SEED", 0), setting(t, "GOSAC_SEEDS", 5)
	seen, reports := coverage{reasons: map[string]int64{}, statuses: map[solver.Status]int{}}, 0
	for seed := first; seed < first+models && reports < maxReports; seed++ {
		p := drawHardProblem(seed)
		r, err := newReference(t.Context(), p)
		if errors.Is(err, errGivenUp) {
			seen.givenUp++
			continue
		} else if err != nil {
			t.Fatalf("seed %d, without learning: %v", seed, err)
		}
		seen.statuses[r.solved.Status]++
		for _, q := range r.questions(seed) {
			got, err := r.ask(t.Context(), q)
			if errors.Is(err, errGivenUp) && q.options.MemoryLimit > 0 { // a search that forgets too much may never end
				t.Logf("seed %d: tried again with no memory limit: %+v", seed, q)
				seen.starved, q.options.MemoryLimit = seen.starved+1, 0
				got, err = r.ask(t.Context(), q)
			}
			if errors.Is(err, errGivenUp) {
				t.Logf("seed %d: given up: %+v", seed, q)
				seen.givenUp++
			} else if err != nil {
				t.Errorf("seed %d: %s", seed, reproduction(t.Context(), p, q, err))
				reports++
				break
			} else {
				seen.add(q, got)
			}
		}
	}
	t.Logf("%+v", seen)
	if models >= 5 && (seen.hard < seen.runs/10 || seen.forgetting == 0) {
		t.Error("too few runs learned hundreds of clauses, or forgot most of theirs")
	}
}

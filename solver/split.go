package solver

import (
	"context"
	"fmt"
	"math/big"
	"sync/atomic"
	"time"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
	"github.com/gosac/gosac/solver/internal/compile"
	"github.com/gosac/gosac/solver/internal/lookahead"
	"github.com/gosac/gosac/solver/internal/presolve"
	"github.com/gosac/gosac/solver/model"
)

const (
	// mostParts stops a slip of the hand from filling a disk.
	mostParts = 1_000_000
	// The search for a first bound gets this much work for each part, up to so many parts.
	boundingWorkPerPart, mostBoundingParts = 1_000_000, 1024
)

// Partition is the outcome of Split.
type Partition struct {
	// Cubes are disjoint, cover all that was split, and come hardest first. They are nil if the context ended first.
	Cubes []Cube
	// First is the result of the short search that comes before the cutting, if there is one. It is never nil.
	First *Result
}

// Split cuts a cube of a model into parts of similar difficulty: as many as asked for, unless it has fewer assignments.
// It reads the options as Solve does, and one thread and one seed always give the same parts.
//
// With an objective, unless Options.Solutions is set, a short search looks for a good solution first. If it finds one,
// the last cube is that of the costs that are no better, and all the others ask for a better one.
// A variable for which no bounds can be worked out gives a *model.UnsupportedError.
func Split(ctx context.Context, m *model.Model, whole Cube, parts int, opts Options) (*Partition, error) {
	if parts < 1 || parts > mostParts {
		return nil, &OptionError{"parts", fmt.Sprint(parts), fmt.Sprint("a number from 1 to ", mostParts)}
	}
	start := time.Now()
	p := &Partition{First: &Result{Status: Unknown, Solutions: new(big.Int)}}
	whole, err := whole.bounded(m)
	if err != nil {
		return nil, err
	}
	if opts.Solutions == 0 && (m.Objective != nil || len(opts.Hint) > 0) {
		opts.patience.work = boundingWorkPerPart * int64(min(parts, mostBoundingParts))
		if p.First, err = Solve(ctx, whole.Of(m), opts); err != nil {
			return nil, err
		}
	}
	var noBetter []Cube
	if first := p.First.Solution; first != nil && first.Cost != nil && parts > 1 {
		noBetter = []Cube{{whole.Bounds, whole.BetterThan, first.Cost}}
		whole.BetterThan = first.Cost
	}
	if p.Cubes, err = cut(ctx, m, whole, parts-len(noBetter), opts); p.Cubes != nil {
		p.Cubes = append(p.Cubes, noBetter...)
	}
	p.First.Run = time.Since(start) - p.First.Build
	return p, err
}

// bounded returns the cube with the bounds that the constraints imply for the variables that have none.
func (c Cube) bounded(m *model.Model) (Cube, error) {
	if err := m.Validate(); err != nil {
		return c, err
	}
	part := c.Of(m)
	bounded, unbounded := presolve.Bound(part, new(atomic.Bool))
	if unbounded != nil {
		return c, &model.UnsupportedError{Form: "splitting with the unbounded variable " + m.Name(unbounded[0])}
	}
	implied := map[model.Var]*model.Domain{}
	for x := range model.Var(m.NumVars()) {
		if bounded.Domain(x) != part.Domain(x) {
			implied[x] = bounded.Domain(x)
		}
	}
	return c.narrowed(implied), nil
}

// cut has the look-ahead work on the network that a search of the cube would have.
func cut(ctx context.Context, m *model.Model, whole Cube, parts int, opts Options) ([]Cube, error) {
	opts.Threads, opts.Without = 1, append([]string{"relaxation"}, opts.Without...)
	j, err := newJob(ctx, whole.Of(m), opts)
	if err != nil {
		return nil, err
	}
	defer j.release()
	if built, err := j.build(compile.Options{Reformulate: opts.auto()}); !built {
		return nil, err
	}
	problem, s := j.problems[0], solving{collector: collector{job: j}}
	exact.Attach((*core.Store)(problem.Network)) // one propagation that creeps would never end
	s.free, _ = freeVars(problem.Network, j.declared())
	config := lookahead.Config{Domains: whole.domains(m)[:j.declared()], Tiers: s.tiers(problem), Seed: opts.Seed}
	found, err := lookahead.Cubes(problem.Network, config, parts)
	if err != nil || j.stop.Load() {
		return nil, err
	}
	cubes := make([]Cube, len(found))
	for i, domains := range found {
		cubes[i] = whole.narrowed(domains)
	}
	return cubes, nil
}

const longestPatience = 4

// patience is the budget of a short search, which gets up to longestPatience times longer while it improves or has no solution.
type patience struct {
	work             int64 // 0 for any other search
	found, foundWhen int64
}

func (p *patience) over(work, found int64) bool {
	if found > p.found || found == 0 {
		p.found, p.foundWhen = found, work
	}
	return work >= min(max(p.work, 2*p.foundWhen), longestPatience*p.work)
}

// watchPatience ends that search.
func (s *solving) watchPatience(thread int) {
	if thread != 0 || s.opts.patience.work == 0 {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.opts.patience.over(s.problems[0].Network.Work(), s.found) {
		s.stop.Store(true)
	}
}

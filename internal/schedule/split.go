package schedule

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

// endsBy is that a span ends no later than y.
func endsBy(a Span, y core.Var) exact.Row { return exact.Before(a.Origin, y, 0).Plus(-1, a.Length) }

func (c *eitherOrder) Split(_ *core.Store, p *exact.Point) {
	for first, a := range c.spans {
		next := c.spans[1-first].Origin
		row := exact.Before(a.Origin, next, c.gaps[first])
		if a.Length != noLength {
			row = endsBy(a, next)
		}
		p.Require(append(exact.Is(c.choice, int64(first)).Outside(), row)...)
	}
}

func (c *pair) Split(_ *core.Store, p *exact.Point) {
	var cases []exact.Row
	for d, a := range c.a {
		b := c.b[d]
		if cases = append(cases, endsBy(a, b.Origin), endsBy(b, a.Origin)); c.zeroIgnored {
			cases = append(cases, exact.Is(a.Length, 0), exact.Is(b.Length, 0))
		}
	}
	p.Require(cases...)
}

func (c *allPairs) Split(s *core.Store, p *exact.Point) {
	boxes := involved(s, c.boxes, func(b Box) bool {
		return slices.ContainsFunc(b, func(t Span) bool { return p.Constrains(t.Origin) })
	})
	for i, a := range boxes {
		for _, b := range boxes[:i] {
			(&pair{a, b, c.zeroIgnored}).Split(s, p)
		}
	}
}

// involved returns a short list whole. Of a long one, which cases could never sort out, it returns the items
// that other rows have brought in.
func involved[T any](s *core.Store, items []T, constrained func(T) bool) []T {
	const longList = 24
	if s.AddWork(len(items)); len(items) <= longList {
		return items
	}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !constrained(item) })
}

// Split takes, at each start, the fewest tasks that overload the resource. Spans that meet pairwise have a time
// in common, so two of them must be apart, or one must be empty, or their heights must fit.
func (c *timetable) Split(s *core.Store, p *exact.Point) {
	tasks := involved(s, c.tasks, func(t Task) bool { return p.Constrains(t.Origin) })
	for _, t := range tasks {
		s.AddWork(2 * len(tasks))
		time := p.Value(t.Origin)
		running := slices.DeleteFunc(slices.Clone(tasks), func(u Task) bool {
			return time < p.Value(u.Origin) || time >= p.Value(u.Origin)+p.Value(u.Length)
		})
		slices.SortStableFunc(running, func(a, b Task) int { return cmp.Compare(p.Value(b.Height), p.Value(a.Height)) })
		room := p.Value(c.capacity)
		for i, u := range running {
			if room -= p.Value(u.Height); room < 0 {
				p.Require(c.relief(running[:i+1])...)
				return
			}
		}
	}
}

func (c *incrementalTimetable) Split(s *core.Store, p *exact.Point) { c.plain.Split(s, p) }

func (c *timetable) relief(tasks []Task) (cases []exact.Row) {
	fit := exact.AtLeast(c.capacity, 0)
	for i, t := range tasks {
		fit, cases = fit.Plus(-1, t.Height), append(cases, exact.AtMost(t.Length, 0))
		for _, u := range tasks[:i] {
			cases = append(cases, endsBy(u.Span, t.Origin), endsBy(t.Span, u.Origin))
		}
	}
	return append(cases, fit)
}

// Split looks at the load wherever a task starts or ends.
func (c *twoSidedTimetable) Split(s *core.Store, p *exact.Point) {
	for _, t := range involved(s, c.tasks, func(t Task) bool { return p.Constrains(t.Origin) }) {
		s.AddWork(8 * len(c.tasks))
		start := exact.AtLeast(t.Origin, 0)
		c.splitAt(p, start, p.Value(t.Origin))
		c.splitAt(p, start.Plus(1, t.Length), p.Value(t.Origin)+p.Value(t.Length))
	}
}

// splitAt takes a time as the sum in a row, and as its value. Other tasks must run then, or the load must meet the limit.
func (c *twoSidedTimetable) splitAt(p *exact.Point, time exact.Row, now int64) {
	var others []exact.Row
	var heights []exact.Term
	var load int64
	for _, u := range c.tasks {
		started := time.Plus(-1, u.Origin)
		ended := started.Plus(-1, u.Length)
		switch {
		case now < p.Value(u.Origin):
			others = append(others, started)
		case now >= p.Value(u.Origin)+p.Value(u.Length):
			others = append(others, ended.Outside()...)
		default:
			others = append(append(others, ended), started.Outside()...)
			heights, load = append(heights, exact.Term{Coeff: 1, X: u.Height}), load+p.Value(u.Height)
		}
	}
	if heights == nil {
		return
	}
	within := func(lo, hi int64) exact.Row { return exact.Row{Terms: heights, Min: lo, Max: hi} }
	require := func(cases ...exact.Row) { p.Require(append(cases, others...)...) }
	require(within(0, exact.NoMax).Plus(-1, c.limit.AtLeast))
	require(within(exact.NoMin, 0).Plus(-1, c.limit.AtMost))
	if c.limit.Not >= 0 {
		require(within(0, 0).Plus(-1, c.limit.Not).Outside()...)
	}
	for _, gap := range c.limit.Gaps {
		if gap[0] <= load && load <= gap[1] {
			require(within(gap[0], gap[1]).Outside()...)
		}
	}
}

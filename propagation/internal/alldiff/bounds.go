package alldiff

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gosac/gosac/internal/core"
)

type interval struct{ lo, hi int64 }

type job struct {
	interval
	x      core.Var
	offset int64
}

// bounds enforces bounds consistency. By increasing maximum, each term takes the first free value from its
// minimum. A run of taken values that ends at the current maximum is a Hall interval, closed to later terms.
type bounds struct {
	jobs        [2][]job // upward and mirrored, each in its last order
	past        []job    // scratch of Explain
	runs, halls []interval
}

func newBounds(vars []core.Var, offsets []int64) *bounds {
	p := &bounds{runs: make([]interval, 0, len(vars)), halls: make([]interval, 0, len(vars))}
	for i, x := range vars {
		p.jobs[0] = append(p.jobs[0], job{x: x, offset: offsets[i]})
	}
	p.jobs[1] = slices.Clone(p.jobs[0])
	return p
}

func (p *bounds) Propagate(s *core.Store) bool {
	return p.sweep(s, p.jobs[0], false) && p.sweep(s, p.jobs[1], true)
}

// readJobs reads the bounds of the jobs, and sorts them by their maximum.
func readJobs(s *core.Store, jobs []job, mirrored bool) {
	for i := range jobs {
		j := &jobs[i]
		if j.lo, j.hi = s.Min(j.x)+j.offset, s.Max(j.x)+j.offset; mirrored {
			j.lo, j.hi = -j.hi, -j.lo
		}
	}
	slices.SortFunc(jobs, func(a, b job) int { return cmp.Compare(a.hi, b.hi) })
}

func (p *bounds) sweep(s *core.Store, jobs []job, mirrored bool) bool {
	readJobs(s, jobs, mirrored)
	p.runs, p.halls = p.runs[:0], p.halls[:0]
	for _, j := range jobs {
		if k := firstReaching(p.halls, j.lo); k < len(p.halls) && p.halls[k].lo <= j.lo {
			if lo := p.halls[k].hi + 1; mirrored && !s.SetMax(j.x, -lo-j.offset) || !mirrored && !s.SetMin(j.x, lo-j.offset) {
				return false
			}
		}
		run := p.take(j.lo)
		if run.hi > j.hi {
			return false
		}
		if run.hi == j.hi {
			p.halls = append(p.halls[:firstReaching(p.halls, run.lo)], run)
		}
	}
	return true
}

// take marks the first free value from lo, and returns the run that it is in.
func (p *bounds) take(lo int64) interval {
	k := firstReaching(p.runs, lo-1)
	if k < len(p.runs) && p.runs[k].lo <= lo {
		p.runs[k].hi++
	} else {
		p.runs = slices.Insert(p.runs, k, interval{lo, lo})
	}
	if k+1 < len(p.runs) && p.runs[k+1].lo == p.runs[k].hi+1 {
		p.runs[k].hi = p.runs[k+1].hi
		p.runs = slices.Delete(p.runs, k+1, k+2)
	}
	return p.runs[k]
}

func firstReaching(sorted []interval, value int64) int {
	return sort.Search(len(sorted), func(k int) bool { return sorted[k].hi >= value })
}

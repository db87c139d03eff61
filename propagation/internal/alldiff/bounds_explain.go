package alldiff

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites the terms that overfill an interval: the first to end, and the shortest of those.
func (p *bounds) Explain(s *core.Store, r *core.Reason) bool {
	p.past = append(p.past[:0], p.jobs[0]...)
	readJobs(s, p.past, false)
	p.runs = p.runs[:0]
	for k, j := range p.past {
		if p.take(j.lo).hi > j.hi {
			citeOverfull(r, p.past[:k+1], j.hi)
			return true
		}
	}
	return false
}

// citeOverfull takes jobs that cannot all be done by their last maximum, hi.
func citeOverfull(r *core.Reason, jobs []job, hi int64) {
	slices.SortFunc(jobs, func(a, b job) int { return cmp.Compare(b.lo, a.lo) })
	width := int64(1)
	for jobs[width].lo <= hi-width {
		width++
	}
	for _, j := range jobs[:width+1] {
		r.AtLeast(j.x, hi-width+1-j.offset)
		r.AtMost(j.x, hi-j.offset)
	}
}

package schedule

import "github.com/gosac/gosac/internal/core"

const (
	// After this many calls that find nothing, a rule rests for as much work as it took.
	idleForEvenShare = 4
	mostIdle         = 16 * idleForEvenShare
	// A call that prunes makes up for this many. One that fails makes up for all.
	pruningReward = 2
)

// pace runs a redundant rule as often as it pays: the longer the rule has found nothing, the more calls it skips.
// The zero value never skips.
type pace struct {
	unit   int // the work that each call stands for, which the node spends on the resource anyway
	idle   int
	rest   int  // calls to skip
	pruned bool // in this call
}

// skips never does near the root, where bounds are proved.
func (p *pace) skips(s *core.Store) bool {
	if p.rest == 0 || s.Depth() <= 1 {
		return false
	}
	p.rest--
	return true
}

// record counts the work of a call, and returns ok.
func (p *pace) record(s *core.Store, work int, ok bool) bool {
	s.AddWork(work)
	switch {
	case p.unit == 0:
		return ok
	case !ok:
		p.idle = 0
	case p.pruned:
		p.idle = max(p.idle-pruningReward, 0)
	default:
		p.idle = min(p.idle+1, mostIdle)
	}
	p.rest, p.pruned = p.idle*work/(p.unit*idleForEvenShare), false
	return ok
}

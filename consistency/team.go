package consistency

import (
	"sync/atomic"

	"github.com/gosac/gosac/internal/team"
	"github.com/gosac/gosac/propagation"
)

// Each member gets about this many runs of consecutive variables. Neighbours in a model tend to prove
// each other's values, which asks for long runs, and to cost alike, which asks for short ones.
const runsPerMember = 8

// Team lets several Enforcers reach one closure together. Each has its own goroutine and its own copy
// of the network, checks a share of the variables, and removes the values that the others refute.
// They must run the same algorithm, and call Enforce at the same time and from the same domains.
type Team struct {
	size    int
	refuted *team.Log[value]
	outcome atomic.Int32 // of the first member to wipe out or halt
}

// NewTeam returns a team for so many Enforcers.
func NewTeam(size int) *Team { return &Team{size: size, refuted: team.NewLog[value](size)} }

// owns reports whether a member checks x.
func (t *Team) owns(member int, x propagation.Var, declared int) bool {
	return t == nil || int(x)/(1+declared/(t.size*runsPerMember))%t.size == member
}

// publish shares a refuted value, if there is a team.
func (t *Team) publish(v value) {
	if t != nil {
		t.refuted.Append(v)
	}
}

// end releases the other members, when one has wiped out or halted.
func (t *Team) end(outcome Outcome) {
	t.outcome.CompareAndSwap(int32(Consistent), int32(outcome))
	t.refuted.Close()
}

// since returns the values refuted from a position on. An idle member waits for one, or for all to be idle.
func (t *Team) since(position int, idle bool) ([]value, Outcome) {
	refuted, open := t.refuted.Since(position), !t.refuted.Closed()
	if idle {
		refuted, open = t.refuted.Await(position)
	}
	if !open {
		return nil, Outcome(t.outcome.Load())
	}
	return refuted, Consistent
}

// importRemovals removes the values that the team has refuted since the last call, and returns those that
// were still here. When the caller is idle and nothing is returned, the whole team has reached the closure.
func (c *checker) importRemovals(idle bool) (imported []value, outcome Outcome) {
	for c.Team != nil && len(imported) == 0 && !c.net.Stopped() {
		refuted, outcome := c.Team.since(c.position, idle)
		if outcome != Consistent || idle && len(refuted) == 0 {
			return nil, outcome
		}
		if len(refuted) == 0 {
			break
		}
		c.position += len(refuted)
		for _, v := range refuted {
			if c.alive(v) {
				if imported = append(imported, v); !c.net.Remove(v.x, c.integer(v)) {
					return nil, WipedOut
				}
			}
		}
		if !c.propagate() {
			return nil, WipedOut
		}
	}
	return imported, c.status()
}

package consistency

import (
	"sync"
	"sync/atomic"

	"github.com/gosac/gosac/propagation"
)

// Each member gets about this many runs of consecutive variables. Neighbours in a model tend to prove
// each other's values, which asks for long runs, and to cost alike, which asks for short ones.
const runsPerMember = 8

// Team lets several Enforcers reach one closure together. Each has its own goroutine and its own copy
// of the network, checks a share of the variables, and hears what the others refute.
// They must run the same algorithm, and call Enforce at the same time and from the same domains.
type Team struct {
	size    int
	mutex   sync.Mutex
	changed sync.Cond
	refuted []value      // only ever appended to
	news    atomic.Int64 // len(refuted), and one more once ended; read without the mutex
	idle    int          // the members that have heard it all, and have nothing to check
	rests   int          // how often all were idle at once
	ended   Outcome
}

// NewTeam returns a team for so many Enforcers.
func NewTeam(size int) *Team {
	t := &Team{size: size}
	t.changed.L = &t.mutex
	return t
}

// owns reports whether a member checks x.
func (t *Team) owns(member int, x propagation.Var, declared int) bool {
	return t == nil || int(x)/(1+declared/(t.size*runsPerMember))%t.size == member
}

func (t *Team) tell(v value) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.refuted, t.idle = append(t.refuted, v), 0
	t.news.Add(1)
	t.changed.Broadcast()
}

// end releases the other members, when one has wiped out or halted.
func (t *Team) end(outcome Outcome) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.ended == Consistent {
		t.ended = outcome
		t.news.Add(1)
		t.changed.Broadcast()
	}
}

// since returns the values refuted after the first few. For an idle member, it waits until there are some,
// or until all the members are idle.
func (t *Team) since(heard int, idle bool) ([]value, Outcome) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if rests := t.rests; idle && heard == len(t.refuted) {
		if t.idle++; t.idle == t.size {
			t.idle, t.rests = 0, t.rests+1
			t.changed.Broadcast()
		}
		for t.rests == rests && heard == len(t.refuted) && t.ended == Consistent {
			t.changed.Wait()
		}
		if t.rests != rests {
			return nil, Consistent
		}
	}
	return t.refuted[heard:], t.ended
}

// hear removes the values that the team has refuted since the last call, and returns those that were news.
// When the caller is idle and nothing is returned, the whole team has reached the closure.
func (c *checker) hear(idle bool) (news []value, outcome Outcome) {
	for c.Team != nil && len(news) == 0 && !c.net.Stopped() && (idle || c.Team.news.Load() > int64(c.heard)) {
		refuted, outcome := c.Team.since(c.heard, idle)
		if len(refuted) == 0 || outcome != Consistent {
			return nil, outcome
		}
		c.heard += len(refuted)
		for _, v := range refuted {
			if c.alive(v) {
				if news = append(news, v); !c.net.Remove(v.x, c.integer(v)) {
					return nil, WipedOut
				}
			}
		}
		if !c.propagate() {
			return nil, WipedOut
		}
	}
	return news, c.status()
}

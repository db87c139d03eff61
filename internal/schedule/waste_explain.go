package schedule

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites, at the fewest times that waste more than the slack, the tasks that are there and those that
// would fit but cannot come.
func (p *waste) Explain(s *core.Store, r *core.Reason) bool {
	p.survey(s)
	times, found := p.emptiestTimes()
	if !found {
		return false
	}
	for _, t := range p.tasks {
		sure, possible := p.cover(s, t.Span)
		if sure &= times; sure != 0 {
			citeCover(s, r, t.Span, p.Start+int64(bits.TrailingZeros64(sure)), p.Start+int64(bits.Len64(sure)-1))
		}
		if possible&times != 0 {
			r.Domain(t.Height)
		}
		lowest, _ := r.RootBounds(t.Height)
		length, absent := s.Max(t.Length), false
		for rest := times &^ possible; rest != 0; rest &= rest - 1 {
			if time := int64(bits.TrailingZeros64(rest)); lowest <= p.room[time] {
				r.Excludes(t.Origin, p.Start+time-length+1, p.Start+time)
				absent = true
			}
		}
		if absent {
			r.AtMost(t.Length, length)
		}
	}
	return true
}

// emptiestTimes returns the fewest times whose empty area exceeds the slack, or one that is overloaded.
func (p *waste) emptiestTimes() (times uint64, found bool) {
	for slack := p.Slack; slack >= 0; {
		var most, when int64
		for time, room := range p.room[:p.End-p.Start] {
			if room < 0 {
				return 1 << time, true
			}
			if empty := p.empty(time); empty > most && times>>time&1 == 0 {
				most, when = empty, int64(time)
			}
		}
		if most == 0 {
			return 0, false
		}
		times, slack = times|1<<when, slack-most
	}
	return times, true
}

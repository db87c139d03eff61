package schedule

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// MaxStripSide is the longest side of a Strip.
const MaxStripSide = 63

// Strip is a small rectangle that some tasks must almost fill.
type Strip struct {
	Start, End, Capacity int64
	Slack                int64 // the most area that can stay empty
}

// waste bounds the area that must stay empty: at each time, the room above the compulsory parts is only
// filled by a sum of the heights of the tasks that can still come.
type waste struct {
	tasks []Task
	Strip
	room [MaxStripSide + 1]int64  // scratch by time, like sums
	sums [MaxStripSide + 1]uint64 // the heights that can be added, as a bitset
}

// PostWaste adds reasoning on empty area to a capacity that holds already. No length or height is negative.
func PostWaste(s *core.Store, tasks []Task, strip Strip) {
	origins, lengths, heights := taskVars(tasks)
	s.Post(&waste{tasks: tasks, Strip: strip}, core.Spec{Kind: "overload", Priority: core.Costly, Cost: 4 * len(tasks)},
		core.On(core.OnDomain, open(s, slices.Concat(origins, lengths, heights)...)...))
}

func (p *waste) Propagate(s *core.Store) bool {
	p.survey(s)
	slack := p.Slack
	for time, room := range p.room[:p.End-p.Start] {
		if room < 0 {
			return false
		}
		slack -= p.empty(time)
	}
	return slack >= 0
}

// empty returns the height that must stay empty at a time that is not overloaded.
func (p *waste) empty(time int) int64 {
	room := p.room[time]
	return room + 1 - int64(bits.Len64(p.sums[time]&(2<<uint64(room)-1)))
}

// survey finds the room and the sums.
func (p *waste) survey(s *core.Store) {
	for time := range p.End - p.Start {
		p.room[time], p.sums[time] = p.Capacity, 1
	}
	for _, t := range p.tasks {
		sure, possible := p.cover(s, t.Span)
		heights, least := s.Window(t.Height, 0), s.Min(t.Height)
		for times := sure; times != 0; times &= times - 1 {
			time := bits.TrailingZeros64(times) & 63
			p.room[time] -= least
			p.sums[time] = addAny(p.sums[time], heights>>uint64(least))
		}
		for times := possible &^ sure; times != 0; times &= times - 1 {
			time := bits.TrailingZeros64(times) & 63
			p.sums[time] |= addAny(p.sums[time], heights)
		}
	}
}

// cover returns the times that a span must cover, and those that it may, as bitsets.
func (p *waste) cover(s *core.Store, t Span) (sure, possible uint64) {
	origins, width := s.Window(t.Origin, p.Start), p.End-p.Start
	for length := range min(s.Max(t.Length), width) {
		possible |= origins << uint64(length)
	}
	sure = below(s.Min(t.Origin)+s.Min(t.Length)-p.Start) &^ below(s.Max(t.Origin)-p.Start)
	return sure & below(width), possible & below(width)
}

func below(n int64) uint64 { return 1<<uint64(n) - 1 }

// addAny returns the sums of a member of each set.
func addAny(sums, terms uint64) (result uint64) {
	for ; terms != 0; terms &= terms - 1 {
		result |= sums << uint(bits.TrailingZeros64(terms)&63)
	}
	return result
}

package search

import (
	"math"
	"math/bits"

	"github.com/gosac/gosac/propagation"
)

// Restarts is the sequence of the lengths of the runs.
type Restarts uint8

// The sequences.
const (
	NoRestarts Restarts = iota
	Luby
	Geometric
)

const (
	defaultRestartUnit = 10
	geometricGrowth    = 1.1
)

type restarter struct {
	backtracks int64 // in this run
	cutoff     int64 // 0 until it is needed
	nogood     []propagation.Literal
}

// luby returns the term i, from 1, of 1 1 2 1 1 2 4 1 1 2 ...
func luby(i int64) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(uint64(i))-1) - 1
	}
	return (i + 1) / 2
}

func (s *Search) restartDue() bool {
	if s.config.Restarts == NoRestarts || s.config.SettleDown && s.found {
		return false
	}
	if s.cutoff == 0 {
		unit := int64(s.config.RestartUnit)
		if unit == 0 {
			unit = defaultRestartUnit
		}
		s.cutoff = unit * luby(s.counts.Restarts+1)
		if s.config.Restarts == Geometric {
			s.cutoff = int64(float64(unit) * math.Pow(geometricGrowth, float64(s.counts.Restarts)))
		}
	}
	return s.backtracks >= s.cutoff || s.improved && s.config.SaveSolutions
}

func (s *Search) popToRoot() {
	for s.net.Depth() > 0 {
		s.net.Pop()
	}
}

// restart returns to the root, and returns false if that has become inconsistent. Each refuted decision,
// with the assumptions above it, becomes a nogood (Lecoutre, Sais, Tabary and Vidal 2007), so no part of
// the space is explored twice and counts stay exact.
func (s *Search) restart() bool {
	s.popToRoot()
	s.nogood = s.nogood[:0]
	for _, decision := range s.path {
		s.nogood = append(s.nogood, decision.Literal)
		if decision.Refuted {
			if !s.net.AddNogood(s.nogood) {
				return false
			}
			s.publishNogood(s.nogood)
			s.nogood = s.nogood[:len(s.nogood)-1]
		}
	}
	s.path = s.path[:0]
	s.counts.Restarts++
	s.backtracks, s.cutoff, s.conflicted = 0, 0, -1
	s.turnHeuristics()
	s.planLeap()
	return s.filterNode(s.exchange())
}

package search

import (
	"cmp"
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
	// A patient run goes on while it gets through this share of the tree in each planned length.
	promisingShare = 0.03
	// A longer nogood costs memory and hardly ever fires. Only an exhaustive search needs it.
	longestNogood = 256
)

type restarter struct {
	fruitless  int64 // the runs that have ended without an improvement
	backtracks int64 // in this run
	planned    int64 // its length; 0 until it is needed
	cutoff     int64
	runStart   int64 // the work done before it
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
	if s.config.Restarts == NoRestarts || s.config.SettleDown && s.solutions > 0 {
		return false
	}
	if s.planned == 0 {
		s.planned = s.runLength()
		s.cutoff = s.planned
	}
	if s.backtracks >= s.cutoff && s.config.Patient && s.explored() > promisingShare*float64(s.backtracks)/float64(s.planned) {
		s.cutoff += s.planned / 2
	}
	return s.backtracks >= s.cutoff || s.improved && s.config.SaveSolutions
}

func (s *Search) runLength() int64 {
	unit := int64(cmp.Or(s.config.RestartUnit, defaultRestartUnit))
	if s.config.Restarts == Luby {
		return unit * luby(s.fruitless+1)
	}
	return int64(float64(unit) * math.Pow(geometricGrowth, float64(s.fruitless)))
}

// explored estimates the share of the tree that this run has been through.
func (s *Search) explored() float64 {
	explored, left := 0.0, 1.0
	for _, decision := range s.path {
		if decision.Refuted {
			explored += left * decision.share
			left *= 1 - decision.share
		} else {
			left *= decision.share
		}
	}
	return explored
}

func (s *Search) popToRoot() {
	for s.net.Depth() > 0 {
		s.net.Pop()
	}
}

// restart returns to the root, and returns false if that has become inconsistent.
func (s *Search) restart() bool {
	s.popToRoot()
	if !s.recordNogoods() {
		return false
	}
	s.path = s.path[:0]
	s.counts.Restarts++
	if !s.improved {
		s.fruitless++
	}
	s.backtracks, s.planned, s.improved = 0, 0, false
	s.startRun()
	consistent := s.filterNode(s.exchange(), s.net.Work()-s.runStart)
	s.runStart = s.net.Work()
	return consistent
}

// recordNogoods turns each refuted decision, with the assumptions above it, into a nogood (Lecoutre, Sais,
// Tabary and Vidal 2007). So no part of the space is explored twice, and counts stay exact.
func (s *Search) recordNogoods() bool {
	s.nogood = s.nogood[:0]
	for _, decision := range s.path {
		if s.nogood = append(s.nogood, decision.Literal); len(s.nogood) > longestNogood && !s.config.Exhaustive {
			break
		}
		if decision.Refuted {
			if !s.net.AddNogood(s.nogood) {
				return false
			}
			s.publishNogood(s.nogood)
			s.nogood = s.nogood[:len(s.nogood)-1]
		}
	}
	return true
}

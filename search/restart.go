package search

import (
	"cmp"
	"math"

	"github.com/gosac/gosac/internal/plan"
	"github.com/gosac/gosac/internal/relaxation"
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
	// A restart is postponed while the run gets through this share of the tree in each planned length.
	promisingShare = 0.03
)

// restartPolicy says when a run ends. Runs must grow without bound.
type restartPolicy interface {
	// failed comes at each backtrack or backjump, with the LBD of the learned clause if there is one.
	failed(lbd int)
	// due is asked at each consistent right branch.
	due(path []Decision) bool
	restarted()
}

func newRestartPolicy(config settings, m *monitor) restartPolicy {
	c := &cutoffs{monitor: m, length: config.Cutoff, relaxed: config.Relaxation}
	switch {
	case c.length != nil:
	case config.Restarts == NoRestarts:
		return never{}
	default:
		c.length = config.Restarts.lengths(int64(cmp.Or(config.RestartUnit, defaultRestartUnit)))
		c.postpones, c.untilSolved = config.Patient, config.SettleDown
		c.optimizing, c.afterImprovement = config.Optimize, config.SaveSolutions
	}
	c.plan()
	return c
}

func (r Restarts) lengths(unit int64) func(term int64) int64 {
	if r == Luby {
		return func(term int64) int64 { return unit * plan.Luby(term+1) }
	}
	return func(term int64) int64 { return int64(float64(unit) * math.Pow(geometricGrowth, float64(term))) }
}

type never struct{}

func (never) failed(int)          {}
func (never) due([]Decision) bool { return false }
func (never) restarted()          {}

// cutoffs ends a run after a number of backtracks, which grows with each run that improves nothing.
type cutoffs struct {
	monitor          *monitor
	length           func(term int64) int64
	relaxed          *relaxation.Relaxation
	postpones        bool
	untilSolved      bool
	optimizing       bool
	afterImprovement bool

	term       int64 // of the sequence, from 0
	solutions  int64 // found before this run
	backtracks int64 // in this run
	planned    int64
	cutoff     int64
}

func (c *cutoffs) failed(int) { c.backtracks++ }

func (c *cutoffs) due(path []Decision) bool {
	if c.untilSolved && c.monitor.solutions > 0 {
		return false
	}
	if c.backtracks >= c.cutoff && c.postpones && explored(path) > promisingShare*float64(c.backtracks)/float64(c.planned) {
		c.cutoff += c.planned / 2
	}
	return c.backtracks >= c.cutoff || c.afterImprovement && c.improved() || c.relaxed.Waiting()
}

func (c *cutoffs) improved() bool { return c.optimizing && c.monitor.solutions > c.solutions }

func (c *cutoffs) restarted() {
	if !c.improved() {
		c.term++
	}
	c.solutions, c.backtracks = c.monitor.solutions, 0
	c.plan()
}

func (c *cutoffs) plan() {
	c.planned = c.length(c.term)
	c.cutoff = c.planned
}

const (
	// In failures: the lengths of a dynamic run, and the spans of its two moving averages.
	shortestDynamicRun, longestDynamicRun = 20, 1000
	recentSpan, usualSpan                 = 32, 8192
	restartMargin                         = 1.1
)

// dynamic restarts when the latest clauses are worse than usual (Audemard and Simon 2012; Biere and Fröhlich 2015).
type dynamic struct {
	recent, usual float64 // moving averages of the LBD
	failures      int64
	inRun         int64
}

func (d *dynamic) failed(lbd int) {
	d.failures++
	d.inRun++
	d.recent += (float64(lbd) - d.recent) / float64(min(d.failures, recentSpan))
	d.usual += (float64(lbd) - d.usual) / float64(min(d.failures, usualSpan))
}

func (d *dynamic) due([]Decision) bool {
	return d.inRun >= shortestDynamicRun && d.recent > restartMargin*d.usual || d.inRun >= longestDynamicRun
}
func (d *dynamic) restarted() { d.inRun = 0 }

// explored estimates the share of the tree that lies to the left of a path.
func explored(path []Decision) float64 {
	explored, left := 0.0, 1.0
	for _, decision := range path {
		if decision.Refuted {
			explored += left * decision.share
			left *= 1 - decision.share
		} else {
			left *= decision.share
		}
	}
	return explored
}

package search

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation"
)

// parts is what both loops of a search are given.
type parts struct {
	net       *propagation.Network
	objective objective
	filter    nodeFilter
	sharing   sharing
	monitor   *monitor
}

// depthFirst is the loop of the search that does not learn. It owns only the path from the root to the current node.
type depthFirst struct {
	parts
	branching branching
	restarts  restartPolicy
	nogoods   nogoodRecorder
	// betweenRuns, unless nil, comes at the consistent root after each restart. It returns false if no solution is left.
	betweenRuns func() bool

	path     []Decision
	runStart int64 // the work done before this run
}

func (d *depthFirst) filterRoot() bool {
	consistent := d.monitor.node(nil, d.filter.root())
	d.monitor.enterPhase("search")
	return consistent
}

// explore goes through all that lies below the current node.
func (d *depthFirst) explore(consistent bool) {
	for consistent && !d.monitor.halted() {
		if decision, ok := d.branching.next(); !ok {
			d.monitor.solution(false)
			closeCompletions(d.path)
		} else if d.assume(decision) {
			continue
		}
		if consistent = !d.monitor.halted() && d.resume(); consistent {
			d.sharing.offer(d.path)
		}
	}
}

// exploreBelow explores a subproblem to its end, from the root and with no restart.
func (d *depthFirst) exploreBelow(subproblem []Decision) {
	d.path, d.restarts = d.path[:0], never{}
	// With no restart to turn them, the heuristics stay; those of the first run are the best all-rounders.
	d.branching.startRun(0)
	d.net.Push()
	d.explore(d.visit(!slices.ContainsFunc(subproblem, func(decision Decision) bool { return !decision.apply(d.net) }), 0))
	d.popToRoot()
}

// resume moves from a failure or a solution to the next consistent node, and returns false if there is none.
func (d *depthFirst) resume() bool { return d.backtrack() && (!d.restarts.due(d.path) || d.restart()) }

// assume takes the left branch.
func (d *depthFirst) assume(decision Decision) bool {
	d.net.Push()
	decision.taken(d.net, d.monitor.solutions)
	d.path = append(d.path, decision)
	consistent := d.visit(decision.apply(d.net), 0)
	d.branching.assumed(decision.X, consistent)
	return consistent
}

// backtrack takes the deepest right branch that is consistent, and returns false if there is none.
func (d *depthFirst) backtrack() bool {
	for len(d.path) > 0 {
		last := &d.path[len(d.path)-1]
		if last.Refuted {
			d.path = d.path[:len(d.path)-1]
			continue
		}
		d.net.Pop()
		last.Refuted = true
		d.branching.refuted(last.X, last.solutions == d.monitor.solutions)
		d.restarts.failed(0)
		if !last.closed && d.visit(last.apply(d.net), d.net.Work()-last.work) {
			return true
		}
	}
	return false
}

// restart returns to the root, and returns false if that has become inconsistent.
func (d *depthFirst) restart() bool {
	d.popToRoot()
	if !d.nogoods.record(d.path, d.sharing.publish) {
		return false
	}
	d.path = d.path[:0]
	d.monitor.counts.Restarts++
	d.restarts.restarted()
	d.objective.restarted()
	d.branching.startRun(d.monitor.counts.Restarts)
	consistent := d.visit(d.sharing.exchange(), d.net.Work()-d.runStart)
	consistent = consistent && (d.betweenRuns == nil || d.betweenRuns())
	d.runStart = d.net.Work()
	return consistent
}

// visit filters and counts the node that a decision leads to, unless applying that has failed.
func (d *depthFirst) visit(applied bool, spent int64) bool {
	return d.monitor.node(d.path, applied && d.filter.node(spent))
}

func (d *depthFirst) popToRoot() { (*core.Store)(d.net).PopTo(0) }

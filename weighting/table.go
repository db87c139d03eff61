// Package weighting holds the one table of constraint weights, and the variable orderings that read it.
// Failures in search, in singleton checks and on greedy branches all raise the same weights.
// Those that blame no single assignment raise none: the replays of MSAC3, and the batches of the vector kernel.
package weighting

import (
	"math/rand/v2"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/propagation"
)

// Config shapes a table.
type Config struct {
	// Tiers lists the variables to branch on: one is picked only when those of earlier tiers are fixed.
	// By default all variables form one tier.
	Tiers [][]propagation.Var
	// Seed orders the variables for breaking ties; 0 keeps their own order.
	Seed uint64
	// Approximate lets Pick choose from a shortlist while there are thousands of candidates.
	Approximate bool
}

// Table holds the weights of one network.
type Table struct {
	net *propagation.Network
	degrees
	refined
	unfixed
	rank      []int32
	shortlist shortlist
}

// New gives each constraint of a network the weight 1.
func New(net *propagation.Network, config Config) *Table {
	t := &Table{net: net, rank: make([]int32, net.NumVars()), shortlist: shortlist{enabled: config.Approximate}}
	for x := range t.rank {
		t.rank[x] = int32(x)
	}
	if config.Seed != 0 {
		rand.New(rand.NewPCG(config.Seed, 0)).Shuffle(len(t.rank), func(i, j int) {
			t.rank[i], t.rank[j] = t.rank[j], t.rank[i]
		})
	}
	t.initDegrees()
	t.initUnfixed(config.Tiers)
	return t
}

// Blame raises the weight of the constraint that has just made Propagate fail. It comes before Pop.
// In a network that learns, it comes after the analysis, and raises the constraints that gave that a reason too.
func (t *Table) Blame() {
	if c := t.net.Culprit(); c >= 0 {
		t.raise(c)
		t.refine(c)
	}
	if learner := learn.Of((*core.Store)(t.net)); learner != nil {
		for _, c := range learner.Implicated() {
			t.raise(int(c))
		}
	}
}

// Weight returns the weight of constraint c.
func (t *Table) Weight(c int) float64 { return float64(t.weights[c]) }

// Degree returns the weighted degree of an unfixed variable, as of the last Sync, Pick or Best.
func (t *Table) Degree(x propagation.Var) float64 { return t.weighted[x] }

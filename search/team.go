package search

import (
	"github.com/gosac/gosac/internal/team"
	"github.com/gosac/gosac/propagation"
)

// Team is what the searches of several threads share. Looking for one solution or the best, they form a
// portfolio that pools root removals, nogoods and bounds. Looking for all, they split the space.
type Team struct {
	size        int
	incumbent   *team.Incumbent
	pool        pool
	subproblems workQueue
}

// NewTeam returns a team of the given number of searches, each of which must be run.
func NewTeam(size int) *Team {
	t := &Team{size: size, pool: pool{nogoods: team.NewLog[sharedNogood](size), clauses: team.NewLog[sharedClause](size)}, subproblems: workQueue{threads: size}}
	t.incumbent = team.NewIncumbent()
	t.subproblems.changed.L = &t.subproblems.mutex
	return t
}

// sharing is one search's dealings with the rest of its team.
type sharing interface {
	// publish is shown each nogood that the search records, and does not keep the slice.
	publish(nogood []propagation.Literal)
	// exchange comes at the root after a restart, and returns false if that has become inconsistent.
	exchange() bool
	// offer comes after each backtrack, and may mark right branches of the path as handed over.
	offer(path []Decision)
}

type alone struct{}

func (alone) publish([]propagation.Literal) {}
func (alone) exchange() bool                { return true }
func (alone) offer([]Decision)              {}

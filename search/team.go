package search

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gosac/gosac/propagation"
)

// Longer nogoods seldom fire in another thread's tree.
const longestSharedNogood = 8

// Team is what the searches of several threads share. Looking for one solution or the best, they form a
// portfolio that pools root removals, nogoods and bounds. Looking for all, they split the space.
type Team struct {
	size  int
	bound atomic.Int64

	mutex   sync.Mutex
	best    []int64
	nogoods []sharedNogood
	root    []sharedDomain

	workQueue
}

type sharedNogood struct {
	author   *Search
	literals []propagation.Literal
}

type sharedDomain struct {
	lo, hi int64
	bits   []uint64
}

// member is a search's own part of the teamwork.
type member struct {
	nogoodsRead int
	share       []Decision // the subproblem that it is in
}

// NewTeam returns a team of the given number of searches, each of which must be run.
func NewTeam(size int) *Team {
	t := &Team{size: size}
	t.bound.Store(noBound)
	t.changed.L = &t.mutex
	return t
}

func (t *Team) publishSolution(cost int64, values []int64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if cost < t.bound.Load() {
		t.bound.Store(cost)
		t.best = append(t.best[:0], values...)
	}
}

func (s *Search) inPortfolio() bool { return s.team.size > 1 && !s.config.Exhaustive }

func (s *Search) publishNogood(literals []propagation.Literal) {
	if s.inPortfolio() && len(literals) <= longestSharedNogood {
		s.team.mutex.Lock()
		defer s.team.mutex.Unlock()
		s.team.nogoods = append(s.team.nogoods, sharedNogood{s, slices.Clone(literals)})
	}
}

// exchange pools, at the root, what the team has learnt, and returns false if that leaves no solution.
func (s *Search) exchange() bool {
	if !s.inPortfolio() {
		return true
	}
	t := s.team
	t.mutex.Lock()
	defer t.mutex.Unlock()
	s.best = append(s.best[:0], t.best...)
	for ; s.nogoodsRead < len(t.nogoods); s.nogoodsRead++ {
		if nogood := t.nogoods[s.nogoodsRead]; nogood.author != s && !s.net.AddNogood(nogood.literals) {
			return false
		}
	}
	first := t.root == nil
	if first {
		t.root = make([]sharedDomain, s.net.NumVars())
	}
	for x := range propagation.Var(len(t.root)) {
		shared := &t.root[x]
		if !first && (!s.net.SetBounds(x, shared.lo, shared.hi) || !s.net.Wide(x) && !s.net.Keep(x, shared.bits)) {
			return false
		}
		*shared = sharedDomain{s.net.Min(x), s.net.Max(x), append(shared.bits[:0], s.net.Bits(x)...)}
	}
	return true
}

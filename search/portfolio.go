package search

import (
	"slices"
	"sync"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/internal/team"
	"github.com/gosac/gosac/propagation"
)

const (
	// Longer nogoods seldom fire in another thread's tree.
	longestSharedNogood = 8
	highestSharedLBD    = 3
	// The pool forgets nothing, so each thread adds only this many clauses.
	mostSharedClauses = 1 << 16
)

// pool is what the searches of a portfolio have proved of the whole space.
type pool struct {
	nogoods *team.Log[sharedNogood]
	clauses *team.Log[sharedClause]
	mutex   sync.Mutex
	root    []sharedDomain
}

type sharedNogood struct {
	author   *portfolio
	literals []propagation.Literal
}

type sharedClause struct {
	author *portfolio
	nogood []core.Predicate
	lbd    int
}

type sharedDomain struct {
	lo, hi int64
	bits   []uint64
}

// portfolio has a search race the other threads over the whole space, and pool what they prove.
type portfolio struct {
	alone
	net         *propagation.Network
	pool        *pool
	nogoodsRead int
	clausesRead int
	published   int
}

func (p *portfolio) publish(nogood []propagation.Literal) {
	if len(nogood) <= longestSharedNogood {
		p.pool.nogoods.Append(sharedNogood{p, slices.Clone(nogood)})
	}
}

func (p *portfolio) publishClause(nogood []core.Predicate, lbd int) {
	if len(nogood) <= longestSharedNogood && lbd <= highestSharedLBD && p.published < mostSharedClauses {
		p.published++
		p.pool.clauses.Append(sharedClause{p, slices.Clone(nogood), lbd})
	}
}

func (p *portfolio) exchange() bool {
	if learner := learn.Of((*core.Store)(p.net)); learner != nil {
		for _, clause := range p.pool.clauses.Since(p.clausesRead) {
			if p.clausesRead++; clause.author != p {
				learner.Forbid(clause.nogood, clause.lbd)
			}
		}
	}
	for _, nogood := range p.pool.nogoods.Since(p.nogoodsRead) {
		if p.nogoodsRead++; nogood.author != p && !p.net.AddNogood(nogood.literals) {
			return false
		}
	}
	return p.pool.intersectRoots(p.net)
}

// intersectRoots leaves both the pool and a network with the values that they have in common.
func (p *pool) intersectRoots(net *propagation.Network) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	first := p.root == nil
	if first {
		p.root = make([]sharedDomain, net.NumVars())
	}
	for x := range propagation.Var(len(p.root)) {
		shared := &p.root[x]
		if !first && (!net.SetBounds(x, shared.lo, shared.hi) || !net.Wide(x) && !net.Keep(x, shared.bits)) {
			return false
		}
		*shared = sharedDomain{net.Min(x), net.Max(x), append(shared.bits[:0], net.Bits(x)...)}
	}
	return true
}

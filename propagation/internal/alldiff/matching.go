package alldiff

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/sparseset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// matching enforces AC by Régin's method, once elimination has dealt with the fixed terms.
// A Hall set is k terms with k values among them, which no other term can take.
type matching struct {
	universe universe.Universe
	vars     []core.Var
	except   []uint64 // nil if there is none
	open     sparseset.Set
	follower Follower

	bySize       []int32
	small, large []int32 // the open terms that can be in a Hall set, and the others
	graph
	past *graph // for Explain, which must not disturb the matching
}

// Follower draws further conclusions from a matching.
type Follower interface {
	// Scope returns the variables that Needed may change.
	Scope() []core.Var
	// Needed is told each value that some open variable takes in every solution. It returns false on a failure.
	Needed(s *core.Store, value int64) bool
	// Barred returns the value that Needed changes x for, and whether the domain of x keeps every variable from it.
	Barred(s *core.Store, x core.Var) (value int64, ok bool)
	// ExplainBarred cites why variable i cannot take a barred value.
	ExplainBarred(s *core.Store, r *core.Reason, value int64, i int)
}

// PostMatching adds AC to variables, none wide, that another propagator keeps from each other's fixed values.
// The follower may be nil. Nothing is added if the bitsets would take too much memory.
func PostMatching(s *core.Store, vars []core.Var, follower Follower) {
	if u, ok := universe.Covering(s, vars, nil); ok {
		postMatching(s, u, vars, nil, follower)
	}
}

func postMatching(s *core.Store, u universe.Universe, vars []core.Var, except []int64, follower Follower) {
	n := len(vars)
	p := &matching{
		universe: u, vars: vars, open: sparseset.New(s, n), graph: newGraph(n, &u), follower: follower,
		bySize: make([]int32, n+1), small: make([]int32, 0, n), large: make([]int32, 0, n),
	}
	if mask := u.Mask(except); bitset.Count(mask) > 0 {
		p.except = mask
	}
	var followed []core.Var
	if follower != nil {
		followed = follower.Scope()
	}
	s.Post(p, core.Spec{Kind: "allDifferent matching", Priority: core.Costly, Idempotent: true},
		core.On(core.OnDomain, vars...), core.On(0, followed...))
}

func (p *matching) Propagate(s *core.Store) bool {
	switch {
	case !p.split(s):
		return true
	case p.words == 1 && p.follower == nil:
		return p.filterWord(s)
	}
	return p.filter(s)
}

// split reads the open terms into small and large. It reports false if their sizes rule out a Hall set
// that leaves a term out: one of k terms needs k domains of at most k values.
func (p *matching) split(s *core.Store) bool {
	open := p.open.Load(s)
	bySize := p.bySize[:len(open)+1]
	clear(bySize)
	for k := len(open) - 1; k >= 0; k-- {
		if size := s.Size(p.vars[open[k]]); size == 1 {
			open = sparseset.Remove(open, k)
		} else if size < len(bySize) {
			bySize[size]++
		}
	}
	p.open.Store(s, open)
	limit, count := 0, 0
	for size := 2; size < len(open) || size == len(open) && p.follower != nil; size++ {
		if count += int(bySize[size]); count >= size {
			limit = size
		}
	}
	if limit == 0 {
		return false
	}
	small, large := p.small[:0], p.large[:0]
	for _, i := range open {
		if p.words == 1 {
			p.rows[i] = p.universe.Word(s, i)
		} else {
			p.universe.Read(s, i, p.row(i))
		}
		if s.Size(p.vars[i]) <= limit && (p.except == nil || bitset.FirstCommon(p.row(i), p.except) < 0) {
			small = append(small, i)
		} else {
			large = append(large, i)
		}
	}
	p.small, p.large = small, large
	s.AddWork(2 * len(open) * p.words)
	return true
}

func (p *matching) filter(s *core.Store) bool {
	if !p.match(s, p.small) {
		return s.Stopped()
	}
	tight := p.shrinkToHall(p.small)
	if tight == 0 {
		return true
	}
	for _, others := range [...][]int32{p.small[tight:], p.large} {
		for _, i := range others {
			if !p.remove(s, i, p.used, 0) {
				return false
			}
		}
	}
	p.components()
	for _, i := range p.small[:tight] {
		if !p.remove(s, i, p.component(p.value[i]), ^uint64(0)) {
			return false
		}
	}
	if p.follower != nil {
		for _, i := range p.small[:tight] {
			if !p.follower.Needed(s, p.universe.Layout.ValueAt(int(p.value[i]))) {
				return false
			}
		}
	}
	return true
}

// remove takes out of term i the values of a set, or with flip those outside it.
func (p *matching) remove(s *core.Store, i int32, set []uint64, flip uint64) bool {
	for k, w := range p.row(i) {
		if lost := w & (set[k] ^ flip); lost != 0 {
			if !p.universe.Remove(s, i, k, lost) {
				return false
			}
		}
	}
	return true
}

// Package jump is a local search for a first solution, after feasibility jump (Luteberget and Sartor 2023).
// It sees only the constraints that it can measure, so what it finds is a guide, for a tree search to complete.
package jump

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

const (
	// A step looks at no more than this many variables, and values of each.
	mostVariables, mostCandidates = 12, 64
	// A step takes a move that changes nothing with this probability.
	sideways = 0.15
	// A minimum is reached once half the violated loads, or this many, have been tried in vain.
	mostAttempts = 15
	// Weights fall back after this many minima.
	smoothing = 10
	// It may pass over one mention of a variable for this many that it sees.
	leastSight = 10
	// Evaluating a term takes as long as this many more values would.
	overhead = 3
	// A unit of a store's work takes as long as evaluating this many nodes of a term.
	nodesPerWork = 3
)

// Search moves one variable at a time to the value that violates least, by weights that grow where no move helps.
type Search struct {
	translator
	pending []model.Constraint // not translated yet
	random  *rand.Rand
	heavy   []*load // of weight over 1

	unseen, attempts, minima int

	candidates [mostCandidates]int64
	scores     [mostCandidates]float64
}

// New starts with each variable at its least value. The first calls of Run take in the constraints.
func New(m *model.Model, seed uint64, stopped func() bool) *Search {
	return &Search{translator: newTranslator(m, stopped), pending: m.Constraints(), random: rand.New(rand.NewPCG(seed, 5))}
}

// Values returns the value of each variable.
func (s *Search) Values() []int64 { return s.values }

// Blind reports that it has passed over too much of the model to be of use.
func (s *Search) Blind() bool { return len(s.pending) == 0 && s.unseen*leastSight > s.seen }

// Run goes on for about so much work, or until nothing is violated. It returns the work done,
// and the fewest violations that it met, which is math.MaxInt while it has not seen all the constraints.
func (s *Search) Run(allowed int64) (done int64, fewest int) {
	s.work, fewest = 0, math.MaxInt
	for s.work/nodesPerWork < allowed && fewest > 0 && !s.Blind() && !s.stopped() {
		if len(s.pending) > 0 {
			seen := s.seen
			if s.translate(s.pending[0]); s.seen == seen {
				s.unseen += len(model.Scope(s.pending[0]))
			}
			s.pending = s.pending[1:]
		} else if fewest = min(fewest, len(s.violated)); fewest > 0 {
			s.step(s.violated[s.random.IntN(len(s.violated))])
		}
	}
	return s.work / nodesPerWork, fewest
}

// Scramble gives each variable a random value.
func (s *Search) Scramble() {
	for x := range s.values {
		s.assign(int64(x), s.anyValue(s.model.Domain(model.Var(x))))
	}
}

// move is a new value for a variable.
type move struct {
	x, value int64
	score    float64
	ties     int
}

// step makes the best move among some variables of a violated load, if that helps.
func (s *Search) step(l *load) {
	s.work += 10 * overhead
	best, items, tried := move{score: math.Inf(1)}, l.row.items, 0
	for i, first := 0, s.random.IntN(len(items)+1); i < len(items) && tried < mostVariables; i++ {
		it := &items[(first+i)%len(items)]
		if s.work++; !s.couldRepair(it, l) {
			continue
		}
		for j, start := 0, s.random.IntN(len(it.scope)+1); j < len(it.scope) && tried < mostVariables; j, tried = j+1, tried+1 {
			s.tryVariable(it.scope[(start+j)%len(it.scope)].Value, it, l, &best)
		}
	}
	const tolerance = 1e-9
	if best.score < -tolerance || best.score < tolerance && s.random.Float64() < sideways {
		s.assign(best.x, best.value)
		s.attempts = 0
	} else if s.attempts++; s.attempts >= min((len(s.violated)+1)/2, mostAttempts) {
		s.attempts = 0
		s.reweigh()
	}
}

// couldRepair is false if an item has already done all that it can for a load.
func (s *Search) couldRepair(it *item, l *load) bool {
	own, _ := it.share()
	switch over := l.total > l.hi; {
	case l.row.tallies:
		return (own == l) == over
	case !over && l.total >= l.lo:
		return true
	case over == (it.size > 0):
		return it.value > it.term.Min
	}
	return it.value < it.term.Max
}

func (s *Search) tryVariable(x int64, it *item, l *load, best *move) {
	candidates := s.listCandidates(x, it, l)
	scores := s.scores[:len(candidates)]
	s.score(x, candidates, scores)
	for i, score := range scores {
		if score < best.score {
			*best = move{x, candidates[i], score, 1}
		} else if score == best.score {
			if best.ties++; s.random.IntN(best.ties) == 0 {
				best.x, best.value = x, candidates[i]
			}
		}
	}
}

// listCandidates returns the other values of a variable. Of a large domain, it takes the one that repairs a load,
// some nearby at every scale, and some at random.
func (s *Search) listCandidates(x int64, it *item, l *load) []int64 {
	domain, now, candidates := s.model.Domain(model.Var(x)), s.values[x], s.candidates[:0]
	if domain.Size() <= mostCandidates {
		for _, in := range domain.Intervals() {
			for value := in.Min; value <= in.Max; value++ {
				if value != now {
					candidates = append(candidates, value)
				}
			}
		}
		return candidates
	}
	offer := func(value int64) {
		if value != now && domain.Contains(value) {
			candidates = append(candidates, value)
		}
	}
	if lack := min(max(l.total, l.lo), l.hi) - l.total; it.term.Kind == term.Var && !l.row.tallies {
		offer(now + lack/it.size)
		offer(now + lack/it.size + int64(cmp.Compare(lack, 0)*cmp.Compare(it.size, 0)))
	}
	for range mostCandidates/4 - 1 {
		step := 1 + s.random.Int64N(1<<s.random.IntN(min(bits.Len64(uint64(domain.Size())), 62)))
		offer(now + step)
		offer(now - step)
		offer(s.anyValue(domain))
		offer(s.anyValue(domain))
	}
	s.work += mostCandidates * overhead
	return candidates
}

func (s *Search) anyValue(domain *model.Domain) int64 {
	in := domain.Intervals()[s.random.IntN(len(domain.Intervals()))]
	return in.Min + s.random.Int64N(in.Max-in.Min+1)
}

// reweigh adds 1 to the weight of each violated load. Now and then it takes 1 off every weight over 1,
// so that old minima are forgotten (Thornton and others 2004).
func (s *Search) reweigh() {
	for _, l := range s.violated {
		if l.weight++; l.weight == 2 {
			s.heavy = append(s.heavy, l)
		}
	}
	s.work += int64(len(s.violated))
	if s.minima++; s.minima%smoothing == 0 {
		s.work += int64(len(s.heavy))
		s.heavy = slices.DeleteFunc(s.heavy, func(l *load) bool { l.weight--; return l.weight == 1 })
	}
}

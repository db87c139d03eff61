package alldiff

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/sparseset"
)

// lists enforces AC on each pair of lists. A pair can lose a value only when one list is fixed
// and the other has one variable left, so only such lists are compared.
type lists struct {
	lists    [][]core.Var
	except   [][]int64
	open     sparseset.Set
	compared core.Cell // by list: with how many of the fixed lists
	clashed  int32     // a list of the last failure
}

// PostLists states that no two lists, all of one length, share a tuple outside except.
func PostLists(s *core.Store, rows [][]core.Var, except [][]int64) {
	p := &lists{rows, except, sparseset.New(s, len(rows)), s.NewCells(len(rows)), 0}
	all := slices.Concat(rows...)
	slices.Sort(all)
	all = slices.Compact(all)
	wide := slices.DeleteFunc(slices.Clone(all), func(x core.Var) bool { return !s.Wide(x) })
	s.Post(p, core.Spec{Kind: "allDifferent lists", Priority: core.Linear}, core.On(core.OnFixed, all...), core.On(core.OnBounds, wide...))
}

const (
	noneFree = -1
	manyFree = -2
)

// freePosition returns the position of the only variable that is not fixed.
func freePosition(s *core.Store, list []core.Var) int {
	free := noneFree
	for k, x := range list {
		if !s.Fixed(x) {
			if free != noneFree {
				return manyFree
			}
			free = k
		}
	}
	return free
}

func (p *lists) Propagate(s *core.Store) bool {
	open := p.open.Load(s)
	for k := len(open) - 1; k >= 0 && !s.Stopped(); k-- {
		i := open[k]
		free := freePosition(s, p.lists[i])
		if free == manyFree {
			continue
		}
		if !p.compare(s, i, free, p.open.Removed(open)) {
			p.clashed = i
			return false
		}
		if free == noneFree {
			// The lists already seen must meet this one too.
			open = sparseset.Remove(open, k)
			k = len(open)
		}
	}
	p.open.Store(s, open)
	return true
}

// compare keeps list i from the tuples of the fixed lists that it has yet to meet.
func (p *lists) compare(s *core.Store, i int32, free int, fixed []int32) bool {
	list, cell := p.lists[i], p.compared+core.Cell(i)
	for _, j := range fixed[:len(fixed)-int(s.Int(cell))] {
		other := p.lists[j]
		if agree(s, list, other, free) && !p.excepted(s, other) && (free == noneFree || !s.Remove(list[free], s.Min(other[free]))) {
			return false
		}
	}
	// A wide variable keeps an inner value, which may become a bound later.
	if free == noneFree || !s.Wide(list[free]) {
		s.SetInt(cell, int64(len(fixed)))
	}
	return true
}

func agree(s *core.Store, list, other []core.Var, free int) bool {
	for k, x := range list {
		if k != free && s.Min(x) != s.Min(other[k]) {
			return false
		}
	}
	return true
}

func (p *lists) excepted(s *core.Store, list []core.Var) bool {
	return slices.ContainsFunc(p.except, func(tuple []int64) bool {
		return slices.EqualFunc(list, tuple, func(x core.Var, v int64) bool { return s.Min(x) == v })
	})
}

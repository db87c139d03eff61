// Package table enforces AC on constraints given by their allowed or forbidden tuples.
package table

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Star is the cell that matches any index.
const Star = -1

const (
	// Masks may take this many words for each cell of the table, or freeMaskWords in all.
	maskWordsPerCell = 16
	freeMaskWords    = 1 << 13
	// Conflicts are unstarred, or turned into supports, while that multiplies their number by at most
	// growth or leaves at most freeTuples.
	growth     = 4
	freeTuples = 64
)

// Tuples is a relation over indices. Any number of constraints of one store can share it.
type Tuples struct {
	widths    []int
	cells     []int32
	conflicts bool
	prepared  *prepared // at the first Post
}

// prepared is the form of a relation that its propagators read.
type prepared struct {
	*Tuples
	masks *masks // nil if they would be too large, or for starred conflicts
}

// NewTuples keeps cells, which holds one tuple after the other. Each cell is Star, or an index below the
// width of its column.
func NewTuples(widths []int, cells []int32, conflicts bool) *Tuples {
	return &Tuples{widths: widths, cells: cells, conflicts: conflicts}
}

func (t *Tuples) count() int { return len(t.cells) / len(t.widths) }

func (t *Tuples) tuple(i int) []int32 { return t.cells[i*len(t.widths):][:len(t.widths)] }

// Post enforces AC on distinct variables that are not wide and have the widths of the columns.
func Post(s *core.Store, vars []core.Var, t *Tuples) {
	if t.prepared == nil {
		t.prepared = t.prepare()
	}
	p := t.prepared
	if p.count() == 0 {
		if !p.conflicts {
			s.Fail()
		}
		return
	}
	vars = slices.Clone(vars)
	spec := core.Spec{Kind: "table", Priority: core.Linear, Idempotent: true}
	var propagator core.Propagator
	switch {
	case p.masks == nil && p.conflicts:
		propagator, spec.Priority, spec.Cost = newStarredConflicts(s, vars, p.Tuples), core.Costly, p.count()
	case p.masks == nil:
		propagator, spec.Priority, spec.Cost = newScan(s, vars, p.Tuples), core.Costly, p.count()
	case p.conflicts:
		propagator, spec.Cost = &negative{newLiveSet(s, vars, p.masks)}, len(vars)+p.masks.words
	case p.masks.words == 1 && slices.Max(p.widths) <= 64:
		propagator, spec.Priority = &small{vars, p.masks}, core.Cheap
	default:
		propagator, spec.Cost = &compact{newLiveSet(s, vars, p.masks)}, len(vars)+p.masks.words
	}
	s.Post(propagator, spec, core.On(core.OnDomain, vars...))
}

func (t *Tuples) prepare() *prepared {
	if t.conflicts {
		budget := max(freeTuples, growth*t.count())
		if t.unstarredCount(budget) > budget {
			return &prepared{Tuples: t}
		}
		if t = t.unstarred(); t.volume(nil, budget) <= budget && t.count() > 0 {
			t = t.complement()
		}
	}
	rows := 0
	for _, width := range t.widths {
		rows += width + 1
	}
	if rows*core.WordsFor(t.count()) > max(freeMaskWords, maskWordsPerCell*len(t.cells)) {
		return &prepared{Tuples: t}
	}
	return &prepared{t, newMasks(t)}
}

// volume returns how many plain tuples a tuple matches, or a number above limit. A nil tuple is all stars.
func (t *Tuples) volume(tuple []int32, limit int) int {
	volume := 1
	for i, width := range t.widths {
		if volume <= limit && (tuple == nil || tuple[i] == Star) {
			volume *= width
		}
	}
	return volume
}

func (t *Tuples) unstarredCount(limit int) int {
	count := 0
	for i := 0; i < t.count() && count <= limit; i++ {
		count += t.volume(t.tuple(i), limit)
	}
	return count
}

// unstarred returns the same relation as sorted, distinct tuples without stars.
func (t *Tuples) unstarred() *Tuples {
	plain := make([][]int32, 0, t.count())
	for i := range t.count() {
		plain = t.appendMatches(plain, t.tuple(i))
	}
	slices.SortFunc(plain, slices.Compare)
	return NewTuples(t.widths, slices.Concat(slices.CompactFunc(plain, slices.Equal)...), t.conflicts)
}

func (t *Tuples) appendMatches(plain [][]int32, tuple []int32) [][]int32 {
	i := slices.Index(tuple, Star)
	if i < 0 {
		return append(plain, tuple)
	}
	for a := range int32(t.widths[i]) {
		filled := slices.Clone(tuple)
		filled[i] = a
		plain = t.appendMatches(plain, filled)
	}
	return plain
}

// complement turns sorted, distinct conflicts without stars into supports.
func (t *Tuples) complement() *Tuples {
	var cells []int32
	tuple, next := make([]int32, len(t.widths)), 0
	for carry := 0; carry >= 0; {
		if next < t.count() && slices.Equal(tuple, t.tuple(next)) {
			next++
		} else {
			cells = append(cells, tuple...)
		}
		for carry = len(tuple) - 1; carry >= 0; carry-- {
			if tuple[carry]++; int(tuple[carry]) < t.widths[carry] {
				break
			}
			tuple[carry] = 0
		}
	}
	return NewTuples(t.widths, cells, false)
}

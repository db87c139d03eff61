package table

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// maxPlainCells bounds a relation that is written out tuple by tuple, unless it came that large.
const maxPlainCells = 1 << 22

// Plain returns the same relation as allowed tuples without stars, or nil if they would be too many.
func (t *Tuples) Plain() *Tuples {
	limit := max(maxPlainCells, len(t.cells)) / len(t.widths)
	switch {
	case t.unstarredCount(limit) > limit, t.conflicts && t.volume(nil, limit) > limit:
		return nil
	case t.conflicts:
		return t.unstarred().complement()
	case slices.Contains(t.cells, Star):
		return t.unstarred()
	}
	return t
}

// Cells returns the widths of the columns, and the tuples one after the other. The caller must not change them.
func (t *Tuples) Cells() (widths []int, cells []int32) { return t.widths, t.cells }

// PostScan is Post by simple tabular reduction, for allowed tuples.
func PostScan(s *core.Store, vars []core.Var, t *Tuples) {
	spec := core.Spec{Kind: "str", Priority: core.Costly, Idempotent: true, Cost: t.count()}
	s.Post(newScan(s, slices.Clone(vars), t), spec, core.On(core.OnDomain, vars...))
}

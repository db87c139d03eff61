// Package tables posts table constraints: as a change of domain, a bit matrix or a table propagator, by their arity.
package tables

import (
	"encoding/binary"
	"hash/maphash"
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/pairs"
	"github.com/gosac/gosac/solver/model"
)

// A binary table becomes a matrix while that takes at most matrixWordsPerTuple. One of up to sparseMatrixWords
// may take more, until all of those together have taken sparseMatricesWords.
const (
	matrixWordsPerTuple = 16
	sparseMatrixWords   = 1 << 16
	sparseMatricesWords = 1 << 22
)

type tableKey struct {
	table     *model.Table
	conflicts bool
	places    uint64 // a hash
}

// Poster posts tables, and remembers what it has built from them.
type Poster struct {
	b             *build.Builder
	pending       *pairs.Pending
	disequalities bool

	built       map[tableKey]*indexedTable
	byContent   map[string]*model.Table
	seed        maphash.Seed
	sparseWords int // taken by matrices with few tuples

	places []place // scratch, like cells
	cells  []int32
}

// NewPoster leaves binary tables with pending. With disequalities, one that means x ≠ y is stated so.
func NewPoster(b *build.Builder, pending *pairs.Pending, disequalities bool) *Poster {
	return &Poster{
		b: b, pending: pending, disequalities: disequalities,
		built: map[tableKey]*indexedTable{}, byContent: map[string]*model.Table{}, seed: maphash.MakeSeed(),
	}
}

// Post enforces AC on a table, which must not change afterwards. Variables may repeat, and be wide.
// Uses of one table over the same layouts share all that is built from it.
func (p *Poster) Post(vars []build.Var, table *model.Table, conflicts bool) {
	open, places := p.placesOf(vars)
	t := p.indexed(table, conflicts, places, len(open))
	for i, x := range open {
		if p.b.Net.Wide(x) {
			open[i] = p.b.Post.NewRank(x, t.ranked[i])
		}
	}
	switch {
	case len(open) == 0:
		p.b.Check(t.matched != conflicts)
	case len(open) == 1:
		postUnary(p.b, open[0], t.cells, conflicts)
	case t.disequality:
		p.pending.NotEqual(open[0], build.ViewOf(open[1]))
	case t.relation != nil:
		p.pending.Relate(open[0], open[1], t.relation)
	default:
		p.b.Post.Table(open, t.tuples)
	}
}

// placesOf returns the distinct variables of a list but its constants, and the place of each term.
func (p *Poster) placesOf(vars []build.Var) (open []build.Var, places []place) {
	open, places = make([]build.Var, 0, len(vars)), p.places[:0]
	for _, x := range vars {
		var layout propagation.Layout
		if !p.b.Net.Wide(x) {
			layout = p.b.Net.Layout(x)
		}
		column := slices.Index(open, x)
		if column < 0 && (p.b.Net.Wide(x) || layout.Width() > 1) {
			column, open = len(open), append(open, x)
		}
		places = append(places, place{layout, column})
	}
	p.places = places
	return open, places
}

func (p *Poster) indexed(table *model.Table, conflicts bool, places []place, columns int) *indexedTable {
	key := tableKey{table: table, conflicts: conflicts}
	for _, place := range places {
		key.places = key.places*31 + maphash.Comparable(p.seed, place)
	}
	t := p.built[key]
	if t == nil || !slices.Equal(t.places, places) {
		t = &indexedTable{places: slices.Clone(places)}
		p.index(t, table, conflicts, columns)
		t.disequality = t.relation != nil && p.disequalities && t.relation.IsDisequality()
		p.built[key] = t
	}
	return t
}

// index fills t from a table.
func (p *Poster) index(t *indexedTable, table *model.Table, conflicts bool, columns int) {
	layouts := t.rankWide(table, columns)
	isMatrix := columns == 2 && t.ranked == nil && p.affordsMatrix(layouts[0], layouts[1], len(table.Cells)/table.Arity)
	if isMatrix && table.Arity == 2 && layouts[0].Dense() && layouts[1].Dense() {
		if t.relation = denseRelation(layouts[0], layouts[1], table.Cells, conflicts); t.relation != nil {
			return
		}
	}
	p.cells, t.matched = t.appendCells(p.cells[:0], table, columns)
	switch {
	case isMatrix:
		t.relation = relationOf(layouts[0], layouts[1], p.cells, conflicts)
	case columns == 1:
		t.cells = slices.Clone(p.cells)
	case columns > 1:
		t.tuples = propagation.NewTuples(layouts, slices.Clone(p.cells), conflicts)
	}
}

func (p *Poster) affordsMatrix(x, y propagation.Layout, tuples int) bool {
	words := max(x.Width()*build.Words(y), y.Width()*build.Words(x))
	if words <= matrixWordsPerTuple*(tuples+4) {
		return true
	}
	if words > sparseMatrixWords || p.sparseWords+words > sparseMatricesWords {
		return false
	}
	p.sparseWords += words
	return true
}

// Shared returns the first table that was equal to this one, so that what is built from it is shared.
func (p *Poster) Shared(table *model.Table) *model.Table {
	key := binary.AppendVarint(nil, int64(table.Arity))
	for _, cell := range table.Cells {
		key = binary.AppendVarint(key, cell)
	}
	if p.byContent[string(key)] == nil {
		p.byContent[string(key)] = table
	}
	return p.byContent[string(key)]
}

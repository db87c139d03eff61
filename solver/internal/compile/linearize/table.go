package linearize

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

const (
	// A table of more cells is left out.
	largestTable = 1 << 14
	// With at most this many tuples, each gets a column.
	mostTuples = 64
)

func (l constraints) table(k model.Extension) {
	if k.Conflicts || len(k.Table.Cells) > largestTable || len(k.List) < 2 {
		return
	}
	list := make([]*term.Term, len(k.List))
	for i, e := range k.List {
		list[i] = l.term(e)
	}
	var tuples [][]int64
	for tuple := range slices.Chunk(k.Table.Cells, len(list)) {
		if l.possible(list, tuple) {
			tuples = append(tuples, tuple)
		}
	}
	l.size += len(k.Table.Cells) / 8 // or many tables that give few rows could take for ever
	if images := imagesOf(tuples); images != nil {
		if cases := l.cases(k.List[0]); cases != nil {
			l.equal(l.form(list[1]), weighted(cases, func(value int64) int64 { return images[value] }))
		}
	} else if len(tuples) <= mostTuples {
		l.byTuple(list, tuples)
	}
}

// imagesOf returns the second cell of each pair by its first, or nil unless the tuples are such a function.
func imagesOf(tuples [][]int64) map[int64]int64 {
	images := map[int64]int64{}
	for _, tuple := range tuples {
		if image, known := images[tuple[0]]; len(tuple) != 2 || known && image != tuple[1] || slices.Contains(tuple, model.Star) {
			return nil
		}
		images[tuple[0]] = tuple[1]
	}
	return images
}

func (l constraints) possible(list []*term.Term, tuple []int64) bool {
	for i, t := range list {
		if cell := tuple[i]; cell != model.Star && (cell < t.Min || cell > t.Max || t.Kind == term.Var && !l.store.Contains(varOf(t), cell)) {
			return false
		}
	}
	return true
}

// byTuple has one tuple chosen, which each term must match.
func (l constraints) byTuple(list []*term.Term, tuples [][]int64) {
	chosen := make([]form, len(tuples))
	for k := range chosen {
		chosen[k] = l.auxiliary(0, 1)
	}
	l.equal(total(chosen), constant(1))
	for i, t := range list {
		byCell := map[int64][]addend{}
		var lower, upper []addend
		for k, tuple := range tuples {
			lo, hi := span(tuple[i], t)
			byCell[tuple[i]] = append(byCell[tuple[i]], addend{1, chosen[k]})
			lower, upper = append(lower, addend{lo, chosen[k]}), append(upper, addend{hi, chosen[k]})
		}
		if t.Kind != term.Var || !l.hasFew(varOf(t), mostValuesForBound) {
			l.between(l.form(t), sum(lower...), sum(upper...))
			continue
		}
		for _, in := range l.indicators(varOf(t)) {
			if byCell[model.Star] == nil {
				l.equal(sum(byCell[in.value]...), in.form)
			} else {
				l.atMost(sum(byCell[in.value]...), in.form)
			}
		}
	}
}

// span returns the values that a cell allows a term.
func span(cell int64, t *term.Term) (lo, hi int64) {
	if cell == model.Star {
		return t.Min, t.Max
	}
	return cell, cell
}

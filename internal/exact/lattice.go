package exact

import (
	"cmp"
	"math/big"
	"slices"
)

// A tight inequality ranks as if it had at most this width.
const tightWidth = 1 << 10

// splitLattice returns the two sides of an integer combination of the columns that is fractional at the vertex.
//
// Branching on a single column would walk along a thin polyhedron one unit at a time. So the columns first undergo
// the unimodular changes that bring the thinnest inequalities to Hermite normal form, and the first new column that is
// fractional is taken (Dillig, Dillig and Aiken 2009). Where equations have no integer solution, both sides fail at once.
func (t *tableau) splitLattice() [2]*inequality {
	h := newHermite(t, t.thinnestFirst())
	var value, rest big.Int
	for i := range h.matrix {
		if !h.reduce(i) {
			continue
		}
		above, below := &inequality{width: unlimited}, &inequality{width: unlimited}
		for column, form := 0, h.forms[h.rank-1]; column < len(form); column++ {
			if coeff := &form[column]; coeff.Sign() != 0 {
				above.entries, below.entries = append(above.entries, entry{column, coeff}), append(below.entries, entry{column, new(big.Int).Neg(coeff)})
			}
		}
		if rest.Mod(t.dot(&value, above, t.vertex), t.denominator).Sign() != 0 {
			above.least, below.least = ceiling(&value, t.denominator), ceiling(rest.Neg(&value), t.denominator)
			return [2]*inequality{above, below}
		}
	}
	panic("a fractional vertex has no fractional coordinate")
}

// thinnestFirst returns the inequalities that are narrow or tight. They span all the columns, as the basis is tight.
func (t *tableau) thinnestFirst() []*inequality {
	type ranked struct {
		*inequality
		rank uint64
	}
	var thin []ranked
	var slack big.Int
	for i, in := range slices.Concat(t.rows, t.bounds, t.basis) {
		rank := in.width
		if len(in.entries) == 1 {
			c := in.entries[0].column
			rank = uint64(-t.bounds[2*c+1].least.Int64() - t.bounds[2*c].least.Int64())
		}
		if rank <= tightWidth || t.slack(&slack, in).Sign() == 0 {
			if i < len(t.rows) {
				rank = min(rank, tightWidth)
			}
			thin = append(thin, ranked{in, rank})
		}
	}
	slices.SortStableFunc(thin, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	sorted := make([]*inequality, len(thin))
	for i, r := range thin {
		sorted[i] = r.inequality
	}
	return sorted
}

// hermite brings inequalities to Hermite normal form, one after another.
type hermite struct {
	*tableau
	matrix []vector // the inequalities, over the new columns
	forms  []vector // the new columns, over those of the tableau
	rank   int
}

func newHermite(t *tableau, rows []*inequality) *hermite {
	n := len(t.vertex)
	h := &hermite{tableau: t}
	for _, in := range rows {
		row := make(vector, n)
		for _, e := range in.entries {
			row[e.column].Set(e.coeff)
		}
		h.matrix = append(h.matrix, row)
	}
	for i := range n {
		h.forms = append(h.forms, make(vector, n))
		h.forms[i][i].SetInt64(1)
	}
	t.store.AddWork(n * (n + len(rows)) / 2)
	return h
}

// reduce leaves row i one entry past the rank, by Euclid's algorithm, and makes that column the next one.
// It returns false if the row depends on the earlier ones.
func (h *hermite) reduce(i int) bool {
	row, next := h.matrix[i], h.rank
	for j := next + 1; j < len(row); j++ {
		for row[j].Sign() != 0 {
			h.subtract(i, next, j)
			h.swap(i, next, j)
		}
	}
	if next == len(row) || row[next].Sign() == 0 {
		return false
	}
	for j := range next {
		h.subtract(i, j, next)
	}
	h.rank++
	return true
}

// subtract takes from column j the multiple of column k that leaves the least in row i. The earlier rows are done with.
func (h *hermite) subtract(i, j, k int) {
	var q, product big.Int
	row := h.matrix[i]
	if q.Div(q.Add(&row[j], product.Rsh(product.Abs(&row[k]), 1)), &row[k]).Sign() == 0 {
		return
	}
	for _, row := range h.matrix[i:] {
		if row[k].Sign() != 0 {
			row[j].Sub(&row[j], product.Mul(&q, &row[k]))
		}
	}
	for c := range h.forms[j] {
		if coeff := &h.forms[j][c]; coeff.Sign() != 0 {
			h.forms[k][c].Add(&h.forms[k][c], product.Mul(&q, coeff))
		}
	}
	h.store.AddWork(productWork * (4 + len(h.matrix) - i + len(row)) / 2)
}

func (h *hermite) swap(i, j, k int) {
	for _, row := range h.matrix[i:] {
		row[j], row[k] = row[k], row[j]
	}
	h.forms[j], h.forms[k] = h.forms[k], h.forms[j]
}

package exact

import (
	"math/big"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// The work of one multiplication of big integers.
const productWork = 2

// vector has a number for each column. Those past its end are 0.
type vector []big.Int

var zero big.Int

func (v vector) at(i int) *big.Int {
	if i < len(v) {
		return &v[i]
	}
	return &zero
}

// tableau is the lexicographic dual simplex method (Lemke 1954; Gomory 1963), without fractions (Edmonds 1967).
// Its vertex is the least point, column by column, that meets the inequalities of its basis. That never cycles,
// and the first column of any vertex is a lower bound.
type tableau struct {
	*columns
	rows   []*inequality // on two columns or more, or on none
	bounds []*inequality // two for each column

	denominator *big.Int // of the vertex and of the rays
	vertex      vector
	basis       []*inequality
	rays        []vector // along each, one inequality of the basis gains slack and the others stay tight
}

func (t *tableau) clone() *tableau {
	c := *t
	c.rows, c.bounds, c.basis, c.rays = slices.Clip(t.rows), slices.Clone(t.bounds), slices.Clone(t.basis), slices.Clone(t.rays)
	t.store.AddWork(8 + len(t.basis))
	return &c
}

// extend takes in the columns that are new, each at its lower bound.
func (t *tableau) extend() {
	for n := len(t.vertex); n < len(t.list); n++ {
		bounds, ray := t.list[n].bounds, make(vector, n+1)
		ray[n].Set(t.denominator)
		t.vertex = append(slices.Clip(t.vertex), big.Int{})
		t.vertex[n].Mul(bounds[0].least, t.denominator)
		t.bounds, t.basis, t.rays = append(t.bounds, bounds[:]...), append(t.basis, bounds[0]), append(t.rays, ray)
	}
}

func (t *tableau) impose(all ...*inequality) {
	t.extend()
	for _, in := range all {
		if len(in.entries) != 1 {
			t.rows = append(t.rows, in)
			continue
		}
		e := in.entries[0]
		if bound := &t.bounds[2*e.column+(1-e.coeff.Sign())/2]; in.least.Cmp((*bound).least) > 0 {
			*bound = in
		}
	}
}

// dot sets sum to the left side of an inequality at a vector.
func (t *tableau) dot(sum *big.Int, in *inequality, v vector) *big.Int {
	var product big.Int
	sum.SetInt64(0)
	for _, e := range in.entries {
		if value := v.at(e.column); value.Sign() != 0 {
			sum.Add(sum, product.Mul(e.coeff, value))
		}
	}
	t.store.AddWork(productWork * len(in.entries))
	return sum
}

// slack sets sum to that of an inequality at the vertex, times the denominator.
func (t *tableau) slack(sum *big.Int, in *inequality) *big.Int {
	var least big.Int
	return sum.Sub(t.dot(sum, in, t.vertex), least.Mul(in.least, t.denominator))
}

// violated returns the newest inequality that the vertex violates, or nil.
func (t *tableau) violated() *inequality {
	var slack big.Int
	for _, list := range [...][]*inequality{t.rows, t.bounds} {
		for _, in := range slices.Backward(list) {
			if t.slack(&slack, in).Sign() < 0 {
				return in
			}
		}
	}
	return nil
}

// pivot takes a violated inequality into the basis. If no ray leads to it, it returns the premises of that instead.
func (t *tableau) pivot(in *inequality) (conflict premises) {
	gains, best := make(vector, len(t.rays)), -1
	for i, ray := range t.rays {
		if t.dot(&gains[i], in, ray).Sign() > 0 && (best < 0 || cheaper(ray, &gains[i], t.rays[best], &gains[best])) {
			best = i
		}
	}
	if best < 0 {
		return t.support(in.because, gains.at)
	}
	gain, along := &gains[best], t.rays[best]
	t.vertex = t.eliminate(t.vertex, gain, along, t.slack(new(big.Int), in))
	for i, ray := range t.rays {
		if i != best && (gains[i].Sign() != 0 || gain.Cmp(t.denominator) != 0) {
			t.rays[i] = t.eliminate(ray, gain, along, &gains[i])
		}
	}
	t.basis[best], t.denominator = in, gain
	return nil
}

// cheaper reports whether u/a comes before v/b in lexicographic order.
func cheaper(u vector, a *big.Int, v vector, b *big.Int) bool {
	var left, right big.Int
	for i := range max(len(u), len(v)) {
		if order := left.Mul(u.at(i), b).Cmp(right.Mul(v.at(i), a)); order != 0 {
			return order < 0
		}
	}
	return false
}

// eliminate returns (a·u - b·v) / denominator, which leaves no remainder.
func (t *tableau) eliminate(u vector, a *big.Int, v vector, b *big.Int) vector {
	var left, right big.Int
	result := make(vector, max(len(u), len(v)))
	for i := range result {
		if u.at(i).Sign() != 0 || v.at(i).Sign() != 0 {
			result[i].Quo(left.Sub(left.Mul(u.at(i), a), right.Mul(v.at(i), b)), t.denominator)
			t.store.AddWork(productWork * (3 + len(left.Bits())*len(a.Bits())/8))
		}
	}
	t.store.AddWork(4 + len(result))
	return result
}

// support adds the premises of the inequalities of the basis whose multiplier is not 0.
func (t *tableau) support(because premises, multiplier func(i int) *big.Int) premises {
	because = new(big.Int).Set(because)
	for i, in := range t.basis {
		if multiplier(i).Sign() != 0 {
			because.Or(because, in.because)
		}
	}
	return because
}

// least returns the lower bound on the first column.
func (t *tableau) least() int64 {
	if least := ceiling(&t.vertex[0], t.denominator); least.IsInt64() {
		return min(least.Int64(), infeasible)
	}
	return infeasible
}

// leastBecause returns the premises of that bound.
func (t *tableau) leastBecause() premises {
	return t.support(&zero, func(i int) *big.Int { return t.rays[i].at(0) })
}

// infeasible is a lower bound that no value meets.
const infeasible = core.MaxMagnitude + 1

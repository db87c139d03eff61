package generate

import (
	"maps"
	"math"
	"math/bits"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func modelB(args *arguments) (*model.Model, error) {
	n, d := args.integer("n", 1), args.integer("d", 1)
	scopes, tuples := pairs(n), float64(d)*float64(d)
	constraints, conflicts := math.Round(args.share("density")*scopes), math.Round(args.share("tightness")*tuples)
	random := splitMix(args.seed("seed"))
	if err := args.admit(constraints); err != nil {
		return nil, err
	}
	if constraints*conflicts > maxTuples {
		return nil, &model.LimitError{Name: "generated tuples", Limit: maxTuples}
	}

	m := new(model.Model)
	x := newTerms(m, "x", n, 0, d-1)
	// Scopes are numbered row by row; those of x[i] start at rowStart.
	i, rowStart := 0, int64(0)
	for _, scope := range random.sample(int64(constraints), int64(scopes)) {
		for ; scope-rowStart >= int64(n-1-i); i++ {
			rowStart += int64(n - 1 - i)
		}
		table := &model.Table{Arity: 2, Cells: make([]int64, 0, 2*int(conflicts))}
		for _, tuple := range random.sample(int64(conflicts), int64(tuples)) {
			table.Cells = append(table.Cells, tuple/int64(d), tuple%int64(d))
		}
		m.Add(model.Extension{List: []model.Expr{x[i], x[i+1+int(scope-rowStart)]}, Table: table, Conflicts: true})
	}
	return m, nil
}

// splitMix is the SplitMix64 generator. Instances are known by their seed, so what it draws must never change.
type splitMix uint64

func (s *splitMix) next() uint64 {
	*s += 0x9e3779b97f4a7c15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below draws uniformly from 0 to n-1, by Lemire's method.
func (s *splitMix) below(n uint64) int64 {
	for {
		if high, low := bits.Mul64(s.next(), n); low >= -n%n {
			return int64(high)
		}
	}
}

// sample draws k different numbers below n, by Floyd's method, and sorts them.
func (s *splitMix) sample(k, n int64) []int64 {
	drawn := make(map[int64]bool, k)
	for top := n - k; top < n; top++ {
		number := s.below(uint64(top + 1))
		if drawn[number] {
			number = top
		}
		drawn[number] = true
	}
	return slices.Sorted(maps.Keys(drawn))
}

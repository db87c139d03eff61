package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

func (r *reifier) ends(origins, lengths []*term.Term) []*term.Term {
	ends := make([]*term.Term, len(origins))
	for i := range ends {
		ends[i] = r.weightedSum([]*term.Term{origins[i], lengths[i]}, nil)
	}
	return ends
}

// cumulative tests the idle load of 0, and the load wherever it may change or, against a capacity, wherever it may rise.
func (r *reifier) cumulative(k model.Cumulative) *term.Term {
	origins, heights, meets := r.values(k.Origins), r.values(k.Heights), r.test(k.Condition)
	ends, times := r.ends(origins, r.values(k.Lengths)), origins
	if op := k.Condition.Op; op != model.Le && op != model.Lt || slices.ContainsFunc(heights, func(h *term.Term) bool { return h.Min < 0 }) {
		times = slices.Concat(origins, ends)
	}
	tests, running := []*term.Term{meets(r.g.Const(0))}, make([]*term.Term, len(origins))
	for t := 0; t < len(times) && r.affords(len(times), 2*len(origins)); t++ {
		for i := range running {
			running[i] = r.g.And(r.g.Compare(model.Le, origins[i], times[t]), r.g.Compare(model.Lt, times[t], ends[i]))
		}
		tests = append(tests, meets(r.weightedSum(running, heights)))
	}
	return r.g.And(tests...)
}

func (r *reifier) noOverlap(k model.NoOverlap) *term.Term {
	origins, lengths := r.rows(k.Origins), r.rows(k.Lengths)
	if len(origins) == 0 {
		return r.g.Const(1)
	}
	return r.forPairs(len(origins), 2*len(origins[0]), func(i, j int) *term.Term {
		var ways []*term.Term
		for _, box := range [][2]int{{i, j}, {j, i}} {
			for d, end := range r.ends(origins[box[0]], lengths[box[0]]) {
				if ways = append(ways, r.g.Compare(model.Le, end, origins[box[1]][d])); k.ZeroIgnored {
					ways = append(ways, r.is(0)(lengths[box[0]][d]))
				}
			}
		}
		return r.g.Or(ways...)
	})
}

func (r *reifier) binPacking(k model.BinPacking) *term.Term {
	items, sizes := r.values(k.List), mapped(k.Sizes, r.g.Const)
	var bins, tests []*term.Term
	var limits []test
	if k.Each != nil {
		bins, limits = items, slices.Repeat([]test{r.test(*k.Each)}, len(items))
	} else if limits = mapped(k.Bins, r.test); r.vars.Usable(k.Start, k.Start) {
		tests = mapped(items, r.test(model.Condition{Op: model.In, Set: build.Positions(k.Start, len(k.Bins))}))
		for b := range k.Bins {
			bins = append(bins, r.g.Const(k.Start+int64(b)))
		}
	}
	for b := 0; b < len(bins) && r.affords(len(bins), len(items)); b++ {
		tests = append(tests, limits[b](r.weightedSum(r.among(items, bins[b:b+1]), sizes)))
	}
	return r.g.And(tests...)
}

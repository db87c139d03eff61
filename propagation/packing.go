package propagation

import "github.com/gosac/gosac/propagation/internal/packing"

// BinPacking makes loads[b] the summed sizes of the items that equal bins[b]. The bins increase and cover
// the domains of the items, which are not wide. The magnitudes of the sizes sum to at most MaxMagnitude,
// and so do those of the loads.
func (b *Builder) BinPacking(items []Var, sizes, bins []int64, loads []Var) {
	packing.Post(b.store, items, sizes, bins, loads)
}

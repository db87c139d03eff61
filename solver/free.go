package solver

import (
	"math/big"

	"github.com/gosac/gosac/propagation"
)

// freeVars returns those of the declared variables that are in no constraint, and the number of ways to assign them.
func freeVars(net *propagation.Network, declared int) ([]propagation.Var, *big.Int) {
	constrained := make([]bool, net.NumVars())
	for c := range net.NumConstraints() {
		for _, x := range net.Scope(c) {
			constrained[x] = true
		}
	}
	var free []propagation.Var
	var sizes []int64
	for x := range propagation.Var(declared) {
		if constrained[x] || net.Fixed(x) {
			continue
		}
		size := int64(net.Size(x))
		if net.Wide(x) {
			size = net.Max(x) - net.Min(x) + 1
		}
		free, sizes = append(free, x), append(sizes, size)
	}
	return free, product(sizes)
}

// product halves its list, as multiplying a million factors in turn takes quadratic time.
func product(factors []int64) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return big.NewInt(factors[0])
	}
	left := product(factors[:len(factors)/2])
	return left.Mul(left, product(factors[len(factors)/2:]))
}

package reference

import (
	"math/rand/v2"

	"github.com/gosac/gosac/solver/model"
)

// RandomNetwork returns a few variables under tables of arity 2 to maxArity and disequalities,
// tight enough that SAC often removes more than AC.
func RandomNetwork(r *rand.Rand, maxArity int) *model.Model {
	m, n := new(model.Model), 5+r.IntN(4)
	domains := make([]*model.Domain, n)
	for x := range domains {
		values, step := make([]int64, 3+r.IntN(3)), []int64{1, 1, 1, 50}[r.IntN(4)]
		for a := range values {
			values[a] = int64(a) * step
		}
		domains[x] = model.Values(values...)
	}
	vars := m.Declare("x", []int{n}, domains, false)
	for range n + r.IntN(n+3) {
		scope := make([]model.Var, 2+r.IntN(2)*r.IntN(maxArity-1))
		for i, at := range r.Perm(n)[:len(scope)] {
			scope[i] = vars[at]
		}
		if len(scope) == 2 && r.IntN(5) == 0 {
			shifted := model.Add.Of(scope[1].Expr(), model.Const(r.Int64N(2)))
			m.Add(model.Intension{Predicate: model.Ne.Of(scope[0].Expr(), shifted)})
			continue
		}
		conflicts, share := r.IntN(4) == 0, 1.3/float64(len(scope))-0.15*r.Float64()
		if conflicts {
			share = 1 - share
		}
		m.Add(model.Extension{List: model.Terms(scope...), Table: randomTable(r, m, scope, share), Conflicts: conflicts})
	}
	return m
}

// randomTable lists about the given share of the tuples over a scope.
func randomTable(r *rand.Rand, m *model.Model, scope []model.Var, share float64) *model.Table {
	table := &model.Table{Arity: len(scope)}
	var extend func(tuple []int64)
	extend = func(tuple []int64) {
		if len(tuple) < len(scope) {
			for value := range m.Domain(scope[len(tuple)]).All() {
				extend(append(tuple, value))
			}
		} else if r.Float64() < share {
			table.Cells = append(table.Cells, tuple...)
		}
	}
	extend(nil)
	return table
}

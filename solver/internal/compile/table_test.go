package compile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

// BenchmarkBinaryTables builds a complete random network: 4,950 tables of 120 conflicts.
func BenchmarkBinaryTables(b *testing.B) {
	r, m, domain := rand.New(rand.NewPCG(1, 1)), &model.Model{}, model.Range(0, 19)
	for i := range 100 {
		x := m.NewVar(fmt.Sprint("x", i), domain)
		for y := range x {
			table := &model.Table{Arity: 2}
			for range 240 {
				table.Cells = append(table.Cells, r.Int64N(20))
			}
			m.Add(model.Extension{List: model.Terms(y, x), Table: table, Conflicts: true})
		}
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Compile(m, Options{Reformulate: true}, new(atomic.Bool)); err != nil {
			b.Fatal(err)
		}
	}
}

// The conflicts are clauses over 40 variables, whose product no test could enumerate.
func TestStarredConflictsOverALargeProduct(t *testing.T) {
	const arity = 40
	m, table := &model.Model{}, &model.Table{Arity: arity}
	var list []model.Expr
	for i := range arity {
		list = append(list, m.NewVar(fmt.Sprint("x", i), model.Range(0, 2)).Expr())
	}
	for last := range int64(3) { // whatever the last variable is, the first is not 1
		tuple := slices.Repeat([]int64{model.Star}, arity)
		tuple[0], tuple[arity-1] = 1, last
		table.Cells = append(table.Cells, tuple...)
	}
	m.Add(model.Extension{List: list, Table: table, Conflicts: true})
	problem, err := Compile(m, Options{}, new(atomic.Bool))
	if err != nil {
		t.Fatal(err)
	}
	if net := problem.Network; !net.Propagate() || net.Contains(0, 1) || net.Size(0) != 2 || net.Size(arity-1) != 3 {
		t.Error("the first variable must lose 1, and nothing else go")
	}
}

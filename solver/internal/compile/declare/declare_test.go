package declare

import (
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

func TestTheLargestRangesAreWidePastTheBudget(t *testing.T) {
	var m model.Model
	small := m.NewVar("small", model.Range(0, 8191))
	large := m.NewArray("large", model.Range(0, build.MaxBitsetValues-1), bitsetBudget/build.MaxBitsetValues)
	b := build.New(&m, new(atomic.Bool))
	Variables(b, build.NewVariables(b), &m, Options{})
	net, err := b.Finish()
	if err != nil {
		t.Fatal(err)
	}
	if net.Wide(build.Var(small)) || !net.Wide(build.Var(large[0])) {
		t.Errorf("wide: small %t, large %t", net.Wide(build.Var(small)), net.Wide(build.Var(large[0])))
	}
}

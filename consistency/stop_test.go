package consistency

import (
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/propagation"
)

func TestAStopIsNoticedBeforeTheValuesAreListed(t *testing.T) {
	const vars = 10
	for _, name := range Names() {
		for _, maintained := range []bool{false, true} {
			var stop atomic.Bool
			b := propagation.NewBuilder(&stop)
			for range vars {
				b.NewVar(propagation.RangeLayout(0, 9))
			}
			e, err := New(name, b.Build(), Config{Declared: vars, Maintained: maintained})
			if err != nil {
				t.Fatal(err)
			}
			stop.Store(true)
			for v := range e.checker.values() {
				t.Fatalf("%s lists %v", name, v)
			}
			if outcome := e.Enforce(); outcome != Halted {
				t.Errorf("%s, maintained %t: outcome %d", name, maintained, outcome)
			}
		}
	}
}

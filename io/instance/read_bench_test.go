package instance_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/instance"
)

// randomTables has the shape of a dense random binary network: 5 MB for 5000 tables.
func randomTables(count int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for range count {
		fmt.Fprintf(&text, "<extension><list> x[%d] x[%d] </list><conflicts> ", random.IntN(1000), random.IntN(1000))
		for pair := range 400 {
			if random.IntN(100) < 39 {
				fmt.Fprintf(&text, "(%d,%d)", pair/20, pair%20)
			}
		}
		text.WriteString(" </conflicts></extension>\n")
	}
	return constrained(text.String())
}

func groupOfExpressions(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "<args> x[%d] x[%d] %d </args>\n", i%1000, i/1000, i%50)
	}
	return constrained("<group><intension> and(ne(%0,%1),ne(dist(%0,%1),%2)) </intension>\n" + text.String() + "</group>")
}

// BenchmarkRead reads each kind of model at two sizes: time and memory should grow in proportion.
func BenchmarkRead(b *testing.B) {
	for _, c := range []struct{ name, text string }{
		{"tables/1x", randomTables(500)},
		{"tables/10x", randomTables(5000)},
		{"group/1x", groupOfExpressions(10_000)},
		{"group/10x", groupOfExpressions(100_000)},
		{"xz/1x", pack("xz", randomTables(500))},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(c.text)))
			b.ReportAllocs()
			for b.Loop() {
				must(read(c.text, instance.Limits{}))
			}
		})
	}
}

package tests

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver"
)

// ringText is a FlatZinc model of about a size, whose variables are each tied to a few of the next ones.
func ringText(megabytes int) []byte {
	var text bytes.Buffer
	n := megabytes * 2580
	for i := range n {
		fmt.Fprintf(&text, "var 0..99: X_INTRODUCED_%d_;\nvar bool: B_INTRODUCED_%[1]d_ :: var_is_introduced;\n", i)
	}
	for i := range n {
		fmt.Fprintf(&text, `constraint int_lin_le([2,3,-1],[X_INTRODUCED_%d_,X_INTRODUCED_%d_,X_INTRODUCED_%d_],50);
constraint int_le_reif(X_INTRODUCED_%[1]d_,X_INTRODUCED_%[2]d_,B_INTRODUCED_%[1]d_) :: defines_var(B_INTRODUCED_%[1]d_);
constraint bool_clause([B_INTRODUCED_%[1]d_,B_INTRODUCED_%[3]d_],[B_INTRODUCED_%[2]d_]);
`, i, (i+1)%n, (i+7)%n)
	}
	text.WriteString("solve satisfy;\n")
	return text.Bytes()
}

// BenchmarkLargeFlatZinc reads, presolves and compiles as gosac solve does, and stops once the search has begun.
func BenchmarkLargeFlatZinc(b *testing.B) {
	for _, megabytes := range []int{10, 100} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "ring.fzn")
			if err := os.WriteFile(path, ringText(megabytes), 0o666); err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				readAndBuild(b, path)
			}
		})
	}
}

func readAndBuild(b *testing.B, path string) {
	debug.FreeOSMemory() // or only the large model would pay for new pages
	ctx, cancel := context.WithCancel(b.Context())
	defer cancel()
	start := time.Now()
	m, err := instance.ReadFile(ctx, path, instance.Limits{})
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(time.Since(start).Seconds(), "read-s")
	result, err := solver.Solve(ctx, m, solver.Options{OnProgress: func(solver.Progress) { cancel() }})
	if err != nil {
		b.Fatal(err)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(result.Build.Seconds(), "build-s")
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

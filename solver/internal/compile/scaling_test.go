package compile

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gosac/gosac/io/instance"
)

// stripText is an instance whose n variables each start a few constraints, in groups and alone, and are all in one sum.
func stripText(n int) string {
	var text strings.Builder
	fmt.Fprintf(&text, `<instance format="XCSP3" type="CSP"><variables><array id="x" size="[%d]">0..39</array></variables><constraints>`, n+2)
	for _, template := range []string{
		"<intension>and(ne(%0,%1),ne(dist(%0,%1),3),le(%1,add(%2,30)))</intension>",
		"<extension><list>%...</list><conflicts>(0,1,2)(3,4,5)(6,7,8)</conflicts></extension>",
		"<allDifferent>%...</allDifferent>",
	} {
		text.WriteString("<group>" + template)
		for i := range n {
			fmt.Fprintf(&text, "<args>x[%d] x[%d] x[%d]</args>\n", i, i+1, i+2)
		}
		text.WriteString("</group>")
	}
	for i := range n {
		fmt.Fprintf(&text, "<intension>gt(dist(x[%d],x[%d]),%d)</intension>\n", i, i+2, i%20)
	}
	fmt.Fprintf(&text, "<sum><list>x[]</list><condition>(le,%d)</condition></sum></constraints></instance>", 20*n)
	return text.String()
}

// cost sums the time taken and the memory allocated.
type cost struct{ seconds, bytes float64 }

func (c *cost) readAndBuild(b *testing.B, text string) {
	var before, after runtime.MemStats
	debug.FreeOSMemory() // or only the large model would pay for new pages
	runtime.ReadMemStats(&before)
	start := time.Now()
	m, err := instance.Read(context.Background(), strings.NewReader(text), "strip", instance.Limits{})
	if err == nil {
		_, err = Compile(m, Options{Reformulate: true}, new(atomic.Bool))
	}
	if err != nil {
		b.Fatal(err)
	}
	c.seconds += time.Since(start).Seconds()
	runtime.ReadMemStats(&after)
	c.bytes += float64(after.TotalAlloc - before.TotalAlloc)
}

// BenchmarkTenTimesLarger reports by how much the time and the memory of reading and building grow.
// The small model runs ten times for each run of the large one, so that a busy machine slows both alike.
func BenchmarkTenTimesLarger(b *testing.B) {
	const factor, n = 10, 5000
	small, large := stripText(n), stripText(factor*n)
	var ofSmall, ofLarge cost
	for b.Loop() {
		for range factor {
			ofSmall.readAndBuild(b, small)
		}
		ofLarge.readAndBuild(b, large)
	}
	b.ReportMetric(factor*ofLarge.seconds/ofSmall.seconds, "time-ratio")
	b.ReportMetric(factor*ofLarge.bytes/ofSmall.bytes, "memory-ratio")
}

package timeline

import (
	"testing"
	"time"
)

func TestALongLineStaysShortAndTrue(t *testing.T) {
	var line []Improvement
	for elapsed := time.Duration(0); elapsed <= time.Hour; elapsed += 10 * time.Millisecond {
		line = Add(line, elapsed, -int64(elapsed))
	}
	if len(line) < 200 || len(line) > 310 || line[0] != (Improvement{}) || line[len(line)-1].Seconds != 3600 {
		t.Fatalf("%d improvements, from %v to %v", len(line), line[0], line[len(line)-1])
	}
	for _, step := range line {
		if step.Seconds != time.Duration(-step.Objective).Seconds() {
			t.Fatalf("%v was never added", step)
		}
	}
}

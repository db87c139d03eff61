// Package timeline records when an optimisation found its better solutions.
package timeline

import (
	"math"
	"time"
)

// Improvement is a cost, and when it was reached.
type Improvement struct {
	Seconds   float64 `json:"seconds"`
	Objective int64   `json:"objective"`
}

// Add appends an improvement. It replaces the one before if that came at about the same time,
// so that an hour has room for no more than some 300, however many there are.
func Add(line []Improvement, elapsed time.Duration, objective int64) []Improvement {
	if n := len(line); n > 0 && period(line[n-1].Seconds) == period(elapsed.Seconds()) {
		line = line[:n-1]
	}
	return append(line, Improvement{elapsed.Seconds(), objective})
}

// period numbers spans of time that each end 5% later than they start.
func period(seconds float64) int {
	const first, growth = 1e-3, 1.05
	return int(math.Log(max(seconds/first, 1)) / math.Log(growth))
}

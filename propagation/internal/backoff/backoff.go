// Package backoff lets a costly, redundant propagator skip more and more calls while few runs remove anything.
package backoff

const (
	runsPerSkip = 16 // fruitless runs for each call skipped
	reward      = 64 // fruitless runs that a fruitful one makes up for
	mostSkips   = 64 // in a row
)

// Policy chooses the calls to skip, which is sound but not monotone. The zero value skips none.
type Policy struct {
	Enabled   bool
	fruitless int32
	toSkip    int32
}

// Skips reports whether this call is to be skipped.
func (b *Policy) Skips() bool {
	if b.toSkip == 0 {
		return false
	}
	b.toSkip--
	return true
}

// Record notes whether a run removed a value or failed.
func (b *Policy) Record(fruitful bool) {
	switch {
	case fruitful:
		b.fruitless = max(0, b.fruitless-reward)
	case b.Enabled:
		b.fruitless = min(b.fruitless+1, runsPerSkip*mostSkips)
		b.toSkip = b.fruitless / runsPerSkip
	}
}

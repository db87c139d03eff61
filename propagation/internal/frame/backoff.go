package frame

const (
	patience    = 16 // fruitless runs before the first pause
	reward      = 64 // fruitless runs that a fruitful one makes up for
	longestRest = 64 // calls
)

// Backoff lets a costly, redundant propagator sit out more and more calls while few runs remove anything.
// That is sound but not monotone. The zero value never rests.
type Backoff struct {
	Enabled   bool
	fruitless int32
	resting   int32
}

// Rests reports whether this call is to be skipped.
func (b *Backoff) Rests() bool {
	if b.resting == 0 {
		return false
	}
	b.resting--
	return true
}

// Record notes whether a run removed a value or failed.
func (b *Backoff) Record(fruitful bool) {
	switch {
	case fruitful:
		b.fruitless = max(0, b.fruitless-reward)
	case b.Enabled:
		b.fruitless = min(b.fruitless+1, patience*longestRest)
		b.resting = b.fruitless / patience
	}
}

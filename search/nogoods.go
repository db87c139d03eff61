package search

import "github.com/gosac/gosac/propagation"

// A longer nogood costs memory and hardly ever fires. Only an exhaustive search needs it, or one that would repeat its run.
const longestNogood = 256

// nogoodRecorder turns each refuted decision of a path, with the assumptions above it, into a nogood (Lecoutre,
// Sais, Tabary and Vidal 2007). So no part of the space is explored twice, and counts stay exact.
type nogoodRecorder struct {
	net     *propagation.Network
	keepAll bool
	nogood  []propagation.Literal
}

// record comes at the root, and returns false if a nogood is violated there.
func (r *nogoodRecorder) record(path []Decision, recorded func(nogood []propagation.Literal)) bool {
	r.nogood = r.nogood[:0]
	for _, decision := range path {
		if r.nogood = append(r.nogood, decision.Literal); len(r.nogood) > longestNogood && !r.keepAll || decision.negated {
			break
		}
		if decision.Refuted {
			if !r.net.AddNogood(r.nogood) {
				return false
			}
			recorded(r.nogood)
			r.nogood = r.nogood[:len(r.nogood)-1]
		}
	}
	return true
}

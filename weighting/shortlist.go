package weighting

import "github.com/gosac/gosac/propagation"

const (
	// Up to this many candidates are all scanned.
	mostScanned   = 4096
	shortlistSize = 256
	// A shortlist that runs out before it is due is refilled from this many candidates.
	refillSize = 64 * shortlistSize
)

// shortlist stands in for a very long list of candidates, which would make one descent quadratic.
// It holds the best of each of some interleaved slices, and is drawn again as often as its cost allows.
type shortlist struct {
	enabled  bool
	vars     []propagation.Var
	slice    []propagation.Var
	nearby   []propagation.Var
	order    Order
	tier     int8
	usesLeft int
}

// pickShortlisted chooses among the shortlist and the variables that the current level has changed.
func (t *Table) pickShortlisted(order Order, candidates []propagation.Var) propagation.Var {
	l, tier := &t.shortlist, t.tierOf[candidates[0]]
	if l.usesLeft <= 0 || l.order != order || l.tier != tier {
		l.order, l.tier, l.usesLeft = order, tier, len(candidates)/shortlistSize
		t.drawShortlist(order, candidates)
	}
	l.usesLeft--
	l.slice = append(l.slice[:0], l.vars...)
	if t.net.Depth() > 0 {
		l.nearby = t.net.AppendChanged(l.nearby[:0])
		for _, x := range l.nearby[max(0, len(l.nearby)-shortlistSize):] {
			if t.tierOf[x] == tier {
				l.slice = append(l.slice, x)
			}
		}
	}
	if at := t.best(order, l.slice); at >= 0 {
		return l.slice[at]
	}
	t.drawShortlist(order, candidates[:min(len(candidates), refillSize)])
	return l.vars[t.best(order, l.vars)]
}

func (t *Table) drawShortlist(order Order, candidates []propagation.Var) {
	l := &t.shortlist
	l.vars = l.vars[:0]
	for first := range shortlistSize {
		l.slice = l.slice[:0]
		for i := first; i < len(candidates); i += shortlistSize {
			l.slice = append(l.slice, candidates[i])
		}
		l.vars = append(l.vars, l.slice[t.best(order, l.slice)])
	}
}

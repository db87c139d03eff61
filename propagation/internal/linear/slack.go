package linear

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// form is a weighted sum, as explanations see it.
type form struct {
	terms []term
	atoms []weighted
	gains []gain // empty, with room for all the terms and atoms
}

// gain is what a term adds to a bound of the sum, beyond what it adds for free.
type gain struct {
	amount int64
	since  core.Position
	term   int32 // the atoms are numbered after the terms
}

func (f *form) bounds(s *core.Store) (least, most int64) {
	for _, t := range f.terms {
		lo, hi := t.bounds(s)
		least, most = least+lo, most+hi
	}
	for i := range f.atoms {
		if l := &f.atoms[i]; l.Possible(s) {
			if most += l.weight; l.Certain(s) {
				least += l.weight
			}
		}
	}
	return least, most
}

// citeBound cites that the sum is at least its least value less slack or, if upper, at most its greatest plus slack.
func (f *form) citeBound(s *core.Store, r *core.Reason, upper bool, slack int64) {
	gains := f.gains
	for i, t := range f.terms {
		switch bound, moved := t.bound(s, r, upper); {
		case moved == 0:
		case t.step() > slack:
			cite(r, bound, 0)
		default:
			gains = append(gains, gain{moved * t.step(), r.Since(bound), int32(i)})
		}
	}
	for i := range f.atoms {
		switch l := &f.atoms[i]; {
		case upper && l.Possible(s) || !upper && !l.Certain(s):
		case l.weight > slack:
			logic.Cite(s, r, &l.Atom, !upper)
		default:
			gains = append(gains, gain{l.weight, logic.Since(s, r, &l.Atom, !upper), int32(len(f.terms) + i)})
		}
	}
	gains, slack = drop(s, gains, slack)
	for _, g := range gains {
		if i := int(g.term) - len(f.terms); i >= 0 {
			logic.Cite(s, r, &f.atoms[i].Atom, !upper)
			continue
		}
		t := f.terms[g.term]
		bound, _ := t.bound(s, r, upper)
		cite(r, bound, slack/t.step())
		slack %= t.step()
	}
}

// drop spends slack on whole gains. It returns the others, with the latest first, and the slack that is left.
func drop(s *core.Store, gains []gain, slack int64) ([]gain, int64) {
	var total int64
	for _, g := range gains {
		total += g.amount
	}
	if total <= slack {
		return nil, slack - total
	}
	// A late fact makes a worse clause, and a small one leaves slack to drop others.
	slices.SortFunc(gains, func(a, b gain) int {
		return cmp.Compare(float64(b.since)*float64(a.amount), float64(a.since)*float64(b.amount))
	})
	s.AddWork(len(gains))
	kept := gains[:0]
	for _, g := range gains {
		if g.amount <= slack {
			slack -= g.amount
		} else if kept = append(kept, g); g.since > kept[0].since {
			kept[0], kept[len(kept)-1] = g, kept[0]
		}
	}
	return kept, slack
}

func (t term) step() int64 { return max(t.coeff, -t.coeff) }

// bound returns the fact behind the lower, or upper, bound of the term, and how far that is from being free.
func (t term) bound(s *core.Store, r *core.Reason, upper bool) (p core.Predicate, moved int64) {
	lo, hi := s.Bounds(t.x)
	freeLo, freeHi := r.FreeBounds(t.x)
	if upper == (t.coeff > 0) {
		return core.Predicate{X: t.x, Relation: core.AtMost, Value: hi}, freeHi - hi
	}
	return core.Predicate{X: t.x, Relation: core.AtLeast, Value: lo}, lo - freeLo
}

// cite cites a bound, weakened by lift.
func cite(r *core.Reason, bound core.Predicate, lift int64) {
	if bound.Relation == core.AtMost {
		r.AtMost(bound.X, bound.Value+lift)
	} else {
		r.AtLeast(bound.X, bound.Value-lift)
	}
}

// citeAllBut cites both bounds of each term but one, and the truth of each atom that has one.
func (f *form) citeAllBut(s *core.Store, r *core.Reason, skipped int) {
	for i, t := range f.terms {
		if i != skipped {
			r.Bounds(t.x)
		}
	}
	for i := range f.atoms {
		if l := &f.atoms[i]; l.Certain(s) || !l.Possible(s) {
			logic.Cite(s, r, &l.Atom, l.Certain(s))
		}
	}
}

package term

import (
	"cmp"
	"slices"
)

// Addend is a term with its coefficient.
type Addend struct {
	Coeff int64
	Term  *Term
}

// Sum returns a weighted sum, with nested sums opened and equal terms merged. The addends that can be
// positive add up to at most MaxMagnitude, and likewise the negative ones; any other sum is refused.
func (g *Graph) Sum(offset int64, addends ...Addend) *Term {
	flat := make([]Addend, 0, 8)
	for _, a := range addends {
		switch a.Term.Kind {
		case Linear:
			for i, arg := range a.Term.Args {
				flat = append(flat, Addend{g.times(a.Coeff, a.Term.Coeffs[i]), arg})
			}
			fallthrough
		case Const:
			offset = g.times(1, offset) + g.times(a.Coeff, a.Term.Value)
		default:
			flat = append(flat, Addend{g.times(1, a.Coeff), a.Term})
		}
	}
	slices.SortFunc(flat, func(a, b Addend) int { return cmp.Compare(a.Term.ID, b.Term.ID) })
	merged := flat[:0]
	for _, a := range flat {
		if last := len(merged) - 1; last >= 0 && merged[last].Term == a.Term {
			merged[last].Coeff = g.times(1, merged[last].Coeff+a.Coeff)
		} else {
			merged = append(merged, a)
		}
	}
	return g.linear(g.times(1, offset), slices.DeleteFunc(merged, func(a Addend) bool { return a.Coeff == 0 }))
}

// times refuses a product past MaxMagnitude.
func (g *Graph) times(a, b int64) int64 {
	product := saturatedMul(a, b)
	if product < -MaxMagnitude || product > MaxMagnitude {
		return g.refuse(overflow).Value
	}
	return product
}

// linear takes distinct terms that are neither sums nor constants.
func (g *Graph) linear(offset int64, addends []Addend) *Term {
	if len(addends) == 1 && addends[0].Coeff == 1 && offset == 0 {
		return addends[0].Term
	}
	draft := Term{Kind: Linear, Value: offset, Min: offset, Max: offset}
	draft.Args, draft.Coeffs = make([]*Term, len(addends)), make([]int64, len(addends))
	below, above := min(offset, 0), max(offset, 0)
	for i, a := range addends {
		lo, hi := g.times(a.Coeff, a.Term.Min), g.times(a.Coeff, a.Term.Max)
		lo, hi = min(lo, hi), max(lo, hi)
		if below, above = below+min(lo, 0), above+max(hi, 0); below < -MaxMagnitude || above > MaxMagnitude {
			return g.refuse(overflow)
		}
		draft.Args[i], draft.Coeffs[i], draft.Min, draft.Max = a.Term, a.Coeff, draft.Min+lo, draft.Max+hi
	}
	return g.intern(&draft)
}

// Difference returns a - b.
func (g *Graph) Difference(a, b *Term) *Term { return g.Sum(0, Addend{1, a}, Addend{-1, b}) }

// ZeroOne reports whether the term has no value but 0 and 1.
func (t *Term) ZeroOne() bool { return t.Min >= 0 && t.Max <= 1 }

// Product returns a × b.
func (g *Graph) Product(a, b *Term) *Term {
	switch {
	case a.Kind == Const:
		return g.Sum(0, Addend{a.Value, b})
	case b.Kind == Const:
		return g.Sum(0, Addend{b.Value, a})
	case a.ZeroOne() && b.ZeroOne():
		return g.And(g.Truth(a), g.Truth(b))
	case a == b:
		return g.binary(Pow, a, g.Const(2))
	case a.ID > b.ID:
		a, b = b, a
	}
	return g.binary(Mul, a, b)
}

func (g *Graph) binary(kind Kind, a, b *Term) *Term {
	if b.Kind == Const && b.Value == 1 && (kind == Div || kind == Pow) {
		return a
	}
	lo, hi := kind.Hull()(a.Min, a.Max, b.Min, b.Max)
	return g.intern(&Term{Kind: kind, Args: []*Term{a, b}, Min: lo, Max: hi})
}

func (g *Graph) abs(t *Term) *Term {
	switch {
	case t.Min >= 0:
		return t
	case t.Max <= 0:
		return g.Sum(0, Addend{-1, t})
	case t.Kind == Linear && t.Coeffs[0] < 0:
		return g.abs(g.Sum(0, Addend{-1, t}))
	}
	return g.intern(&Term{Kind: Abs, Args: []*Term{t}, Max: max(t.Max, -t.Min)})
}

// Extremum returns the Min or the Max of at least one term.
func (g *Graph) Extremum(kind Kind, terms []*Term) *Term {
	args := slices.Clone(terms)
	slices.SortFunc(args, byID)
	args = slices.Compact(args)
	if len(args) == 1 {
		return args[0]
	}
	lo, hi := args[0].Min, args[0].Max
	for _, arg := range args {
		if kind == Min {
			lo, hi = min(lo, arg.Min), min(hi, arg.Max)
		} else {
			lo, hi = max(lo, arg.Min), max(hi, arg.Max)
		}
	}
	return g.intern(&Term{Kind: kind, Args: args, Min: lo, Max: hi})
}

func byID(a, b *Term) int { return cmp.Compare(a.ID, b.ID) }

// Rebuild returns the operator of a Mul, Div, Mod, Pow, Abs, Min or Max over other arguments.
func (g *Graph) Rebuild(t *Term, args []*Term) *Term {
	switch t.Kind {
	case Mul:
		return g.Product(args[0], args[1])
	case Abs:
		return g.abs(args[0])
	case Min, Max:
		return g.Extremum(t.Kind, args)
	default:
		return g.binary(t.Kind, args[0], args[1])
	}
}

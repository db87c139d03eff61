package linearize

import (
	"cmp"
	"math"
	"slices"

	"github.com/gosac/gosac/internal/relaxation"
)

// form is a sum of columns and a constant. Its operations never change their operands.
type form struct {
	terms    []relaxation.Term
	offset   int64
	overflow bool // it means nothing, and no row is made of it
}

// addend is a form with its coefficient.
type addend struct {
	coeff int64
	form  form
}

func constant(value int64) form { return sum(addend{value, form{offset: 1}}) }

// addProduct returns total + a × b, or sets overflow if that is not well within ±MaxMagnitude,
// which stands for no bound in the set of a comparison.
func addProduct(total, a, b int64, overflow *bool) int64 {
	if math.Abs(float64(total))+math.Abs(float64(a)*float64(b)) > 1<<61 {
		*overflow = true
		return 0
	}
	return total + a*b
}

// sum has each column once.
func sum(addends ...addend) (f form) {
	var all []relaxation.Term
	for _, a := range addends {
		f.overflow = f.overflow || a.form.overflow
		f.offset = addProduct(f.offset, a.coeff, a.form.offset, &f.overflow)
		for _, t := range a.form.terms {
			all = append(all, relaxation.Term{Column: t.Column, Coeff: addProduct(0, a.coeff, t.Coeff, &f.overflow)})
		}
	}
	slices.SortFunc(all, func(a, b relaxation.Term) int { return cmp.Compare(a.Column, b.Column) })
	f.terms = all[:0]
	for _, t := range all {
		if last := len(f.terms) - 1; last >= 0 && f.terms[last].Column == t.Column {
			f.terms[last].Coeff = addProduct(f.terms[last].Coeff, 1, t.Coeff, &f.overflow)
		} else {
			f.terms = append(f.terms, t)
		}
	}
	f.terms = slices.DeleteFunc(f.terms, func(t relaxation.Term) bool { return t.Coeff == 0 })
	return f
}

func total(forms []form) form {
	addends := make([]addend, len(forms))
	for i, f := range forms {
		addends[i] = addend{1, f}
	}
	return sum(addends...)
}

func (f form) plus(coeff int64, other form) form { return sum(addend{1, f}, addend{coeff, other}) }
func (f form) minus(other form) form             { return f.plus(-1, other) }
func (f form) shifted(by int64) form             { return f.plus(by, form{offset: 1}) }
func (f form) times(coeff int64) form            { return sum(addend{coeff, f}) }

// not takes a form that is 0 or 1.
func (f form) not() form { return constant(1).minus(f) }

package fznreader

import (
	"encoding/json"
	"math"

	"github.com/gosac/gosac/solver/model"
)

type kind uint8

const (
	integerKind kind = iota
	booleanKind
	integerVarKind
	booleanVarKind
	floatKind // also a set of floats
	stringKind
	setKind
	arrayKind
	callKind // an annotation, or a name that is not declared
)

// value is an expression of FlatZinc. It is small, as arrays hold millions.
type value struct {
	kind      kind
	n         int64 // a constant, or a position in reader.variables
	*compound       // from floatKind on
}

type compound struct {
	text  string  // a float, a string or a name
	items []value // of an array or a call
	set   *model.Domain

	// What an array becomes in the model is kept, for all its constraints to share.
	terms    []model.Expr
	integers *[]int64
	checked  byte // the last letter of a signature that it met
}

// Sizes in bytes, for the budget.
const (
	valueSize    = 24
	compoundSize = 96
	termSize     = 40
)

func (v value) isTerm() bool     { return v.kind <= booleanVarKind }
func (v value) isConstant() bool { return v.kind <= booleanKind }
func (v value) isVariable() bool { return v.isTerm() && !v.isConstant() }
func (v value) isBoolean() bool  { return v.kind == booleanKind || v.kind == booleanVarKind }

func (r *reader) compose(k kind, parts compound) value {
	r.borrow(compoundSize + len(parts.text))
	return value{kind: k, compound: &parts}
}

// values reads a list.
func (r *reader) values(opening, closing token, item func() value) []value {
	r.depth++
	r.failAt(r.line, r.budget.Depth(r.depth))
	items := make([]value, 0, 4)
	r.list(opening, closing, func() {
		items = append(items, item())
		r.borrow(valueSize)
	})
	r.depth--
	return items
}

// scalar reads a number or a Boolean, if one comes.
func (r *reader) scalar() (v value, ok bool) {
	switch {
	case r.token == integerToken:
		v.n = r.integer
	case r.token == floatToken:
		v = r.compose(floatKind, compound{text: string(r.text)})
	case r.is("true"):
		v = value{kind: booleanKind, n: 1}
	case r.is("false"):
		v.kind = booleanKind
	default:
		return v, false
	}
	r.next()
	return v, true
}

// bound reads an end of a range, or a member of a set.
func (r *reader) bound() value {
	switch {
	case r.acceptWord("-infinity"):
		return value{n: math.MinInt64}
	case r.acceptWord("infinity"), r.acceptWord("+infinity"):
		return value{n: math.MaxInt64}
	}
	v, ok := r.scalar()
	if !ok {
		r.expected("a number")
	}
	return v
}

// setOf returns the union of ranges, given the two bounds of each in turn.
func (r *reader) setOf(bounds ...value) value {
	intervals := make([]model.Interval, 0, len(bounds)/2)
	for i := 0; i+1 < len(bounds); i += 2 {
		if bounds[i].kind == floatKind || bounds[i+1].kind == floatKind {
			return r.compose(floatKind, compound{})
		}
		if bounds[i].n <= bounds[i+1].n {
			intervals = append(intervals, model.Interval{Min: bounds[i].n, Max: bounds[i+1].n})
		}
	}
	return r.compose(setKind, compound{set: r.sharedDomain(model.Union(intervals...))})
}

// quotation reads a string. One with an escape that JSON lacks is left as it is written.
func (r *reader) quotation() string {
	if r.token != stringToken {
		r.expected("a string")
		return ""
	}
	defer r.next()
	for _, c := range r.text {
		if c == '\\' {
			if text := ""; json.Unmarshal(r.text, &text) == nil {
				return text
			}
			break
		}
	}
	return string(r.text[1 : len(r.text)-1])
}

// resolve returns what a name stands for.
func (r *reader) resolve(name string) value {
	if v, ok := r.names[name]; ok {
		return v
	}
	return r.compose(callKind, compound{text: name})
}

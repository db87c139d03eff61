package xcsp3reader

import (
	"bytes"
	"slices"

	"github.com/gosac/gosac/io/internal/byname"
	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

func (r *reader) instantiation(e *element) {
	r.typed(e, "solution", "optimum") // a solution may be pasted as a constraint
	terms, values := r.assignment(e)
	for i, term := range terms {
		if values[i].Op != opStar {
			r.state(model.Member{Term: term, Values: r.constantSet(values[i : i+1])})
		}
	}
}

// DecodeSolution reads an <instantiation> of the variables of m, or <values> for all of them in order.
// It returns the values by variable, and the cost if one is claimed.
func DecodeSolution(scanner *xmlscan.Scanner, budget *limit.Budget, m *model.Model) (_ []int64, cost *int64, err error) {
	given, cost, err := DecodeAssignment(scanner, budget, m)
	if err != nil {
		return nil, nil, err
	}
	values, err := byname.Complete(given, m, budget)
	if err != nil {
		return nil, nil, &message.Error{Line: scanner.Line(), Err: err}
	}
	return values, cost, nil
}

// DecodeAssignment is DecodeSolution for values that may be left out.
func DecodeAssignment(scanner *xmlscan.Scanner, budget *limit.Budget, m *model.Model) (_ map[model.Var]int64, cost *int64, err error) {
	defer catch(&err)
	r := newReader(scanner, budget, m)
	for i, declaration := range m.Declarations() {
		r.declarations[declaration.Name] = int32(i)
	}
	for value, name := range m.Symbols() {
		r.symbols[name] = int64(value)
	}
	var e element
	pass(scanner.Root(&e))
	r.content(&e)
	if e.Name == "values" {
		values := r.values(&e)
		r.length(len(values), m.NumVars())
		terms := r.newList(len(values))
		for x := range terms {
			terms[x] = model.Var(x).Expr()
		}
		return r.given(terms, values), nil, nil
	}
	if _, claimed := e.Attr("cost"); claimed {
		cost = new(r.number(&e, "cost", 0))
	}
	return r.given(r.assignment(&e)), cost, nil
}

// assignment returns the terms of an <instantiation> and their values. These may have a star for each hole, or none.
func (r *reader) assignment(e *element) (terms, values []model.Expr) {
	r.mode = cellMode
	terms = r.listOf(e)
	values = r.values(r.part(e, "values"))
	isHole := func(term model.Expr) bool { return term.Op == model.OpVar && model.Var(term.Value) == model.Hole }
	if slices.ContainsFunc(terms, isHole) {
		if len(values) == len(terms) {
			base := len(r.stack)
			for i, value := range values {
				if !isHole(terms[i]) {
					r.push(value)
				} else if value.Op != opStar {
					r.fail(`item %d of <values> is for a cell without a variable, and must be "*"`, i+1)
				}
			}
			values = r.take(base)
		}
		terms = slices.DeleteFunc(r.keep(terms...), isHole)
	}
	r.length(len(values), len(terms))
	return terms, values
}

func (r *reader) values(e *element) []model.Expr {
	r.mode = valueMode
	values := r.items(e)
	r.mode = termMode
	return values
}

// loneVariable pushes the variable that the next word names, if any. Other formats allow names that XCSP3 does not.
func (r *reader) loneVariable() bool {
	name := r.text[r.at:]
	if end := bytes.IndexAny(name, " \t\r\n"); end >= 0 {
		name = name[:end]
	}
	declaration := r.declaration(name)
	if declaration == nil || len(declaration.Dims) > 0 {
		return false
	}
	r.push(declaration.Cells[0].Expr())
	r.at += len(name)
	return true
}

// symbolicValue pushes a symbol, which may be repeated as in redx3.
func (r *reader) symbolicValue() {
	name := r.word()
	if value, known := r.symbols[string(name)]; known {
		r.push(model.Const(value))
		return
	}
	stem, repeated := bytes.CutSuffix(bytes.TrimRight(name, "0123456789"), []byte("x"))
	value, known := r.symbols[string(stem)]
	if !repeated || !known {
		r.fail("%s is not a value of any variable", message.Quote(name))
	}
	r.at -= len(name) - len(stem) - len("x")
	r.repeat(model.Const(value))
}

// given returns the values that are not stars.
func (r *reader) given(terms, values []model.Expr) map[model.Var]int64 {
	given := make(map[model.Var]int64, len(terms))
	for i, term := range terms {
		x := r.variable(term)
		if values[i].Op == opStar {
			continue
		}
		value := r.constant(values[i])
		if earlier, repeated := given[x]; repeated && earlier != value {
			r.fail("%s is given two values", r.model.Name(x))
		}
		given[x] = value
	}
	return given
}

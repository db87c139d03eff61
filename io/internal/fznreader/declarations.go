package fznreader

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// declaration is a parameter, a variable or an array, as either form gives it.
type declaration struct {
	name            string
	array, variable bool
	untyped         bool // an array of JSON
	kind            kind // of its constants
	domain          *model.Domain
	value           *value
	introduced      bool
	annotations     []value
}

// declarations waits for the last one, as only then is it known which variables are shown and so come first.
type declarations struct {
	names        map[string]value
	variables    []variable
	restrictions []restriction
	outputs      []output
	shown        map[string]bool
}

type variable struct {
	name       string
	domain     *model.Domain
	introduced bool
	x          model.Var // model.Hole until it is placed
}

// restriction is the domain declared for another variable or a constant.
type restriction struct {
	term   value
	domain *model.Domain
	line   int
}

const variableSize = 200

var booleans, integers = model.Range(0, 1), model.Integers()

func (r *reader) declare(d declaration) {
	switch _, taken := r.names[d.name]; {
	case taken:
		r.fail("%s is declared twice", message.Quote(d.name))
	case d.variable && d.kind == floatKind:
		r.refuse("the float variable " + message.Quote(d.name))
	case d.variable && d.kind == setKind:
		r.refuse("the set variable " + message.Quote(d.name))
	case d.value == nil && (d.array || !d.variable):
		r.fail("%s has no value", message.Quote(d.name))
	case d.value != nil && d.array != (d.value.kind == arrayKind):
		r.fail("the value of %s is not of its type", message.Quote(d.name))
	}
	if !r.spend(1, variableSize+len(d.name)) {
		return
	}
	if d.value == nil {
		r.names[d.name] = r.newVariable(d)
	} else {
		r.assign(d)
	}
	for _, annotation := range d.annotations {
		switch annotation.text {
		case "output_var":
			r.show(d.name)
		case "output_array":
			r.showArray(d.name, annotation.items)
		default:
			r.ignore(annotation.text)
		}
	}
}

func (r *reader) newVariable(d declaration) value {
	r.failAt(r.itemLine, r.budget.Variables(1))
	v, domain := value{kind: integerVarKind, n: int64(len(r.variables))}, cmp.Or(d.domain, integers)
	if d.kind == booleanKind {
		v.kind, domain = booleanVarKind, booleans
		if d.domain != nil {
			r.restrictions = append(r.restrictions, restriction{v, d.domain, r.itemLine})
		}
	}
	for _, annotation := range d.annotations {
		d.introduced = d.introduced || annotation.text == "var_is_introduced"
	}
	r.variables = append(r.variables, variable{d.name, domain, d.introduced, model.Hole})
	return v
}

func (r *reader) assign(d declaration) {
	cells := cellsOf(*d.value)
	r.spend(len(cells), valueSize)
	for _, cell := range cells {
		r.requireDeclared(cell)
		if !d.admits(cell) {
			r.fail("the value of %s is not of its type", message.Quote(d.name))
		}
		if d.domain != nil && cell.isTerm() && r.spend(2, termSize) {
			r.restrictions = append(r.restrictions, restriction{cell, d.domain, r.itemLine})
		}
	}
	r.names[d.name] = *d.value
}

func (d declaration) admits(v value) bool {
	switch {
	case d.untyped:
		return v.kind < arrayKind
	case v.isVariable():
		return d.variable && v.isBoolean() == (d.kind == booleanKind)
	}
	return v.kind == d.kind || d.kind == floatKind && v.kind == integerKind || d.kind == setKind && v.kind == floatKind
}

func cellsOf(v value) []value {
	if v.kind == arrayKind {
		return v.items
	}
	return []value{v}
}

func (r *reader) requireDeclared(v value) {
	if v.kind == callKind {
		r.fail("%s is not declared", message.Quote(v.text))
	}
}

// placeVariables declares the variables in the model: those shown, the others, and last the introduced ones.
func (r *reader) placeVariables() {
	for _, o := range r.outputs {
		r.placeOutput(o)
	}
	if r.err != nil {
		return
	}
	for _, introduced := range []bool{false, true} {
		first := r.Model.NumVars()
		for i := range r.variables {
			if v := &r.variables[i]; v.x == model.Hole && v.introduced == introduced {
				v.x = r.Model.NewVar(r.modelName(v.name), v.domain)
			}
		}
		r.Model.Introduced = r.Model.NumVars() - first
	}
	for _, c := range r.restrictions {
		r.add(member(r.term(c.term), c.domain), model.Label{Kind: "domain", Line: c.line})
	}
}

// introduce adds a variable that the file does not have.
func (r *reader) introduce(domain *model.Domain) model.Expr {
	r.failAt(r.itemLine, r.budget.Variables(1))
	r.Model.Introduced++
	return r.Model.NewVar(r.freshName("introduced"), domain).Expr()
}

// modelName replaces a name that could not be read back from a solution, such as a quoted one.
func (r *reader) modelName(name string) string {
	odd := func(c rune) bool { return c > 'z' || !isLetter(byte(c)) && !isDigit(byte(c)) }
	if name == "" || isDigit(name[0]) || strings.ContainsFunc(name, odd) {
		return r.freshName("v_" + strings.Join(strings.FieldsFunc(name, odd), "_"))
	}
	return name
}

// freshName names the next variable of the model.
func (r *reader) freshName(stem string) string {
	name := stem + "_" + strconv.Itoa(r.Model.NumVars())
	for _, taken := r.names[name]; taken; _, taken = r.names[name] {
		name += "_"
	}
	return name
}

func (r *reader) term(v value) model.Expr {
	if v.isConstant() {
		return model.Const(v.n)
	}
	return r.variables[v.n].x.Expr()
}

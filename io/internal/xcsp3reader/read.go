// Package xcsp3reader reads XCSP3-core. A form that has no constraint type in package model is lowered to those
// that have one; the label of each resulting constraint keeps the name, the id and the line of its element.
package xcsp3reader

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

type element = xmlscan.Element

// reader turns elements into a model. Its methods give up by a panic with a refusal, which catch recovers:
// nearly every step can fail, and none can go on afterwards.
type reader struct {
	scanner *xmlscan.Scanner
	budget  *limit.Budget
	model   *model.Model

	declarations map[string]int32 // positions in model.Declarations
	symbols      map[string]int64
	domains      map[string]*model.Domain // by their text
	contents     map[string]*element      // the parts of constraints that have an id, for the attribute "as"

	label    model.Label         // of the constraint being read
	parts    *[]model.Constraint // where constraints go within a meta-constraint, and else nil
	template *template           // nil outside a group or a slide
	texts    int                 // the elements whose text was wanted
	cursor
	terms
}

type refusal struct{ err error }

// Decode reads an instance from its root, whose start tag the scanner has just read, to its end tag.
func Decode(scanner *xmlscan.Scanner, root *xmlscan.Element, budget *limit.Budget) (_ *model.Model, err error) {
	defer catch(&err)
	r := newReader(scanner, budget, &model.Model{})
	r.instance(root)
	return r.model, nil
}

func newReader(scanner *xmlscan.Scanner, budget *limit.Budget, m *model.Model) *reader {
	return &reader{
		scanner: scanner, budget: budget, model: m,
		declarations: map[string]int32{}, symbols: map[string]int64{},
		domains: map[string]*model.Domain{}, contents: map[string]*element{},
	}
}

func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case refusal:
		*err = cause.err
	default:
		panic(cause)
	}
}

func (r *reader) instance(root *element) {
	r.open(root)
	if format, _ := root.Attr("format"); format != "XCSP3" {
		r.fail(`<instance> needs format="XCSP3"`)
	}
	kind := r.required(root, "type")
	if kind != "CSP" && kind != "COP" {
		r.unsupported("instances of type %s", message.Quote(kind))
	}
	var section element
	declared := false
	for r.next(&section) {
		switch section.Name {
		case "variables":
			r.variables(&section)
			declared = true
		case "constraints":
			r.constraints(&section)
		case "objectives":
			r.objectives(&section)
		case "annotations":
			r.annotations()
		default:
			r.unsupported("<%s> in <instance>", section.Name)
		}
	}
	r.open(root)
	if !declared {
		r.fail("the instance has no <variables>")
	}
	if kind == "COP" && r.model.Objective == nil {
		r.fail(`the instance has type="COP" but no objective`)
	}
}

// next opens the next child of the innermost open element, if there is one.
func (r *reader) next(e *element) bool {
	found, err := r.scanner.Next(e)
	pass(err)
	r.open(e)
	return found
}

// content reads the rest of the element that next has just opened.
func (r *reader) content(e *element) {
	pass(r.scanner.Content(e))
	r.open(e)
}

// pass gives up on an error that has its line already.
func pass(err error) {
	if err != nil {
		panic(refusal{err})
	}
}

// check gives up on an error, at the cursor.
func (r *reader) check(err error) {
	if err != nil {
		pass(&message.Error{Line: r.line(), Err: err})
	}
}

func (r *reader) fail(format string, args ...any) {
	if t := r.template; t != nil && t.line != 0 && t.line != r.line() {
		format += fmt.Sprintf(" (with the arguments of line %d)", t.line)
	}
	r.check(fmt.Errorf(format, args...))
}

func (r *reader) unsupported(format string, args ...any) {
	r.check(&model.UnsupportedError{Form: fmt.Sprintf(format, args...)})
}

// What the budget is charged, in bytes. Items of growing slices and maps include the garbage that these leave.
const (
	valueSize       = 8
	termSize        = 40
	variableSize    = 48
	conditionSize   = 56
	intervalSize    = 96
	constraintSize  = 200
	declarationSize = 500
	nameSize        = 150
)

// reserve charges the budget for items about to be allocated, and notices a cancellation.
func (r *reader) reserve(count, size int) { r.check(r.budget.Memory(int64(count), int64(size))) }

// allow refuses any attribute of e that could change its meaning, but those named.
func (r *reader) allow(e *element, names ...string) {
	for _, attr := range e.Attrs {
		switch name := attr.Name; {
		case name == "id", name == "class", name == "note", slices.Contains(names, name):
		case strings.HasPrefix(name, "xml"), strings.HasPrefix(name, "xsi:"):
		default:
			r.open(e)
			r.unsupported("<%s> with %s=%s", e.Name, name, message.Quote(attr.Value))
		}
	}
}

func (r *reader) required(e *element, name string) string {
	value, found := e.Attr(name)
	if !found {
		r.open(e)
		r.fail("<%s> lacks the attribute %s", e.Name, name)
	}
	return strings.TrimSpace(value)
}

// choice returns the position of an attribute's value among the choices, or 0 without the attribute.
func (r *reader) choice(e *element, name string, choices ...string) int {
	value, found := e.Attr(name)
	position := slices.Index(choices, strings.TrimSpace(value))
	if found && position < 0 {
		r.open(e)
		r.fail("%s=%s is none of %s", name, message.Quote(value), strings.Join(choices, ", "))
	}
	return max(position, 0)
}

// typed reports whether e has a type, which must be a known one.
func (r *reader) typed(e *element, known ...string) bool {
	kind, found := e.Attr("type")
	if found && !slices.Contains(known, kind) {
		r.open(e)
		r.unsupported("<%s> of type %s", e.Name, message.Quote(kind))
	}
	return found
}

func (r *reader) flag(e *element, name string) bool { return r.choice(e, name, "false", "true") == 1 }

// number returns the value of an integer attribute, or the fallback without it.
func (r *reader) number(e *element, name string, fallback int64) int64 {
	if _, found := e.Attr(name); !found {
		return fallback
	}
	r.openAttribute(e, name)
	r.peek()
	value := r.integer()
	r.finish()
	return value
}

package xcsp3

import (
	"bufio"
	"io"
	"strings"

	"github.com/gosac/gosac/solver/model"
)

// Write writes a model as an XCSP3 instance with the same solutions and costs.
//
// Names are kept, unless XCSP3 forbids them or they are taken: those get a prefix, underscores or a suffix.
// Constraints that differ only in their arguments become one group, at the place of the first.
// The error is a *model.UnsupportedError if XCSP3 has no form for a constraint, such as a sum of symbols.
func Write(w io.Writer, m *model.Model) error {
	if err := m.Validate(); err != nil {
		return err
	}
	out := &writer{Writer: bufio.NewWriterSize(w, 1<<16), m: m}
	out.chooseNames()
	kind := "CSP"
	if m.Objective != nil {
		kind = "COP"
	}
	out.open(`instance format="XCSP3" type="` + kind + `"`)
	out.variables()
	out.constraints()
	out.objective()
	if len(m.Decision) > 0 {
		out.open("annotations")
		out.leaf("decision", out.variableList(m.Decision))
		out.close()
	}
	out.close()
	if out.refusal != nil {
		return out.refusal
	}
	return out.Flush()
}

// writer ignores the errors of its bufio.Writer, which keeps the first one for Flush.
type writer struct {
	*bufio.Writer
	m       *model.Model
	refusal error

	ids          identifiers
	declarations []string // the written name of each declaration,
	names        []string // variable
	symbols      []string // and symbol

	cells           []arrayCell
	declaredSymbols *model.Domain // those in some domain

	opened         []string // the names of the open elements
	nextAttributes string   // the id and the note of the next element
}

func (w *writer) refuse(form string) {
	if w.refusal == nil {
		w.refusal = &model.UnsupportedError{Form: "writing " + form}
	}
}

func (w *writer) put(parts ...string) {
	for _, part := range parts {
		_, _ = w.WriteString(part)
	}
}

func (w *writer) indent() {
	for range w.opened {
		w.put("  ")
	}
}

// start writes a start tag, given as a name and attributes, and returns the name.
func (w *writer) start(tag string) string {
	name, _, _ := strings.Cut(tag, " ")
	w.indent()
	w.put("<", name, w.nextAttributes, tag[len(name):], ">")
	w.nextAttributes = ""
	return name
}

func (w *writer) open(tag string) {
	w.opened = append(w.opened, w.start(tag))
	w.put("\n")
}

func (w *writer) close() {
	name := w.opened[len(w.opened)-1]
	w.opened = w.opened[:len(w.opened)-1]
	w.indent()
	w.put("</", name, ">\n")
}

func (w *writer) leaf(tag, text string) {
	name := w.start(tag)
	w.put(" ", text, " </", name, ">\n")
}

func (w *writer) objective() {
	o := w.m.Objective
	if o == nil {
		return
	}
	tag := "minimize"
	if o.Maximize {
		tag = "maximize"
	}
	terms, aggregate := o.Terms, o.Aggregate
	if len(terms) == 0 {
		cost, _ := w.m.Cost(make([]int64, w.m.NumVars())) // a constant, so there is no error
		terms, aggregate = []model.Expr{model.Const(cost)}, model.SumOf
	}
	w.open("objectives")
	defer w.close()
	if len(terms) == 1 && aggregate != model.NValuesOf {
		w.leaf(tag, w.terms(terms))
		return
	}
	w.open(tag + ` type="` + [...]string{"sum", "product", "minimum", "maximum", "nValues"}[aggregate] + `"`)
	if aggregate == model.SumOf {
		w.weightedList(terms, nil)
	} else {
		w.leaf("list", w.terms(terms))
	}
	if len(o.Except) > 0 {
		w.leaf("except", w.values(o.Except, " ", false))
	}
	w.close()
}

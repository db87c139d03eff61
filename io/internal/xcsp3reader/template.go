package xcsp3reader

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/gosac/gosac/solver/model"
)

// template is the constraint of a group or a slide. It is read again for each list of arguments,
// except for its parts without a parameter, which the constraints share.
type template struct {
	numbered int  // the parameters go from %0 to just below this number
	variadic bool // it has %...
	states   bool // it has transitions
	args     []model.Expr
	line     int // of the arguments
	shared   map[sharedKey]any
}

type sharedKey struct {
	part    *element
	reading string
}

func (r *reader) newTemplate(e *element) *template {
	t := &template{shared: map[sharedKey]any{}}
	r.findParameters(t, e)
	return t
}

func (r *reader) findParameters(t *template, e *element) {
	for _, attr := range e.Attrs {
		if slices.Contains(reifications(), attr.Name) {
			r.openAttribute(e, attr.Name)
			r.noteParameters(t)
		}
	}
	t.states = t.states || e.Name == "transitions"
	r.open(e)
	r.noteParameters(t)
	for i := range e.Children {
		r.findParameters(t, &e.Children[i])
	}
}

func (r *reader) noteParameters(t *template) {
	for {
		next := bytes.IndexByte(r.text[r.at:], '%')
		if next < 0 {
			break
		}
		if r.at += next; r.accept("%...") {
			t.variadic = true
		} else {
			t.numbered = max(t.numbered, r.parameterNumber()+1)
		}
	}
}

func (r *reader) parameterNumber() int {
	if r.at++; !isDigit(r.here()) {
		r.expected(`a number or "..." after "%"`)
	}
	return int(min(r.integer(), 1<<40))
}

func (r *reader) arguments() []model.Expr {
	if r.template == nil || r.template.line == 0 {
		r.fail("a parameter outside the constraint of a <group> or a <slide>")
	}
	return r.template.args
}

// parameter reads %i.
func (r *reader) parameter() model.Expr {
	arg := r.arguments()[r.parameterNumber()]
	if len(arg.Args) > 0 {
		r.reserve(r.size(arg), 1) // shared here, but written out by whoever walks the model
	}
	return arg
}

// loneParameter reads %i, or a %... that stands for one argument, and returns the position of that argument.
func (r *reader) loneParameter() int {
	if !r.accept("%...") {
		return r.parameterNumber()
	}
	r.length(len(r.otherParameters()), 1)
	return r.template.numbered
}

// otherParameters returns what %... stands for: the arguments after the numbered ones.
func (r *reader) otherParameters() []model.Expr { return r.arguments()[r.template.numbered:] }

// keepVerbatim records the text of the argument about to be pushed.
func (r *reader) keepVerbatim(text []byte) {
	if r.verbatim == nil {
		r.verbatim = map[int][]byte{}
	}
	r.reserve(1, nameSize/2)
	r.verbatim[len(r.stack)] = text
}

// verbatimTuples pushes adjacent tuples as one argument, which is how PyCSP3 passes transitions and arcs.
func (r *reader) verbatimTuples() {
	start := r.at
	for open := 0; open > 0 || r.here() == '('; r.at++ {
		switch r.here() {
		case '(':
			open++
		case ')':
			open--
		case 0:
			r.expected(`")"`)
		}
	}
	r.keepVerbatim(r.text[start:r.at])
	r.push(model.Expr{Op: opVerbatim, Value: int64(len(r.stack))})
}

// substitute moves the cursor to the text of an argument made of tuples, if the open part is just its parameter.
func (r *reader) substitute() {
	e := r.element
	if r.peek() == '%' && (!r.comes("%...") || len(r.otherParameters()) == 1) {
		if text := r.verbatim[r.loneParameter()]; text != nil && text[0] == '(' && !r.more() {
			r.cursor = cursor{element: e, text: text, elsewhere: true}
			return
		}
	}
	r.open(e)
}

// omitted reports whether a part of the template is just a parameter, whose argument is None.
func (r *reader) omitted(part *element) bool {
	if r.template == nil || len(r.verbatim) == 0 {
		return false
	}
	digits, isParameter := bytes.CutPrefix(bytes.TrimSpace(part.Text), []byte("%"))
	if !isParameter {
		return false
	}
	position, err := strconv.Atoi(string(digits))
	return err == nil && string(r.verbatim[position]) == none
}

// spelling returns the text of an argument that is used as a name.
func (r *reader) spelling(position int) []byte {
	arg := r.arguments()[position]
	if text := r.verbatim[position]; text != nil {
		return text
	}
	if arg.Op == model.OpVar {
		return []byte(r.model.Name(model.Var(arg.Value)))
	}
	return strconv.AppendInt(nil, r.constant(arg), 10)
}

// once returns read(), which it calls a single time for a part of a template that has no parameter.
func once[T any](r *reader, part *element, reading string, read func() T) T {
	if r.template == nil {
		return read()
	}
	key := sharedKey{part, reading}
	if value, known := r.template.shared[key]; known {
		r.open(part)
		return value.(T)
	}
	value := read()
	if bytes.IndexByte(part.Text, '%') < 0 {
		r.template.shared[key] = value
	}
	return value
}

// instantiate states the template e over some arguments, given at the cursor.
func (r *reader) instantiate(e *element, t *template, args []model.Expr) {
	if len(args) < t.numbered || len(args) > t.numbered && !t.variadic {
		r.fail("%d arguments for a constraint with %d parameters", len(args), t.numbered)
	}
	t.args, t.line = args, r.element.Line
	r.template, r.label.Line = t, t.line
	r.constraint(e)
	r.template = nil
}

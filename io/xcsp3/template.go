package xcsp3

import (
	"bytes"

	"github.com/gosac/gosac/solver/model"
)

// template is the constraint of a group or a slide. It is read again for each list of arguments,
// except for its parts without a parameter, which the constraints share.
type template struct {
	numbered int  // the parameters go from %0 to just below this number
	variadic bool // it has %...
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
	for r.open(e); ; {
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
	for i := range e.Children {
		r.findParameters(t, &e.Children[i])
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

// otherParameters returns what %... stands for: the arguments after the numbered ones.
func (r *reader) otherParameters() []model.Expr { return r.arguments()[r.template.numbered:] }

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

func (r *reader) group(group *element) {
	r.allow(group)
	var e, args element
	if !r.next(&e) {
		r.open(group)
		r.fail("<group> has no constraint")
	}
	r.content(&e)
	r.prepare(&e, group)
	t := r.newTemplate(&e)
	var items []model.Expr
	for r.next(&args) {
		if args.Name != "args" {
			r.fail("expected <args> in <group>, found <%s>", args.Name)
		}
		r.allow(&args)
		r.content(&args)
		r.mode, r.words = argumentMode, r.words[:0]
		r.pushItems(&args)
		r.mode = termMode
		// The arguments keep the stack's memory, and the next ones get it back.
		items, r.stack = r.stack, items[:0]
		r.instantiate(&e, t, items)
	}
}

// window is a list of a slide: each constraint takes collect terms of it, offset further than the one before.
type window struct {
	list            []model.Expr
	collect, offset int
}

func (r *reader) slide(slide *element) {
	r.allow(slide, "circular")
	r.content(slide)
	last := len(slide.Children) - 1
	if r.finish(); last < 1 {
		r.fail("<slide> needs a <list> and a constraint")
	}
	e := &slide.Children[last]
	r.prepare(e, slide)
	t := r.newTemplate(e)
	circular := r.flag(slide, "circular")
	windows := make([]window, last)
	steps := 0
	for i := range windows {
		collect := 1
		if last == 1 {
			collect = t.numbered
		}
		w := r.window(&slide.Children[i], collect)
		count := (len(w.list) + w.offset - 1) / w.offset
		if !circular {
			count = max(len(w.list)-w.collect+w.offset, 0) / w.offset
		}
		if i > 0 && count != steps {
			r.fail("the lists of <slide> give %d and %d constraints", steps, count)
		}
		windows[i], steps = w, count
	}
	var args []model.Expr
	for step := range steps {
		r.open(slide)
		for _, w := range windows {
			r.grow(w.collect)
			for i := range w.collect {
				r.push(w.list[(step*w.offset+i)%len(w.list)])
			}
		}
		args, r.stack = r.stack, args[:0]
		r.instantiate(e, t, args)
	}
}

func (r *reader) window(e *element, collect int) window {
	if r.open(e); e.Name != "list" {
		r.fail("expected <list> in <slide>, found <%s>", e.Name)
	}
	r.allow(e, "collect", "offset", "as")
	r.share(e)
	positive := func(name string, fallback int) int {
		value := r.number(e, name, int64(fallback))
		if value < 1 {
			r.fail("the list of a <slide> needs a positive %s", name)
		}
		return int(min(value, 1<<40))
	}
	return window{r.list(e), positive("collect", collect), positive("offset", 1)}
}

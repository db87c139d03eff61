package xcsp3reader

import (
	"cmp"

	"github.com/gosac/gosac/solver/model"
)

func (r *reader) group(group *element, note string) {
	r.allow(group)
	var e, args element
	if !r.next(&e) {
		r.open(group)
		r.fail("<group> has no constraint")
	}
	r.content(&e)
	r.prepare(&e, group)
	t := r.newTemplate(&e)
	note = cmp.Or(attribute(&e, "note"), note)
	var items []model.Expr
	for r.next(&args) {
		if args.Name != "args" {
			r.fail("expected <args> in <group>, found <%s>", args.Name)
		}
		r.allow(&args)
		r.content(&args)
		r.mode, r.takesStates = argumentMode, t.states
		r.pushItems(&args)
		r.mode = termMode
		// The arguments keep the stack's memory, and the next ones get it back.
		items, r.stack = r.stack, items[:0]
		first := len(r.model.Constraints())
		r.instantiate(&e, t, items)
		r.gather(first, note, "")
		clear(r.verbatim)
	}
}

// window is a list of a slide: each constraint takes collect terms of it, offset further than the one before.
type window struct {
	list            []model.Expr
	collect, offset int
}

func (r *reader) slide(slide *element) {
	r.allow(slide, "circular")
	r.open(slide)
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

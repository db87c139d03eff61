package xcsp3

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gosac/gosac/solver/model"
)

// slotMark stands on both sides of the number of an argument in the text of a shape.
const slotMark = "%"

// exprShape gathers the arguments of an expression: each variable once, and each occurrence of a constant.
type exprShape struct {
	args  []string
	slots map[string]int // of the variables
}

func (s *exprShape) appendSlot(text []byte, arg string, variable bool) []byte {
	slot, known := s.slots[arg]
	if !known {
		slot = len(s.args)
		s.args = append(s.args, arg)
		if variable {
			s.slots[arg] = slot
		}
	}
	text = strconv.AppendInt(append(text, slotMark...), int64(slot), 10)
	return append(text, slotMark...)
}

// batchKey is what the constraints of a <group> share.
type batchKey struct {
	id, note  string
	shape     string
	table     *model.Table
	conflicts bool
	automaton *model.Automaton
	arity     int
	symbolic  bool
}

// batch is what is written as one element: a group, or a lone constraint.
type batch struct {
	batchKey
	lone model.Constraint // nil if there are arguments
	args [][]string
}

func (w *writer) constraints() {
	w.open("constraints")
	for x := range model.Var(w.m.NumVars()) {
		if w.m.Domain(x).Empty() {
			w.leaf("intension", "ne("+w.names[x]+","+w.names[x]+")")
		}
	}
	for _, b := range w.batches() {
		if b.id != "" {
			w.nextAttributes = ` id="` + w.ids.take(b.id) + `"`
		}
		if b.note != "" {
			w.nextAttributes += ` note="` + html.EscapeString(strings.Map(printable, b.note)) + `"`
		}
		w.batch(b)
	}
	w.close()
}

func (w *writer) batches() []*batch {
	var batches []*batch
	byKey := map[batchKey]*batch{}
	shape := exprShape{slots: map[string]int{}}
	for _, s := range w.m.Statements() {
		for _, c := range w.partsOf(s) {
			key, args := w.split(c, &shape)
			key.id, key.note = s.ID, s.Note
			if args == nil {
				batches = append(batches, &batch{batchKey: key, lone: c})
				continue
			}
			// A table is too large to repeat for the sake of an id or a note.
			shared := key
			if key.shape == "" {
				shared.id, shared.note = "", ""
			}
			b := byKey[shared]
			if b == nil {
				b = &batch{batchKey: key}
				byKey[shared], batches = b, append(batches, b)
			}
			if b.args = append(b.args, args); b.id != key.id {
				b.id = ""
			}
			if b.note != key.note {
				b.note = ""
			}
		}
	}
	return batches
}

// printable blanks what XML forbids. A note from a Go program may hold anything.
func printable(r rune) rune {
	if !unicode.IsGraphic(r) {
		return ' '
	}
	return r
}

// partsOf returns the expressible constraints of a statement.
func (w *writer) partsOf(s model.Statement) (parts []model.Constraint) {
	for _, stated := range w.m.Constraints()[s.First:s.End] {
		parts = append(parts, w.expressible(stated)...)
	}
	return parts
}

// split separates what a constraint may share with others from its arguments, which are nil if it joins no group.
func (w *writer) split(c model.Constraint, shape *exprShape) (key batchKey, args []string) {
	var list []model.Expr
	switch c := c.(type) {
	case model.Intension:
		predicate := withUsualArity(c.Predicate)
		if !predicate.Op.Boolean() {
			predicate = model.Ne.Of(predicate, model.Const(0))
		}
		shape.args = nil
		clear(shape.slots)
		key.shape = string(w.appendExpr(make([]byte, 0, 64), predicate, shape))
		return key, shape.args
	case model.Extension:
		key.table, key.conflicts, list = c.Table, c.Conflicts, c.List
	case model.Regular:
		key.automaton, list = c.Automaton, c.List
	}
	key.arity, key.symbolic = len(list), w.overSymbols(list...)
	for _, e := range list {
		args = append(args, w.operand(e, key.symbolic))
	}
	return key, args
}

// lone writes an expressible constraint outside any group.
func (w *writer) lone(c model.Constraint) {
	if key, args := w.split(c, &exprShape{slots: map[string]int{}}); args != nil {
		w.batch(&batch{batchKey: key, args: [][]string{args}})
	} else {
		w.constraint(c)
	}
}

func (w *writer) batch(b *batch) {
	if b.lone != nil {
		w.constraint(b.lone)
		return
	}
	grouped := len(b.args) > 1
	if grouped {
		w.open("group")
		defer w.close()
	}
	texts, varying := b.parameters()
	switch {
	case b.table != nil:
		w.extension(strings.Join(texts, " "), b.batchKey)
	case b.automaton != nil:
		w.regular(strings.Join(texts, " "), b.batchKey)
	default:
		parts := strings.Split(b.shape, slotMark)
		for i := 1; i < len(parts); i += 2 {
			slot, _ := strconv.Atoi(parts[i]) // written by appendSlot
			parts[i] = texts[slot]
		}
		w.leaf("intension", strings.Join(parts, ""))
	}
	if grouped {
		for _, args := range b.args {
			w.leaf("args", joinEach(varying, " ", func(slot int) string { return args[slot] }))
		}
	}
}

// parameters returns the text of each slot in the template, and the slots that <args> must give.
// A constant that is the same throughout stays in the template.
func (b *batch) parameters() (texts []string, varying []int) {
	texts = slices.Clone(b.args[0])
	if len(b.args) == 1 {
		return texts, nil
	}
	for slot, first := range b.args[0] {
		constant := b.shape != "" && slot > 0 && strings.ContainsAny(first[:1], "-0123456789")
		if !constant || slices.ContainsFunc(b.args, func(args []string) bool { return args[slot] != first }) {
			texts[slot] = "%" + strconv.Itoa(len(varying))
			varying = append(varying, slot)
		}
	}
	return texts, varying
}

func tableTag(conflicts bool) string {
	if conflicts {
		return "conflicts"
	}
	return "supports"
}

func (w *writer) extension(list string, key batchKey) {
	w.open("extension")
	w.leaf("list", list)
	name := w.start(tableTag(key.conflicts))
	w.put(" ")
	for tuple := range slices.Chunk(key.table.Cells, key.arity) {
		if key.symbolic && slices.ContainsFunc(tuple, func(cell int64) bool { return cell != model.Star && w.absent(cell) }) {
			continue
		}
		text, separator := w.AvailableBuffer(), byte('(')
		for _, cell := range tuple {
			text, separator = append(text, separator), ','
			switch {
			case cell == model.Star:
				text = append(text, '*')
			case key.symbolic:
				text = append(text, w.value(cell, true)...)
			default:
				text = strconv.AppendInt(text, cell, 10)
			}
		}
		_, _ = w.Write(append(text, ')'))
	}
	w.put(" </", name, ">\n")
	w.close()
}

func (w *writer) regular(list string, key batchKey) {
	state := func(number int) string { return "q" + strconv.Itoa(number) }
	w.open("regular")
	w.leaf("list", list)
	w.leaf("transitions", joinEach(key.automaton.Transitions, "", func(t model.Transition) string {
		return "(" + state(t.From) + "," + w.value(t.Value, key.symbolic) + "," + state(t.To) + ")"
	}))
	w.leaf("start", state(key.automaton.Start))
	w.leaf("final", joinEach(key.automaton.Finals, " ", state))
	w.close()
}

package xcsp3reader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// leaf opens an element that must hold only text.
func (r *reader) leaf(e *element) {
	if len(e.Children) > 0 {
		r.open(&e.Children[0])
		r.unsupported("<%s> in <%s>", e.Children[0].Name, e.Name)
	}
	r.open(e)
	if r.template != nil && len(r.verbatim) > 0 {
		r.substitute()
	}
}

// optional returns the child of that name, or nil. A constraint without children is its own <list>.
func (r *reader) optional(e *element, name string) *element {
	if len(e.Children) == 0 && name == "list" {
		return e
	}
	var found *element
	for i := range e.Children {
		if child := &e.Children[i]; child.Name == name && !r.omitted(child) {
			if found != nil {
				r.open(child)
				r.unsupported("<%s> with several <%s>", e.Name, name)
			}
			found = child
		}
	}
	return found
}

func (r *reader) part(e *element, name string) *element {
	found := r.optional(e, name)
	if found == nil {
		r.open(e)
		r.fail("<%s> lacks <%s>", e.Name, name)
	}
	return found
}

// every returns the children of that name.
func every(e *element, name string) []*element {
	var found []*element
	for i := range e.Children {
		if e.Children[i].Name == name {
			found = append(found, &e.Children[i])
		}
	}
	return found
}

// oneOf returns the only child that has one of the names.
func (r *reader) oneOf(e *element, names ...string) *element {
	var found *element
	for i := range e.Children {
		if child := &e.Children[i]; slices.Contains(names, child.Name) {
			if found != nil {
				r.open(child)
				r.fail("<%s> has both <%s> and <%s>", e.Name, found.Name, child.Name)
			}
			found = child
		}
	}
	if found == nil {
		return r.part(e, names[0])
	}
	return found
}

func (r *reader) items(e *element) []model.Expr {
	items := once(r, e, "items", func() []model.Expr {
		base := len(r.stack)
		r.pushItems(e)
		return r.take(base)
	})
	r.reserve(len(items), 1) // even a shared list costs time
	r.open(e)
	return items
}

// list reads expressions. Without an element it returns nil.
func (r *reader) list(e *element) []model.Expr {
	if e == nil {
		return nil
	}
	return r.expressions(r.items(e)...)
}

// listOf reads the <list> of a constraint.
func (r *reader) listOf(e *element) []model.Expr { return r.list(r.part(e, "list")) }

// sized reads a given number of expressions.
func (r *reader) sized(e *element, length int) []model.Expr {
	list := r.list(e)
	r.length(len(list), length)
	return list
}

// length checks the number of items in the element at the cursor.
func (r *reader) length(found, wanted int) {
	if found != wanted {
		r.fail("<%s> has %d items where %d are needed", r.element.Name, found, wanted)
	}
}

func (r *reader) term(e *element) model.Expr { return r.sized(e, 1)[0] }

// integers reads constants. Without an element it returns nil.
func (r *reader) integers(e *element) []int64 {
	if e == nil {
		return nil
	}
	return r.constants(r.items(e))
}

func (r *reader) constants(items []model.Expr) []int64 {
	r.reserve(len(items), valueSize)
	values := make([]int64, len(items))
	for i, item := range items {
		values[i] = r.constant(item)
	}
	return values
}

// lists reads the <list> children of a constraint, which must have one length.
func (r *reader) lists(e *element) [][]model.Expr {
	parts := every(e, "list")
	if len(parts) == 0 {
		return [][]model.Expr{r.listOf(e)}
	}
	lists := [][]model.Expr{r.list(parts[0])}
	for _, part := range parts[1:] {
		lists = append(lists, r.sized(part, len(lists[0])))
	}
	return lists
}

// tuples returns the components of items that are all tuples, of one length.
func (r *reader) tuples(items []model.Expr) [][]model.Expr {
	r.reserve(len(items), termSize)
	rows := make([][]model.Expr, len(items))
	for i, item := range items {
		if item.Op != opTuple {
			r.misplaced(item, "a tuple")
		}
		if rows[i] = r.expressions(item.Args...); len(rows[i]) != len(rows[0]) {
			r.fail("<%s> has tuples of lengths %d and %d", r.element.Name, len(rows[0]), len(rows[i]))
		}
	}
	return rows
}

// name reads a name that is no variable, or a parameter that stands for one.
func (r *reader) name() []byte {
	if r.peek() == '%' {
		return r.spelling(r.loneParameter())
	}
	return r.word()
}

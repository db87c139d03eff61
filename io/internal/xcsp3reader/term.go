package xcsp3reader

import (
	"math"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// Items that the syntax allows beside expressions. They never reach the model.
const (
	opRange model.Op = math.MaxUint8 - iota // Args are the two bounds
	opSet                                   // Args are the members
	opTuple                                 // Args are the components
	opStar
	opVerbatim // an argument that only its place in the template can make sense of; Value is its position in <args>
)

// terms is the working memory of the parser of items. Each item is pushed on the stack, a slice as many.
type terms struct {
	stack       []model.Expr
	slab        []model.Expr // unused room for lists, which spares most allocations
	slabSize    int
	spans       []span
	verbatim    map[int][]byte // the text of the current arguments that are names or tuples, by position
	mode        mode
	takesStates bool // the current arguments may name states
}

// mode says what names stand for.
type mode uint8

const (
	termMode     mode = iota
	argumentMode      // an unknown name or a run of tuples is an opVerbatim
	cellMode          // a hole is the variable model.Hole, and is not left out
	matrixMode        // as cellMode, and None is a hole too
	valueMode         // a name is a symbol
)

// none is what PyCSP3 writes for a cell or an argument that is missing.
const none = "None"

func (r *reader) keepsHoles() bool { return r.mode == cellMode || r.mode == matrixMode }

func (r *reader) push(e model.Expr) {
	if len(r.stack) == cap(r.stack) {
		r.grow(1)
	}
	r.stack = append(r.stack, e)
}

// grow makes room on the stack for n more items.
func (r *reader) grow(n int) {
	if n > cap(r.stack)-len(r.stack) {
		r.reserve(n, termSize)
		r.reserve(2*len(r.stack), termSize)
		r.stack = append(make([]model.Expr, 0, 2*len(r.stack)+n), r.stack...)
	}
}

func (r *reader) pop() model.Expr {
	top := r.stack[len(r.stack)-1]
	r.stack = r.stack[:len(r.stack)-1]
	return top
}

// take moves the items above base off the stack.
func (r *reader) take(base int) []model.Expr {
	items := r.keep(r.stack[base:]...)
	r.stack = r.stack[:base]
	return items
}

// keep returns a lasting copy of some items.
func (r *reader) keep(items ...model.Expr) []model.Expr {
	list := r.newList(len(items))
	copy(list, items)
	return list
}

func (r *reader) newList(n int) []model.Expr {
	const longestInSlab, largestSlab = 64, 4096
	if n > longestInSlab {
		r.reserve(n, termSize)
		return make([]model.Expr, n)
	}
	if n > len(r.slab) || r.slab == nil {
		r.slabSize = min(2*r.slabSize+longestInSlab, largestSlab)
		r.reserve(r.slabSize, termSize)
		r.slab = make([]model.Expr, r.slabSize)
	}
	list := r.slab[:n:n]
	r.slab = r.slab[n:]
	return list
}

// apply is op.Of within the budget.
func (r *reader) apply(op model.Op, args ...model.Expr) model.Expr { return op.Of(r.keep(args...)...) }

// pushItems pushes all the items of an element.
func (r *reader) pushItems(e *element) {
	for r.leaf(e); r.more(); {
		if r.mode == cellMode && r.loneVariable() || r.mode == argumentMode && r.takesStates && r.oddState() {
			continue
		}
		base, named := len(r.stack), isLetter(r.here())
		r.item(1)
		if len(r.stack) == base+1 && r.here() == 'x' && !named {
			r.at++
			r.repeat(r.pop())
		}
		if len(r.stack) == base || r.stack[base].Op != opTuple {
			r.separator()
		}
	}
}

// repeat reads the count of a form such as 0x4.
func (r *reader) repeat(item model.Expr) {
	if !isDigit(r.here()) {
		r.expected("a number of repeats")
	}
	count := int(r.integer())
	r.reserve(count, r.size(item)-1) // shared here, but written out by whoever walks the model
	r.grow(count)
	for range count {
		r.push(item)
	}
}

// item pushes the next item: an expression, a slice, a range, a set, a tuple, a star or parameters.
func (r *reader) item(depth int) {
	base := len(r.stack)
	switch c := r.peek(); {
	case isLetter(c) && r.mode == valueMode:
		r.symbolicValue()
		return
	case isLetter(c):
		r.named(depth)
		return
	case startsInteger(c):
		r.push(model.Const(r.integer()))
	case r.accept("%..."):
		rest := r.otherParameters()
		r.grow(len(rest))
		r.stack = append(r.stack, rest...)
		return
	case c == '%':
		r.push(r.parameter())
	case r.accept("*"):
		r.push(model.Expr{Op: opStar})
	case r.accept("{"):
		r.push(opSet.Of(r.enclosed("}", depth)...))
	case c == '(' && r.mode == argumentMode && depth == 1:
		r.verbatimTuples()
		return
	case r.accept("("):
		r.push(opTuple.Of(r.enclosed(")", depth)...))
	default:
		r.expected("a value, a variable or an expression")
	}
	if c := r.here(); c != ',' && c != ')' && r.accept("..") {
		r.constant(r.stack[base])
		if r.peek() == '%' {
			r.push(model.Const(r.constant(r.parameter())))
		} else {
			r.push(model.Const(r.integer()))
		}
		r.push(opRange.Of(r.take(base)...))
	}
}

// enclosed reads items between commas, up to and with a closing bracket.
func (r *reader) enclosed(closing string, depth int) []model.Expr {
	r.check(r.budget.Depth(depth))
	base := len(r.stack)
	if r.accept(closing) {
		return nil
	}
	for r.item(depth + 1); r.accept(","); {
		r.item(depth + 1)
	}
	if !r.accept(closing) {
		r.expected(`"," or "` + closing + `"`)
	}
	return r.take(base)
}

// named pushes an item that starts with a name.
func (r *reader) named(depth int) {
	start := r.at
	name := r.word()
	if r.accept("(") {
		outer := r.mode
		if outer == matrixMode { // a hole is a whole cell, never an operand
			r.mode = termMode
		}
		r.push(r.call(name, depth))
		r.mode = outer
		return
	}
	array := r.declaration(name)
	if array != nil && (array.Dims == nil || r.comes("[")) {
		r.reference(array, start)
		return
	}
	mayBeAnything := r.mode == argumentMode && depth == 1 && !r.comes("[")
	if mayBeAnything {
		r.keepVerbatim(name)
	}
	switch value, isSymbol := r.symbols[string(name)]; {
	case isSymbol:
		r.push(model.Const(value))
	case string(name) == "true" || string(name) == "false":
		r.push(boolean(string(name) == "true"))
	case r.mode == matrixMode && string(name) == none:
		r.push(model.Hole.Expr())
	case mayBeAnything:
		r.push(model.Expr{Op: opVerbatim, Value: int64(len(r.stack))})
	case array != nil:
		r.indexes(array) // says that they are missing
	default:
		r.fail("undeclared variable %s", message.Quote(name))
	}
}

func boolean(truth bool) model.Expr {
	if truth {
		return model.Const(1)
	}
	return model.Const(0)
}

// single reads an item that must not be a slice of several.
func (r *reader) single() model.Expr {
	base := len(r.stack)
	r.item(1)
	if len(r.stack) != base+1 {
		r.fail("expected one term in <%s>, found %d", r.element.Name, len(r.stack)-base)
	}
	return r.pop()
}

// expressions checks that items are all expressions, and returns them.
func (r *reader) expressions(items ...model.Expr) []model.Expr {
	for i := range items {
		if items[i].Op >= opVerbatim {
			r.misplaced(items[i], "a value, a variable or an expression")
		}
	}
	return items
}

func (r *reader) constant(item model.Expr) int64 {
	if item.Op != model.OpConst {
		r.misplaced(item, "an integer")
	}
	return item.Value
}

func (r *reader) misplaced(item model.Expr, wanted string) {
	found := "an expression"
	switch item.Op {
	case opVerbatim:
		if text := r.verbatim[int(item.Value)]; text[0] != '(' {
			r.fail("undeclared variable %s", message.Quote(text))
		}
		found = "a tuple"
	case opRange:
		found = "a range"
	case opSet:
		found = "a set"
	case opTuple:
		found = "a tuple"
	case opStar:
		found = `"*"`
	case model.OpConst:
		found = "an integer"
	case model.OpVar:
		found = "a variable"
	}
	r.fail("expected %s in <%s>, found %s", wanted, r.element.Name, found)
}

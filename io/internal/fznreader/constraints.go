package fznreader

import (
	"slices"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// A signature has a letter for each argument: one of these, or its capital for an array.
var parameters = map[byte]struct {
	name   string
	admits func(value) bool
}{
	'v': {"integer variable", value.isTerm},
	'b': {"Boolean", value.isBoolean},
	'i': {"integer", value.isConstant},
	'o': {"integer of 32 bits", func(v value) bool { return v.isConstant() && v.n == int64(int32(v.n)) }},
	's': {"set of integers", func(v value) bool { return v.kind == setKind }},
}

// call is a constraint whose arguments are of the right types.
type call struct {
	*reader
	label model.Label
	args  []value
}

func (c call) term(i int) model.Expr    { return c.reader.term(c.args[i]) }
func (c call) terms(i int) []model.Expr { return c.sharedTerms(c.args[i]) }
func (c call) constant(i int) int64     { return c.args[i].n }
func (c call) constants(i int) []int64  { return *c.sharedIntegers(c.args[i]) }
func (c call) flag(i int) bool          { return c.args[i].n != 0 }
func (c call) length(i int) int         { return len(c.args[i].items) }

func (c call) equals(i int) model.Condition { return model.Condition{Op: model.Eq, Operand: c.term(i)} }

func (c call) require(ok bool, fault string) bool {
	if !ok {
		c.fail("%s: %s", c.label.Kind, fault)
	}
	return ok
}

func (c call) sameLength(arrays ...int) bool {
	differs := func(i int) bool { return c.length(i) != c.length(arrays[0]) }
	return c.require(!slices.ContainsFunc(arrays, differs), "arrays of unequal lengths")
}

// expand accounts for an expression with some terms for each cell of an array, which it does not share.
func (c call) expand(array, terms int) []model.Expr {
	if !c.spend(c.length(array), terms*termSize) {
		return nil
	}
	return c.terms(array)
}

func (r *reader) constrain(name string, args, annotations []value) {
	c := call{r, model.Label{Kind: name, Line: r.itemLine}, args}
	for _, annotation := range annotations {
		if annotation.kind != callKind {
			continue
		}
		if parts := annotation.items; annotation.text == "mzn_constraint_name" && len(parts) == 1 && parts[0].kind == stringKind {
			c.label.ID = parts[0].text
		}
		r.ignore(annotation.text)
	}
	defer r.Model.Gather(len(r.Model.Constraints()), "", "")
	if g, ok := globals[name]; !ok {
		c.builtin()
	} else if c.fits(g.signature) {
		r.add(g.build(c), c.label)
	}
}

func (c call) builtin() {
	name, reified := strings.CutSuffix(c.label.Kind, "_reif")
	implied := false
	if !reified {
		name, implied = strings.CutSuffix(name, "_imp")
	}
	b, known := builtins[name]
	if !known {
		c.refuse("the predicate " + message.Quote(c.label.Kind))
		return
	}
	control := ""
	if reified || implied {
		control = "b"
	}
	if b.connective && len(c.args) > len(b.signature)+len(control) {
		b = b.withResult()
	}
	if !c.fits(b.signature + control) {
		return
	}
	condition := truth
	if control != "" {
		condition = c.term(len(c.args) - 1)
	}
	switch {
	case isTrue(condition) && b.constraint != nil:
		c.add(b.constraint(c), c.label)
	case implied:
		c.add(holds(implication(condition, b.predicate(c))), c.label)
	default:
		c.add(holds(equivalence(condition, b.predicate(c))), c.label)
	}
}

// fits checks the arguments, and reports whether the reading goes on.
func (c call) fits(signature string) bool {
	if len(c.args) != len(signature) {
		c.fail("%s takes %d arguments, not %d", c.label.Kind, len(signature), len(c.args))
	}
	for i := 0; i < len(signature) && c.err == nil; i++ {
		letter, arg := signature[i], c.args[i]
		array, parameter := letter < 'a', parameters[letter|0x20]
		if arg.kind == arrayKind && arg.checked == letter {
			continue
		}
		c.requireDeclared(arg)
		ok := array == (arg.kind == arrayKind)
		for _, cell := range cellsOf(arg) {
			c.requireDeclared(cell)
			ok = ok && parameter.admits(cell)
		}
		switch {
		case !ok && array:
			c.fail("argument %d of %s is not of type array of %s", i+1, c.label.Kind, parameter.name)
		case !ok:
			c.fail("argument %d of %s is not of type %s", i+1, c.label.Kind, parameter.name)
		case array:
			arg.checked = letter
		}
	}
	return c.err == nil
}

// add states a constraint, unless it is nil.
func (r *reader) add(c model.Constraint, label model.Label) {
	const constraintSize = 200
	if c != nil && r.spend(1, constraintSize+len(label.ID)) {
		r.Model.AddLabelled(c, label)
	}
}

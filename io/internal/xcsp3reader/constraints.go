package xcsp3reader

import (
	"cmp"
	"strings"

	"github.com/gosac/gosac/solver/model"
)

// form says how a constraint is read, and what it may contain.
type form struct {
	read       func(*reader, *element)
	attributes string // separated by spaces
	parts      string // the children, each with its attributes, as in "list:startIndex index:rank"
}

func formOf(name string) form {
	switch name {
	case "intension":
		return form{(*reader).intension, "", "function"}
	case "extension":
		return form{(*reader).extension, "type", "list supports conflicts"}
	case "instantiation":
		return form{(*reader).instantiation, "type cost", "list values"}
	case "allDifferent":
		return form{(*reader).allDifferent, "", "list matrix except"}
	case "allEqual":
		return form{(*reader).allEqual, "", "list except"}
	case "ordered":
		return form{(*reader).ordered, "case", "list lengths operator"}
	case "lex":
		return form{(*reader).lex, "", "list matrix limit operator"}
	case "precedence":
		return form{(*reader).precedence, "", "list values:covered"}
	case "sum":
		return form{(*reader).sum, "", "list coeffs condition"}
	case "count":
		return form{(*reader).count, "", "list values condition"}
	case "nValues":
		return form{(*reader).nValues, "", "list except condition"}
	case "cardinality":
		return form{(*reader).cardinality, "", "list values:closed occurs"}
	case "minimum", "maximum":
		return form{(*reader).extremum, "", "list:startIndex index:rank condition"}
	case "minimumArg", "maximumArg":
		return form{(*reader).argExtremum, "rank", "list:startIndex condition"}
	case "element":
		return form{(*reader).lookup, "", "list:startIndex matrix:startRowIndex:startColIndex index:rank value condition"}
	case "channel":
		return form{(*reader).channel, "startIndex", "list:startIndex value"}
	case "regular":
		return form{(*reader).regular, "", "list transitions start final"}
	case "mdd":
		return form{(*reader).mdd, "", "list transitions"}
	case "noOverlap":
		return form{(*reader).noOverlap, "zeroIgnored", "origins lengths"}
	case "cumulative":
		return form{(*reader).cumulative, "", "origins lengths ends heights condition"}
	case "binPacking":
		return form{(*reader).binPacking, "", "list sizes condition limits loads conditions:startIndex"}
	case "knapsack":
		return form{(*reader).knapsack, "", "list weights profits limit condition"}
	case "flow":
		return form{(*reader).flow, "", "list balance arcs weights condition"}
	case "circuit":
		return form{(*reader).circuit, "startIndex", "list:startIndex size"}
	case "clause":
		return form{(*reader).clause, "", "list"}
	}
	if connectiveOf(name) != model.OpConst {
		return form{read: (*reader).meta}
	}
	return form{}
}

func (r *reader) constraints(section *element) {
	r.allow(section)
	var e element
	// Blocks only gather constraints, so it is enough to keep the notes of those that are open.
	for notes := []string{""}; len(notes) > 0; {
		note, first := notes[len(notes)-1], len(r.model.Constraints())
		switch {
		case !r.next(&e):
			notes = notes[:len(notes)-1]
		case e.Name == "block":
			r.allow(&e)
			notes = append(notes, cmp.Or(attribute(&e, "note"), attribute(&e, "id"), note))
		case e.Name == "group":
			r.group(&e, cmp.Or(attribute(&e, "note"), note))
		case e.Name == "slide":
			r.content(&e)
			r.slide(&e)
			r.gather(first, cmp.Or(attribute(&e, "note"), note), r.textOf(&e))
		default:
			r.content(&e)
			r.prepare(&e, &e)
			r.constraint(&e)
			r.gather(first, cmp.Or(attribute(&e, "note"), note), r.textOf(&e))
		}
	}
}

// prepare checks the outline of a constraint, and labels what it will state. The owner is its group, or itself.
func (r *reader) prepare(e, owner *element) {
	r.outlineConstraint(e)
	r.label = model.Label{Kind: e.Name, ID: cmp.Or(attribute(e, "id"), attribute(owner, "id")), Line: e.Line}
}

// outlineConstraint refuses an unknown constraint, and checks the outline of any other.
func (r *reader) outlineConstraint(e *element) {
	switch f := formOf(e.Name); {
	case f.read == nil:
		r.open(e)
		r.unsupported("the constraint <%s>", e.Name)
	case connectiveOf(e.Name) != model.OpConst:
		r.outlineMeta(e)
	default:
		r.outline(e, f, reifications()...)
	}
}

// outline refuses the attributes and the children that a form does not have.
func (r *reader) outline(e *element, f form, otherAttributes ...string) {
	if len(e.Attrs) > 0 {
		r.allow(e, append(strings.Fields(f.attributes), otherAttributes...)...)
	}
	if r.open(e); len(e.Children) > 0 {
		r.finish()
	}
	for i := range e.Children {
		child := &e.Children[i]
		attributes, known := f.part(child.Name)
		if r.open(child); !known {
			r.unsupported("<%s> in <%s>", child.Name, e.Name)
		}
		if len(child.Attrs) > 0 {
			r.allow(child, append(strings.Split(attributes, ":"), "as")...)
			r.share(child)
		}
	}
}

func (f form) part(name string) (attributes string, known bool) {
	for part := range strings.SplitSeq(f.parts, " ") {
		if partName, attributes, _ := strings.Cut(part, ":"); partName == name {
			return attributes, true
		}
	}
	return "", false
}

// constraint states an element that prepare has checked.
func (r *reader) constraint(e *element) {
	r.check(r.budget.Err())
	if read := formOf(e.Name).read; len(e.Attrs) == 0 || !r.reified(e, read) {
		read(r, e)
	}
}

func (r *reader) state(c model.Constraint) {
	r.reserve(1, constraintSize)
	if r.parts != nil {
		*r.parts = append(*r.parts, c)
	} else {
		r.model.AddLabelled(c, r.label)
	}
}

func (r *reader) require(predicate model.Expr) { r.state(model.Intension{Predicate: predicate}) }

// requireDefined is for a term that is used only under comparisons, which are false where it is not.
func (r *reader) requireDefined(term model.Expr) {
	if len(term.Args) > 0 {
		r.require(r.apply(model.Eq, term, term))
	}
}

func (r *reader) intension(e *element) {
	if len(e.Children) > 0 {
		e = r.part(e, "function")
	}
	r.leaf(e)
	predicate := r.expressions(r.single())[0]
	r.finish()
	r.require(predicate)
}

func (r *reader) clause(e *element) { r.require(r.junction(model.Or, r.listOf(e))) }

package xcsp3reader

import (
	"math"
	"slices"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

func (r *reader) variables(section *element) {
	r.allow(section)
	var e element
	for r.next(&e) {
		if e.Name != "var" && e.Name != "array" {
			r.unsupported("<%s> in <variables>", e.Name)
		}
		r.content(&e)
		r.declare(&e)
	}
}

func (r *reader) declare(e *element) {
	r.openAttribute(e, "id")
	name := string(r.word())
	if r.more() {
		r.fail("%s is not a valid name", message.Quote(r.text))
	}
	if _, known := r.declarations[name]; known {
		r.fail("%s is declared twice", message.Quote(name))
	}
	kind, typed := e.Attr("type")
	if typed && kind != "integer" && kind != "symbolic" {
		r.unsupported("variables of type %s", message.Quote(kind))
	}
	declaration := model.Declaration{Name: name, Symbolic: kind == "symbolic"}
	cells := 1
	if e.Name == "array" {
		r.allow(e, "type", "as", "size", "startIndex")
		declaration.Dims, cells = r.dimensions(e)
	} else {
		r.allow(e, "type", "as")
	}
	r.check(r.budget.Variables(int64(cells)))
	r.reserve(cells, variableSize)
	r.reserve(1, declarationSize)

	domains := make([]*model.Domain, cells)
	_, aliased := e.Attr("as")
	r.open(e)
	switch {
	case (aliased || len(e.Children) > 0) && r.more(), aliased && len(e.Children) > 0:
		r.fail("%s is given its domain twice", message.Quote(name))
	case aliased:
		declaration.Symbolic = r.copyDomains(e, domains, &declaration)
	case len(e.Children) > 0:
		r.cellDomains(e, domains, &declaration)
	default:
		fill(domains, r.domain(e, declaration.Symbolic))
	}
	r.declarations[name] = int32(len(r.model.Declarations()))
	r.model.Declare(name, declaration.Dims, domains, declaration.Symbolic)
}

// fill gives a domain to the cells that have none.
func fill(domains []*model.Domain, domain *model.Domain) {
	for i := range domains {
		if domains[i] == nil {
			domains[i] = domain
		}
	}
}

// dimensions returns the size of an array, and its number of cells or, if that overflows, a number past any limit.
func (r *reader) dimensions(e *element) (dims []int, cells int) {
	if r.number(e, "startIndex", 0) != 0 {
		r.unsupported("<array> with a startIndex other than 0")
	}
	r.openAttribute(e, "size")
	for cells = 1; dims == nil || r.more(); {
		r.expect("[")
		dim := int(min(r.integer(), math.MaxInt32+1))
		r.expect("]")
		if dim < 0 {
			r.fail("an array cannot have the size %d", dim)
		}
		dims, cells = append(dims, dim), min(cells*dim, math.MaxInt32+1)
		r.check(r.budget.Depth(len(dims)))
	}
	return dims, cells
}

// copyDomains follows the attribute "as", and reports whether the domains are symbolic.
func (r *reader) copyDomains(e *element, domains []*model.Domain, to *model.Declaration) bool {
	r.openAttribute(e, "as")
	from := r.declaration(r.text)
	if from == nil {
		if shared := r.contents[string(r.text)]; shared != nil {
			fill(domains, r.domain(shared, to.Symbolic))
			return to.Symbolic
		}
		r.fail("as=%s names no earlier variable", message.Quote(r.text))
	}
	domainOf := func(x model.Var) *model.Domain {
		if x == model.Hole {
			return nil
		}
		return r.model.Domain(x)
	}
	if slices.Equal(from.Dims, to.Dims) {
		for i, x := range from.Cells {
			domains[i] = domainOf(x)
		}
		return from.Symbolic
	}
	r.reserve(len(from.Cells), 1)
	if len(from.Cells) == 0 || slices.ContainsFunc(from.Cells, func(x model.Var) bool { return domainOf(x) != domainOf(from.Cells[0]) }) {
		r.fail("as=%s names an array of another size, without a single domain", message.Quote(r.text))
	}
	fill(domains, domainOf(from.Cells[0]))
	return from.Symbolic
}

// cellDomains reads the <domain> children of an array. A cell that none of them names is a hole.
func (r *reader) cellDomains(array *element, domains []*model.Domain, declaration *model.Declaration) {
	var others *model.Domain
	for i := range array.Children {
		e := &array.Children[i]
		if r.open(e); e.Name != "domain" || array.Name != "array" {
			r.unsupported("<%s> in <%s>", e.Name, array.Name)
		}
		r.allow(e, "for", "as")
		r.share(e)
		domain := r.domain(e, declaration.Symbolic)
		if r.required(e, "for") == "others" && others == nil {
			others = domain
			continue
		}
		for r.openAttribute(e, "for"); r.more(); r.separator() {
			start := r.at
			if name := r.word(); string(name) != declaration.Name {
				r.fail("%s is not a cell of the array %s", message.Quote(name), message.Quote(declaration.Name))
			}
			r.indexes(declaration)
			for cell := range r.cells(declaration.Dims) {
				if domains[cell] != nil {
					r.fail("%s gives a cell a second domain", message.Quote(r.text[start:r.at]))
				}
				domains[cell] = domain
			}
		}
	}
	fill(domains, others)
}

// domain reads the values of a variable. Equal texts give one *model.Domain.
func (r *reader) domain(e *element, symbolic bool) *model.Domain {
	r.leaf(e)
	if symbolic {
		return r.valueSet(e, true)
	}
	domain := r.domains[string(e.Text)]
	if domain == nil {
		domain = r.valueSet(e, false)
		r.reserve(1, nameSize+len(e.Text))
		r.domains[string(e.Text)] = domain
	}
	return domain
}

// valueSet reads symbols, or else integers and ranges.
func (r *reader) valueSet(e *element, symbolic bool) *model.Domain {
	var intervals []model.Interval
	for r.open(e); r.more(); r.separator() {
		r.reserve(1, intervalSize)
		if symbolic {
			value := r.symbol(r.word())
			intervals = append(intervals, model.Interval{Min: value, Max: value})
		} else {
			intervals = append(intervals, r.interval())
		}
	}
	return model.Union(intervals...)
}

// interval reads an integer or a range.
func (r *reader) interval() model.Interval {
	lo := r.integer()
	if !r.accept("..") {
		return model.Interval{Min: lo, Max: lo}
	}
	return model.Interval{Min: lo, Max: r.integer()}
}

// symbol returns the number of a symbolic value, which may be new.
func (r *reader) symbol(name []byte) int64 {
	value, known := r.symbols[string(name)]
	if !known {
		r.reserve(2, nameSize+len(name))
		text := string(name)
		value = r.model.Symbol(text)
		r.symbols[text] = value
	}
	return value
}

// declaration returns the variable or array of that name, or nil.
func (r *reader) declaration(name []byte) *model.Declaration {
	if i, known := r.declarations[string(name)]; known {
		return &r.model.Declarations()[i]
	}
	return nil
}

// share lets an element lend its text by its id, or borrow another's by the attribute "as".
func (r *reader) share(e *element) {
	if name, borrows := e.Attr("as"); borrows {
		lender := r.contents[strings.TrimSpace(name)]
		if r.open(e); lender == nil || r.more() {
			r.fail("as=%s must name an earlier element, and stand for the whole content", message.Quote(name))
		}
		r.reserve(len(lender.Text), 1)
		e.Text = append(e.Text[:0], lender.Text...)
	}
	if name, lends := e.Attr("id"); lends {
		r.reserve(1, 2*nameSize+len(e.Text))
		r.contents[name] = &element{Name: e.Name, Line: e.Line, Text: slices.Clone(e.Text)}
	}
}

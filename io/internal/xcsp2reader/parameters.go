package xcsp2reader

import (
	"slices"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

const brackets = "[]{}"

// parameters reads the actual parameters of a constraint: terms, lists, dictionaries and atoms.
// An atom is an empty child element, such as <nil/>. The cursor's text ends at the next one.
type parameters struct {
	cursor
	reader *reader
	scope  []model.Expr
	atoms  []xmlscan.Element
}

func (r *reader) newParameters(e *xmlscan.Element, scope []model.Expr) parameters {
	p := parameters{cursor: cursor{element: e}, reader: r, scope: scope, atoms: e.Children}
	p.reachNextAtom()
	return p
}

func (p *parameters) reachNextAtom() {
	if p.text = p.element.Text; len(p.atoms) > 0 {
		p.text = p.text[:p.atoms[0].Offset]
	}
}

// atom consumes an atom if one comes next, and returns its name or "".
func (p *parameters) atom() string {
	if p.more() || len(p.atoms) == 0 || p.err != nil {
		return ""
	}
	atom := &p.atoms[0]
	if len(atom.Text) > 0 || len(atom.Children) > 0 {
		p.stop(unsupported(atom.Line, "<%s> in <%s>", atom.Name, p.element.Name))
		return ""
	}
	p.atoms = p.atoms[1:]
	p.reachNextAtom()
	return atom.Name
}

func (p *parameters) finish() error {
	if name := p.atom(); name != "" {
		p.fail("unexpected <%s/> in <%s>", name, p.element.Name)
	}
	return p.cursor.finish()
}

// term reads an integer or a variable. A name may hold brackets, or be a number if it is in the scope.
func (p *parameters) term() model.Expr {
	if name := p.atom(); name != "" {
		p.fail("expected a variable or an integer, found <%s/>", name)
	}
	p.stop(p.reader.reserve(p.element, 2, termSize))
	word := p.peekWord(brackets)
	x, declared := p.reader.variables[string(word)]
	if isInteger(word) && (!declared || !slices.ContainsFunc(p.scope, func(e model.Expr) bool { return e.Value == int64(x) })) {
		return model.Const(p.integer())
	}
	// The longest name wins, as in "[x[1]]".
	for whole := p.peekIndexed(len(word)); len(whole) > len(word); whole = whole[:len(whole)-1] {
		if y, found := p.reader.variables[string(whole)]; found {
			x, declared, word = y, true, whole
			break
		}
	}
	switch {
	case len(word) == 0:
		p.expected("a variable or an integer")
	case !declared:
		p.fail("undeclared variable %s", message.Quote(word))
	default:
		p.at += len(word)
	}
	return x.Expr()
}

// peekIndexed returns the word of that length at the cursor, with the indices that may follow it.
func (p *parameters) peekIndexed(length int) []byte {
	const longestIndices = 64
	end := p.at + length
	if end < len(p.text) && p.text[end] == '[' {
		for limit := min(end+longestIndices, len(p.text)); end < limit && !xmlscan.IsSpace(p.text[end]); {
			end++
		}
	}
	return p.text[p.at:end]
}

// list calls item for each item between square brackets.
func (p *parameters) list(item func()) {
	for p.expect('['); p.err == nil && !p.accept(']'); {
		item()
	}
}

func (p *parameters) termList() []model.Expr {
	var terms []model.Expr
	p.list(func() { terms = append(terms, p.term()) })
	return terms
}

// remainingTerms reads terms that no brackets enclose.
func (p *parameters) remainingTerms() []model.Expr {
	terms := make([]model.Expr, 0, len(p.scope)+1)
	for p.more() {
		terms = append(terms, p.term())
	}
	return terms
}

// dictionary reads "{a b}" or "{/key a /other b}", and returns a term for each key, nil where it is missing or <nil/>.
func (p *parameters) dictionary(keys ...string) []*model.Expr {
	values := make([]*model.Expr, len(keys))
	p.expect('{')
	for i := 0; p.err == nil && !p.accept('}'); i++ {
		if p.accept('/') {
			key := string(p.word(brackets))
			if i = slices.Index(keys, key); i < 0 {
				p.fail("unknown key %s", message.Quote(key))
				break
			}
		}
		if i == len(keys) || values[i] != nil {
			p.expected(`"}"`)
			break
		}
		switch name := p.atom(); name {
		case "":
			values[i] = new(p.term())
		case "nil":
		default:
			p.fail("expected a variable, an integer or <nil/>, found <%s/>", name)
		}
	}
	return values
}

func (p *parameters) comparison() model.Op {
	name := p.atom()
	for op := model.Lt; op <= model.Ne; op++ {
		if op.String() == name {
			return op
		}
	}
	p.fail("expected <eq/>, <ne/>, <lt/>, <le/>, <ge/> or <gt/> in <%s>", p.element.Name)
	return model.Eq
}

package fznreader

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/gosac/gosac/io/internal/message"
)

// sections are the parts of a JSON file. Each needs those before it, but a file may have them in any order.
var sections = [...]string{"variables", "arrays", "output", "constraints", "solve"}

// readJSON reads each section as it comes, but keeps the text of one that comes early until its turn.
func (r *reader) readJSON() {
	var early [len(sections)]*scanner
	due := 0
	r.object(func(key string) {
		switch i := slices.Index(sections[:], key); {
		case i < 0:
			r.skipJSON()
		case i < due || early[i] != nil:
			r.failAt(r.line, fmt.Errorf("%q is given twice", key))
		case i == due:
			r.section(key)
			due++
		default:
			early[i] = r.setAside()
		}
	})
	r.startItem()
	for ; due < len(sections) && r.err == nil; due++ {
		if early[due] != nil {
			rest := r.scanner
			r.scanner, early[due] = *early[due], nil
			r.next()
			if r.section(sections[due]); r.err == nil {
				r.scanner = rest
			}
		} else if key := sections[due]; key != "arrays" && key != "output" {
			r.failAt(r.line, fmt.Errorf("the JSON object has no %q, as FlatZinc must", key))
		}
	}
}

func (r *reader) section(key string) {
	switch key {
	case "variables", "arrays":
		r.object(func(name string) { r.jsonDeclaration(name, key == "arrays") })
	case "output":
		r.list('[', ']', func() {
			r.startItem()
			r.show(r.quotation())
		})
	case "constraints":
		r.placeVariables()
		r.list('[', ']', r.jsonConstraint)
	case "solve":
		r.jsonSolve()
	}
}

// setAside passes over an array or an object, and returns a scanner of its text.
func (r *reader) setAside() *scanner {
	if r.token != '[' && r.token != '{' {
		r.expected("an array or an object")
	}
	aside := &scanner{unread: []byte{byte(r.token)}, nextLine: r.line}
	r.startItem()
	for depth, line := 1, r.line; depth > 0 && r.token != endToken; {
		switch r.next(); r.token {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		default:
			aside.unread = append(aside.unread, ' ')
		}
		for ; line < r.line; line++ {
			aside.unread = append(aside.unread, '\n')
		}
		aside.unread = append(aside.unread, r.text...)
		r.borrow(len(r.text))
	}
	r.next()
	return aside
}

func (r *reader) object(member func(key string)) {
	r.depth++
	r.failAt(r.line, r.budget.Depth(r.depth))
	r.list('{', '}', func() {
		key := r.quotation()
		r.expect(':')
		member(key)
	})
	r.depth--
}

func (r *reader) skipJSON() {
	switch r.token {
	case '{':
		r.object(func(string) { r.skipJSON() })
	case nameToken:
		r.next()
	case '[':
		r.values('[', ']', func() value { r.skipJSON(); return value{} })
	default:
		r.literal()
	}
}

func (r *reader) jsonDeclaration(name string, array bool) {
	r.startItem()
	d := declaration{name: name, array: array, variable: !array, untyped: true}
	r.object(func(key string) {
		switch {
		case key == "type" && !array:
			word := r.quotation()
			k, known := jsonTypes[word]
			if d.kind, d.untyped = k, false; !known {
				r.refuse("the type " + message.Quote(word))
			}
		case key == "domain":
			if domain := r.jsonSet(); domain.kind == setKind {
				d.domain = domain.set
			}
		case key == "a" || key == "rhs":
			d.value = new(r.literal())
		case key == "introduced":
			d.introduced = r.bound().n != 0
		case key == "ann":
			d.annotations = r.jsonAnnotations()
		default:
			r.skipJSON()
		}
	})
	if d.untyped && !array {
		r.fail("the variable %s has no type", message.Quote(name))
	}
	r.declare(d)
}

var jsonTypes = map[string]kind{"int": integerKind, "bool": booleanKind, "float": floatKind, "set of int": setKind}

func (r *reader) jsonConstraint() {
	r.startItem()
	var name string
	var args, annotations []value
	r.object(func(key string) {
		switch key {
		case "id":
			name = r.quotation()
		case "args":
			args = r.values('[', ']', r.literal)
		case "ann":
			annotations = r.jsonAnnotations()
		default:
			r.skipJSON()
		}
	})
	if name == "" {
		r.fail(`a constraint has no "id"`)
	}
	r.constrain(name, args, annotations)
}

func (r *reader) jsonSolve() {
	r.startItem()
	var method string
	var objective *value
	var annotations []value
	r.object(func(key string) {
		switch key {
		case "method":
			method = r.quotation()
		case "objective":
			objective = new(r.literal())
		case "ann":
			annotations = r.jsonAnnotations()
		default:
			r.refuse(strconv.Quote(key) + ` in "solve"`)
		}
	})
	r.solve(method, objective, annotations)
}

func (r *reader) jsonAnnotations() []value {
	return r.values('[', ']', func() value {
		if r.token == stringToken {
			return r.compose(callKind, compound{text: r.quotation()})
		}
		annotation := r.literal()
		if annotation.kind != callKind {
			r.fail("an annotation is neither a name nor a call")
		}
		return annotation
	})
}

func (r *reader) jsonSet() value {
	var bounds []value
	r.list('[', ']', func() {
		if bounds = append(bounds, r.values('[', ']', r.bound)...); len(bounds)%2 != 0 {
			r.fail("a range needs two bounds")
		}
	})
	return r.setOf(bounds...)
}

func (r *reader) literal() value {
	switch r.token {
	case '[':
		return r.compose(arrayKind, compound{items: r.values('[', ']', r.literal)})
	case '{':
		return r.jsonCompound()
	case stringToken:
		return r.resolve(r.quotation())
	}
	v, ok := r.scalar()
	if !ok {
		r.expected("a value")
	}
	return v
}

// jsonCompound reads a set, a string or a call.
func (r *reader) jsonCompound() value {
	v := r.compose(callKind, compound{})
	r.object(func(key string) {
		switch {
		case key == "set":
			v = r.jsonSet()
		case key == "string":
			v = r.compose(stringKind, compound{text: r.quotation()})
		case key == "id" && v.kind == callKind:
			v.text = r.quotation()
		case key == "args" && v.kind == callKind:
			v.items = r.values('[', ']', r.literal)
		default:
			r.skipJSON()
		}
	})
	return v
}

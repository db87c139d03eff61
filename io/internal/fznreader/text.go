package fznreader

import "github.com/gosac/gosac/io/internal/message"

func (r *reader) readText() {
	for r.startItem(); r.token != endToken && !r.is("constraint") && !r.is("solve"); r.startItem() {
		if r.acceptWord("predicate") {
			for r.token != ';' && r.token != endToken {
				r.next()
			}
		} else {
			r.textDeclaration()
		}
		r.expect(';')
	}
	r.placeVariables()
	for ; r.acceptWord("constraint"); r.startItem() {
		name := r.name()
		r.constrain(name, r.values('(', ')', r.expression), r.textAnnotations())
		r.expect(';')
	}
	if !r.acceptWord("solve") {
		r.expected(`"constraint" or "solve"`)
	}
	annotations, method := r.textAnnotations(), r.name()
	var objective *value
	if r.token != ';' && r.token != endToken {
		objective = new(r.expression())
	}
	r.solve(method, objective, annotations)
	r.expect(';')
}

func (r *reader) name() string {
	name := string(r.text)
	if !r.accept(nameToken) {
		r.expected("a name")
	}
	return name
}

func (r *reader) textDeclaration() {
	var d declaration
	var indices value
	if d.array = r.acceptWord("array"); d.array {
		r.expect('[')
		indices = r.textSet()
		r.expect(']')
		r.expectWord("of")
	}
	d.variable = r.acceptWord("var")
	r.textType(&d)
	r.expect(':')
	d.name, d.annotations = r.name(), r.textAnnotations()
	if r.accept('=') {
		d.value = new(r.expression())
	}
	if r.declare(d); d.array && r.err == nil {
		set, length := indices.set, int64(len(d.value.items))
		if indices.kind != setKind || set.Size() != length || length > 0 && (set.Min() != 1 || set.Max() != length) {
			r.fail("the index set of %s is not 1..%d", message.Quote(d.name), length)
		}
	}
}

func (r *reader) textType(d *declaration) {
	set := r.acceptWord("set")
	if set {
		r.expectWord("of")
	}
	switch {
	case r.acceptWord("int"):
	case r.acceptWord("bool"):
		d.kind = booleanKind
	case r.acceptWord("float"):
		d.kind = floatKind
	case r.token == nameToken && !r.is("-infinity"):
		r.expected("a type")
	default:
		if domain := r.textSet(); domain.kind == setKind {
			d.domain = domain.set
		} else {
			d.kind = floatKind
		}
	}
	if set {
		d.kind, d.domain = setKind, nil
	}
}

func (r *reader) textSet() value {
	if r.token != '{' {
		return r.rangeFrom(r.bound())
	}
	var bounds []value
	for _, member := range r.values('{', '}', r.bound) {
		bounds = append(bounds, member, member)
	}
	return r.setOf(bounds...)
}

func (r *reader) rangeFrom(low value) value {
	if !r.accept(dotsToken) {
		r.expected(`".."`)
	}
	return r.setOf(low, r.bound())
}

func (r *reader) textAnnotations() (annotations []value) {
	for r.accept(colonsToken) {
		annotations = append(annotations, r.call(r.name()))
	}
	return annotations
}

func (r *reader) call(name string) value {
	call := r.compose(callKind, compound{text: name})
	if r.token == '(' {
		call.items = r.values('(', ')', r.expression)
	}
	return call
}

func (r *reader) expression() value {
	if v, ok := r.scalar(); ok {
		if r.token == dotsToken {
			return r.rangeFrom(v)
		}
		return v
	}
	switch {
	case r.token == '{' || r.is("-infinity"):
		return r.textSet()
	case r.token == '[':
		return r.compose(arrayKind, compound{items: r.values('[', ']', r.expression)})
	case r.token == stringToken:
		return r.compose(stringKind, compound{text: r.quotation()})
	case r.token != nameToken:
		r.expected("an expression")
		return value{}
	}
	if v, declared := r.names[string(r.text)]; declared {
		r.next()
		return v
	}
	return r.call(r.name())
}

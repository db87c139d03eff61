package xcsp2reader

import (
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

// predicate is an expression whose variables number its formal parameters.
type predicate struct {
	body       model.Expr
	parameters int
	nodes      int // below the root
}

// child returns the first child of that name, or nil.
func child(e *xmlscan.Element, name string) *xmlscan.Element {
	for i := range e.Children {
		if e.Children[i].Name == name {
			return &e.Children[i]
		}
	}
	return nil
}

func (r *reader) predicate(e *xmlscan.Element) error {
	name, err := newName(r, e, r.predicates)
	if err != nil {
		return err
	}
	parameters, expression := child(e, "parameters"), child(e, "expression")
	if parameters == nil || expression == nil || len(expression.Children) == 0 {
		return message.Errorf(e.Line, "<predicate> needs <parameters>, and an <expression> with a <functional>")
	}
	functional := child(expression, "functional")
	if functional == nil {
		return unsupported(expression.Line, "predicates in <%s> notation", expression.Children[0].Name)
	}
	formals, err := r.formalParameters(parameters)
	if err != nil {
		return err
	}
	p := expressionParser{cursor: newCursor(functional), reader: r, formals: formals}
	body := p.expression(1)
	r.predicates[name] = &predicate{body, len(formals), p.nodes}
	return p.finish()
}

// formalParameters numbers the names in a text such as "int X int Y".
func (r *reader) formalParameters(e *xmlscan.Element) (map[string]model.Var, error) {
	formals := map[string]model.Var{}
	c := newCursor(e)
	for c.more() {
		if string(c.peekWord("")) != "int" {
			c.expected(`the type "int"`)
		}
		c.word("")
		name := string(c.word(""))
		if _, taken := formals[name]; taken {
			c.fail("the parameter %s is defined twice", message.Quote(name))
		}
		c.stop(r.reserve(e, 1, definitionSize))
		formals[name] = model.Var(len(formals))
	}
	return formals, c.err
}

type expressionParser struct {
	*cursor
	reader  *reader
	formals map[string]model.Var
	nodes   int
}

func (p *expressionParser) expression(depth int) model.Expr {
	const delimiters = "(),"
	if isInteger(p.peekWord(delimiters)) {
		return model.Const(p.integer())
	}
	name := p.word(delimiters)
	if p.accept('(') {
		return p.call(string(name), depth)
	}
	switch formal, defined := p.formals[string(name)]; {
	case defined:
		return formal.Expr()
	case string(name) == "true":
		return model.Const(1)
	case string(name) != "false":
		p.fail("undeclared parameter %s", message.Quote(name))
	}
	return model.Const(0)
}

// call reads the arguments of an operator, after its opening parenthesis.
func (p *expressionParser) call(name string, depth int) model.Expr {
	op := model.Neg
	for op <= model.Imp && op.String() != name {
		op++
	}
	if op > model.Imp || op == model.In || op == model.NotIn {
		p.stop(unsupported(p.line(), "the operator %s", message.Quote(name)))
	}
	p.stop(locate(p.element, p.reader.budget.Depth(depth)))
	var args []model.Expr
	for first := true; p.err == nil && (first || p.accept(',')); first = false {
		p.stop(p.reader.reserve(p.element, 2, termSize))
		args = append(args, p.expression(depth+1))
	}
	p.expect(')')
	if fewest, most := op.Arity(); len(args) < fewest || len(args) > most {
		p.fail("%s cannot take %d arguments", op, len(args))
	}
	p.nodes += len(args)
	return op.Of(args...)
}

// apply returns the body over actual parameters, with all its nodes in one allocation.
func (p *predicate) apply(actuals []model.Expr) model.Expr {
	room := make([]model.Expr, p.nodes)
	return substitute(p.body, actuals, &room)
}

func substitute(e model.Expr, actuals []model.Expr, room *[]model.Expr) model.Expr {
	switch e.Op {
	case model.OpConst:
		return e
	case model.OpVar:
		return actuals[e.Value]
	}
	args := (*room)[:len(e.Args):len(e.Args)]
	*room = (*room)[len(args):]
	for i, arg := range e.Args {
		args[i] = substitute(arg, actuals, room)
	}
	return e.Op.Of(args...)
}

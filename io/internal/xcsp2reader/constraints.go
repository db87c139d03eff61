package xcsp2reader

import (
	"strconv"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

func (r *reader) constraint(e *xmlscan.Element) error {
	scope, err := r.scope(e)
	if err != nil {
		return err
	}
	actuals := child(e, "parameters")
	if len(e.Text) > 0 || len(e.Children) > 1 || len(e.Children) == 1 && actuals == nil {
		return message.Errorf(e.Line, "<constraint> may hold one <parameters> and nothing else")
	}
	if actuals == nil {
		actuals = &xmlscan.Element{Name: "constraint", Line: e.Line}
	}
	s := statement{parameters: r.newParameters(actuals, scope), label: model.Label{ID: attribute(e, "name"), Line: e.Line}}
	defer r.model.Gather(len(r.model.Constraints()), "", "")
	reference := attribute(e, "reference")
	relation, isRelation := r.relations[reference]
	predicate, isPredicate := r.predicates[reference]
	global, isGlobal := strings.CutPrefix(strings.ToLower(reference), "global:")
	switch {
	case isRelation && isPredicate:
		s.fail("%s is both a relation and a predicate", message.Quote(reference))
	case isRelation:
		s.extension(relation)
	case isPredicate:
		s.intension(predicate)
	case !isGlobal:
		return message.Errorf(e.Line, "undefined relation or predicate %s", message.Quote(reference))
	case global == "alldifferent":
		s.allDifferent()
	case global == "weightedsum":
		s.weightedSum()
	case global == "element":
		s.elementAt()
	case global == "cumulative":
		s.cumulative()
	default:
		return unsupported(e.Line, "the constraint %s", message.Quote(reference))
	}
	return s.finish()
}

func (r *reader) scope(e *xmlscan.Element) ([]model.Expr, error) {
	names, found := e.Attr("scope")
	if !found {
		return nil, message.Errorf(e.Line, "<constraint> lacks the attribute scope")
	}
	size := 0
	for range strings.FieldsSeq(names) {
		size++
	}
	if arity := attribute(e, "arity"); arity != "" && arity != strconv.Itoa(size) {
		return nil, message.Errorf(e.Line, "arity=%s, but the scope has %d variables", message.Quote(arity), size)
	}
	if err := r.reserve(e, size, termSize); err != nil {
		return nil, err
	}
	scope := make([]model.Expr, 0, size)
	for name := range strings.FieldsSeq(names) {
		x, declared := r.variables[name]
		if !declared {
			return nil, message.Errorf(e.Line, "undeclared variable %s", message.Quote(name))
		}
		scope = append(scope, x.Expr())
	}
	return scope, nil
}

// statement turns the parameters of one <constraint> into constraints of the model.
type statement struct {
	parameters
	label model.Label
}

func (s *statement) add(kind string, c model.Constraint) {
	s.stop(s.reader.reserve(s.element, 1, constraintSize))
	s.label.Kind = kind
	s.reader.model.AddLabelled(c, s.label)
}

// termsOrScope reads plain terms. Without any, the scope stands for them.
func (s *statement) termsOrScope() []model.Expr {
	if !s.more() {
		return s.scope
	}
	return s.remainingTerms()
}

func (s *statement) extension(r relation) {
	if len(s.scope) != r.table.Arity {
		s.fail("the scope has %d variables, and the relation has arity %d", len(s.scope), r.table.Arity)
	}
	s.add("extension", model.Extension{List: s.scope, Table: r.table, Conflicts: r.conflicts})
}

func (s *statement) intension(p *predicate) {
	actuals := s.termsOrScope()
	if len(actuals) != p.parameters {
		s.fail("the predicate takes %d parameters, not %d", p.parameters, len(actuals))
	}
	if s.stop(s.reader.reserve(s.element, p.nodes, termSize)); s.err == nil {
		s.add("intension", model.Intension{Predicate: p.apply(actuals)})
	}
}

func (s *statement) allDifferent() {
	var list []model.Expr
	if s.more() && s.text[s.at] == '[' {
		list = s.termList()
	} else {
		list = s.termsOrScope()
	}
	s.add("allDifferent", model.AllDifferent{List: list})
}

func (s *statement) weightedSum() {
	var sum model.Sum
	s.list(func() {
		product := s.dictionary("coef", "var")
		if product[0] == nil || product[1] == nil {
			s.fail("a term of weightedSum needs a coefficient and a variable")
			return
		}
		sum.Coeffs, sum.List = append(sum.Coeffs, *product[0]), append(sum.List, *product[1])
	})
	sum.Condition.Op = s.comparison()
	sum.Condition.Operand = s.term()
	s.add("weightedSum", sum)
}

func (s *statement) elementAt() {
	index := s.term()
	list := s.termList()
	s.add("element", model.Element{List: list, Start: 1, Index: index, Condition: model.Condition{Op: model.Eq, Operand: s.term()}})
}

func (s *statement) cumulative() {
	var c model.Cumulative
	s.list(func() {
		task := s.dictionary("origin", "duration", "end", "height")
		origin, duration, end, height := task[0], task[1], task[2], task[3]
		switch {
		case height == nil || origin == nil && (duration == nil || end == nil) || duration == nil && end == nil:
			s.fail("a task needs a height, and two of origin, duration and end")
			return
		case origin == nil:
			origin = new(model.Sub.Of(*end, *duration))
		case duration == nil:
			duration = new(model.Sub.Of(*end, *origin))
			s.add("cumulative", model.Intension{Predicate: model.Le.Of(*origin, *end)})
		case end != nil:
			s.add("cumulative", model.Intension{Predicate: model.Eq.Of(model.Add.Of(*origin, *duration), *end)})
		}
		c.Origins, c.Lengths, c.Heights = append(c.Origins, *origin), append(c.Lengths, *duration), append(c.Heights, *height)
	})
	c.Condition = model.Condition{Op: model.Le, Operand: s.term()}
	s.add("cumulative", c)
}

package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

const (
	// Among more variables, one at a bound says little of the others.
	mostAnchored = 64
	// A slope that is steeper is given up, so that none overflows.
	steepest = 1 << 30
)

// addAnchor breaks the symmetry of a model that sees only the distances between its wide variables. They can all slide
// until one meets a bound, so one may as well be there, and the search does not meet each failure again at each offset.
// Like dominance, it loses solutions, but never the last or the best.
func addAnchor(p *problem) int {
	s := slide{domains: &p.domains}
	var sliding []model.Var
	for x := range model.Var(len(p.vars)) {
		if s.slides(x) && !p.eliminated[x] {
			sliding = append(sliding, x)
		}
	}
	if p.keepSolutions || len(sliding) < 2 || len(sliding) > mostAnchored {
		return 0
	}
	for _, e := range p.constraints() {
		s.constraint(e.Constraint)
	}
	upward := p.objective != nil && s.cost(p.objective) < 0
	if s.felt || p.over() {
		return 0
	}
	end := func(x model.Var) int64 {
		if upward {
			return p.vars[x].hi
		}
		return p.vars[x].lo
	}
	anchor := model.Extremum{Maximum: upward, Condition: model.Condition{Op: model.Eq, Operand: model.Const(end(sliding[0]))}}
	for _, x := range sliding {
		anchor.List = append(anchor.List, linearExpr([]addend{{1, x}}, end(sliding[0])-end(x)))
	}
	p.add(anchor, -1)
	return 1
}

// slide works out slopes: by how much expressions rise when all the wide variables rise by one.
type slide struct {
	*domains
	felt bool // something changes in another way than by a slope, or a constraint changes at all
}

func (s *slide) slides(x model.Var) bool {
	v := &s.vars[x]
	return v.size > boundsOnlyDomain && len(v.values.Intervals()) == 1 && !v.symbolic && v.magnitude() <= safeMagnitude
}

func (s *slide) constraint(c model.Constraint) {
	switch k := c.(type) {
	case model.Sum:
		s.meets(s.slope(model.Add.Of(weightedTerms(k)...)), k.Condition)
	case model.Extremum:
		s.meets(s.common(k.List), k.Condition)
	case model.AllDifferent:
		s.distinct(k.List, k.Except)
	case model.AllEqual:
		s.distinct(k.List, k.Except)
	case model.NValues:
		s.distinct(k.List, k.Except)
		s.meets(0, k.Condition)
	case model.Count:
		s.common(slices.Concat(k.List, k.Values))
		s.meets(0, k.Condition)
	case model.Element:
		s.still(k.Index)
		s.meets(s.common(k.List), k.Condition)
	case model.AllDifferentLists:
		s.distinct(slices.Concat(k.Lists...), slices.Concat(k.Except...))
	case model.Lex:
		s.common(slices.Concat(k.Lists...))
	case model.NoOverlap:
		s.common(slices.Concat(k.Origins...))
		s.still(slices.Concat(k.Lengths...)...)
	case model.Cumulative:
		s.insist(s.common(k.Origins) == 0 || k.Condition.Op == model.Le || k.Condition.Op == model.Lt)
		s.still(slices.Concat(k.Lengths, k.Heights)...)
		s.meets(0, k.Condition)
	default:
		eachExpr(c, func(e model.Expr) { s.still(e) })
	}
}

// cost returns the slope of what is minimised.
func (s *slide) cost(o *model.Objective) (slope int64) {
	switch o.Aggregate {
	case model.SumOf:
		slope = s.slope(model.Add.Of(o.Terms...))
	case model.MinimumOf, model.MaximumOf:
		slope = s.common(o.Terms)
	case model.NValuesOf:
		s.distinct(o.Terms, o.Except)
	default:
		s.still(o.Terms...)
	}
	if o.Maximize {
		return -slope
	}
	return slope
}

func (s *slide) distinct(list []model.Expr, except []int64) {
	s.insist(s.common(list) == 0 || len(except) == 0)
}

func (s *slide) meets(slope int64, cond model.Condition) {
	if !term.OnSet(cond) {
		slope -= s.slope(cond.Operand)
	}
	s.insist(slope == 0)
}

func (s *slide) still(list ...model.Expr) { s.insist(s.common(list) == 0) }

func (s *slide) insist(unfelt bool) { s.felt = s.felt || !unfelt }

// common returns the slope that some expressions must share.
func (s *slide) common(list []model.Expr) (shared int64) {
	for i, e := range list {
		slope := s.slope(e)
		s.insist(i == 0 || slope == shared)
		shared = slope
	}
	return shared
}

func (s *slide) slope(e model.Expr) (slope int64) {
	constant := slices.IndexFunc(e.Args, func(arg model.Expr) bool { return arg.Op == model.OpConst && max(arg.Value, -arg.Value) <= steepest })
	switch op := e.Op; {
	case s.felt:
	case op == model.OpVar && s.slides(model.Var(e.Value)):
		slope = 1
	case op == model.Neg:
		slope = -s.slope(e.Args[0])
	case op == model.Sub:
		slope = s.slope(e.Args[0]) - s.slope(e.Args[1])
	case op == model.Add:
		for _, arg := range e.Args {
			slope += s.slope(arg)
		}
	case op == model.Mul && len(e.Args) == 2 && constant >= 0:
		slope = e.Args[constant].Value * s.slope(e.Args[1-constant])
	case op == model.Min || op == model.Max:
		slope = s.common(e.Args)
	case op == model.If:
		s.still(e.Args[0])
		slope = s.common(e.Args[1:])
	case op == model.Dist || op >= model.Lt && op <= model.NotIn:
		s.common(e.Args)
	default:
		s.still(e.Args...)
	}
	if max(slope, -slope) > steepest {
		s.felt, slope = true, 0
	}
	return slope
}

package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// context is a set of kinds of places where a variable is mentioned.
type context uint8

const (
	inEquation     context = 1 << iota // a linear one
	inInequality                       // a linear one
	inObjective                        // that is a sum
	inExpression                       // any other intension or sum
	inAllDifferent                     // which takes a variable plus a constant as it does a variable
	inGlobal                           // any other constraint or objective, or the variables to branch on

	inGlobals = inGlobal | inAllDifferent
)

// usage tells where a variable is mentioned, and how often.
type usage struct {
	contexts    context
	mentions    int32
	expressions int32 // the mentions that are inExpression
}

func (p *problem) usages() []usage {
	usages := make([]usage, len(p.vars))
	var where context
	mention := func(x model.Var) {
		usages[x].contexts |= where
		if usages[x].mentions++; where == inExpression {
			usages[x].expressions++
		}
	}
	mentionAll := func(e model.Expr) { eachVar(&e, mention) }
	for _, e := range p.constraints() {
		where = contextOf(e)
		eachExpr(e.Constraint, mentionAll)
	}
	if o := p.objective; o != nil {
		if where = inGlobal; o.Aggregate == model.SumOf {
			where = inObjective
		}
		mentionAll(model.Add.Of(o.Terms...))
	}
	where = inGlobal
	for _, x := range p.branchedOn() {
		mention(x)
	}
	return usages
}

func (p *problem) branchedOn() []model.Var {
	vars := slices.Clone(p.decision)
	if p.search != nil {
		for _, phase := range p.search.Phases {
			vars = append(vars, phase.Vars...)
		}
	}
	return vars
}

func contextOf(e entry) context {
	if e.row != nil && e.row.equality() {
		return inEquation
	}
	if e.row != nil {
		return inInequality
	}
	switch e.Constraint.(type) {
	case model.Intension, model.Sum:
		return inExpression
	case model.AllDifferent:
		return inAllDifferent
	}
	return inGlobal
}

package compile

import "github.com/gosac/gosac/solver/model"

// post adds the propagators of one constraint.
func (c *compiler) post(constraint model.Constraint) {
	switch k := constraint.(type) {
	case model.Intension:
		c.require(k.Predicate)
	case model.Extension:
		c.table(c.variables(k.List), k.Table, k.Conflicts)
	case model.Member:
		c.member(k)
	case model.Sum:
		c.sum(k)
	case model.AllDifferent:
		c.allDifferentExcept(k)
	case model.AllDifferentLists:
		c.allDifferentLists(k)
	case model.AllEqual:
		c.allEqual(k)
	case model.Lex:
		c.lex(k)
	case model.Precedence:
		c.precedence(k)
	case model.Count:
		c.count(k)
	case model.NValues:
		c.nValues(c.variables(k.List), k.Except, c.target(k.Condition, 0, int64(len(k.List))))
	case model.Cardinality:
		c.cardinality(k)
	case model.Extremum:
		c.extremumCondition(k)
	case model.ArgExtremum:
		c.argExtremum(k)
	case model.Element:
		c.element(k)
	case model.ElementMatrix:
		c.elementMatrix(k)
	case model.Channel:
		c.channel(k)
	case model.ChannelValue:
		c.channelValue(k)
	case model.Regular:
		c.regular(k)
	case model.Circuit:
		c.circuit(k)
	case model.Cumulative:
		c.cumulative(k)
	case model.NoOverlap:
		c.noOverlap(k)
	case model.BinPacking:
		c.binPacking(k)
	default:
		c.refuse("this kind of constraint")
	}
}

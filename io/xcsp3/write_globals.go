package xcsp3

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// constraint writes an expressible constraint that joins no group.
func (w *writer) constraint(c model.Constraint) {
	switch c := c.(type) {
	case model.Member:
		symbolic := w.overSymbols(c.Term)
		w.open("extension")
		w.leaf("list", w.operand(c.Term, symbolic))
		w.leaf(tableTag(c.Negated), w.valueSet(c.Values, symbolic))
	case model.AllDifferent:
		w.openWithExcept("allDifferent", c.List, c.Except)
	case model.AllDifferentLists:
		w.allDifferentLists(c)
	case model.AllEqual:
		w.openWithExcept("allEqual", c.List, c.Except)
	case model.Lex:
		w.open("lex")
		for _, list := range c.Lists {
			w.leaf("list", w.terms(list))
		}
		w.leaf("operator", c.Op.String())
	case model.Precedence:
		symbolic := w.openWithExcept("precedence", c.List, nil)
		w.leaf("values"+attributeIf(c.Covered, "covered", "true"), w.values(c.Values, " ", symbolic))
	case model.Sum:
		w.open("sum")
		w.weightedList(c.List, c.Coeffs)
		w.condition(c.Condition)
	case model.Count:
		w.openWithValues("count", c.List, "values", c.Values)
		w.condition(c.Condition)
	case model.NValues:
		w.openWithExcept("nValues", c.List, c.Except)
		w.condition(c.Condition)
	case model.Cardinality:
		w.cardinality(c)
	case model.Extremum:
		w.open(extremumTag(c.Maximum))
		w.leaf("list", w.terms(c.List))
		w.condition(c.Condition)
	case model.ArgExtremum:
		w.open(extremumTag(c.Maximum) + "Arg" + rankAttribute(c.Rank))
		w.numberedList(c.List, c.Start)
		w.condition(c.Condition)
	case model.Element:
		symbolic := w.overSymbols(c.List...) || w.overSymbols(c.Condition.Operand)
		w.open("element")
		w.leaf("list"+startAttribute("startIndex", c.Start), w.operands(c.List, symbolic))
		w.leaf("index"+rankAttribute(c.Rank), w.term(c.Index))
		w.elementCondition(c.Condition, symbolic)
	case model.ElementMatrix:
		symbolic := w.overSymbols(slices.Concat(c.Matrix...)...) || w.overSymbols(c.Condition.Operand)
		w.open("element")
		w.leaf("matrix"+startAttribute("startRowIndex", c.RowStart)+startAttribute("startColIndex", c.ColumnStart), w.matrixText(c.Matrix, symbolic))
		w.leaf("index", w.term(c.Row)+" "+w.term(c.Column))
		w.elementCondition(c.Condition, symbolic)
	case model.Channel:
		w.open("channel")
		w.numberedList(c.List, c.Start)
		if c.Start != c.OtherStart || w.terms(c.List) != w.terms(c.Other) {
			w.numberedList(c.Other, c.OtherStart)
		}
	case model.ChannelValue:
		w.open("channel")
		w.numberedList(c.List, c.Start)
		w.leaf("value", w.term(c.Value))
	case model.NoOverlap:
		w.open("noOverlap" + attributeIf(!c.ZeroIgnored, "zeroIgnored", "false"))
		w.leaf("origins", w.boxes(c.Origins))
		w.leaf("lengths", w.boxes(c.Lengths))
	case model.Cumulative:
		w.open("cumulative")
		w.leaf("origins", w.terms(c.Origins))
		w.leaf("lengths", w.terms(c.Lengths))
		w.leaf("heights", w.terms(c.Heights))
		w.condition(c.Condition)
	case model.BinPacking:
		w.binPacking(c)
	case model.Circuit:
		w.open("circuit")
		w.numberedList(c.List, c.Start)
		if c.Size != nil {
			w.leaf("size", w.term(*c.Size))
		}
	case model.Meta:
		w.meta(c)
	default:
		w.refuse("a constraint of an unknown type")
		return
	}
	w.close()
}

func (w *writer) meta(c model.Meta) {
	w.open(cmp.Or(map[model.Op]string{model.Imp: "ifThen", model.If: "ifThenElse"}[c.Op], c.Op.String()))
	for _, part := range c.Parts {
		parts := w.expressible(part)
		if len(parts) == 0 {
			parts = append(parts, model.Intension{Predicate: model.Const(1)})
		}
		if len(parts) > 1 {
			w.open("and")
		}
		for _, part := range parts {
			w.lone(part)
		}
		if len(parts) > 1 {
			w.close()
		}
	}
}

func attributeIf(wanted bool, name, value string) string {
	if !wanted {
		return ""
	}
	return " " + name + `="` + value + `"`
}

func startAttribute(name string, start int64) string {
	return attributeIf(start != 0, name, decimal(start))
}

func rankAttribute(rank model.Rank) string {
	return attributeIf(rank == model.FirstRank, "rank", "first") + attributeIf(rank == model.LastRank, "rank", "last")
}

func extremumTag(maximum bool) string {
	if maximum {
		return "maximum"
	}
	return "minimum"
}

func (w *writer) numberedList(list []model.Expr, start int64) {
	w.leaf("list"+startAttribute("startIndex", start), w.terms(list))
}

func (w *writer) openWithExcept(tag string, list []model.Expr, except []int64) (symbolic bool) {
	symbolic = w.overSymbols(list...)
	w.open(tag)
	w.leaf("list", w.operands(list, symbolic))
	if len(except) > 0 {
		w.leaf("except", w.values(except, " ", symbolic))
	}
	return symbolic
}

func (w *writer) openWithValues(tag string, list []model.Expr, valuesTag string, values []model.Expr) {
	symbolic := w.overSymbols(list...) || w.overSymbols(values...)
	w.open(tag)
	w.leaf("list", w.operands(list, symbolic))
	w.leaf(valuesTag, w.operands(values, symbolic))
}

func (w *writer) allDifferentLists(c model.AllDifferentLists) {
	symbolic := w.overSymbols(slices.Concat(c.Lists...)...)
	w.open("allDifferent")
	for _, list := range c.Lists {
		w.leaf("list", w.operands(list, symbolic))
	}
	if len(c.Except) > 0 {
		w.leaf("except", joinEach(c.Except, "", func(tuple []int64) string { return "(" + w.values(tuple, ",", symbolic) + ")" }))
	}
}

func (w *writer) cardinality(c model.Cardinality) {
	w.openWithValues("cardinality", c.List, "values"+attributeIf(c.Closed, "closed", "true"), c.Values)
	// Other solvers want all numbers or all intervals.
	intervals := slices.ContainsFunc(c.Occurs, func(occurs model.Condition) bool { return occurs.Op == model.In })
	w.leaf("occurs", joinEach(c.Occurs, " ", func(occurs model.Condition) string {
		switch {
		case occurs.Op == model.In:
			return intervalText(occurs.Set.Intervals()[0])
		case intervals && occurs.Operand.Op == model.OpConst:
			return intervalText(model.Interval{Min: occurs.Operand.Value, Max: occurs.Operand.Value})
		default:
			return w.term(occurs.Operand)
		}
	}))
}

func (w *writer) elementCondition(c model.Condition, symbolic bool) {
	if c.Op == model.Eq {
		w.leaf("value", w.operand(c.Operand, symbolic))
	} else {
		w.leaf("condition", w.conditionText(c, symbolic, true)) // cosoco takes no range here
	}
}

func (w *writer) boxes(rows [][]model.Expr) string {
	if len(rows[0]) == 1 {
		return w.terms(slices.Concat(rows...))
	}
	return w.tuples(rows, false)
}

func (w *writer) binPacking(c model.BinPacking) {
	w.open("binPacking")
	w.leaf("list", w.terms(c.List))
	w.leaf("sizes", w.values(c.Sizes, " ", false))
	all := func(op model.Op) bool {
		return c.Start == 0 && !slices.ContainsFunc(c.Bins, func(bin model.Condition) bool { return bin.Op != op })
	}
	operand := func(bin model.Condition) string { return w.term(bin.Operand) }
	switch {
	case c.Each != nil:
		w.condition(*c.Each)
	case all(model.Le):
		w.leaf("limits", joinEach(c.Bins, " ", operand))
	case all(model.Eq):
		w.leaf("loads", joinEach(c.Bins, " ", operand))
	default:
		w.leaf("conditions"+startAttribute("startIndex", c.Start), joinEach(c.Bins, "", func(bin model.Condition) string {
			return w.conditionText(bin, false, false)
		}))
	}
}

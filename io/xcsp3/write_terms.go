package xcsp3

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gosac/gosac/solver/model"
)

// maxListedValues bounds a set that is written value by value, which is the form that all solvers read.
const maxListedValues = 1 << 16

func decimal(value int64) string { return strconv.FormatInt(value, 10) }

func intervalText(in model.Interval) string { return decimal(in.Min) + ".." + decimal(in.Max) }

func joinEach[T any](items []T, separator string, text func(T) string) string {
	var joined strings.Builder
	for i, item := range items {
		if i > 0 {
			joined.WriteString(separator)
		}
		joined.WriteString(text(item))
	}
	return joined.String()
}

// overSymbols reports whether one of the terms is a symbolic variable. The constants that it meets are then symbols.
func (w *writer) overSymbols(terms ...model.Expr) bool {
	return len(w.symbols) > 0 && slices.ContainsFunc(terms, func(e model.Expr) bool {
		return e.Op == model.OpVar && w.m.Symbolic(model.Var(e.Value))
	})
}

func (w *writer) value(value int64, symbolic bool) string {
	if !symbolic {
		return decimal(value)
	}
	if value < 0 {
		w.refuse("a negative integer in the place of a symbol")
	}
	if w.absent(value) {
		return decimal(-1 - value) // equal to no symbol, however a reader numbers them
	}
	return w.symbols[value]
}

// absent reports whether a symbol is in no domain, as happens after filtering. The file then does not declare it.
func (w *writer) absent(symbol int64) bool { return !w.declaredSymbols.Contains(symbol) }

// withoutAbsentSymbols simplifies the usual tests of a symbolic variable against absent symbols.
func (w *writer) withoutAbsentSymbols(e model.Expr) model.Expr {
	absent := func(arg model.Expr) bool { return arg.Op == model.OpConst && w.absent(arg.Value) }
	if !w.comparesSymbols(e) || !slices.ContainsFunc(e.Args, absent) {
		return e
	}
	switch rest := slices.DeleteFunc(slices.Clone(e.Args), absent); {
	case e.Op == model.Eq:
		return model.Ne.Of(rest[0], rest[0])
	case e.Op == model.Ne && len(e.Args) == 2, e.Op != model.Ne && !absent(e.Args[0]):
		return e.Op.Of(rest...)
	default:
		return e
	}
}

func (w *writer) comparesSymbols(e model.Expr) bool {
	return e.Op >= model.Eq && e.Op <= model.NotIn && w.overSymbols(e.Args...)
}

func (w *writer) values(values []int64, separator string, symbolic bool) string {
	return joinEach(values, separator, func(v int64) string { return w.value(v, symbolic) })
}

// operand writes a term that must be symbolic, or must not be: a file does not say how symbols are numbered.
func (w *writer) operand(e model.Expr, symbolic bool) string {
	switch {
	case e.Op == model.OpConst:
		return w.value(e.Value, symbolic)
	case w.overSymbols(e) != symbolic:
		w.refuse("a symbolic variable that is used as an integer")
		return ""
	case e.Op == model.OpVar:
		return w.names[e.Value]
	default:
		return string(w.appendExpr(nil, e, nil))
	}
}

func (w *writer) operands(list []model.Expr, symbolic bool) string {
	if text, sizes := w.asSlice(list); sizes != nil && len(list) > 2 && w.overSymbols(list[0]) == symbolic {
		return text
	}
	return joinEach(list, " ", func(e model.Expr) string { return w.operand(e, symbolic) })
}

func (w *writer) term(e model.Expr) string { return w.operand(e, false) }

func (w *writer) terms(list []model.Expr) string { return w.operands(list, false) }

func (w *writer) tuples(rows [][]model.Expr, symbolic bool) string {
	return joinEach(rows, "", func(row []model.Expr) string {
		return "(" + joinEach(row, ",", func(e model.Expr) string { return w.operand(e, symbolic) }) + ")"
	})
}

// matrixText prefers a slice, the only form in which cosoco reads a matrix of array cells.
func (w *writer) matrixText(rows [][]model.Expr, symbolic bool) string {
	text, sizes := w.asSlice(slices.Concat(rows...))
	if len(sizes) == 2 && sizes[0] == len(rows) && w.overSymbols(rows[0][0]) == symbolic {
		return text
	}
	return w.tuples(rows, symbolic)
}

// withUsualArity replaces an operator that has fewer arguments than XCSP3 allows.
func withUsualArity(e model.Expr) model.Expr {
	switch e.Op {
	case model.Mul, model.And:
		if len(e.Args) == 0 {
			return model.Const(1)
		}
	case model.Add, model.Or, model.Xor:
		if len(e.Args) == 0 {
			return model.Const(0)
		}
	}
	if len(e.Args) != 1 {
		return e
	}
	switch arg := e.Args[0]; e.Op {
	case model.Neg, model.Abs, model.Sqr, model.Not:
		return e
	case model.Add, model.Mul, model.Min, model.Max:
		return withUsualArity(arg)
	case model.And, model.Or, model.Xor:
		return model.Ne.Of(arg, model.Const(0))
	case model.In:
		return model.Ne.Of(arg, arg)
	default: // true wherever it is defined
		return model.Eq.Of(arg, arg)
	}
}

// appendExpr writes an integer expression. With a shape, its variables and constants become arguments of that shape.
func (w *writer) appendExpr(text []byte, e model.Expr, shape *exprShape) []byte {
	if e = withUsualArity(w.withoutAbsentSymbols(e)); e.Op == model.OpConst || e.Op == model.OpVar {
		return w.appendLeaf(text, e, false, shape)
	}
	symbolic := w.comparesSymbols(e)
	hasSet := e.Op == model.In || e.Op == model.NotIn
	text = append(append(text, e.Op.String()...), '(')
	for i, arg := range e.Args {
		if i > 0 {
			text = append(text, ',')
		}
		if hasSet && i == 1 {
			text = append(text, "set("...)
		}
		switch {
		case hasSet && i > 0 && arg.Op == model.OpConst: // other solvers take no parameter in a set
			text = append(text, w.value(arg.Value, symbolic)...)
		case symbolic:
			text = w.appendLeaf(text, arg, true, shape)
		default:
			text = w.appendExpr(text, arg, shape)
		}
	}
	if hasSet {
		text = append(text, ')')
	}
	return append(text, ')')
}

func (w *writer) appendLeaf(text []byte, e model.Expr, symbolic bool, shape *exprShape) []byte {
	leaf := w.operand(e, symbolic)
	if shape == nil || symbolic && e.Op != model.OpVar {
		return append(text, leaf...)
	}
	return shape.appendSlot(text, leaf, e.Op == model.OpVar)
}

// weightedList writes the terms of a sum, and moves constant factors to <coeffs>.
func (w *writer) weightedList(list, coeffs []model.Expr) {
	if coeffs == nil {
		list, coeffs = slices.Clone(list), slices.Repeat([]model.Expr{model.Const(1)}, len(list))
		for i, e := range list {
			if e.Op == model.Mul && len(e.Args) == 2 {
				if c := slices.IndexFunc(e.Args, func(arg model.Expr) bool { return arg.Op == model.OpConst }); c >= 0 {
					list[i], coeffs[i] = e.Args[1-c], e.Args[c]
				}
			}
		}
	}
	w.leaf("list", w.terms(list))
	if slices.ContainsFunc(coeffs, func(c model.Expr) bool { return c.Op != model.OpConst || c.Value != 1 }) {
		w.leaf("coeffs", w.terms(coeffs))
	}
}

// conditionText writes an interval as a range, unless it is small and listed is set.
func (w *writer) conditionText(c model.Condition, symbolic, listed bool) string {
	if c.Op != model.In && c.Op != model.NotIn {
		if symbolic && c.Op < model.Eq {
			w.refuse("an order on symbols")
		}
		return "(" + c.Op.String() + "," + w.operand(c.Operand, symbolic) + ")"
	}
	op, set := c.Op, c.Set
	if set.Contains(math.MinInt64) { // which cannot be written
		op, set = model.In+model.NotIn-op, set.Complement()
	}
	switch intervals := set.Intervals(); {
	case len(intervals) == 1 && !symbolic && (!listed || set.Size() > maxListedValues):
		return "(" + op.String() + "," + intervalText(intervals[0]) + ")"
	case set.Size() > maxListedValues:
		return "(" + op.String() + ",{" + joinEach(intervals, ",", intervalText) + "})"
	default:
		return "(" + op.String() + ",{" + w.values(slices.Collect(set.All()), ",", symbolic) + "})"
	}
}

func (w *writer) condition(c model.Condition) { w.leaf("condition", w.conditionText(c, false, false)) }

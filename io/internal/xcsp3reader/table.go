package xcsp3reader

import (
	"bytes"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func (r *reader) extension(e *element) {
	hybrid := r.typed(e, "hybrid-1", "hybrid-2")
	list := r.listOf(e)
	if len(list) == 0 {
		r.fail("<extension> has an empty list")
	}
	tuples := r.oneOf(e, "supports", "conflicts")
	conflicts := tuples.Name == "conflicts"
	r.leaf(tuples)
	if len(list) == 1 && r.peek() != '(' {
		r.state(model.Member{Term: list[0], Values: r.unaryTable(tuples, r.symbolic(list[0])), Negated: conflicts})
		return
	}
	if hybrid {
		r.hybrid(tuples, list, conflicts)
		return
	}
	table := once(r, tuples, "table", func() *model.Table { return r.table(tuples, list) })
	switch {
	case table == nil:
		r.hybrid(tuples, list, conflicts)
	case table.Arity != len(list) && len(table.Cells) > 0:
		r.wrongLength(table.Arity, len(list))
	case table.Arity != len(list):
		r.state(model.Extension{List: list, Table: &model.Table{Arity: len(list)}, Conflicts: conflicts})
	default:
		r.state(model.Extension{List: list, Table: table, Conflicts: conflicts})
	}
}

func (r *reader) symbolic(term model.Expr) bool {
	return term.Op == model.OpVar && r.model.Symbolic(model.Var(term.Value))
}

func (r *reader) wrongLength(found, wanted int) {
	r.fail("a tuple of length %d for a list of %d", found, wanted)
}

func (r *reader) unaryTable(e *element, symbolic bool) *model.Domain {
	return once(r, e, "values", func() *model.Domain {
		if r.open(e); r.accept("*") {
			r.finish()
			return model.Values().Complement()
		}
		if r.peek() == '%' {
			return r.constantSet(r.items(e))
		}
		values := r.valueSet(e, symbolic)
		r.check(r.budget.Tuples(int64(len(values.Intervals()))))
		return values
	})
}

// table reads ordinary and starred tuples. It returns nil if some have sets or ranges.
func (r *reader) table(e *element, list []model.Expr) *model.Table {
	if bytes.IndexByte(e.Text, '{') >= 0 || bytes.Contains(e.Text, []byte("..")) {
		return nil
	}
	arity := len(list)
	count := bytes.Count(e.Text, []byte("("))
	r.check(r.budget.Tuples(int64(count)))
	size := min(count*arity, len(e.Text)/2) // a cell takes two bytes, unless tuples are too short
	r.reserve(size, valueSize)
	cells := make([]int64, 0, size)
	for r.open(e); r.more(); {
		r.check(r.budget.Err())
		const stride = 1 << 16 // bytes between two looks at the context
		before := len(cells)
		cells, r.at = plainTuples(cells, arity, r.text[:min(r.at+stride, len(r.text))], r.at)
		if len(cells) == before {
			cells = r.tuple(cells, list)
		}
	}
	return &model.Table{Arity: arity, Cells: slices.Clip(cells)}
}

// plainTuples appends tuples of integers and stars, written without spaces, as long as text has some.
// Large instances spend most of their reading here. It returns where it stopped.
func plainTuples(cells []int64, arity int, text []byte, at int) ([]int64, int) {
	for at < len(text) && text[at] == '(' && cap(cells)-len(cells) >= arity {
		tuple, i := cells[len(cells):len(cells)+arity], at
		after := byte(',')
		for column := range tuple {
			if after != ',' || i+3 >= len(text) {
				return cells, at
			}
			// Most cells have one digit or two, in no order that a processor could predict:
			// arithmetic tells them apart without a branch.
			first, second := uint64(text[i+1]-'0'), uint64(text[i+2]-'0')
			long := (second - 10) >> 63
			end := i + 2 + int(long)
			tuple[column], after = int64(first+(first*9+second)&-long), text[end]
			if first > 9 || isDigit(after) {
				if tuple[column], end = plainCell(text, i+1); end == len(text) {
					return cells, at
				}
				after = text[end]
			}
			i = end
		}
		if after != ')' {
			break
		}
		cells, at = cells[:len(cells)+arity], i+1
	}
	return cells, at
}

// plainCell returns a star, or an integer too short to overflow, and where it ends. Otherwise the end is that of text.
func plainCell(text []byte, at int) (value int64, end int) {
	const mostDigits = 18
	sign := int64(1)
	switch text[at] {
	case '*':
		return model.Star, at + 1
	case '-':
		sign, at = -1, at+1
	}
	for end = at; end < len(text) && isDigit(text[end]); end++ {
		value = value*10 + int64(text[end]-'0')
	}
	if end == at || end-at > mostDigits {
		return 0, len(text)
	}
	return sign * value, end
}

// tuple appends one tuple, however it is written.
func (r *reader) tuple(cells []int64, list []model.Expr) []int64 {
	r.components(len(list), func(column int) { cells = append(cells, r.cell(list[column])) })
	return cells
}

// components calls read for each component of a tuple of a given length.
func (r *reader) components(length int, read func(column int)) {
	r.expect("(")
	for column := range length {
		if column > 0 && r.peek() == ')' {
			r.wrongLength(column, length)
		}
		if column > 0 {
			r.expect(",")
		}
		read(column)
	}
	if r.peek() == ',' {
		rest, _, _ := bytes.Cut(r.text[r.at:], []byte(")"))
		r.wrongLength(length+bytes.Count(rest, []byte(",")), length)
	}
	r.expect(")")
}

// cell reads a value of a term, or a star.
func (r *reader) cell(term model.Expr) int64 {
	switch {
	case r.accept("*"):
		return model.Star
	case r.peek() == '%':
		return r.constant(r.parameter())
	case r.symbolic(term):
		return r.symbol(r.word())
	}
	return r.integer()
}

package xcsp3reader

import (
	"iter"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// span is what one pair of brackets selects: count indexes from first.
type span struct {
	first, count int
	ranged       bool // written [] or [a..b]
}

// indexes reads into r.spans the brackets after the name of an array, and reports whether they are a slice.
func (r *reader) indexes(array *model.Declaration) (sliced bool) {
	r.spans = r.spans[:0]
	for _, dim := range array.Dims {
		if !r.accept("[") {
			r.fail("%s has %d dimensions, and is given %d", message.Quote(array.Name), len(array.Dims), len(r.spans))
		}
		s := span{0, dim, true}
		if r.peek() != ']' {
			first := r.index(array, dim)
			s = span{first, 1, r.accept("..")}
			if s.ranged {
				s.count = r.index(array, dim) - first + 1
			}
			if s.count < 1 {
				r.fail("a range of indexes of %s goes backwards", message.Quote(array.Name))
			}
		}
		r.expect("]")
		r.spans = append(r.spans, s)
		sliced = sliced || s.ranged
	}
	if r.here() == '[' {
		r.fail("%s has %d dimensions, and is given more", message.Quote(array.Name), len(array.Dims))
	}
	return sliced
}

func (r *reader) index(array *model.Declaration, dim int) int {
	var index int64
	if r.peek() == '%' {
		index = r.constant(r.parameter())
	} else {
		index = r.integer()
	}
	if index < 0 || index >= int64(dim) {
		r.fail("the index %d is outside %s, whose size there is %d", index, message.Quote(array.Name), dim)
	}
	return int(index)
}

// selected returns the number of cells in r.spans.
func (r *reader) selected() int {
	count := 1
	for _, s := range r.spans {
		count *= s.count
	}
	return count
}

// cells yields the cells of r.spans, in row-major order.
func (r *reader) cells(dims []int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if r.selected() > 0 {
			visitCells(r.spans, dims, 0, yield)
		}
	}
}

func visitCells(spans []span, dims []int, outer int, yield func(int) bool) bool {
	if len(spans) == 0 {
		return yield(outer)
	}
	for i := range spans[0].count {
		if !visitCells(spans[1:], dims[1:], outer*dims[0]+spans[0].first+i, yield) {
			return false
		}
	}
	return true
}

// reference pushes the variables that a name and its brackets select. A slice leaves its holes out.
func (r *reader) reference(array *model.Declaration, start int) {
	if !r.indexes(array) {
		cell := 0
		for i, s := range r.spans {
			cell = cell*array.Dims[i] + s.first
		}
		if array.Cells[cell] == model.Hole && !r.keepsHoles() {
			r.fail("undeclared variable %s: that cell has no domain", message.Quote(r.text[start:r.at]))
		}
		r.push(array.Cells[cell].Expr())
		return
	}
	r.grow(r.selected())
	for cell := range r.cells(array.Dims) {
		if x := array.Cells[cell]; x != model.Hole || r.keepsHoles() {
			r.push(x.Expr())
		} else {
			r.reserve(1, 1) // a slice of holes takes time, though no room
		}
	}
}

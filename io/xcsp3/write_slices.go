package xcsp3

import (
	"strconv"

	"github.com/gosac/gosac/solver/model"
)

// arrayCell locates a variable.
type arrayCell struct{ declaration, cell int }

// asSlice writes a list as a slice such as x[2][], if it is one, and returns the sizes of its ranges.
func (w *writer) asSlice(list []model.Expr) (text string, sizes []int) {
	if len(list) < 2 || list[0].Op != model.OpVar || list[len(list)-1].Op != model.OpVar {
		return "", nil
	}
	first, last := w.cells[list[0].Value], w.cells[list[len(list)-1].Value]
	if first.declaration != last.declaration {
		return "", nil
	}
	array := w.m.Declarations()[first.declaration]
	text = w.declarations[first.declaration]
	cells, stride := []int{0}, len(array.Cells)
	for _, dim := range array.Dims {
		stride /= dim
		lo, hi := first.cell/stride%dim, last.cell/stride%dim
		switch {
		case lo > hi || len(cells)*(hi-lo+1) > len(list):
			return "", nil
		case lo == hi:
			text += "[" + strconv.Itoa(lo) + "]"
		case hi-lo+1 == dim:
			text, sizes = text+"[]", append(sizes, dim)
		default:
			text, sizes = text+"["+strconv.Itoa(lo)+".."+strconv.Itoa(hi)+"]", append(sizes, hi-lo+1)
		}
		var deeper []int
		for _, cell := range cells {
			for i := lo; i <= hi; i++ {
				deeper = append(deeper, cell+i*stride)
			}
		}
		cells = deeper
	}
	if len(cells) != len(list) {
		return "", nil
	}
	for i, e := range list {
		if e.Op != model.OpVar || model.Var(e.Value) != array.Cells[cells[i]] {
			return "", nil
		}
	}
	return text, sizes
}

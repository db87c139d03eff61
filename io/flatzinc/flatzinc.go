// Package flatzinc holds what a FlatZinc file says beyond its model. Package instance reads such files.
package flatzinc

import (
	"strconv"

	"github.com/gosac/gosac/solver/model"
)

// Instance is a model, and the way in which to print its solutions.
type Instance struct {
	Model    *model.Model
	Outputs  []Output // in the order of the file
	Warnings []string // one for each name of an annotation that is not followed, with its first line
}

// Output is a variable or an array that a solution shows.
type Output struct {
	Name    string
	Indices []model.Interval // the index set of each dimension; nil for a lone variable
	Cells   []model.Expr     // variables and constants, in row-major order
	Boolean bool
}

// AppendSolution appends a line such as "x = 1;" or "a = array1d(1..2, [3, 4]);" for each output.
func (in *Instance) AppendSolution(text []byte, values []int64) []byte {
	for _, output := range in.Outputs {
		text = append(append(text, output.Name...), " = "...)
		if output.Indices == nil {
			text = output.appendCells(text, values)
		} else {
			text = append(output.appendCells(output.appendHead(text), values), "])"...)
		}
		text = append(text, ";\n"...)
	}
	return text
}

func (o Output) appendHead(text []byte) []byte {
	text = append(strconv.AppendInt(append(text, "array"...), int64(len(o.Indices)), 10), "d("...)
	for _, indices := range o.Indices {
		text = append(strconv.AppendInt(text, indices.Min, 10), ".."...)
		text = append(strconv.AppendInt(text, indices.Max, 10), ", "...)
	}
	return append(text, '[')
}

func (o Output) appendCells(text []byte, values []int64) []byte {
	for i, cell := range o.Cells {
		if i > 0 {
			text = append(text, ", "...)
		}
		if value, _ := cell.Eval(values); o.Boolean {
			text = strconv.AppendBool(text, value != 0)
		} else {
			text = strconv.AppendInt(text, value, 10)
		}
	}
	return text
}

package fznreader

import (
	"slices"

	"github.com/gosac/gosac/io/flatzinc"
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

type output struct {
	name    string
	indices []model.Interval
	cells   []value
	line    int
}

// show makes an output of a variable, or of an array with the given index sets, by default its own.
func (r *reader) show(name string, indices ...model.Interval) {
	if r.shown[name] {
		return
	}
	v := r.resolve(name)
	r.requireDeclared(v)
	cells := cellsOf(v)
	if slices.ContainsFunc(cells, func(cell value) bool { return !cell.isTerm() }) {
		r.refuse("the output " + message.Quote(name) + ", which is neither integer nor Boolean")
	}
	if v.kind == arrayKind && indices == nil {
		indices = []model.Interval{{Min: 1, Max: int64(len(cells))}}
	}
	r.shown[name] = true
	r.outputs = append(r.outputs, output{name, indices, cells, r.itemLine})
}

// showArray follows an output_array annotation.
func (r *reader) showArray(name string, args []value) {
	array := r.names[name]
	if array.kind != arrayKind || len(args) != 1 || args[0].kind != arrayKind || len(args[0].items) == 0 {
		r.fail("output_array needs an array, and a list of index sets")
		return
	}
	var indices []model.Interval
	cells := 1.0 // a float cannot wrap round
	for _, v := range args[0].items {
		switch {
		case v.kind != setKind || len(v.set.Intervals()) > 1:
			r.fail("an index set of %s is not a range", message.Quote(name))
			return
		case v.set.Empty():
			indices = append(indices, model.Interval{Min: 1, Max: 0})
		default:
			indices = append(indices, v.set.Intervals()[0])
		}
		cells *= float64(v.set.Size())
	}
	if cells != float64(len(array.items)) {
		r.fail("the index sets of %s do not fit its %d cells", message.Quote(name), len(array.items))
	}
	r.show(name, indices...)
}

// placeOutput declares an output in the model under its own name.
// A cell that is a constant, or a variable that has its place already, gets a variable of its own.
func (r *reader) placeOutput(o output) {
	if !r.spend(len(o.cells), 2*termSize) {
		return
	}
	shown := flatzinc.Output{Name: o.name, Indices: o.indices, Cells: make([]model.Expr, len(o.cells))}
	domains := make([]*model.Domain, len(o.cells))
	for i, cell := range o.cells {
		x := model.Var(r.Model.NumVars() + i)
		shown.Cells[i], shown.Boolean = x.Expr(), cell.isBoolean()
		if cell.isConstant() {
			domains[i] = r.sharedDomain(model.Values(cell.n))
		} else if v := &r.variables[cell.n]; v.x == model.Hole {
			domains[i], v.x = v.domain, x
			continue
		} else {
			domains[i] = v.domain
			r.add(holds(model.Eq.Of(x.Expr(), v.x.Expr())), model.Label{Kind: "output", ID: o.name, Line: o.line})
		}
		r.failAt(o.line, r.budget.Variables(1))
	}
	if r.Outputs = append(r.Outputs, shown); len(o.cells) > 0 {
		var dims []int
		for _, indices := range o.indices {
			dims = append(dims, int(indices.Max-indices.Min+1))
		}
		r.Model.Declare(r.modelName(o.name), dims, domains, false)
	}
}

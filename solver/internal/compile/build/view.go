package build

import "github.com/gosac/gosac/solver/model"

// View is the affine view Scale × Var + Offset, which spares that expression a variable and a propagator.
//
// Its own methods do not check for overflow. That is ruled out where views are made:
//   - from a term, by term.Graph, which bounds every sum;
//   - from an expression, by SplitOffset and Variables.Shift, which keep the offset and the values within 32 bits;
//   - as an index, by CanRebase, which leaves room for such an offset.
type View struct {
	Var           Var
	Scale, Offset int64
}

// ViewOf returns x itself as a view.
func ViewOf(x Var) View { return View{Var: x, Scale: 1} }

// ViewsOf returns each variable as a view.
func ViewsOf(vars []Var) []View {
	views := make([]View, len(vars))
	for i, x := range vars {
		views[i] = ViewOf(x)
	}
	return views
}

// Plus returns v + k.
func (v View) Plus(k int64) View { return View{v.Var, v.Scale, v.Offset + k} }

// Times returns k × v.
func (v View) Times(k int64) View { return View{v.Var, k * v.Scale, k * v.Offset} }

// Inverse returns the value of the variable at which a view of scale 1 or -1 has the given value.
func (v View) Inverse(value int64) int64 { return v.Scale * (value - v.Offset) }

// Preimage returns the values of the variable at which a view of scale 1 or -1 has one of the given values.
func (v View) Preimage(values []int64) *model.Domain {
	values = PossibleValues(values)
	for i, value := range values {
		values[i] = v.Inverse(value)
	}
	return model.Values(values...)
}

// Expr returns the expression of the view.
func (v View) Expr() model.Expr {
	scaled := Expr(v.Var)
	if v.Scale != 1 {
		scaled = model.Mul.Of(model.Const(v.Scale), scaled)
	}
	return model.Add.Of(scaled, model.Const(v.Offset))
}

// SplitOffset reads an expression as another plus a constant that is small enough for a view.
func SplitOffset(e model.Expr) (rest model.Expr, offset int64, ok bool) {
	if len(e.Args) != 2 || e.Op != model.Add && e.Op != model.Sub {
		return e, 0, false
	}
	left, right := e.Args[0], e.Args[1]
	if e.Op == model.Add && left.Op == model.OpConst {
		left, right = right, left
	}
	switch {
	case right.Op != model.OpConst || !fits32(right.Value):
		return e, 0, false
	case e.Op == model.Sub:
		return left, -right.Value, true
	default:
		return left, right.Value, true
	}
}

// Shift returns x plus an offset from SplitOffset, unless x is wide or has large values.
func (v *Variables) Shift(x Var, offset int64) (View, bool) {
	if v.b.Net.Wide(x) {
		return View{}, false
	}
	layout := v.b.Net.Layout(x)
	return ViewOf(x).Plus(offset), fits32(layout.ValueAt(0)) && fits32(layout.ValueAt(layout.Width()-1))
}

// CanRebase reports whether the first number of a list can be subtracted from a view that has an offset already.
func CanRebase(start int64) bool { return start >= -MaxMagnitude/2 && start <= MaxMagnitude/2 }

func fits32(value int64) bool { return value == int64(int32(value)) }

package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// ordering posts the orders between lists, and between the first occurrences of values.
type ordering struct{ tools }

func (f ordering) lex(k model.Lex) {
	lists := f.exprs.Rows(k.Lists)
	if k.Op == model.Ge || k.Op == model.Gt {
		slices.Reverse(lists)
	}
	for i := 1; i < len(lists); i++ {
		var xs, ys []Var
		for j, x := range lists[i-1] {
			if y := lists[i][j]; x != y {
				xs, ys = append(xs, x), append(ys, y)
			}
		}
		f.b.Post.Lex(xs, ys, k.Op == model.Lt || k.Op == model.Gt)
	}
}

func (f ordering) precedence(k model.Precedence) {
	vars, values := f.exprs.Vars(k.List), k.Values
	// A value that no variable can have never occurs, nor do those after it.
	if cut := slices.IndexFunc(values, func(v int64) bool { return !build.Possible(v) }); cut >= 0 {
		f.b.Check(!k.Covered)
		allowed := model.Values(values[cut:]...).Complement()
		for _, x := range vars {
			f.vars.Restrict(x, allowed)
		}
		values = values[:cut]
	}
	if len(values) > 0 {
		f.b.Post.Precedence(vars, values, k.Covered)
	}
}

package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// channel posts the constraints between values and positions.
type channel struct {
	tools
	bipartite bool
}

func (f channel) lists(k model.Channel) {
	list, other := f.exprs.Vars(k.List), f.exprs.Vars(k.Other)
	if len(list) == 0 {
		return
	}
	single := k.Start == k.OtherStart && slices.Equal(list, other)
	own, others := build.Positions(k.Start, len(list)), build.Positions(k.OtherStart, len(other))
	f.exprs.Bitsets(list, others)
	for j, y := range other {
		switch {
		case single:
			other[j] = list[j]
		case len(list) == len(other):
			other[j] = f.exprs.Bitset(y, own)
		default:
			other[j] = f.clamped(y, k.Start, len(list))
		}
	}
	if !f.b.Failed() && !f.b.Stopped() {
		f.b.Post.Channel(list, k.Start, other, k.OtherStart, f.bipartite)
	}
}

func (f channel) value(k model.ChannelValue) {
	list, index := f.exprs.Vars(k.List), f.exprs.Index(k.Value, k.Start, len(k.List))
	for j, x := range list {
		list[j] = f.clamped(x, 1, 1)
	}
	if !f.b.Failed() {
		f.b.Post.ChannelValue(list, index.Inverse(0), index.Var)
	}
}

// clamped returns a variable, not wide, that agrees with x on each of the n values from start.
func (f channel) clamped(x Var, start int64, n int) Var {
	if !f.vars.Usable(start, start) || !f.net.Wide(x) {
		return x
	}
	lo, hi := start-1, start+int64(n)
	return f.exprs.Bitset(f.exprs.Var(model.Max.Of(model.Const(lo), model.Min.Of(build.Expr(x), model.Const(hi)))), model.Range(lo, hi))
}

package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func (c *compiler) channel(k model.Channel) {
	list, other := c.variables(k.List), c.variables(k.Other)
	if len(list) == 0 {
		return
	}
	single := k.Start == k.OtherStart && slices.Equal(list, other)
	own, others := positions(k.Start, len(list)), positions(k.OtherStart, len(other))
	for i, x := range list {
		list[i] = c.listed(x, others)
	}
	for j, y := range other {
		switch {
		case single:
			other[j] = list[j]
		case len(list) == len(other):
			other[j] = c.listed(y, own)
		default:
			other[j] = c.clamped(y, k.Start, len(list))
		}
	}
	if !c.failed && !c.stopped() {
		c.b.Channel(list, k.Start, other, k.OtherStart, c.reformulates("backoff"))
	}
}

func (c *compiler) channelValue(k model.ChannelValue) {
	list, i := c.variables(k.List), c.newIndex(k.Value, k.Start, len(k.List))
	for j, x := range list {
		list[j] = c.clamped(x, 1, 1)
	}
	if !c.failed {
		c.b.ChannelValue(list, i.start, i.x)
	}
}

// clamped returns a variable, not wide, that agrees with x on each of the n values from start.
func (c *compiler) clamped(x Var, start int64, n int) Var {
	if !c.usable(start, start) || !c.net.Wide(x) {
		return x
	}
	lo, hi := start-1, start+int64(n)
	return c.listed(c.variable(model.Max.Of(model.Const(lo), model.Min.Of(c.expr(x), model.Const(hi)))), model.Range(lo, hi))
}

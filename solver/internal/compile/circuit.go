package compile

import "github.com/gosac/gosac/solver/model"

func (c *compiler) circuit(k model.Circuit) {
	successors, nodes := c.variables(k.List), positions(k.Start, len(k.List))
	for i, x := range successors {
		successors[i] = c.listed(x, nodes)
	}
	if c.check(len(successors) >= 2); c.failed {
		return
	}
	c.allDifferent(successors)
	c.b.NoSubtour(successors, k.Start)
	if k.Size != nil {
		visited := make([]model.Expr, len(successors))
		for i, x := range successors {
			visited[i] = model.Ne.Of(c.expr(x), model.Const(k.Start+int64(i)))
		}
		c.require(model.Ge.Of(*k.Size, model.Const(2)))
		c.linear(nil, c.variables(visited), model.Condition{Op: model.Eq, Operand: *k.Size})
	}
}

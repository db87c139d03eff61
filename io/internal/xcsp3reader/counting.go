package xcsp3reader

import "github.com/gosac/gosac/solver/model"

func (r *reader) sum(e *element) {
	sum := model.Sum{List: r.listOf(e)}
	if coeffs := r.optional(e, "coeffs"); coeffs != nil {
		sum.Coeffs = r.sized(coeffs, len(sum.List))
	}
	r.stateSum(sum, r.conditionOf(e))
}

func (r *reader) stateSum(sum model.Sum, c condition) {
	r.stateUnder(c, func(c model.Condition) model.Constraint { sum.Condition = c; return sum })
}

func (r *reader) count(e *element) {
	count := model.Count{List: r.listOf(e), Values: r.list(r.part(e, "values"))}
	r.stateUnder(r.conditionOf(e), func(c model.Condition) model.Constraint { count.Condition = c; return count })
}

func (r *reader) nValues(e *element) {
	nValues := model.NValues{List: r.listOf(e), Except: r.integers(r.optional(e, "except"))}
	r.stateUnder(r.conditionOf(e), func(c model.Condition) model.Constraint { nValues.Condition = c; return nValues })
}

func (r *reader) cardinality(e *element) {
	values := r.part(e, "values")
	c := model.Cardinality{List: r.listOf(e), Values: r.list(values), Closed: r.flag(values, "closed")}
	occurs := r.items(r.part(e, "occurs"))
	r.length(len(occurs), len(c.Values))
	c.Occurs = r.conditions(model.Eq, occurs)
	r.state(c)
}

func (r *reader) knapsack(e *element) {
	list := r.listOf(e)
	var conditions []condition
	if limit := r.optional(e, "limit"); limit != nil {
		if r.open(limit); r.peek() == '(' {
			conditions = append(conditions, r.condition(limit))
		} else {
			conditions = append(conditions, comparedTo(model.Le, r.term(limit)))
		}
	}
	for _, part := range every(e, "condition") {
		conditions = append(conditions, r.condition(part))
	}
	if r.open(e); len(conditions) != 2 {
		r.fail("<knapsack> needs one condition on its weights, then one on its profits")
	}
	for i, name := range []string{"weights", "profits"} {
		r.stateSum(model.Sum{List: list, Coeffs: r.sized(r.part(e, name), len(list))}, conditions[i])
	}
}

// flow states that, at each node, what leaves less what enters is the balance.
func (r *reader) flow(e *element) {
	list, balances := r.listOf(e), r.list(r.part(e, "balance"))
	arcs := r.tuples(r.items(r.part(e, "arcs")))
	r.length(len(arcs), len(list))
	var first int64 // the smallest node, which has the first balance
	for i, arc := range arcs {
		if len(arc) != 2 {
			r.fail("an arc has %d ends", len(arc))
		}
		if smaller := min(r.constant(arc[0]), r.constant(arc[1])); i == 0 || smaller < first {
			first = smaller
		}
	}
	r.reserve(len(balances), constraintSize)
	r.reserve(8*len(arcs), termSize)
	nodes := make([]model.Sum, len(balances))
	for i, arc := range arcs {
		for end, sign := range []int64{1, -1} {
			position := uint64(arc[end].Value - first)
			if position >= uint64(len(nodes)) {
				r.fail("the node %d has no balance", arc[end].Value)
			}
			node := &nodes[position]
			node.List, node.Coeffs = append(node.List, list[i]), append(node.Coeffs, model.Const(sign))
		}
	}
	for i, node := range nodes {
		node.Condition = model.Condition{Op: model.Eq, Operand: balances[i]}
		r.state(node)
	}
	if r.optional(e, "weights") != nil || r.optional(e, "condition") != nil {
		r.stateSum(model.Sum{List: list, Coeffs: r.sized(r.part(e, "weights"), len(list))}, r.conditionOf(e))
	}
}

package fznreader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// globals are the predicates that gosac's MiniZinc library emits.
var globals = map[string]struct {
	signature string
	build     func(call) model.Constraint // what it returns after an error is dropped
}{
	"gosac_all_different": {"Vs", allDifferent},
	"gosac_all_equal":     {"V", func(c call) model.Constraint { return model.AllEqual{List: c.terms(0)} }},
	"gosac_table":         {"VI", table},
	"gosac_automaton":     {"VooIIII", regular},
	"gosac_cumulative": {"VVVv", func(c call) model.Constraint {
		c.sameLength(0, 1, 2)
		capacity := model.Condition{Op: model.Le, Operand: c.term(3)}
		return model.Cumulative{Origins: c.terms(0), Lengths: c.terms(1), Heights: c.terms(2), Condition: capacity}
	}},
	"gosac_no_overlap": {"oVVi", func(c call) model.Constraint {
		c.sameLength(1, 2)
		return model.NoOverlap{Origins: c.rows(1, 0), Lengths: c.rows(2, 0), ZeroIgnored: c.flag(3)}
	}},
	"gosac_circuit": {"Vo", func(c call) model.Constraint {
		c.require(c.length(0) >= 2, "fewer than two nodes")
		return model.Circuit{List: c.terms(0), Start: c.constant(1), Size: new(model.Const(int64(c.length(0))))}
	}},
	"gosac_subcircuit": {"Vo", subcircuit},
	"gosac_inverse": {"VoVo", func(c call) model.Constraint {
		c.sameLength(0, 2)
		return model.Channel{List: c.terms(0), Start: c.constant(1), Other: c.terms(2), OtherStart: c.constant(3)}
	}},
	"gosac_element": {"voVv", func(c call) model.Constraint {
		return model.Element{Index: c.term(0), Start: c.constant(1), List: c.terms(2), Condition: c.equals(3)}
	}},
	"gosac_element2d": {"vovooVv", func(c call) model.Constraint {
		return model.ElementMatrix{
			Row: c.term(0), RowStart: c.constant(1), Column: c.term(2), ColumnStart: c.constant(3),
			Matrix: c.rows(5, 4), Condition: c.equals(6),
		}
	}},
	"gosac_arg_extremum": {"Voiv", func(c call) model.Constraint {
		return model.ArgExtremum{List: c.terms(0), Start: c.constant(1), Maximum: c.flag(2), Rank: model.FirstRank, Condition: c.equals(3)}
	}},
	"gosac_count":              {"Vviv", count},
	"gosac_cardinality":        {"VIVi", cardinality},
	"gosac_cardinality_low_up": {"VIIIi", boundedCardinality},
	"gosac_nvalue":             {"vV", func(c call) model.Constraint { return model.NValues{List: c.terms(1), Condition: c.equals(0)} }},
	"gosac_bin_packing": {"VIVo", func(c call) model.Constraint {
		c.sameLength(0, 1)
		return model.BinPacking{List: c.terms(0), Sizes: c.constants(1), Bins: c.equalEach(2), Start: c.constant(3)}
	}},
	"gosac_lex": {"VVi", func(c call) model.Constraint {
		c.sameLength(0, 1)
		lex := model.Lex{Lists: [][]model.Expr{c.terms(0), c.terms(1)}, Op: model.Le}
		if c.flag(2) {
			lex.Op = model.Lt
		}
		return lex
	}},
	"gosac_precede": {"VI", func(c call) model.Constraint {
		c.distinct(1)
		return model.Precedence{List: c.terms(0), Values: c.constants(1)}
	}},
}

// rows cuts an array into rows, whose length is another argument.
func (c call) rows(array, width int) [][]model.Expr {
	n := int(c.constant(width))
	if c.length(array) == 0 || !c.require(n > 0 && c.length(array)%n == 0, "the array is not made of whole rows") {
		return nil
	}
	c.spend(c.length(array)/n, valueSize)
	return slices.Collect(slices.Chunk(c.terms(array), n))
}

func (c call) equalEach(array int) (conditions []model.Condition) {
	for _, x := range c.expand(array, 2) {
		conditions = append(conditions, model.Condition{Op: model.Eq, Operand: x})
	}
	return conditions
}

func (c call) distinct(array int) {
	c.require(model.Values(c.constants(array)...).Size() == int64(c.length(array)), "a value is repeated")
}

func allDifferent(c call) model.Constraint {
	except := c.args[1].set
	if c.failAt(c.itemLine, c.budget.Memory(except.Size(), 8)); c.err != nil {
		return nil
	}
	return model.AllDifferent{List: c.terms(0), Except: slices.Collect(except.All())}
}

func table(c call) model.Constraint {
	arity := c.length(0)
	if !c.require(arity > 0 && c.length(1)%arity == 0, "the table is not made of whole tuples") {
		return nil
	}
	key := tableKey{arity, c.sharedIntegers(c.args[1])}
	if c.tables[key] == nil {
		c.failAt(c.itemLine, c.budget.Tuples(int64(c.length(1)/arity)))
		c.tables[key] = &model.Table{Arity: arity, Cells: *key.cells}
	}
	return model.Extension{List: c.terms(0), Table: c.tables[key]}
}

func regular(c call) model.Constraint {
	array := func(i int) *[]int64 { return c.sharedIntegers(c.args[i]) }
	key := automatonKey{c.constant(1), c.constant(2), array(3), array(4), array(5), array(6)}
	if c.automata[key] == nil && c.sameLength(4, 5, 6) {
		c.automata[key] = c.automaton(key)
	}
	return model.Regular{List: c.terms(0), Automaton: c.automata[key]}
}

func (c call) automaton(key automatonKey) *model.Automaton {
	state := func(n int64) int {
		c.require(n >= 1 && n <= key.states, "a state is out of range")
		return int(n - 1)
	}
	a := &model.Automaton{States: int(key.states), Start: state(key.start)}
	c.failAt(c.itemLine, c.budget.Tuples(int64(len(*key.from))))
	c.spend(max(a.States, 0), 8)
	c.spend(len(*key.from)+len(*key.finals), 24)
	for _, n := range *key.finals {
		a.Finals = append(a.Finals, state(n))
	}
	for i, from := range *key.from {
		a.Transitions = append(a.Transitions, model.Transition{From: state(from), Value: (*key.value)[i], To: state((*key.to)[i])})
	}
	return a
}

// subcircuit adds two nodes that no other can reach. They form the cycle when all others are left out.
func subcircuit(c call) model.Constraint {
	nodes, start := c.expand(0, 1), c.constant(1)
	end := start + int64(len(nodes))
	own := c.sharedDomain(model.Range(start, end-1))
	for _, x := range nodes {
		if x.Op == model.OpConst || c.Model.Domain(model.Var(x.Value)).Intersect(model.Range(end, end+1)).Size() > 0 {
			c.add(member(x, own), c.label)
		}
	}
	spare := model.Range(end, end+1)
	return model.Circuit{List: append(slices.Clone(nodes), c.introduce(spare), c.introduce(spare)), Start: start}
}

func count(c call) model.Constraint {
	relations := []model.Op{model.Lt, model.Le, model.Ge, model.Gt, model.Eq, model.Ne}
	if !c.require(uint64(c.constant(2)) < uint64(len(relations)), "the relation is not in 0..5") {
		return nil
	}
	condition := model.Condition{Op: relations[c.constant(2)], Operand: c.term(3)}
	return model.Count{List: c.terms(0), Values: []model.Expr{c.term(1)}, Condition: condition}
}

func cardinality(c call) model.Constraint {
	c.sameLength(1, 2)
	c.distinct(1)
	return model.Cardinality{List: c.terms(0), Values: c.terms(1), Occurs: c.equalEach(2), Closed: c.flag(3)}
}

func boundedCardinality(c call) model.Constraint {
	if c.distinct(1); !c.sameLength(1, 2, 3) || !c.spend(c.length(1), 2*termSize) {
		return nil
	}
	occurs := make([]model.Condition, c.length(1))
	for i, low := range c.constants(2) {
		occurs[i] = model.Condition{Op: model.In, Set: c.sharedDomain(model.Range(low, c.constants(3)[i]))}
	}
	return model.Cardinality{List: c.terms(0), Values: c.terms(1), Occurs: occurs, Closed: c.flag(4)}
}

package model

import (
	"fmt"
	"strings"
)

// Violation tells why an assignment is no solution.
type Violation struct {
	// Constraint numbers the violated constraint. It is -1 when a domain or the objective is at fault.
	Constraint int
	// Reason names what is violated, and the values at fault.
	Reason string
}

func (v *Violation) Error() string { return v.Reason }

// Check returns nil if values, indexed by Var, are a solution of a valid model. Otherwise it returns a *Violation
// for the first fault among the domains, the constraints and the objective, or an *UnsupportedError on a 64-bit overflow.
func (m *Model) Check(values []int64) error {
	if err := m.checkLength(values); err != nil {
		return err
	}
	for i, value := range values {
		if x := Var(i); !m.Domain(x).Contains(value) {
			return &Violation{-1, fmt.Sprintf("%s = %s is outside its domain", m.Name(x), m.Text(x, value))}
		}
	}
	for i, c := range m.constraints {
		ev := evaluator{values: values}
		holds := ev.holds(c)
		if ev.overflow {
			return &UnsupportedError{"64-bit overflow in " + m.ConstraintName(i)}
		}
		if !holds || ev.undefined {
			return &Violation{i, m.ConstraintName(i) + " is violated" + m.describe(Scope(c), values)}
		}
	}
	_, err := m.Cost(values)
	return err
}

// Verify is Check for a solution that may come with a claimed cost, which must then be its own.
// It returns the true cost, even beside the *Violation of a false claim, or nil if there is no objective.
func (m *Model) Verify(values []int64, claimed *int64) (*int64, error) {
	if err := m.Check(values); err != nil || m.Objective == nil {
		return nil, err
	}
	cost, err := m.Cost(values)
	if err == nil && claimed != nil && *claimed != cost {
		err = &Violation{-1, fmt.Sprintf("the cost is %d, not the %d stated", cost, *claimed)}
	}
	return &cost, err
}

// Cost returns the value of the objective, or 0 if there is none. It checks no constraint.
// The error is a *Violation when a term is undefined, and an *UnsupportedError on a 64-bit overflow.
func (m *Model) Cost(values []int64) (int64, error) {
	if err := m.checkLength(values); err != nil || m.Objective == nil {
		return 0, err
	}
	ev := evaluator{values: values}
	terms := ev.list(scratch(), m.Objective.Terms)
	var cost int64
	switch aggregate := m.Objective.Aggregate; {
	case ev.undefined:
	case aggregate == NValuesOf:
		cost = int64(distinct(without(terms, m.Objective.Except)))
	default:
		cost = ev.arithmetic([...]Op{SumOf: Add, ProductOf: Mul, MinimumOf: Min, MaximumOf: Max}[aggregate], terms)
	}
	if ev.overflow {
		return 0, &UnsupportedError{"64-bit overflow in the objective"}
	}
	if ev.undefined {
		return 0, &Violation{-1, "the objective is undefined"}
	}
	return cost, nil
}

func (m *Model) checkLength(values []int64) error {
	if len(values) != len(m.variables) {
		return &Violation{-1, fmt.Sprintf("%d values for %d variables", len(values), len(m.variables))}
	}
	return nil
}

// describe gives the values of the first few variables of a scope.
func (m *Model) describe(scope []Var, values []int64) string {
	const shown = 8
	var text strings.Builder
	separator := " by "
	for _, x := range scope[:min(len(scope), shown)] {
		text.WriteString(separator + m.Name(x) + " = " + m.Text(x, values[x]))
		separator = ", "
	}
	if len(scope) > shown {
		fmt.Fprintf(&text, " and %d more", len(scope)-shown)
	}
	return text.String()
}

// scratch is inlined, which keeps lists of a usual length on the stack.
func scratch() []int64 { return make([]int64, 0, 128) }

// holds evaluates every expression of a constraint before it answers true, so that none that is undefined goes unseen.
func (ev *evaluator) holds(c Constraint) bool {
	switch c := c.(type) {
	case Intension:
		return ev.eval(&c.Predicate) != 0
	case Extension:
		return c.Table.matches(ev.list(make([]int64, 0, 32), c.List)) != c.Conflicts
	case Member:
		return c.Values.Contains(ev.eval(&c.Term)) != c.Negated
	case AllDifferent:
		list := without(ev.list(scratch(), c.List), c.Except)
		return distinct(list) == len(list)
	case AllDifferentLists:
		return ev.allDifferentLists(&c)
	case AllEqual:
		return truth(Eq, without(ev.list(scratch(), c.List), c.Except))
	case Lex:
		return ev.lex(&c)
	case Precedence:
		return ev.precedence(&c)
	case Sum:
		return ev.sum(&c)
	case Count:
		return ev.count(&c)
	case NValues:
		return ev.meets(int64(distinct(without(ev.list(scratch(), c.List), c.Except))), &c.Condition)
	case Cardinality:
		return ev.cardinality(&c)
	case Extremum:
		return len(c.List) > 0 && ev.meets(extremum(ev.list(scratch(), c.List), c.Maximum), &c.Condition)
	case ArgExtremum:
		return len(c.List) > 0 && ev.argExtremum(&c)
	case Element:
		return ev.element(&c)
	case ElementMatrix:
		return ev.elementMatrix(&c)
	case Channel:
		return ev.channel(&c)
	case ChannelValue:
		return ev.channelValue(&c)
	case Regular:
		return c.Automaton.accepts(ev.list(scratch(), c.List))
	case NoOverlap:
		return ev.noOverlap(&c)
	case Cumulative:
		return ev.cumulative(&c)
	case BinPacking:
		return ev.binPacking(&c)
	case Circuit:
		return ev.circuit(&c)
	case Meta:
		return ev.meta(&c)
	default:
		return false
	}
}

func (ev *evaluator) meets(value int64, condition *Condition) bool {
	if condition.onSet() {
		return condition.Set.Contains(value) == (condition.Op == In)
	}
	return compare(condition.Op, value, ev.eval(&condition.Operand))
}

func (c *Condition) onSet() bool { return c.Op == In || c.Op == NotIn }

package model

import "slices"

// Eval returns the value of a well-formed expression, given a value for each variable.
// It is not defined after a division by zero, a negative exponent or a 64-bit overflow.
func (e Expr) Eval(values []int64) (value int64, defined bool) {
	ev := evaluator{values: values}
	value = ev.eval(&e)
	if ev.undefined || ev.overflow {
		return 0, false
	}
	return value, true
}

// evaluator computes on, whatever goes wrong, and leaves a flag that makes the result meaningless.
type evaluator struct {
	values    []int64
	undefined bool // cleared by the nearest enclosing Boolean, which it makes false
	overflow  bool // never cleared
}

// eval is small enough to be inlined, so a variable costs no call.
func (ev *evaluator) eval(e *Expr) int64 {
	if e.Op == OpVar {
		return ev.values[e.Value]
	}
	return ev.compute(e)
}

func (ev *evaluator) compute(e *Expr) int64 {
	if e.Op == OpConst {
		return e.Value
	}
	outer := ev.undefined
	ev.undefined = false
	value := ev.apply(e.Op, e.Args)
	ev.undefined = outer || ev.undefined && !e.Op.Boolean()
	return value
}

func (ev *evaluator) apply(op Op, terms []Expr) int64 {
	if op == If {
		switch condition := ev.eval(&terms[0]); {
		case ev.undefined:
			return 0
		case condition != 0:
			return ev.eval(&terms[1])
		default:
			return ev.eval(&terms[2])
		}
	}
	args := make([]int64, 0, 8)
	for i := range terms {
		args = append(args, ev.eval(&terms[i]))
	}
	switch {
	case ev.undefined:
		return 0
	case !op.Boolean():
		return ev.arithmetic(op, args)
	case truth(op, args):
		return 1
	default:
		return 0
	}
}

// list appends the value of each term to buffer.
func (ev *evaluator) list(buffer []int64, terms []Expr) []int64 {
	buffer = slices.Grow(buffer, len(terms))
	for i := range terms {
		buffer = append(buffer, ev.eval(&terms[i]))
	}
	return buffer
}

func (ev *evaluator) arithmetic(op Op, args []int64) int64 {
	switch op {
	case Add:
		var sum total
		for _, v := range args {
			sum.add(v)
		}
		return ev.narrow(sum)
	case Mul:
		return ev.product(args)
	case Min:
		return slices.Min(args)
	case Max:
		return slices.Max(args)
	case Neg:
		return ev.sub(0, args[0])
	case Abs:
		return ev.binary(Dist, args[0], 0)
	case Sqr:
		return ev.mul(args[0], args[0])
	default:
		return ev.binary(op, args[0], args[1])
	}
}

func (ev *evaluator) product(factors []int64) int64 {
	if slices.Contains(factors, 0) {
		return 0
	}
	product := int64(1)
	for _, v := range factors {
		product = ev.mul(product, v)
	}
	return product
}

func (ev *evaluator) binary(op Op, a, b int64) int64 {
	switch {
	case op == Sub:
		return ev.sub(a, b)
	case op == Dist:
		return ev.sub(max(a, b), min(a, b))
	case op == Pow && b >= 0:
		return ev.pow(a, b)
	case op == Div && b == -1:
		return ev.sub(0, a)
	case op == Div && b != 0:
		return a / b
	case op == Mod && b != 0:
		return a % b
	}
	ev.undefined = true
	return 0
}

// truth applies a Boolean operator. It may reorder args.
func truth(op Op, args []int64) bool {
	switch op {
	case Lt, Le, Ge, Gt, Eq:
		for i := 1; i < len(args); i++ {
			if !compare(op, args[i-1], args[i]) {
				return false
			}
		}
		return true
	case Ne:
		if len(args) == 2 {
			return args[0] != args[1]
		}
		return distinct(args) == len(args)
	case In:
		return slices.Contains(args[1:], args[0])
	case NotIn:
		return !slices.Contains(args[1:], args[0])
	case Imp:
		return args[0] == 0 || args[1] != 0
	}
	trues := len(args) - occurrences(args, 0)
	switch op {
	case Not:
		return trues == 0
	case And:
		return trues == len(args)
	case Or:
		return trues > 0
	case Xor:
		return trues%2 == 1
	default:
		return trues == 0 || trues == len(args)
	}
}

// compare applies Lt, Le, Ge, Gt, Eq or Ne.
func compare(op Op, a, b int64) bool {
	switch op {
	case Lt:
		return a < b
	case Le:
		return a <= b
	case Ge:
		return a >= b
	case Gt:
		return a > b
	case Eq:
		return a == b
	default:
		return a != b
	}
}

// distinct sorts list and counts its different values.
func distinct(list []int64) int {
	slices.Sort(list)
	count := 0
	for i, v := range list {
		if i == 0 || v != list[i-1] {
			count++
		}
	}
	return count
}

func occurrences(list []int64, value int64) int {
	count := 0
	for _, v := range list {
		if v == value {
			count++
		}
	}
	return count
}

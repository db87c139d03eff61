package model

// Op is the operator at the root of an expression.
type Op uint8

// The operators of XCSP3. A Boolean is 0 or 1, and any value but 0 counts as true.
const (
	OpConst Op = iota // the integer Expr.Value
	OpVar             // the variable numbered Expr.Value
	Neg
	Abs
	Sqr
	Add // any number of arguments, like Mul, Min, Max, And, Or and Xor
	Sub
	Mul
	Div // truncates toward zero, like Mod; both are undefined on a zero divisor
	Mod
	Pow // undefined on a negative exponent; pow(0,0) is 1
	Min
	Max
	Dist
	If // evaluates only the arm that it takes
	Lt // Lt, Le, Ge and Gt chain over more than two arguments
	Le
	Ge
	Gt
	Eq    // all arguments equal
	Ne    // arguments pairwise different
	In    // the first argument equals one of the others
	NotIn // the first argument equals none of the others
	Not
	And
	Or
	Xor // an odd number of arguments true
	Iff // all arguments equally true
	Imp
)

var opNames = [...]string{
	"const", "var", "neg", "abs", "sqr", "add", "sub", "mul", "div", "mod", "pow", "min", "max", "dist", "if",
	"lt", "le", "ge", "gt", "eq", "ne", "in", "notin", "not", "and", "or", "xor", "iff", "imp",
}

// String returns the operator's name in XCSP3.
func (op Op) String() string {
	if int(op) >= len(opNames) {
		return "unknown"
	}
	return opNames[op]
}

// Boolean reports whether the operator gives a truth value. Such an expression is always defined:
// it is false when one of its arguments is undefined.
func (op Op) Boolean() bool { return op >= Lt && op <= Imp }

// Expr is a constant, a variable, or an operator over arguments. The zero value is the constant 0.
// Expressions may share their arguments, so they are never changed in place.
type Expr struct {
	Op    Op
	Value int64
	Args  []Expr
}

// Const returns the expression of an integer.
func Const(value int64) Expr { return Expr{Op: OpConst, Value: value} }

// Of applies the operator to arguments, as in Ne.Of(x.Expr(), Const(3)).
func (op Op) Of(args ...Expr) Expr { return Expr{Op: op, Args: args} }

// Expr returns the expression of a variable.
func (x Var) Expr() Expr { return Expr{Op: OpVar, Value: int64(x)} }

// Terms returns the expression of each variable.
func Terms(vars ...Var) []Expr {
	terms := make([]Expr, len(vars))
	for i, x := range vars {
		terms[i] = x.Expr()
	}
	return terms
}

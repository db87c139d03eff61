package propagation

import "github.com/gosac/gosac/propagation/internal/counting"

// Amount is what a number of occurrences must be.
type Amount struct {
	amount counting.Amount
}

// AmountOf is the amount that equals a variable.
func AmountOf(x Var) Amount { return Amount{counting.Amount{Var: x}} }

// AmountWithin is any amount from lo to hi, which are not negative.
func AmountWithin(lo, hi int64) Amount {
	return Amount{counting.Amount{Var: counting.NoVar, Min: lo, Max: hi}}
}

// Count enforces AC on the number of variables, none wide, that take one of the distinct values.
func (b *Builder) Count(vars []Var, values []int64, amount Amount) {
	counting.PostCount(b.store, vars, values, amount.amount)
}

// Occurring states that, if least is positive, one of the variables equals value, which is not wide.
// It filters only value.
func (b *Builder) Occurring(vars []Var, value, least Var) {
	counting.PostOccurring(b.store, vars, value, least)
}

// Cardinality states that each of the increasing values, at least one, occurs by its amount among variables
// that are not wide. The last argument has no effect.
func (b *Builder) Cardinality(vars []Var, values []int64, amounts []Amount, _ bool) {
	inner := make([]counting.Amount, len(amounts))
	for k, a := range amounts {
		inner[k] = a.amount
	}
	counting.PostCardinality(b.store, vars, values, inner)
}

// NValues states that result is the number of distinct values among the variables, apart from the distinct
// values of except. The last argument has no effect.
func (b *Builder) NValues(vars []Var, except []int64, result Var, _ bool) {
	counting.PostNValues(b.store, vars, except, result)
}

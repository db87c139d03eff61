package model

// Aggregate is the way in which an objective combines its terms.
type Aggregate uint8

// The aggregates. A lone variable or expression is the sum of one term.
const (
	SumOf Aggregate = iota
	ProductOf
	MinimumOf
	MaximumOf
	NValuesOf
)

// Objective is the cost to minimise or maximise. An assignment that leaves a term undefined is no solution.
type Objective struct {
	Maximize  bool
	Aggregate Aggregate
	Terms     []Expr  // a coefficient is part of its term, as in mul(3,x)
	Except    []int64 // the values that NValuesOf does not count
}

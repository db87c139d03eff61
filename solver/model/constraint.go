package model

import "math"

// Constraint is one of the constraint structs of this package, passed by value.
// Wherever one takes an Expr, a variable, a constant or any expression will do;
// if that expression is undefined, the constraint is violated.
type Constraint interface {
	kind() string
}

// Condition compares a computed value with Operand by Lt, Le, Ge, Gt, Eq or Ne, or with Set by In or NotIn.
type Condition struct {
	Op      Op
	Operand Expr
	Set     *Domain
}

// Rank says which position counts when several qualify.
type Rank uint8

// The ranks.
const (
	AnyRank Rank = iota
	FirstRank
	LastRank
)

// Star is the table cell that matches any value.
const Star = math.MinInt64

// Table is a list of tuples, one after the other in Cells. Constraints may share one.
type Table struct {
	Arity int
	Cells []int64
}

// Transition leads from one state to another on a value. States are numbered from 0.
type Transition struct {
	From  int
	Value int64
	To    int
}

// Automaton is a finite automaton, deterministic or not. A decision diagram is one without cycles.
// Constraints may share one.
type Automaton struct {
	States      int
	Start       int
	Finals      []int
	Transitions []Transition
}

// Intension holds when Predicate is defined and not 0.
type Intension struct{ Predicate Expr }

// Extension holds when List matches a tuple of Table or, with Conflicts, matches none.
type Extension struct {
	List      []Expr
	Table     *Table
	Conflicts bool
}

// Member holds when Term is in Values or, with Negated, is not.
type Member struct {
	Term    Expr
	Values  *Domain
	Negated bool
}

// AllDifferent holds when no two terms share a value outside Except.
type AllDifferent struct {
	List   []Expr
	Except []int64
}

// AllDifferentLists holds when no two lists, all of one length, share a tuple outside Except.
type AllDifferentLists struct {
	Lists  [][]Expr
	Except [][]int64
}

// AllEqual holds when the terms whose value is outside Except are all equal.
type AllEqual struct {
	List   []Expr
	Except []int64
}

// Lex orders each list and the next, all of one length, lexicographically by Lt, Le, Ge or Gt.
type Lex struct {
	Lists [][]Expr
	Op    Op
}

// Precedence holds when each of the distinct Values occurs in List only after the one before it has.
// With Covered, all of them occur.
type Precedence struct {
	List    []Expr
	Values  []int64
	Covered bool
}

// Sum puts a condition on the sum of List, each term times its coefficient. Nil Coeffs are all 1.
type Sum struct {
	List      []Expr
	Coeffs    []Expr
	Condition Condition
}

// Count puts a condition on the number of terms that equal at least one of Values.
type Count struct {
	List      []Expr
	Values    []Expr
	Condition Condition
}

// NValues puts a condition on the number of distinct values in List outside Except.
type NValues struct {
	List      []Expr
	Except    []int64
	Condition Condition
}

// Cardinality puts Occurs[i] on the number of terms equal to Values[i]. With Closed, no other value occurs.
type Cardinality struct {
	List   []Expr
	Values []Expr
	Occurs []Condition
	Closed bool
}

// Extremum puts a condition on the minimum of List, or on its maximum. An empty list violates it.
type Extremum struct {
	List      []Expr
	Maximum   bool
	Condition Condition
}

// ArgExtremum puts a condition on a position of the minimum or maximum of List, numbered from Start.
// With AnyRank, it holds when one such position meets the condition.
type ArgExtremum struct {
	List      []Expr
	Maximum   bool
	Start     int64
	Rank      Rank
	Condition Condition
}

// Element puts a condition on List[Index-Start]. An index outside the list violates it.
// With FirstRank or LastRank, no earlier or no later term meets the condition.
type Element struct {
	List      []Expr
	Start     int64
	Index     Expr
	Rank      Rank
	Condition Condition
}

// ElementMatrix puts a condition on Matrix[Row-RowStart][Column-ColumnStart], whose rows have one length.
type ElementMatrix struct {
	Matrix                [][]Expr
	RowStart, ColumnStart int64
	Row, Column           Expr
	Condition             Condition
}

// Channel holds when each term of List is a position in Other, whose term is its own position.
// Positions are numbered from Start and OtherStart. Other is at least as long as List;
// for a channel over one list, both are the same.
type Channel struct {
	List, Other       []Expr
	Start, OtherStart int64
}

// ChannelValue holds when List[Value-Start] exists and is the only term equal to 1.
type ChannelValue struct {
	List  []Expr
	Start int64
	Value Expr
}

// Regular holds when Automaton accepts List.
type Regular struct {
	List      []Expr
	Automaton *Automaton
}

// NoOverlap holds when, for any two boxes, one ends no later than the other starts in some dimension.
// Origins and Lengths go by box, then by dimension. With ZeroIgnored, a box with a length of 0 is left out.
//
// The tasks of one machine are boxes of one dimension: {{a}, {b}, {c}}. The list {{a, b, c}} is a single box, which nothing
// can overlap. NoOverlap of package cp takes the tasks as they are.
type NoOverlap struct {
	Origins, Lengths [][]Expr
	ZeroIgnored      bool
}

// Cumulative puts a condition on the summed heights at every time, so 0 must meet it too.
// A task runs from its origin up to, but without, its origin plus its length.
type Cumulative struct {
	Origins, Lengths, Heights []Expr
	Condition                 Condition
}

// BinPacking puts item i, of size Sizes[i], in the bin List[i].
// With Each set, that condition is on the load of every bin that holds an item.
// Otherwise Bins[b] is on the load of bin Start+b, empty or not, and there are no other bins.
type BinPacking struct {
	List  []Expr
	Sizes []int64
	Each  *Condition
	Bins  []Condition
	Start int64
}

// Circuit reads List as successors, numbered from Start. The nodes that are not their own successor
// form exactly one cycle, of two nodes at least, and of Size nodes if that is set.
type Circuit struct {
	List  []Expr
	Start int64
	Size  *Expr
}

func (Intension) kind() string         { return "intension" }
func (Extension) kind() string         { return "extension" }
func (Member) kind() string            { return "extension" }
func (AllDifferent) kind() string      { return "allDifferent" }
func (AllDifferentLists) kind() string { return "allDifferent" }
func (AllEqual) kind() string          { return "allEqual" }
func (Lex) kind() string               { return "lex" }
func (Precedence) kind() string        { return "precedence" }
func (Sum) kind() string               { return "sum" }
func (Count) kind() string             { return "count" }
func (NValues) kind() string           { return "nValues" }
func (Cardinality) kind() string       { return "cardinality" }
func (Element) kind() string           { return "element" }
func (ElementMatrix) kind() string     { return "element" }
func (Channel) kind() string           { return "channel" }
func (ChannelValue) kind() string      { return "channel" }
func (Regular) kind() string           { return "regular" }
func (NoOverlap) kind() string         { return "noOverlap" }
func (Cumulative) kind() string        { return "cumulative" }
func (BinPacking) kind() string        { return "binPacking" }
func (Circuit) kind() string           { return "circuit" }

func (c Extremum) kind() string {
	if c.Maximum {
		return "maximum"
	}
	return "minimum"
}

func (c ArgExtremum) kind() string { return Extremum{Maximum: c.Maximum}.kind() + "Arg" }

package exact

import (
	"math"

	"github.com/gosac/gosac/internal/core"
)

// The ends of a Row that has a bound on one side only.
const (
	NoMin = math.MinInt64
	NoMax = math.MaxInt64
)

// Term is a variable with its coefficient.
type Term struct {
	Coeff int64
	X     core.Var
}

// Row states that a weighted sum is within Min..Max. A variable may repeat, and nothing can overflow.
type Row struct {
	Terms    []Term
	Min, Max int64
}

// Plus returns the row with one more term.
func (r Row) Plus(coeff int64, x core.Var) Row {
	r.Terms = append(r.Terms[:len(r.Terms):len(r.Terms)], Term{coeff, x})
	return r
}

// Outside returns the rows of which one holds when this one does not.
func (r Row) Outside() []Row {
	var rows []Row
	if r.Min != NoMin {
		rows = append(rows, Row{r.Terms, NoMin, r.Min - 1})
	}
	if r.Max != NoMax {
		rows = append(rows, Row{r.Terms, r.Max + 1, NoMax})
	}
	return rows
}

// Within is lo ≤ x ≤ hi.
func Within(x core.Var, lo, hi int64) Row { return Row{[]Term{{1, x}}, lo, hi} }

// AtLeast is x ≥ value.
func AtLeast(x core.Var, value int64) Row { return Within(x, value, NoMax) }

// AtMost is x ≤ value.
func AtMost(x core.Var, value int64) Row { return Within(x, NoMin, value) }

// Is is x = value.
func Is(x core.Var, value int64) Row { return Within(x, value, value) }

// Before is x + gap ≤ y.
func Before(x, y core.Var, gap int64) Row { return Row{[]Term{{-1, x}, {1, y}}, gap, NoMax} }

// Equal is x + offset = y.
func Equal(x, y core.Var, offset int64) Row { return Row{[]Term{{-1, x}, {1, y}}, offset, offset} }

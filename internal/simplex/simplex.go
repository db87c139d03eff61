// Package simplex solves linear programs over boxed columns by the dual simplex method, in floating point.
// It follows Koberstein (2005). Each solve starts from the last basis, whatever bounds and rows have changed.
// Its answers are approximate: a caller that needs a proof checks the multipliers itself.
package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Entry is a coefficient in a sparse vector.
type Entry struct {
	Index int32
	Value float64
}

// Status is how a solve has ended.
type Status uint8

// The statuses.
const (
	Optimal Status = iota
	Infeasible
	CutOff     // the optimum is above the cutoff
	Unfinished // the work has run out
)

// Costs are perturbed by about this much, so that few steps are degenerate.
const perturbation = 1e-6

const nonbasic = -1

// variable is a column, or the slack of a row: the opposite of its scaled activity.
type variable struct {
	lo, hi, value float64
	reduced       float64
	weight        float64 // of steepest edge, while it is basic
	marked        float64 // its weight in the marked basis, or 0
	position      int32   // in the basis
}

// prefers reports whether a nonbasic variable belongs at an upper bound: by its reduced cost, or else by where it is.
func (v *variable) prefers(upper float64) bool {
	return v.reduced < -dualTolerance || v.reduced <= dualTolerance && v.value >= upper
}

// LP minimises a linear cost.
type LP struct {
	costs, perturbed []float64 // divided by costScale
	costScale        float64
	rows             [][]Entry // each times its scale
	scales           []float64
	columns          [][]Entry
	variables        []variable // the columns, then the slacks
	basis            []int32
	factors          factors
	objective        float64
	reshaped         bool // rows have come or gone since the factors were made
	work             int64

	pending     []float64 // by row: what the moves of nonbasic variables have added, and the basic ones do not offset yet
	row, column []float64 // of the inverse, and of the tableau
	multipliers []float64
	pricing
}

// New returns a program with no rows, whose columns are all fixed at 0.
func New(costs []float64) *LP {
	n := len(costs)
	lp := &LP{
		costs: make([]float64, n), perturbed: make([]float64, n), costScale: 1,
		columns: make([][]Entry, n), variables: make([]variable, n), reshaped: true,
	}
	var logs, count float64
	for _, c := range costs {
		if c != 0 {
			logs, count = logs+math.Log2(math.Abs(c)), count+1
		}
	}
	lp.costScale = math.Exp2(math.Round(logs / max(count, 1)))
	random := rand.New(rand.NewPCG(1, 1))
	for j, c := range costs {
		c /= lp.costScale
		lp.costs[j], lp.perturbed[j] = c, c+math.Copysign(perturbation*(1+math.Abs(c)/8)*(1+random.Float64()), c)
		lp.variables[j].position = nonbasic
	}
	return lp
}

// SetBounds gives a column finite bounds.
func (lp *LP) SetBounds(column int, lo, hi float64) {
	v := &lp.variables[column]
	atUpper := v.prefers(hi)
	switch v.lo, v.hi = lo, hi; {
	case v.position != nonbasic || lp.reshaped:
	case atUpper:
		lp.move(int32(column), hi)
	default:
		lp.move(int32(column), lo)
	}
}

// AddRow requires a sum of distinct columns, at least one, to be within lo..hi, of which one may be infinite.
// It keeps the slice.
func (lp *LP) AddRow(entries []Entry, lo, hi float64) {
	least, most := math.Inf(1), 0.0
	for _, e := range entries {
		least, most = min(least, math.Abs(e.Value)), max(most, math.Abs(e.Value))
	}
	scale := math.Exp2(-math.Round(math.Log2(max(least, most/1e6)*most) / 2))
	for i := range entries {
		entries[i].Value *= scale
	}
	lp.rows, lp.scales, lp.reshaped = append(lp.rows, entries), append(lp.scales, scale), true
	lp.variables = append(lp.variables, variable{lo: -hi * scale, hi: -lo * scale, weight: 1, marked: 1})
}

// Loose reports whether the slack of a row is basic, so that the solution does not rest on that row.
func (lp *LP) Loose(row int) bool { return lp.variables[len(lp.costs)+row].position != nonbasic }

// Mark keeps the basis for Restore.
func (lp *LP) Mark() {
	for j := range lp.variables {
		v := &lp.variables[j]
		if v.marked = v.weight; v.position == nonbasic {
			v.marked = 0
		}
	}
	lp.work += int64(len(lp.variables))
}

// Restore has the next solve start from the marked basis, in which the rows added since are loose.
func (lp *LP) Restore() {
	for j := range lp.variables {
		v := &lp.variables[j]
		if v.weight, v.position = v.marked, 0; v.marked == 0 {
			v.position = nonbasic
		}
	}
	lp.reshaped = true
}

// RemoveRows offers to remove each row that is loose in the basis, and in the marked one. The others keep their order.
func (lp *LP) RemoveRows(unwanted func(row int) bool) {
	n, kept := len(lp.costs), 0
	for i := range lp.rows {
		if !lp.Loose(i) || lp.variables[n+i].marked == 0 || !unwanted(i) {
			lp.rows[kept], lp.scales[kept], lp.variables[n+kept] = lp.rows[i], lp.scales[i], lp.variables[n+i]
			kept++
		}
	}
	lp.reshaped = lp.reshaped || kept < len(lp.rows)
	lp.rows, lp.scales, lp.variables = lp.rows[:kept], lp.scales[:kept], lp.variables[:n+kept]
}

// Value returns that of a column in the last solution.
func (lp *LP) Value(column int) float64 { return lp.variables[column].value }

// Objective returns the perturbed cost of the last solution.
func (lp *LP) Objective() float64 { return lp.objective * lp.costScale }

// Work returns the operations done so far.
func (lp *LP) Work() int64 { return lp.work + lp.factors.work }

// Duals returns a multiplier for each row: positive for its upper bound, and negative for its lower one.
// Added to the cost, the rows so multiplied prove the bound that the last solve has reached.
// The slice serves until the next call of any method that returns one.
func (lp *LP) Duals() []float64 {
	lp.solveDuals(lp.costs)
	return lp.unscaled(-lp.costScale)
}

// Ray is like Duals after an Infeasible solve: the rows add up to one that the bounds violate. It comes before Duals.
func (lp *LP) Ray() []float64 { return lp.unscaled(-lp.direction) }

func (lp *LP) unscaled(factor float64) []float64 {
	lp.multipliers = lp.multipliers[:0]
	for i, y := range lp.row {
		if math.Abs(y) < zeroTolerance {
			y = 0
		}
		lp.multipliers = append(lp.multipliers, y*factor*lp.scales[i])
	}
	return lp.multipliers
}

func (lp *LP) solveRow(position int32) {
	clear(lp.row)
	lp.row[position] = 1
	lp.factors.backward(lp.row)
}

func (lp *LP) solveDuals(costs []float64) {
	for i, j := range lp.basis {
		if lp.row[i] = 0; int(j) < len(costs) {
			lp.row[i] = costs[j]
		}
	}
	lp.factors.backward(lp.row)
}

// addColumn adds a multiple of a variable's column to a vector.
func (lp *LP) addColumn(vector []float64, j int32, multiple float64) {
	if slack := int(j) - len(lp.costs); slack >= 0 {
		vector[slack] += multiple
		return
	}
	for _, e := range lp.columns[j] {
		vector[e.Index] += multiple * e.Value
	}
	lp.work += int64(len(lp.columns[j]))
}

// move gives a nonbasic variable another value. The basic ones follow at the next settle.
func (lp *LP) move(j int32, to float64) {
	if v := &lp.variables[j]; v.value != to {
		lp.addColumn(lp.pending, j, to-v.value)
		lp.objective += v.reduced * (to - v.value)
		v.value = to
	}
}

func (lp *LP) settle() {
	lp.factors.forward(lp.pending)
	for i, change := range lp.pending {
		if change != 0 {
			lp.variables[lp.basis[i]].value -= change
			lp.pending[i] = 0
		}
	}
}

// transpose makes the columns, and the room for each row.
func (lp *LP) transpose() {
	for j := range lp.columns {
		lp.columns[j] = lp.columns[j][:0]
	}
	for i, row := range lp.rows {
		for _, e := range row {
			lp.columns[e.Index] = append(lp.columns[e.Index], Entry{int32(i), e.Value})
		}
		lp.work += 3 * int64(len(row))
	}
	m := len(lp.rows)
	lp.pending, lp.row, lp.column = zeroed(lp.pending, m), zeroed(lp.row, m), zeroed(lp.column, m)
	lp.basis, lp.alphas, lp.reshaped = zeroed(lp.basis, m), zeroed(lp.alphas, len(lp.variables)), false
}

func zeroed[T any](items []T, length int) []T {
	items = slices.Grow(items[:0], length)[:length]
	clear(items)
	return items
}

// refresh factorises the basis, and computes anew all that the steps update.
func (lp *LP) refresh() {
	if lp.reshaped {
		lp.transpose()
	}
	lp.factorise()
	lp.solveDuals(lp.perturbed)
	clear(lp.pending)
	lp.objective = 0
	for j := range lp.variables {
		v := &lp.variables[j]
		if v.position != nonbasic {
			v.value, v.reduced = 0, 0
			continue
		}
		v.reduced = lp.reducedCost(j)
		to := v.lo
		if v.prefers(v.hi) {
			to = v.hi
		}
		if math.IsInf(to, 0) { // rounding has given a slack the wrong sign: its cost is shifted
			to, v.reduced = min(math.Abs(v.lo), math.Abs(v.hi)), 0
			if to != v.lo && to != v.hi {
				to = -to
			}
		}
		v.value = 0
		lp.move(int32(j), to)
	}
	lp.work += 6 * int64(len(lp.variables))
	lp.settle()
}

func (lp *LP) reducedCost(j int) float64 {
	if slack := j - len(lp.costs); slack >= 0 {
		return -lp.row[slack]
	}
	reduced := lp.perturbed[j]
	for _, e := range lp.columns[j] {
		reduced -= lp.row[e.Index] * e.Value
	}
	lp.work += int64(len(lp.columns[j]))
	return reduced
}

// factorise puts each basic variable at the position of its pivot row. Slacks replace the columns that depend on others.
func (lp *LP) factorise() {
	n, f := len(lp.costs), &lp.factors
	f.start(len(lp.rows))
	for i := range lp.rows {
		if lp.basis[i] = int32(n + i); lp.Loose(i) {
			f.addUnit(i)
		}
	}
	for j := range lp.columns {
		if v := &lp.variables[j]; v.position != nonbasic {
			f.addColumn(int32(j), lp.columns[j])
			v.position = nonbasic
		}
	}
	f.eliminate(lp.basis)
	for i, j := range lp.basis {
		v := &lp.variables[j]
		if v.position = int32(i); v.weight == 0 {
			v.weight = 1
		}
	}
}

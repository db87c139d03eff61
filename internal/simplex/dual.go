package simplex

import "math"

const (
	primalTolerance = 1e-7
	dualTolerance   = 1e-9
	pivotTolerance  = 1e-8
	zeroTolerance   = 1e-13
	// A smaller pivot is avoided if a shorter step has a larger one.
	safePivot = 1e-5
	// The factors are made anew when a pivot by row and by column differ by this share.
	driftTolerance = 1e-6
	leastWeight    = 1e-4
)

// pricing is the pivot row of a step.
type pricing struct {
	direction   float64   // 1 if the leaving variable is above its bounds, and -1 if below
	alphas      []float64 // by variable; all 0 between steps
	touched     []int32
	breakpoints []breakpoint
}

// breakpoint is the length of the dual step at which the reduced cost of a variable changes its sign.
type breakpoint struct {
	ratio, alpha float64 // the second is positive
	variable     int32
}

// Solve takes steps until it knows the answer, the cost passes a cutoff, or it has done the given work.
func (lp *LP) Solve(cutoff float64, work int64) Status {
	until := lp.Work() + work
	if lp.reshaped {
		lp.refresh()
	} else {
		lp.settle()
	}
	for {
		position := lp.chooseLeaving()
		switch {
		case position < 0:
			return Optimal
		case lp.Objective() > cutoff:
			return CutOff
		case lp.Work() > until:
			return Unfinished
		case !lp.step(position):
			return Infeasible
		}
	}
}

// chooseLeaving is dual steepest edge pricing (Forrest and Goldfarb 1992). It returns -1 at a feasible solution.
func (lp *LP) chooseLeaving() int32 {
	chosen, best := int32(-1), 0.0
	for i, j := range lp.basis {
		v := &lp.variables[j]
		excess := v.value - v.hi
		if v.value < v.lo {
			excess = v.lo - v.value
		}
		if excess > primalTolerance && excess*excess > best*v.weight && excess > zeroTolerance*math.Abs(v.value) {
			chosen, best = int32(i), excess*excess/v.weight
		}
	}
	lp.work += 2 * int64(len(lp.basis))
	return chosen
}

// step takes a variable out of the basis, and returns false if nothing can bring it within its bounds.
func (lp *LP) step(position int32) bool {
	leaving := &lp.variables[lp.basis[position]]
	bound := leaving.hi
	if lp.direction = 1; leaving.value < leaving.lo {
		bound, lp.direction = leaving.lo, -1
	}
	lp.solveRow(position)
	lp.price()
	defer lp.clearAlphas()
	entering, passed := lp.ratioTest(math.Abs(leaving.value - bound))
	if entering < 0 {
		return false
	}
	clear(lp.column)
	lp.addColumn(lp.column, entering, 1)
	lp.factors.forward(lp.column)
	pivot := lp.alphas[entering]
	if math.Abs(lp.column[position]-pivot) > driftTolerance*math.Abs(pivot) && lp.factors.updates > 0 {
		lp.refresh()
		return true
	}
	lp.flip(passed)
	lp.updateBasic(position, entering, (leaving.value-bound)/pivot)
	lp.updateReduced(leaving, entering)
	leaving.value, leaving.position = bound, nonbasic
	lp.basis[position], lp.variables[entering].position = entering, position
	if lp.column[position] = pivot; !lp.factors.update(position, lp.column) {
		lp.refresh()
	}
	return true
}

// price multiplies the row of the inverse with the matrix.
func (lp *LP) price() {
	alphas, touched := lp.alphas, lp.touched[:0]
	for i, y := range lp.row {
		if math.Abs(y) < zeroTolerance {
			continue
		}
		slack := int32(len(lp.costs) + i)
		alphas[slack], touched = y, append(touched, slack)
		for _, e := range lp.rows[i] {
			alpha := alphas[e.Index]
			if alpha == 0 {
				touched = append(touched, e.Index)
			}
			if alpha += y * e.Value; alpha == 0 {
				alpha = 1e-100 // so that it is not listed again
			}
			alphas[e.Index] = alpha
		}
		lp.work += 2 * int64(len(lp.rows[i]))
	}
	lp.touched = touched
	lp.work += int64(len(lp.row) + 8*len(touched))
}

func (lp *LP) clearAlphas() {
	for _, j := range lp.touched {
		lp.alphas[j] = 0
	}
}

// ratioTest passes breakpoints for as long as flipping their variables leaves the leaving one out of bounds.
// It returns the variable that enters, or -1, and the breakpoints passed.
func (lp *LP) ratioTest(excess float64) (entering int32, passed []breakpoint) {
	all := lp.breakpoints[:0]
	for _, j := range lp.touched {
		v := &lp.variables[j]
		if v.position != nonbasic || v.lo == v.hi {
			continue
		}
		alpha, reduced := lp.alphas[j]*lp.direction, v.reduced
		if v.value == v.hi {
			alpha, reduced = -alpha, -reduced
		}
		if alpha > pivotTolerance {
			all = append(all, breakpoint{reduced / alpha, alpha, j})
		}
	}
	lp.breakpoints = all
	for i := len(all)/2 - 1; i >= 0; i-- {
		siftDown(all, i)
	}
	// As in heapsort, those that are passed gather at the end, the latest first.
	left := len(all)
	for ; left > 0; left-- {
		v := &lp.variables[all[0].variable]
		if excess -= all[0].alpha * (v.hi - v.lo); excess <= primalTolerance {
			break
		}
		all[0], all[left-1] = all[left-1], all[0]
		siftDown(all[:left-1], 0)
	}
	lp.work += int64(8*len(all) + 24*(len(all)-left))
	if left == 0 {
		return -1, nil
	}
	chosen := largestPivot(all[:left])
	for i := left; i < len(all) && chosen.alpha < safePivot; i++ {
		if all[i].alpha >= safePivot {
			return all[i].variable, all[i+1:]
		}
	}
	return chosen.variable, all[left:]
}

// largestPivot chooses among the breakpoints of a heap that are first within the tolerance (Harris 1973).
func largestPivot(heap []breakpoint) breakpoint {
	chosen := heap[0]
	limit := chosen.ratio + dualTolerance/chosen.alpha
	for _, b := range heap {
		if b.ratio < limit {
			limit = min(limit, b.ratio+dualTolerance/b.alpha)
		}
	}
	for _, b := range heap {
		if b.ratio <= limit && b.alpha > chosen.alpha {
			chosen = b
		}
	}
	return chosen
}

func siftDown(heap []breakpoint, at int) {
	for child := 2*at + 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].ratio < heap[child].ratio {
			child++
		}
		if heap[at].ratio <= heap[child].ratio {
			return
		}
		heap[at], heap[child] = heap[child], heap[at]
	}
}

func (lp *LP) flip(passed []breakpoint) {
	for _, b := range passed {
		if v := &lp.variables[b.variable]; v.value == v.hi {
			lp.move(b.variable, v.lo)
		} else {
			lp.move(b.variable, v.hi)
		}
	}
	if len(passed) > 0 {
		lp.settle()
	}
}

// updateBasic moves the entering variable by a length, and the basic ones with it. It updates their weights too.
func (lp *LP) updateBasic(position, entering int32, length float64) {
	norm, inverse := 0.0, 1/lp.alphas[entering]
	for _, y := range lp.row {
		norm += y * y
	}
	lp.factors.forward(lp.row)
	for i, alpha := range lp.column {
		if alpha != 0 && int32(i) != position {
			v, ratio := &lp.variables[lp.basis[i]], alpha*inverse
			v.value -= length * alpha
			if v.weight += ratio * (ratio*norm - 2*lp.row[i]); v.weight < leastWeight {
				v.weight = leastWeight
			}
		}
	}
	v := &lp.variables[entering]
	lp.objective += v.reduced * length
	v.value, v.weight = v.value+length, max(norm*inverse*inverse, leastWeight)
	lp.work += 4 * int64(len(lp.row))
}

func (lp *LP) updateReduced(leaving *variable, entering int32) {
	length := lp.variables[entering].reduced / lp.alphas[entering]
	if length*lp.direction < 0 { // within the tolerance: its cost is shifted
		length = 0
	}
	for _, j := range lp.touched {
		if v := &lp.variables[j]; v.position == nonbasic {
			v.reduced -= length * lp.alphas[j]
		}
	}
	lp.variables[entering].reduced, leaving.reduced = 0, -length
}

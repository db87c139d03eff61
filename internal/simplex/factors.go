package simplex

import "math"

const (
	// A pivot is at least this share of the largest entry left in its column.
	pivotThreshold = 0.05
	// A column with nothing larger left depends on the others.
	singularTolerance = 1e-9
	mostUpdates       = 100
)

// eta is an elementary matrix: the identity, but for one column.
type eta struct {
	pivot      int32
	start, end int32   // of the other entries
	inverse    float64 // of the pivot
}

// factors is the inverse of a basis as a product of etas: those of L, those of U, and one for each update.
type factors struct {
	etas    []eta
	entries []Entry
	updates int
	fresh   int   // the entries before any update
	waste   int64 // the work that the updates have added to the solves
	cost    int64 // the work of making the factors
	work    int64
	elimination
}

// forward solves Bx = b in place.
func (f *factors) forward(x []float64) {
	work := len(f.etas) + len(x)/2
	for i := range f.etas {
		e := &f.etas[i]
		value := x[e.pivot]
		if value == 0 {
			continue
		}
		if math.Abs(value) < zeroTolerance {
			x[e.pivot] = 0
			continue
		}
		value *= e.inverse
		x[e.pivot] = value
		for _, entry := range f.entries[e.start:e.end] {
			x[entry.Index] -= entry.Value * value
		}
		work += int(e.end-e.start) + 8
	}
	f.work += int64(work)
}

// backward solves yB = c in place.
func (f *factors) backward(y []float64) {
	for i := len(f.etas) - 1; i >= 0; i-- {
		e := &f.etas[i]
		value := y[e.pivot]
		for _, entry := range f.entries[e.start:e.end] {
			value -= entry.Value * y[entry.Index]
		}
		y[e.pivot] = value * e.inverse
	}
	f.work += int64(4*len(f.etas) + len(f.entries) + len(y)/2)
}

// update replaces a column of the basis by one that forward has solved. It returns false once new factors would pay.
func (f *factors) update(position int32, column []float64) bool {
	start := len(f.entries)
	for i, value := range column {
		if math.Abs(value) > zeroTolerance && int32(i) != position {
			f.entries = append(f.entries, Entry{int32(i), value})
		}
	}
	f.closeEta(position, column[position], start)
	f.updates++
	f.work += int64(len(column))
	f.waste += 2 * int64(len(f.entries)-f.fresh)
	return f.updates < mostUpdates && f.waste < 2*f.cost
}

func (f *factors) closeEta(pivot int32, value float64, start int) {
	if value != 1 || len(f.entries) > start {
		f.etas = append(f.etas, eta{pivot, int32(start), int32(len(f.entries)), 1 / value})
	}
}

// elimination is the part of the basis that has no pivot yet.
type elimination struct {
	active   []activeColumn
	rows     []activeRow
	open     []int32 // includes all the columns with no pivot
	order    []int32 // the columns that have one
	lone     []int32 // columns that had one entry left
	loneRows []int32
	slots    []int32 // by row: 1 + the place of its entry in the column that is being changed
}

type activeColumn struct {
	name         int32
	done         bool
	pivot        Entry
	lower, upper []Entry // in the rows with no pivot, and in the others
}

type activeRow struct {
	done    bool
	count   int32
	columns []int32 // some of which may be done
}

// start begins the factors of a basis, whose unit columns must be added first.
func (f *factors) start(rows int) {
	f.etas, f.entries, f.updates, f.waste, f.cost = f.etas[:0], f.entries[:0], 0, 0, -f.work
	f.active, f.open, f.order, f.lone, f.loneRows = f.active[:0], f.open[:0], f.order[:0], f.lone[:0], f.loneRows[:0]
	for len(f.rows) < rows {
		f.rows, f.slots = append(f.rows, activeRow{}), append(f.slots, 0)
	}
	for i := range f.rows {
		f.rows[i] = activeRow{columns: f.rows[i].columns[:0]}
	}
	f.work += 12 * int64(rows)
}

func (f *factors) addUnit(row int) { f.rows[row].done = true }

func (f *factors) addColumn(name int32, entries []Entry) {
	j := int32(len(f.active))
	if len(f.active) == cap(f.active) {
		f.active = append(f.active, activeColumn{})
	}
	f.active = f.active[:j+1]
	c := &f.active[j]
	*c = activeColumn{name: name, lower: c.lower[:0], upper: c.upper[:0]}
	for _, e := range entries {
		if f.rows[e.Index].done {
			c.upper = append(c.upper, e)
		} else {
			f.addEntry(j, e)
		}
	}
	if f.open = append(f.open, j); len(c.lower) == 1 {
		f.lone = append(f.lone, j)
	}
	f.work += int64(80 + 10*len(entries))
}

func (f *factors) addEntry(j int32, e Entry) {
	row := &f.rows[e.Index]
	f.active[j].lower, row.columns, row.count = append(f.active[j].lower, e), append(row.columns, j), row.count+1
}

// eliminate writes the name of each column at its pivot row in the basis. A dependent column gets none.
func (f *factors) eliminate(basis []int32) {
	for i := range basis {
		if f.rows[i].count == 1 {
			f.loneRows = append(f.loneRows, int32(i))
		}
	}
	for j := f.nextColumn(); j >= 0; j = f.nextColumn() {
		f.pivotOn(j)
	}
	for i := len(f.order) - 1; i >= 0; i-- {
		c, start := &f.active[f.order[i]], len(f.entries)
		f.entries, basis[c.pivot.Index] = append(f.entries, c.upper...), c.name
		f.closeEta(c.pivot.Index, c.pivot.Value, start)
	}
	f.fresh, f.cost = len(f.entries), f.cost+f.work
}

// nextColumn prefers what makes no fill: a column or a row with one entry. Else it takes the shortest column (Markowitz 1957).
func (f *factors) nextColumn() int32 {
	for len(f.lone) > 0 {
		if j := pop(&f.lone); !f.active[j].done {
			return j
		}
	}
	for len(f.loneRows) > 0 {
		if row := &f.rows[pop(&f.loneRows)]; !row.done && row.count == 1 {
			for _, j := range row.columns {
				if !f.active[j].done {
					return j
				}
			}
		}
	}
	shortest, length := int32(-1), math.MaxInt
	for i := len(f.open) - 1; i >= 0 && length > 2; i-- {
		if c := &f.active[f.open[i]]; c.done {
			f.open[i] = f.open[len(f.open)-1]
			pop(&f.open)
		} else if len(c.lower) < length {
			shortest, length = f.open[i], len(c.lower)
		}
		f.work += 2
	}
	return shortest
}

func pop(stack *[]int32) int32 {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

// pivotOn takes the shortest row whose entry in a column is large enough, and eliminates it from the other columns.
func (f *factors) pivotOn(j int32) {
	c, largest := &f.active[j], 0.0
	for _, e := range c.lower {
		largest = max(largest, math.Abs(e.Value))
		if f.rows[e.Index].count--; f.rows[e.Index].count == 1 {
			f.loneRows = append(f.loneRows, e.Index)
		}
	}
	if c.done = true; largest < singularTolerance {
		return
	}
	shortest := int32(math.MaxInt32)
	for _, e := range c.lower {
		if count := f.rows[e.Index].count; count < shortest && math.Abs(e.Value) >= pivotThreshold*largest {
			c.pivot, shortest = e, count
		}
	}
	start := len(f.entries)
	for _, e := range c.lower {
		if e.Index != c.pivot.Index && math.Abs(e.Value) > zeroTolerance {
			f.entries = append(f.entries, Entry{e.Index, e.Value / c.pivot.Value})
		}
	}
	f.closeEta(c.pivot.Index, 1, start)
	row := &f.rows[c.pivot.Index]
	row.done, f.order = true, append(f.order, j)
	for _, other := range row.columns {
		if !f.active[other].done {
			f.reduce(other, c.pivot.Index, f.entries[start:])
		}
	}
}

// reduce moves a column's entry in the pivot row to U, and subtracts that multiple of the pivot column.
func (f *factors) reduce(j, pivotRow int32, multipliers []Entry) {
	c, at := &f.active[j], 0
	for c.lower[at].Index != pivotRow {
		at++
	}
	moved, last := c.lower[at], len(c.lower)-1
	c.lower[at] = c.lower[last]
	c.lower, c.upper = c.lower[:last], append(c.upper, moved)
	if f.work += int64(10 + at); len(multipliers) > 0 {
		for k, e := range c.lower {
			f.slots[e.Index] = int32(k + 1)
		}
		for _, m := range multipliers {
			if slot := f.slots[m.Index]; slot > 0 {
				c.lower[slot-1].Value -= m.Value * moved.Value
			} else {
				f.addEntry(j, Entry{m.Index, -m.Value * moved.Value})
			}
		}
		for _, e := range c.lower {
			f.slots[e.Index] = 0
		}
		f.work += int64(2*len(c.lower) + 3*len(multipliers))
	}
	if len(c.lower) == 1 {
		f.lone = append(f.lone, j)
	}
}

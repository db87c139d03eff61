package relaxation

import (
	"cmp"
	"math"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/simplex"
)

const (
	// A unit of the store's work is about this many operations of the simplex.
	operationsPerWork = 12
	// The simplex looks for a cancellation after this many.
	operationsPerPoll = 4_000_000
	// A round adds up to this many violated rows, and half as many as there are already.
	fewestNewRows = 100
	// A point violates a row if it is this far from it.
	leastDistance = 1e-5
	// A row may leave the simplex once so many solutions have not rested on it.
	mostIdleSolves = 100
)

// row is a Row with what is known of it.
type row struct {
	Row
	weight float64 // the sum of the magnitudes of its coefficients
	length float64 // their Euclidean norm
	cut    int     // its number among the cuts, from 1; 0 for a row of the program
	active bool
	idle   int // solves since the solution last rested on it
	excess float64
}

func newRow(r Row) *row {
	made := &row{Row: r}
	for _, t := range r.Terms {
		coeff := float64(t.Coeff)
		made.weight, made.length = made.weight+math.Abs(coeff), made.length+coeff*coeff
	}
	made.length = math.Sqrt(made.length)
	return made
}

func (r *row) activity(point []float64) (sum float64) {
	for _, t := range r.Terms {
		sum += float64(t.Coeff) * point[t.Column]
	}
	return sum
}

// distance returns how far a point is beyond the row.
func (r *row) distance(point []float64) float64 {
	activity := r.activity(point)
	return max(activity-float64(r.Max), float64(r.Min)-activity) / r.length
}

// lazyLP gives the simplex only the rows that its solutions have violated, and takes back those that stay idle.
type lazyLP struct {
	store   *core.Store
	simplex *simplex.LP
	columns []Column
	cost    int32
	lo, hi  []int64   // by column, as the simplex has them
	point   []float64 // the last optimum
	pool    []*row    // all the rows
	active  []*row    // those of the simplex, in its order
	cuts    int       // added so far
	booked  int64     // operations of the simplex

	violated []*row
}

func newLazyLP(s *core.Store, p *Program, sense int64) *lazyLP {
	n := len(p.Columns)
	costs := make([]float64, n)
	for _, t := range p.Objective {
		costs[t.Column] = float64(sense * t.Coeff)
	}
	lp := &lazyLP{
		store: s, simplex: simplex.New(costs), columns: p.Columns, cost: p.Cost,
		lo: make([]int64, n), hi: make([]int64, n), point: make([]float64, n),
	}
	if p.Cost >= 0 {
		lp.setBounds(int(p.Cost), p.Columns[p.Cost].Min, p.Columns[p.Cost].Max)
	}
	for _, r := range p.Rows {
		lp.pool = append(lp.pool, newRow(r))
	}
	return lp
}

func (lp *lazyLP) setBounds(j int, lo, hi int64) {
	lp.lo[j], lp.hi[j] = lo, hi
	lp.simplex.SetBounds(j, float64(lo), float64(hi))
}

// readBounds gives the columns the bounds of the domains, and reports whether the last optimum is within them.
// The cost keeps its first bounds: resting on a later one, it would hide all the reduced costs.
func (lp *lazyLP) readBounds() (within bool) {
	within = true
	for j := range lp.columns {
		if lo, hi := lp.columns[j].bounds(lp.store); (lo != lp.lo[j] || hi != lp.hi[j]) && int32(j) != lp.cost {
			within = within && lo >= lp.lo[j] && hi <= lp.hi[j] && lp.point[j] > float64(lo)-leastDistance && lp.point[j] < float64(hi)+leastDistance
			lp.setBounds(j, lo, hi)
		}
	}
	lp.store.AddWork(len(lp.columns) / 2)
	return within
}

// solve optimises over all the rows, until the cost passes a cutoff or the store has done the given work.
func (lp *lazyLP) solve(cutoff float64, until int64) simplex.Status {
	for {
		status := lp.simplex.Solve(cutoff, min(until-lp.store.Work(), operationsPerPoll/operationsPerWork)*operationsPerWork)
		lp.book()
		if status == simplex.Optimal {
			lp.readPoint()
			if !lp.activateViolated() {
				return status
			}
		} else if status != simplex.Unfinished || lp.store.Work() >= until || lp.store.Stopped() {
			return status
		}
	}
}

// book counts the operations of the simplex as work of the store.
func (lp *lazyLP) book() {
	work := (lp.simplex.Work()-lp.booked)/operationsPerWork + 1
	lp.booked += work * operationsPerWork
	lp.store.AddWork(int(work))
}

func (lp *lazyLP) readPoint() {
	for j := range lp.point {
		lp.point[j] = lp.simplex.Value(j)
	}
	for i, r := range lp.active {
		if r.idle++; !lp.simplex.Loose(i) {
			r.idle = 0
		}
	}
	lp.store.AddWork((len(lp.point) + 2*len(lp.active)) / 8)
}

// activateViolated adds the rows that the point violates most, and reports whether there were any.
func (lp *lazyLP) activateViolated() bool {
	lp.violated = lp.violated[:0]
	terms := 0
	for _, r := range lp.pool {
		if terms += 2; !r.active {
			if r.excess, terms = r.distance(lp.point), terms+len(r.Terms)+4; r.excess > leastDistance {
				lp.violated = append(lp.violated, r)
			}
		}
	}
	lp.store.AddWork(terms/8 + 8*len(lp.violated))
	if len(lp.violated) == 0 {
		return false
	}
	lp.removeIdle()
	slices.SortFunc(lp.violated, func(a, b *row) int { return cmp.Compare(b.excess, a.excess) })
	for _, r := range lp.violated[:min(len(lp.violated), fewestNewRows+len(lp.active)/2)] {
		lp.activate(r)
	}
	return true
}

func (lp *lazyLP) activate(r *row) {
	entries := make([]simplex.Entry, len(r.Terms))
	for i, t := range r.Terms {
		entries[i] = simplex.Entry{Index: t.Column, Value: float64(t.Coeff)}
	}
	lo, hi := float64(r.Min), float64(r.Max)
	if r.Min == NoMin {
		lo = math.Inf(-1)
	} else if r.Max == NoMax {
		hi = math.Inf(1)
	}
	lp.simplex.AddRow(entries, lo, hi)
	r.active, r.idle, lp.active = true, 0, append(lp.active, r)
	lp.store.AddWork(8 + len(entries)/2)
}

func (lp *lazyLP) removeIdle() {
	lp.remove(func(r *row) bool { return r.idle > mostIdleSolves })
}

// remove takes out the unwanted rows that the simplex can spare. Cuts go for good.
func (lp *lazyLP) remove(unwanted func(*row) bool) {
	lp.simplex.RemoveRows(func(i int) bool {
		lp.active[i].active = !unwanted(lp.active[i])
		return !lp.active[i].active
	})
	lp.active = slices.DeleteFunc(lp.active, func(r *row) bool { return !r.active })
	lp.pool = slices.DeleteFunc(lp.pool, func(r *row) bool { return r.cut > 0 && !r.active })
}

// size returns about the work of a step of the simplex, in terms: those of the rows that the solution rests on, and the columns.
func (lp *lazyLP) size() int {
	size := len(lp.columns)
	for i, r := range lp.active {
		if !lp.simplex.Loose(i) {
			size += len(r.Terms)
		}
	}
	return size
}

// addCut adds a row that each solution that is still wanted satisfies.
func (lp *lazyLP) addCut(r *row) {
	lp.cuts++
	r.cut, lp.pool = lp.cuts, append(lp.pool, r)
	lp.activate(r)
}

package relaxation

import (
	"cmp"
	"math"
	"slices"
)

const (
	// The rows of a cut are so multiplied that no sum of their terms passes this, which leaves room for finestStep.
	mostMagnitude = 1 << 48
	// A rounded coefficient is a multiple of one part in this many.
	finestStep = 2520
	// Multipliers are scaled by a multiple of this, which makes those with a small denominator exact.
	commonDenominator = 720720
	// A cut with a larger coefficient is not worth its rounding errors in the simplex.
	largestCutCoeff = 1 << 24
	// A term this much smaller than the divisor is the noise of rounded multipliers.
	noiseShift = 20
	// A value is fractional if it is this far from an integer.
	leastFraction = 0.01
	// A cut must be this far from the point.
	leastEfficacy = 1e-3
	// A round tries at most so many divisors for a row, and so many rows of the tableau. It keeps at most so many cuts.
	mostDivisors, mostTableauRows, mostCuts = 8, 50, 50
	// A cut has at most this many terms, and a tenth of the columns.
	longestCut = 200
	// It is dropped if the cosine of its angle with a better one is above this.
	mostCosine = 0.9
)

// offset is a column or the slack of a row, measured from a bound, so that it is a natural number.
type offset struct {
	coeff  int64
	value  float64
	sign   int64 // 1 from a lower bound, and -1 from an upper one
	bound  int64
	terms  []Term
	column [1]Term
}

// rounder derives mixed-integer rounding cuts (Marchand and Wolsey 2001) in exact integers: from single rows, and from
// rows of the tableau, as Gomory did. They rest on the bounds that the LP has, which must be those of the true root.
type rounder struct {
	lp      *lazyLP
	coeffs  []int64 // by column; all 0 between two cuts
	touched []int32
	offsets []offset
	total   int64 // of the offsets times their coefficients
	work    int
}

// cuts comes at an optimum, and returns the best few cuts that it violates.
func (r *rounder) cuts() []*row {
	lp := r.lp
	var found []*row
	for i, source := range lp.active {
		if source.cut == 0 && !lp.simplex.Loose(i) {
			for _, sign := range [...]float64{1, -1} {
				if r.aggregate(lp.active[i:i+1], []float64{sign}, false) {
					found = append(found, r.round(r.bestDivisor()))
				}
			}
		}
	}
	for _, j := range r.mostFractional() {
		if multipliers := lp.simplex.TableauRow(int(j)); multipliers != nil && r.aggregate(lp.active, multipliers, true) {
			found = append(found, r.round(r.coefficientOf(j)))
		}
	}
	found = slices.DeleteFunc(found, func(cut *row) bool { return cut == nil })
	slices.SortFunc(found, func(a, b *row) int { return cmp.Compare(b.excess, a.excess) })
	found = r.dropParallel(found)
	lp.book()
	lp.store.AddWork(r.work)
	r.work = 0
	return found
}

func fraction(value float64) float64 { return math.Abs(value - math.Round(value)) }

func (r *rounder) mostFractional() (columns []int32) {
	point := r.lp.point
	for j, value := range point {
		if fraction(value) > leastFraction {
			columns = append(columns, int32(j))
		}
	}
	slices.SortFunc(columns, func(a, b int32) int { return cmp.Compare(fraction(point[b]), fraction(point[a])) })
	return columns[:min(len(columns), mostTableauRows)]
}

// magnitude bounds the terms of a row and its activity, from any bound of a column.
func (r *rounder) magnitude(source *row) (sum float64) {
	for _, t := range source.Terms {
		sum += math.Abs(float64(t.Coeff)) * float64(max(-r.lp.lo[t.Column], r.lp.hi[t.Column], 1))
	}
	return sum
}

// aggregate makes an equation over offsets of the rows times their multipliers, or returns false if it would be too large.
func (r *rounder) aggregate(rows []*row, multipliers []float64, scaled bool) bool {
	magnitude, scale := 1.0, 1.0
	for i, m := range multipliers {
		if m != 0 {
			magnitude += math.Abs(m) * (r.magnitude(rows[i]) + math.Abs(float64(r.nearerSide(rows[i]).bound)))
		}
	}
	if scaled {
		scale = math.Ldexp(commonDenominator, math.Ilogb(mostMagnitude/commonDenominator/magnitude))
	}
	if !(magnitude*scale <= mostMagnitude) {
		return false
	}
	r.offsets, r.total = r.offsets[:0], 0
	for i, m := range multipliers {
		if multiple := int64(math.Round(m * scale)); multiple != 0 {
			slack := r.nearerSide(rows[i])
			r.addTerms(slack.terms, multiple)
			if r.total += multiple * slack.bound; rows[i].Min != rows[i].Max {
				slack.coeff = -multiple * slack.sign
				r.offsets = append(r.offsets, slack)
			}
		}
	}
	for _, t := range r.takeTerms() {
		lo, hi, value := r.lp.lo[t.Column], r.lp.hi[t.Column], r.lp.point[t.Column]
		o := offset{sign: 1, bound: lo, column: [1]Term{{t.Column, 1}}}
		if value-float64(lo) > float64(hi)-value {
			o.sign, o.bound = -1, hi
		}
		if r.total -= t.Coeff * o.bound; lo < hi {
			o.coeff, o.value = t.Coeff*o.sign, math.Abs(value-float64(o.bound))
			r.offsets = append(r.offsets, o)
		}
	}
	return true
}

func (r *rounder) nearerSide(source *row) offset {
	activity := source.activity(r.lp.point)
	r.work += len(source.Terms) / 3
	if below, above := activity-float64(source.Min), float64(source.Max)-activity; source.Min == NoMin || source.Max != NoMax && above < below {
		return offset{value: above, sign: -1, bound: source.Max, terms: source.Terms}
	}
	return offset{value: activity - float64(source.Min), sign: 1, bound: source.Min, terms: source.Terms}
}

func (r *rounder) addTerms(terms []Term, multiple int64) {
	for _, t := range terms {
		if r.coeffs[t.Column] == 0 {
			r.touched = append(r.touched, t.Column)
		}
		r.coeffs[t.Column] += multiple * t.Coeff
	}
	r.work += 1 + len(terms)/2
}

func (r *rounder) takeTerms() (terms []Term) {
	for _, j := range r.touched {
		if r.coeffs[j] != 0 {
			terms, r.coeffs[j] = append(terms, Term{j, r.coeffs[j]}), 0
		}
	}
	r.touched, r.work = r.touched[:0], r.work+4*len(terms)
	return terms
}

func (r *rounder) coefficientOf(column int32) int64 {
	for _, o := range r.offsets {
		if o.terms == nil && o.column[0].Column == column {
			return max(o.coeff, -o.coeff)
		}
	}
	return 0
}

// rounding is a superadditive function: the mixed-integer rounding of a quotient, times steps, rounded down.
type rounding struct{ divisor, remainder, steps int64 }

func (r *rounder) roundingBy(divisor int64) rounding {
	_, remainder := floorDivide(r.total, divisor)
	return rounding{divisor, remainder, min(divisor-remainder, finestStep)}
}

func (f rounding) of(a int64) int64 {
	quotient, remainder := floorDivide(a, f.divisor)
	return f.steps*quotient + f.steps*max(remainder-f.remainder, 0)/(f.divisor-f.remainder)
}

func floorDivide(a, positive int64) (quotient, remainder int64) {
	if quotient, remainder = a/positive, a%positive; remainder < 0 {
		return quotient - 1, remainder + positive
	}
	return quotient, remainder
}

// bestDivisor tries the coefficients of the offsets that are not 0 at the point. It returns 0 if none gives a cut.
func (r *rounder) bestDivisor() (best int64) {
	var divisors []int64
	for _, o := range r.offsets {
		if d := max(o.coeff, -o.coeff); o.value > leastFraction && d > 1 && len(divisors) < mostDivisors && !slices.Contains(divisors, d) {
			divisors = append(divisors, d, d/2, (d+3)/4)
		}
	}
	most := leastEfficacy
	for _, divisor := range divisors {
		f := r.roundingBy(divisor)
		excess, squares := -float64(f.of(r.total)), 0.0
		for _, o := range r.offsets {
			coeff := float64(f.of(o.coeff))
			excess, squares = excess+coeff*o.value, squares+coeff*coeff
		}
		if r.work += len(r.offsets); excess > most*math.Sqrt(squares) {
			best, most = divisor, excess/math.Sqrt(squares)
		}
	}
	return best
}

// dropNoise takes out each column whose coefficient is tiny, at the price of the most that it can take away.
func (r *rounder) dropNoise(divisor int64) {
	for i := range r.offsets {
		if o := &r.offsets[i]; o.terms == nil && max(o.coeff, -o.coeff) <= divisor>>noiseShift {
			j := o.column[0].Column
			r.total, o.coeff = r.total-min(o.coeff, 0)*(r.lp.hi[j]-r.lp.lo[j]), 0
		}
	}
}

// round returns the cut of the equation by a divisor, over the columns, or nil if it is of no use.
func (r *rounder) round(divisor int64) *row {
	if divisor == 0 {
		return nil
	}
	r.dropNoise(divisor)
	f := r.roundingBy(divisor)
	bound, magnitude := f.of(r.total), 0.0
	for i := range r.offsets {
		o := &r.offsets[i]
		terms, multiple := o.terms, f.of(o.coeff)*o.sign
		if terms == nil {
			terms = o.column[:]
		}
		if multiple == 0 {
			continue
		}
		// The test comes first, so that nothing can overflow.
		if magnitude += math.Abs(float64(multiple)) * (r.magnitude(&row{Row: Row{Terms: terms}}) + math.Abs(float64(o.bound))); magnitude > mostWeight {
			r.takeTerms()
			return nil
		}
		r.addTerms(terms, multiple)
		bound += multiple * o.bound
	}
	return r.finish(r.takeTerms(), bound)
}

// finish divides a cut by its common divisor, and judges it.
func (r *rounder) finish(terms []Term, bound int64) *row {
	if len(terms) == 0 || len(terms) > longestCut+len(r.coeffs)/10 {
		return nil
	}
	var common int64
	for _, t := range terms {
		for c := max(t.Coeff, -t.Coeff); c != 0; {
			common, c = c, common%c
		}
	}
	for i := range terms {
		if terms[i].Coeff /= common; max(terms[i].Coeff, -terms[i].Coeff) > largestCutCoeff {
			return nil
		}
	}
	bound, _ = floorDivide(bound, common)
	cut := newRow(Row{terms, NoMin, bound})
	if cut.excess = cut.distance(r.lp.point); cut.excess < leastEfficacy {
		return nil
	}
	return cut
}

func (r *rounder) dropParallel(cuts []*row) (kept []*row) {
	for _, cut := range cuts {
		if len(kept) == mostCuts {
			break
		}
		r.addTerms(cut.Terms, 1)
		if !slices.ContainsFunc(kept, func(other *row) bool {
			dot := 0.0
			for _, t := range other.Terms {
				dot += float64(t.Coeff * r.coeffs[t.Column])
			}
			r.work += len(other.Terms) / 6
			return dot > mostCosine*cut.length*other.length
		}) {
			kept = append(kept, cut)
		}
		r.takeTerms()
	}
	return kept
}

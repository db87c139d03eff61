package weighting

import "github.com/gosac/gosac/propagation"

// link is one constraint of a variable.
type link struct {
	constraint int32
	other      propagation.Var // -1 unless the constraint is binary
}

// openScope follows the unfixed variables of a constraint of three or more.
type openScope struct {
	count int32
	// xor combines them, which names the last one left. It still does when that one is fixed.
	xor propagation.Var
}

// degrees keeps, for each unfixed variable, the summed weights of its constraints that involve another.
// The weights are whole numbers, so the sums are exact.
type degrees struct {
	weights   []float64
	weighted  []float64
	dynamic   []float64 // the same with every weight 1; nil until an ordering asks for it
	linkStart []int32
	links     []link
	open      []openScope
	counted   []bool // fixed, as far as the sums know
}

func (t *Table) initDegrees() {
	n, e := t.net.NumVars(), t.net.NumConstraints()
	t.weights, t.open = make([]float64, e), make([]openScope, e)
	t.weighted, t.counted, t.linkStart = make([]float64, n), make([]bool, n), make([]int32, n+2)
	for c := range e {
		t.weights[c] = 1
		if scope := t.net.Scope(c); len(scope) > 1 {
			for _, x := range scope {
				t.weighted[x]++
				t.linkStart[x+2]++
				t.open[c] = openScope{int32(len(scope)), t.open[c].xor ^ x}
			}
		}
	}
	for i := 1; i < len(t.linkStart); i++ {
		t.linkStart[i] += t.linkStart[i-1]
	}
	t.links = make([]link, t.linkStart[n+1])
	for c := range e {
		scope := t.net.Scope(c)
		if len(scope) < 2 {
			continue
		}
		for _, x := range scope {
			l := link{int32(c), -1}
			if len(scope) == 2 {
				l.other = t.open[c].xor ^ x
			}
			t.links[t.linkStart[x+1]] = l
			t.linkStart[x+1]++
		}
	}
}

func (t *Table) linksOf(x propagation.Var) []link { return t.links[t.linkStart[x]:t.linkStart[x+1]] }

// count takes x out of the sums (sign -1) or puts it back (sign +1).
func (t *Table) count(x propagation.Var, sign float64) {
	t.counted[x] = sign < 0
	for _, l := range t.linksOf(x) {
		alone := l.other
		if alone < 0 {
			if alone = t.open[l.constraint].move(x, sign < 0); alone < 0 {
				continue
			}
		}
		t.weighted[alone] += sign * t.weights[l.constraint]
		if t.dynamic != nil {
			t.dynamic[alone] += sign
		}
	}
}

// move fixes or frees x, and returns the variable that is left alone or no longer is, or -1.
func (o *openScope) move(x propagation.Var, fixed bool) propagation.Var {
	alone := propagation.Var(-1)
	if fixed {
		if o.count--; o.count > 0 {
			o.xor ^= x
		}
		if o.count == 1 {
			alone = o.xor
		}
		return alone
	}
	if o.count == 1 {
		alone = o.xor
	}
	if o.count++; o.count > 1 {
		o.xor ^= x
	}
	return alone
}

// involvesAnother reports whether a constraint of x is in the sum of x, now or once x is free again.
func (t *Table) involvesAnother(x propagation.Var, l link) bool {
	if l.other >= 0 {
		return !t.counted[l.other]
	}
	return t.open[l.constraint].count > 1 || t.open[l.constraint].xor != x
}

func (t *Table) raise(c int) {
	if c >= len(t.weights) { // it was posted after the table was made
		return
	}
	t.weights[c]++
	scope := t.net.Scope(c)
	if len(scope) < 2 {
		return
	}
	for i, x := range scope {
		l := link{int32(c), -1}
		if len(scope) == 2 {
			l.other = scope[1-i]
		}
		if t.involvesAnother(x, l) {
			t.weighted[x]++
		}
	}
}

func (t *Table) dynamicDegrees() []float64 {
	if t.dynamic == nil {
		t.dynamic = make([]float64, len(t.weighted))
		for x := range propagation.Var(len(t.dynamic)) {
			for _, l := range t.linksOf(x) {
				if t.involvesAnother(x, l) {
					t.dynamic[x]++
				}
			}
		}
	}
	return t.dynamic
}

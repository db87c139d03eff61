package consistency

import (
	"math"

	"github.com/gosac/gosac/propagation"
)

const (
	// A larger domain is probed by halves, and not value by value.
	mostValuesProbed = 64
	// Thanks to propagation, a tree grows as about this power of the number of assignments.
	treeExponent = 0.2
)

// Prober enforces partition-one AC on one variable at a time (Bennaceur and Affane 2001; Balafrej and others 2014):
// it removes the values of that variable that fail their singleton check, and the values of any other
// that every check removes.
type Prober struct {
	checker *checker
	held    int               // the checks of this variable that held
	common  []propagation.Var // the variables that each of those changed
	changed []propagation.Var
	hits    []int32
	lo, hi  []int64  // by variable: the span of what those checks left
	union   []uint64 // and its values, laid out as a snapshot
	effort  float64
}

// NewProber prepares probes of a built network. It reads Declared, Weights, Counts, OnSolution and Tick.
func NewProber(net *propagation.Network, config Config) (*Prober, error) {
	c, err := newChecker(net, config)
	n := net.NumVars()
	return &Prober{
		checker: c, hits: make([]int32, n), lo: make([]int64, n), hi: make([]int64, n), union: make([]uint64, net.SnapshotLen()),
	}, err
}

// Probe probes an unfixed variable from an AC fixpoint, and reports whether any value went.
func (p *Prober) Probe(x propagation.Var) (removed bool, outcome Outcome) {
	net := p.checker.net
	p.held, p.effort, p.checker.mainDepth = 0, 0, net.Depth()
	byHalves := net.Wide(x) || net.Size(x) > mostValuesProbed
	for lo := net.Min(x); lo <= net.Max(x) && outcome == Consistent; {
		hi := lo
		if byHalves {
			if hi = net.Max(x); p.held == 0 {
				hi = lo + (hi-lo)/2
			}
		}
		var ok bool
		if ok, outcome = p.check(x, lo, hi); !ok {
			removed, outcome = true, p.checker.refute(x, lo, hi)
		}
		lo = net.Next(x, hi)
	}
	if outcome != Consistent {
		return removed, outcome
	}
	shrunk, outcome := p.keepUnion()
	return removed || shrunk, outcome
}

// Effort estimates the size of the tree below a choice of the variable last probed, as a share of the present one.
func (p *Prober) Effort() float64 { return p.effort }

func (p *Prober) check(x propagation.Var, lo, hi int64) (bool, Outcome) {
	c := p.checker
	c.countCheck()
	c.net.Push()
	if !c.net.SetBounds(x, lo, hi) || !c.propagate() {
		c.net.Pop()
		return false, Consistent
	}
	if c.net.Solved() && c.meetSolution() == Halted {
		c.net.Pop()
		return true, Halted
	}
	p.unite()
	after := p.logSpace()
	c.net.Pop()
	p.effort += math.Exp2(treeExponent * (after - p.logSpace()))
	return true, c.status()
}

// logSpace returns the binary logarithm of the number of ways to assign the changed variables.
func (p *Prober) logSpace() float64 {
	product, exponent := 1.0, 0
	for _, y := range p.changed {
		if product *= float64(p.checker.net.Size(y)); product > 0x1p512 {
			product, exponent = product*0x1p-512, exponent+512
		}
	}
	return math.Log2(product) + float64(exponent)
}

// unite adds the domains of a check that held to the union.
func (p *Prober) unite() {
	net := p.checker.net
	p.changed = net.AppendChanged(p.changed[:0])
	if p.held++; p.held == 1 {
		for _, y := range p.common {
			p.hits[y] = 0
		}
		p.common = append(p.common[:0], p.changed...)
		for _, y := range p.common {
			p.hits[y], p.lo[y], p.hi[y] = 1, net.Min(y), net.Max(y)
			copy(p.union[net.Offset(y):], net.Bits(y))
		}
		return
	}
	for _, y := range p.changed {
		if int(p.hits[y]) == p.held-1 {
			p.hits[y]++
			p.lo[y], p.hi[y] = min(p.lo[y], net.Min(y)), max(p.hi[y], net.Max(y))
			for i, w := range net.Bits(y) {
				p.union[net.Offset(y)+i] |= w
			}
		}
	}
}

func (p *Prober) keepUnion() (shrunk bool, outcome Outcome) {
	c := p.checker
	for _, y := range p.common {
		if int(p.hits[y]) != p.held {
			continue
		}
		size := c.net.Size(y)
		if !c.net.SetBounds(y, p.lo[y], p.hi[y]) || !c.net.Wide(y) && !c.net.Keep(y, p.union[c.net.Offset(y):]) {
			return true, WipedOut
		}
		shrunk = shrunk || c.net.Size(y) != size
	}
	if !c.propagate() {
		return true, WipedOut
	}
	return shrunk, c.status()
}

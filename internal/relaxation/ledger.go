package relaxation

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Once the certificates that may have to be explained are this large in all, no more of them remove values.
const mostKeptSize = 1 << 20

// ledger keeps the certificates whose removals are in the log of the store, and explains those.
type ledger struct {
	entries []entry // oldest first
	gains   []gain
	mask    []uint64
}

type entry struct {
	certificate
	start   core.Position
	depth   int
	earlier int // the size of those before it
}

// open drops the certificates whose removals have been undone, and adds one. It reports whether there is room to keep it.
func (l *ledger) open(s *core.Store) (c *certificate, room bool) {
	n := len(l.entries)
	for n > 0 && (!s.Logging() || l.entries[n-1].start >= s.Now() || l.entries[n-1].depth > s.Depth()) {
		n--
	}
	l.entries = slices.Grow(l.entries[:n], 1)[:n+1]
	e := &l.entries[n]
	if e.start, e.depth, e.earlier = s.Now(), s.Depth(), 0; n > 0 {
		e.earlier = l.entries[n-1].earlier + l.entries[n-1].size()
	}
	return &e.certificate, e.earlier < mostKeptSize
}

func (l *ledger) dropLast() { l.entries = l.entries[:len(l.entries)-1] }

// gain is what a part adds to the sum beyond what it does for free.
type gain struct {
	amount int128
	key    float64
	part   *part
}

// explain cites domains under which the sum is positive. What it has to spare drops the smallest gains, and weakens others.
func (l *ledger) explain(s *core.Store, r *core.Reason) bool {
	at := len(l.entries) - 1
	for l.entries[at].start > r.Before() {
		at--
	}
	c := &l.entries[at].certificate
	spare := c.measure(s)
	if !spare.positive() {
		return false
	}
	spare, l.gains = spare.minus(widen(1)), l.gains[:0]
	for i := range c.parts {
		p := &c.parts[i]
		lo, hi := r.FreeBounds(p.x)
		if amount := p.least.minus(p.leastWithin(lo, hi, r.RootBits(p.x))); amount.positive() {
			l.gains = append(l.gains, gain{amount, amount.float(), p})
		}
	}
	slices.SortFunc(l.gains, func(a, b gain) int { return cmp.Compare(a.key, b.key) })
	s.AddWork(c.size()/2 + 4*len(l.gains))
	for _, g := range l.gains {
		if spare.less(g.amount) {
			spare = spare.minus(l.cite(s, r, g.part, spare))
		} else {
			spare = spare.minus(g.amount)
		}
	}
	return true
}

// cite cites that a part is at least its least value, less up to spare. It returns how much less.
func (l *ledger) cite(s *core.Store, r *core.Reason, p *part, spare int128) int128 {
	switch {
	case p.table != nil:
		return l.citeValues(s, r, p, spare)
	case p.slope > 0:
		lift := spare.over(p.slope)
		r.AtLeast(p.x, s.Min(p.x)-lift)
		return product(lift, p.slope)
	default:
		lift := spare.over(-p.slope)
		r.AtMost(p.x, s.Max(p.x)+lift)
		return product(lift, -p.slope)
	}
}

func (l *ledger) citeValues(s *core.Store, r *core.Reason, p *part, spare int128) int128 {
	l.mask = append(l.mask[:0], make([]uint64, len(s.Bits(p.x)))...)
	floor, least := p.least.minus(spare), p.least
	for i, v := range p.values {
		if here := p.at(i); here.less(floor) {
			l.mask[v.index>>6] |= 1 << uint(v.index&63)
		} else if here.less(least) {
			least = here
		}
	}
	r.ExcludesIndices(p.x, l.mask)
	return p.least.minus(least)
}

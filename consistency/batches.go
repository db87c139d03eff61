package consistency

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/gosac/gosac/consistency/internal/lanes"
	"github.com/gosac/gosac/propagation"
)

// proof is a value, and the lane whose subproblem has it alone in its domain.
type proof struct {
	value
	lane int32
}

// footprint is the lanes whose proofs are in doubt once a variable shrinks in the main network.
type footprint struct {
	x     propagation.Var
	lanes lanes.Mask
}

// batch is what is kept of up to 512 checks.
type batch struct {
	proofs     []proof
	footprints []footprint
	clock      int // when it ran
}

func (b *batch) bytes() int64 {
	return int64(cap(b.proofs))*int64(unsafe.Sizeof(proof{})) + int64(cap(b.footprints))*int64(unsafe.Sizeof(footprint{}))
}

// batchSAC proves values by the batch, on the lanes of a vector kernel.
type batchSAC struct {
	*checker
	engine   *lanes.Engine
	unproved []uint64 // laid out as a snapshot
	cursor   int      // in vars
	assumed  []value  // by lane
	indices  []int32
	claimed  []int // by variable, the last batch that checked it or a twin
	batches  []batch
	scratch  batch
	clock    int   // the number of batches run
	shrunk   []int // by variable, the clock when it was last seen to shrink
	sizes    []int
	proved   int64
	held     int64 // bytes, in batches
}

func newBatchSAC(c *checker, engine *lanes.Engine) *batchSAC {
	n := c.net.NumVars()
	return &batchSAC{
		checker: c, engine: engine, unproved: make([]uint64, c.net.SnapshotLen()),
		claimed: make([]int, n), shrunk: make([]int, n), sizes: make([]int, n),
	}
}

// start puts every value in doubt.
func (b *batchSAC) start() {
	b.Counts.Passes++
	b.batches, b.cursor, b.proved, b.held = b.batches[:0], b.tightest(), 0, 0
	for _, x := range b.vars {
		copy(b.unproved[b.net.Offset(x):], b.net.Bits(x))
	}
	b.noteLosses()
}

// tightest returns the position of the variable whose arcs prune soonest. If the network is to wipe out,
// that is a good place to start.
func (b *batchSAC) tightest() (best int) {
	most := 0.0
	for i, y := range b.vars {
		size, sum := int32(b.net.Size(y)), 0.0
		b.net.EachArc(y, func(_ propagation.Var, limit, _ int32) {
			share := float64(min(limit, size-1)) / float64(size)
			sum += float64(share * share * share)
		})
		if sum > most {
			best, most = i, sum
		}
	}
	return best
}

// step runs one batch. It is done at the closure, and stuck if the engine gives up.
func (b *batchSAC) step(workLimit int64) (done, stuck bool, outcome Outcome) {
	for !b.fill() {
		if b.doubt() {
			b.Counts.Passes++
			continue
		}
		if news, outcome := b.hear(true); outcome != Consistent || len(news) == 0 {
			return true, false, outcome
		}
		b.noteLosses()
	}
	b.Counts.Checks += int64(len(b.assumed))
	if b.Tick != nil {
		b.Tick()
	}
	if stuck = !b.engine.Propagate(workLimit); !stuck {
		b.record()
	}
	return false, stuck, b.discardFailures()
}

// fill gives the lanes to unproved values, going round the variables, and reports whether there were any.
func (b *batchSAC) fill() bool {
	b.clock++
	b.engine.Reset()
	b.assumed = b.assumed[:0]
	for range b.vars {
		if x := b.vars[b.cursor]; b.claimed[x] != b.clock && !b.net.Fixed(x) {
			if b.assumeUnproved(x); len(b.assumed) == lanes.Count {
				break
			}
		}
		if b.cursor++; b.cursor == len(b.vars) {
			b.cursor = 0
		}
	}
	return len(b.assumed) > 0
}

func (b *batchSAC) assumeUnproved(x propagation.Var) {
	b.indices = b.indices[:0]
	unproved := b.unproved[b.net.Offset(x):]
	for i, w := range b.net.Bits(x) {
		for w &= unproved[i]; w != 0 && len(b.assumed) < lanes.Count; w &= w - 1 {
			a := int32(i<<6 + bits.TrailingZeros64(w))
			b.indices, b.assumed = append(b.indices, a), append(b.assumed, value{x, a})
		}
	}
	if len(b.indices) > 0 {
		b.engine.Assume(x, b.indices)
		b.claim(x)
	}
}

// claim keeps x and its twins out of the rest of this batch, which is likely to prove them.
func (b *batchSAC) claim(x propagation.Var) {
	if b.claimed[x] != b.clock {
		b.claimed[x] = b.clock
		b.engine.EachTwin(x, b.claim)
	}
}

// record keeps, for each unproved value that some live lane has fixed, that lane as its proof.
func (b *batchSAC) record() {
	proofs, footprints := b.scratch.proofs[:0], b.scratch.footprints[:0]
	b.engine.EachFootprint(func(x propagation.Var, set *lanes.Mask) { footprints = append(footprints, footprint{x, *set}) })
	b.engine.EachFixed(func(x propagation.Var) {
		unproved := b.unproved[b.net.Offset(x):]
		for i, w := range b.net.Bits(x) {
			for w &= unproved[i]; w != 0; w &= w - 1 {
				a := i<<6 + bits.TrailingZeros64(w)
				if lane := b.engine.Witness(x, a); lane >= 0 {
					unproved[i] &^= w & -w
					proofs = append(proofs, proof{value{x, int32(a)}, int32(lane)})
				}
			}
		}
	})
	b.scratch, b.proved = batch{proofs, footprints, 0}, b.proved+int64(len(proofs))
	b.batches = append(b.batches, batch{slices.Clone(proofs), slices.Clone(footprints), b.clock})
	b.held += b.batches[len(b.batches)-1].bytes()
}

func (b *batchSAC) discardFailures() Outcome {
	removed := false
	for lane, v := range b.assumed {
		if b.engine.Alive(lane) {
			continue
		}
		if b.Team != nil {
			b.Team.tell(v)
		}
		if removed = true; !b.net.Remove(v.x, b.integer(v)) {
			return WipedOut
		}
	}
	if removed && !b.net.Propagate() {
		return WipedOut
	}
	news, outcome := b.hear(false)
	if removed || len(news) > 0 {
		b.noteLosses()
	}
	return outcome
}

func (b *batchSAC) noteLosses() {
	for x, size := range b.sizes {
		if b.sizes[x] = b.net.Size(propagation.Var(x)); b.sizes[x] != size {
			b.shrunk[x] = b.clock
		}
	}
}

// doubt takes back the proofs that a removal can have touched, and reports whether there were any.
func (b *batchSAC) doubt() (some bool) {
	for i := range b.batches {
		old := &b.batches[i]
		var touched lanes.Mask
		for j := range old.footprints {
			if f := &old.footprints[j]; b.shrunk[f.x] >= old.clock {
				touched.Add(&f.lanes)
			}
		}
		if touched == (lanes.Mask{}) {
			continue
		}
		old.proofs = slices.DeleteFunc(old.proofs, func(p proof) bool {
			if !touched.Has(int(p.lane)) {
				return false
			}
			bit := b.bit(p.value)
			b.unproved[bit>>6] |= 1 << uint(bit&63)
			some = true
			return true
		})
		if len(old.proofs) == 0 {
			b.held -= old.bytes()
			*old = batch{}
		}
	}
	return some
}

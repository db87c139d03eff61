package consistency

import (
	"github.com/gosac/gosac/consistency/internal/lanes"
	"github.com/gosac/gosac/propagation"
)

// batchSAC proves values by the batch, on the lanes of a vector kernel. A live lane proves every value that
// it has fixed, and after removals only the proofs that they can have touched are made again.
type batchSAC struct {
	*checker
	engine  *lanes.Engine
	proofs  *proofTable
	stored  storedBatches
	cursor  int     // in vars
	assumed []value // by lane
	indices []int32
	covered []int // by variable, the clock of the last batch that checked it, or a variable one to one with it
	// The checks that were run alone, and their cost. Both start from a guess.
	alone, aloneWork int64
}

func newBatchSAC(c *checker, engine *lanes.Engine) *batchSAC {
	n := c.net.NumVars()
	return &batchSAC{
		checker: c, engine: engine, proofs: newProofTable(c), covered: make([]int, n),
		alone: 1, aloneWork: int64(n) * checkWork,
	}
}

// start leaves every value unproved, and allows so many bytes of stored batches.
func (b *batchSAC) start(storedBytes int64) {
	b.Counts.Passes++
	b.cursor = b.tightest()
	b.proofs.start()
	b.stored = storedBatches{room: storedBytes}
	b.joinPass()
}

// tightest returns the position of the variable whose arcs prune soonest. If the network is to wipe out,
// that is a good place to start.
func (b *batchSAC) tightest() (best int) {
	most := int64(0)
	for i, y := range b.vars {
		if tightness := b.tightness(y); tightness > most {
			best, most = i, tightness
		}
	}
	return best
}

// tightness sums, over the arcs of y, the square of the share of its domain at which the arc starts to prune.
func (b *batchSAC) tightness(y propagation.Var) int64 {
	const one = 1 << 10 // in fixed point, so that every processor makes the same choice
	size, squares := int64(b.net.Size(y)), int64(0)
	b.net.EachArc(y, func(_ propagation.Var, limit, _ int32) {
		values := min(int64(limit), size-1)
		squares += values * values
	})
	perValue := squares / size
	return perValue * one / size
}

// step runs one batch. It is done at the closure, and stuck if the engine gives up.
func (b *batchSAC) step(workLimit int64) (done, stuck bool, outcome Outcome) {
	stored := b.resume()
	for ; stored == nil && !b.fill(); stored = b.resume() {
		if outcome := b.status(); outcome != Consistent {
			return true, false, outcome
		}
		if stale := b.stored.markStale(b.proofs.lastLoss); b.proofs.invalidate() || stale {
			b.Counts.Passes++
			continue
		}
		if imported, outcome := b.importRemovals(true); outcome != Consistent || len(imported) == 0 {
			return true, false, outcome
		}
		b.proofs.noteLosses()
	}
	if stored == nil {
		b.Counts.Checks += int64(len(b.assumed))
	}
	if b.Tick != nil {
		b.Tick()
	}
	start := b.engine.Work()
	if stuck, outcome = b.run(workLimit); outcome != Consistent {
		return false, stuck, outcome
	}
	if stored == nil && !stuck {
		stored = b.newStored(b.engine.Work() - start)
	}
	return false, stuck, b.conclude(stored, stuck)
}

// run propagates the lanes. As soon as a few have failed, their values go from the network and from the other lanes,
// which then fail sooner, and need not be run again for it.
func (b *batchSAC) run(workLimit int64) (stuck bool, outcome Outcome) {
	const failuresWorthAPause = 4
	for {
		ok, paused := b.engine.PropagateUntil(failuresWorthAPause, workLimit, b.aloneWork/b.alone)
		if !paused {
			return !ok, Consistent
		}
		if outcome := b.removeFailures(); outcome != Consistent {
			return false, outcome
		}
		b.proofs.noteLosses()
		b.proofs.clock++ // the lanes see those losses
		b.engine.Repair()
	}
}

// conclude proves or removes the values of the batch that has just run. It is kept in stored, unless that is nil.
func (b *batchSAC) conclude(stored *storedBatch, stuck bool) (outcome Outcome) {
	if stored != nil {
		b.store(stored, stuck)
	} else if !stuck {
		b.engine.EachFootprint(b.proofs.depend)
	}
	if !stuck {
		b.engine.EachFixed(b.proveFixed)
	}
	if outcome = b.removeFailures(); outcome == Consistent {
		outcome = b.finishAlone()
	}
	if draft := &b.proofs.draft; stored != nil {
		stored.proofs, draft.proofs = append(stored.proofs, draft.proofs...), draft.proofs[:0]
	} else {
		b.proofs.file(b.engine.Unfinished())
	}
	b.proofs.noteLosses()
	return outcome
}

// fill gives the lanes to unproved values, going round the variables, and reports whether there were any.
func (b *batchSAC) fill() bool {
	b.proofs.clock++
	b.engine.Reset()
	b.assumed = b.assumed[:0]
	for range b.vars {
		if x := b.vars[b.cursor]; b.covered[x] != b.proofs.clock && !b.net.Fixed(x) && b.claimVariable(x) {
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
	if b.indices = b.proofs.appendUnproved(b.indices[:0], x); len(b.indices) == 0 {
		return
	}
	b.indices = b.indices[:min(len(b.indices), lanes.Count-len(b.assumed))]
	for _, a := range b.indices {
		b.assumed = append(b.assumed, value{x, a})
	}
	b.engine.Assume(x, b.indices)
	b.cover(x)
}

// cover keeps x, and the variables one to one with it, out of the rest of this batch, which is likely to prove them.
func (b *batchSAC) cover(x propagation.Var) {
	if b.covered[x] != b.proofs.clock {
		b.covered[x] = b.proofs.clock
		b.claimVariable(x)
		b.engine.EachOneToOne(x, b.cover)
	}
}

func (b *batchSAC) proveFixed(x propagation.Var) {
	b.indices = b.proofs.appendUnproved(b.indices[:0], x)
	for _, a := range b.indices {
		if lane := b.engine.LaneFixing(x, int(a)); lane >= 0 {
			b.proofs.prove(value{x, a}, lane)
		}
	}
}

// removeFailures removes the values of all the lanes that failed, and those that the team has refuted. It raises no weight
// for a lane: the kernel sees a wipe-out only when it counts a domain, after many constraints have shrunk it.
func (b *batchSAC) removeFailures() Outcome {
	for lane, v := range b.assumed {
		if !b.engine.Failed(lane) || !b.alive(v) {
			continue
		}
		b.Team.publish(v)
		if !b.net.Remove(v.x, b.integer(v)) {
			return WipedOut
		}
	}
	if !b.propagate() {
		return WipedOut
	}
	_, outcome := b.importRemovals(false)
	return outcome
}

// finishAlone checks, one by one, the values of the lanes that the engine left unfinished.
func (b *batchSAC) finishAlone() Outcome {
	unfinished, outcome := b.engine.Unfinished(), Consistent
	for lane := nextBit(unfinished[:], 0); lane >= 0 && outcome == Consistent; lane = nextBit(unfinished[:], lane+1) {
		outcome = b.checkAlone(lane)
	}
	return outcome
}

// checkAlone proves or removes the value of a lane on the network, unless that has been done.
func (b *batchSAC) checkAlone(lane int) Outcome {
	v, start := b.assumed[lane], b.net.Work()
	if !b.proofs.lacks(v) {
		return Consistent
	}
	ok := b.check(v.x, b.integer(v))
	b.alone, b.aloneWork = b.alone+1, b.aloneWork+checkWork+(b.net.Work()-start)*networkWorkUnit
	if !ok {
		return b.discard(v)
	}
	b.proofs.prove(v, lane)
	return b.status()
}

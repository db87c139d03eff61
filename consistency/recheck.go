package consistency

// rechecker is what tells SAC2, SAC-Opt and SAC-SDS apart: what each remembers of a check.
type rechecker interface {
	// prove is one singleton check of v, in a level that the caller has pushed.
	prove(v value) bool
	// requeue queues the values whose subproblem contains a refuted one. A subproblem without that value
	// is arc consistent as it stands, so it cannot contain what AC has removed in turn.
	requeue(refuted value)
}

// drain checks every value, and then those requeued. Last in, first out would take ten times the checks.
func (q *valueQueue) drain(r rechecker) Outcome {
	q.Counts.Passes++
	q.clear()
	for v := range q.values() {
		q.push(q.number(v))
	}
	for {
		imported, outcome := q.importRemovals(q.empty())
		if outcome != Consistent || q.empty() && len(imported) == 0 {
			return outcome
		}
		for _, v := range imported {
			r.requeue(v)
		}
		if q.empty() {
			continue
		}
		if outcome := q.settle(q.valueOf(q.pop()), r); outcome != Consistent {
			return outcome
		}
	}
}

// settle proves a value or removes it, unless it has gone.
func (q *valueQueue) settle(v value, r rechecker) Outcome {
	if !q.alive(v) {
		return Consistent
	}
	q.net.Push()
	ok := r.prove(v)
	q.net.Pop()
	if ok {
		return Consistent
	}
	outcome := q.discard(v)
	r.requeue(v)
	return outcome
}

// bit returns where a snapshot holds a value.
func (c *checker) bit(v value) int { return c.net.Offset(v.x)<<6 + int(v.a) }

// resume is one singleton check that starts from stored domains, in a level that the caller has pushed.
// What they hold and the main network has lost is their propagation queue. It stores the new domains.
func (c *checker) resume(domains []uint64) bool {
	c.countCheck()
	if !c.net.Resume(domains) || !c.propagate() {
		return false
	}
	c.net.Save(domains)
	return true
}

// requeueContaining queues the values whose stored domains, by number, contain a refuted value.
func (q *valueQueue) requeueContaining(refuted value, domains [][]uint64) {
	bit := q.bit(refuted)
	for number, stored := range domains {
		if stored != nil && !q.has(int32(number)) && hasBit(stored, bit) {
			q.push(int32(number))
		}
	}
}

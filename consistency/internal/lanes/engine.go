// Package lanes runs 512 singleton checks at once on a network of binary constraints and ternary sums.
// It transposes their subproblems:
// each value has the mask of the lanes in which it is alive, so a revision is ORs and ANDs of whole masks,
// one vector instruction each.
package lanes

import (
	"github.com/gosac/gosac/propagation"
)

// Var is a variable of the network.
type Var = propagation.Var

// A variable's slot in the arena starts with these sets of lanes, and goes on with a mask for each index.
const (
	pendingLanes = iota // where it has shrunk since its neighbours were revised
	changedLanes        // where it has shrunk in this batch
	fixedLanes          // where it has shrunk to one value
	slotHeader
)

// callWork is the cost of calling a kernel, in the unit of Work.
const callWork = 64

type variable struct {
	slot   int32 // in the arena; 0 until the batch first touches the variable
	width  int32
	queued bool
	links  *links // nil until it first shrinks
	sums   []*sum
}

// Engine runs one batch of checks after another, each from the domains that the network then has.
// They must be at a fixpoint, and must not change during a batch.
type Engine struct {
	kernels
	programs
	sums
	net        *propagation.Network
	vars       []variable
	arena      []Mask
	used       int
	touched    []Var
	queue      []Var
	next       []Var
	urgent     []Var // visited before the rest of the queue
	table      []Mask
	built      tables // the parts of table that stand for the variable at hand
	lanes      int
	alive      *Mask
	single     *Mask
	unfinished Mask
	work       int64
}

// New returns an engine with the fastest kernels of this processor. It returns nil if the network has
// constraints of another kind, or if its masks alone would take more than so many bytes, which are under 2³⁷.
func New(net *propagation.Network, bytes int64) *Engine {
	unions, whole := net.Additions()
	if !whole {
		return nil
	}
	e := &Engine{kernels: availableKernels()[0], net: net, vars: make([]variable, net.NumVars())}
	// The arena starts with alive and single, and a last group of values may be read past its end.
	masks, widest := 2+groupValues, 0
	for x := range e.vars {
		if !net.Wide(Var(x)) {
			width := net.Layout(Var(x)).Width()
			e.vars[x].width, masks, widest = int32(width), masks+slotHeader+width, max(widest, width)
		}
	}
	if e.room = bytes - int64(masks+tableLen(widest))*maskBytes; e.room < 0 {
		return nil
	}
	e.arena, e.table, e.byRows = make([]Mask, masks), make([]Mask, tableLen(widest)), map[int32]int32{}
	e.programs.all = []program{directProgram: {tables: subsetTable}}
	e.alive, e.single = &e.arena[0], &e.arena[1]
	if len(unions) > 0 {
		e.addSums(unions, widest)
	}
	return e
}

// Work returns the effort spent so far, in operations on masks. It is the same on every processor.
func (e *Engine) Work() int64 { return e.work }

// Reset starts an empty batch.
func (e *Engine) Reset() {
	for _, x := range e.touched {
		e.vars[x].slot, e.vars[x].queued = 0, false
	}
	for i := range e.sums.all {
		e.sums.all[i].queued = false
	}
	e.touched, e.next, e.waiting = e.touched[:0], e.next[:0], e.waiting[:0]
	e.used, e.lanes, *e.alive, e.unfinished = 2, 0, Mask{}, Mask{}
}

// Assume gives the next lanes, one each, to the checks of some indices of x.
func (e *Engine) Assume(x Var, indices []int32) {
	slot := e.slot(x)
	masks := slot[slotHeader:]
	var own Mask
	for i := range indices {
		own.set(e.lanes + i)
	}
	for word := e.lanes >> 6; word <= (e.lanes+len(indices)-1)>>6; word++ {
		for a := range masks {
			masks[a][word] &^= own[word]
		}
	}
	for _, a := range indices {
		masks[a].set(e.lanes)
		e.lanes++
	}
	e.alive.Add(&own)
	slot[pendingLanes].Add(&own)
	e.enqueue(x)
}

func (e *Engine) slot(x Var) []Mask {
	v := &e.vars[x]
	if v.slot == 0 {
		e.open(x)
	}
	return e.arena[v.slot : v.slot+slotHeader+v.width]
}

// open gives x its domain in every lane. Checks are often local, so most variables are never opened.
func (e *Engine) open(x Var) {
	v := &e.vars[x]
	v.slot = int32(e.used)
	e.used += slotHeader + int(v.width)
	slot := e.arena[v.slot:e.used]
	*(*[slotHeader]Mask)(slot) = [slotHeader]Mask{}
	e.fill(slot[slotHeader:], e.net.Bits(x))
	e.work += callWork + int64(v.width)
	e.touched = append(e.touched, x)
}

func (e *Engine) enqueue(x Var) {
	v := &e.vars[x]
	if !v.queued {
		v.queued = true
		e.next = append(e.next, x)
	}
	for _, s := range v.sums {
		if !s.queued {
			s.queued = true
			e.waiting = append(e.waiting, s)
		}
	}
}

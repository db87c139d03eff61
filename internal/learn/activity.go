package learn

const (
	// Each failure counts this many times as much as the one before.
	activityGrowth = 1 / 0.92
	rescaleAbove   = 1e100
)

// activity orders the atoms by how often, and how lately, failures were about them (VSIDS: Moskewicz and others 2001).
type activity struct {
	scores    []float64 // by atom
	places    []int32   // by atom: in the heap, or -1
	heap      []atom
	increment float64
}

func newActivity() *activity {
	return &activity{scores: []float64{0}, places: []int32{-1}, increment: 1}
}

func (h *activity) clear() { h.scores, h.places, h.heap = h.scores[:1], h.places[:1], h.heap[:0] }

// add takes a new atom, or the number of one that was freed.
func (h *activity) add(a atom) {
	if int(a) == len(h.scores) {
		h.scores, h.places = append(h.scores, 0), append(h.places, -1)
	}
	if h.scores[a] = 0; h.places[a] >= 0 {
		h.sink(a, int(h.places[a]))
	}
	h.offer(a)
}

func (h *activity) bump(a atom) {
	if h.scores[a] += h.increment; h.places[a] >= 0 {
		h.rise(a, int(h.places[a]))
	}
}

func (h *activity) decay() {
	if h.increment *= activityGrowth; h.increment > rescaleAbove {
		for a := range h.scores {
			h.scores[a] /= rescaleAbove
		}
		h.increment /= rescaleAbove
	}
}

func (h *activity) offer(a atom) {
	if h.places[a] < 0 {
		h.heap = append(h.heap, a)
		h.rise(a, len(h.heap)-1)
	}
}

func (h *activity) dropTop() {
	top, last := h.heap[0], h.heap[len(h.heap)-1]
	if h.heap = h.heap[:len(h.heap)-1]; len(h.heap) > 0 {
		h.sink(last, 0)
	}
	h.places[top] = -1
}

func (h *activity) put(a atom, at int) { h.heap[at], h.places[a] = a, int32(at) }

func (h *activity) rise(a atom, at int) {
	for at > 0 && h.scores[h.heap[(at-1)/2]] < h.scores[a] {
		h.put(h.heap[(at-1)/2], at)
		at = (at - 1) / 2
	}
	h.put(a, at)
}

func (h *activity) sink(a atom, at int) {
	for child := 2*at + 1; child < len(h.heap); child = 2*at + 1 {
		if child+1 < len(h.heap) && h.scores[h.heap[child+1]] > h.scores[h.heap[child]] {
			child++
		}
		if h.scores[h.heap[child]] <= h.scores[a] {
			break
		}
		h.put(h.heap[child], at)
		at = child
	}
	h.put(a, at)
}

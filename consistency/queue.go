package consistency

// none ends a queue, and stands for no item.
const none = -1

type link struct {
	older, newer int32
	arrival      int64 // 0 when the item is not in the queue
}

// queue holds small integers in order of arrival, without duplicates. Any of them can leave.
type queue struct {
	links          []link
	oldest, newest int32
	arrivals       int64
}

func newQueue(items int) queue { return queue{links: make([]link, items), oldest: none, newest: none} }

func (q *queue) empty() bool { return q.oldest == none }

func (q *queue) has(item int32) bool { return q.links[item].arrival != 0 }

// push adds an item as the newest, unless it is there.
func (q *queue) push(item int32) {
	if q.has(item) {
		return
	}
	q.arrivals++
	q.links[item] = link{q.newest, none, q.arrivals}
	if q.newest == none {
		q.oldest = item
	} else {
		q.links[q.newest].newer = item
	}
	q.newest = item
}

// remove takes out an item that is there.
func (q *queue) remove(item int32) {
	l := &q.links[item]
	l.arrival = 0
	if l.older == none {
		q.oldest = l.newer
	} else {
		q.links[l.older].newer = l.newer
	}
	if l.newer == none {
		q.newest = l.older
	} else {
		q.links[l.newer].older = l.older
	}
}

// pop takes out the oldest item of a queue that is not empty.
func (q *queue) pop() int32 {
	item := q.oldest
	q.remove(item)
	return item
}

func (q *queue) clear() {
	for !q.empty() {
		q.pop()
	}
}

// start returns where a walk begins: at the oldest item under fifo, and else at the newest.
func (q *queue) start(s selection) int32 {
	if s == fifo {
		return q.oldest
	}
	return q.newest
}

// after returns the next item of that walk.
func (q *queue) after(item int32, s selection) int32 {
	if s == fifo {
		return q.links[item].newer
	}
	return q.links[item].older
}

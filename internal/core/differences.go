package core

// node is a bound of a variable: 2x is the least value of x, and 2x + 1 that of -x.
// So x + gap ≤ y is two edges, from x to y and from -y to -x, and one algorithm moves both bounds.
type node int32

func lowerNode(x Var) node { return node(2 * x) }
func upperNode(x Var) node { return node(2*x + 1) }

type edge struct {
	gap   int64
	to    node
	cause Cause
}

type nodeState struct {
	edges  []edge
	moved  bool // since its edges were last scanned
	sorted bool // in this pass
}

// differences is the graph of all the constraints x + gap ≤ y that hold at this node of the search.
// It raises bounds in passes, each in topological order (Goldberg and Radzik 1993).
type differences struct {
	nodes      []nodeState // nil until there is an edge
	added      []node      // the tail of each edge, for Pop
	movedNodes []node
	postorder  []node
	graphTurn  uint32 // its place in the queue of cheap propagators
	graphKind  int32
}

// Precede enforces x + gap ≤ y on the bounds until Pop, for two distinct variables. The running propagator
// remains the cause of what follows, and retires.
func (s *Store) Precede(x, y Var, gap int64) bool {
	if s.vars[x].hi+gap <= s.vars[y].lo {
		return s.Retire()
	}
	if s.nodes == nil {
		s.nodes, s.graphKind = make([]nodeState, 2*len(s.vars)), s.kindOf("difference graph")
	}
	s.vars[x].edges |= OnMin
	s.vars[y].edges |= OnMax
	s.addEdge(lowerNode(x), edge{gap, lowerNode(y), s.cause})
	s.addEdge(upperNode(y), edge{gap, upperNode(x), s.cause})
	return s.SetMinAfter(y, x, gap) && s.SetMax(x, s.vars[y].hi-gap) && s.Retire()
}

func (s *Store) addEdge(from node, e edge) {
	s.nodes[from].edges = append(s.nodes[from].edges, e)
	s.added = append(s.added, from)
}

// removeEdges keeps the oldest edges.
func (s *Store) removeEdges(kept int32) {
	for _, from := range s.added[kept:] {
		n := &s.nodes[from]
		n.edges = n.edges[:len(n.edges)-1]
	}
	s.added = s.added[:kept]
}

func (s *Store) least(n node) int64 {
	v := &s.vars[n>>1]
	if n&1 == 0 {
		return v.lo
	}
	return -v.hi
}

func (s *Store) boundsMoved(x Var, event Event) {
	if event&OnMin != 0 {
		s.nodeMoved(lowerNode(x))
	}
	if event&OnMax != 0 {
		s.nodeMoved(upperNode(x))
	}
}

func (s *Store) nodeMoved(n node) {
	if state := &s.nodes[n]; !state.moved && len(state.edges) > 0 {
		if len(s.movedNodes) == 0 {
			s.graphTurn = s.queues[Cheap].tail
		}
		state.moved, s.movedNodes = true, append(s.movedNodes, n)
	}
}

// graphDue lets the propagators that were queued earlier add their edges first, so that one pass serves them all.
func (s *Store) graphDue() bool {
	return len(s.movedNodes) > 0 && int32(s.queues[Cheap].head-s.graphTurn) >= 0
}

// passOverGraph scans the nodes that have moved, and those that they are sure to move.
func (s *Store) passOverGraph() bool {
	turn, removals := s.graphTurn, s.removals
	for _, n := range s.movedNodes {
		if state := &s.nodes[n]; state.moved && !state.sorted {
			s.sortFrom(n, 1)
		}
	}
	s.movedNodes = s.movedNodes[:0]
	ok := true
	for i := len(s.postorder) - 1; i >= 0; i-- {
		n := s.postorder[i]
		state := &s.nodes[n]
		moved := state.moved
		state.moved, state.sorted = false, false
		ok = ok && (!moved || s.scan(n))
	}
	if s.counting {
		s.count(s.graphKind, 1, removals)
	}
	s.postorder, s.graphTurn = s.postorder[:0], turn
	return ok
}

// sortFrom searches depth first along the edges that ask for at least margin more than their head has.
// Below the first node the margin is 0, as the tail is about to rise.
func (s *Store) sortFrom(n node, margin int64) {
	state, least := &s.nodes[n], s.least(n)
	state.sorted = true
	for _, e := range state.edges {
		if least+e.gap >= s.least(e.to)+margin && !s.nodes[e.to].sorted {
			s.sortFrom(e.to, 0)
		}
	}
	s.postorder = append(s.postorder, n)
}

func (s *Store) scan(n node) bool {
	edges, least := s.nodes[n].edges, s.least(n)
	s.work += 1 + int64(len(edges))>>1
	for _, e := range edges {
		if least+e.gap <= s.least(e.to) {
			continue
		}
		y := Var(e.to >> 1)
		s.cause = e.cause
		if n&1 == 0 && !s.raiseAfter(y, Var(n>>1), e.gap) || n&1 == 1 && !s.lower(y, -least-e.gap) {
			s.culprit = int32(e.cause)
			return false
		}
	}
	return true
}

func (s *Store) clearMovedNodes() {
	for _, n := range s.movedNodes {
		s.nodes[n].moved = false
	}
	s.movedNodes = s.movedNodes[:0]
}

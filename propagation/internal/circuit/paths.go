package circuit

import "github.com/gosac/gosac/internal/core"

const (
	undecided = -1
	outside   = -2
)

// paths keeps a path of fixed arcs from closing while a mandatory node is off it (Caseau and Laburthe, 1997).
type paths struct {
	graph
	successor []int32 // scratch by node, like the rest: a node, undecided or outside
	entered   []bool
	needed    []bool
	visited   []bool
}

func (p *paths) Propagate(s *core.Store) bool {
	mandatory, possible, ok := p.read(s)
	if !ok || possible < 2 {
		return false
	}
	for head := range int32(len(p.next)) {
		if possible == 2 && p.successor[head] == undecided && !s.Remove(p.next[head], p.value(head)) {
			return false
		}
		if p.successor[head] < 0 || p.entered[head] {
			continue
		}
		tail, onPath := p.follow(head)
		if p.successor[tail] == outside || onPath < mandatory && !s.Remove(p.next[tail], p.value(head)) {
			return false
		}
	}
	for node, successor := range p.successor {
		if successor >= 0 && !p.visited[node] { // no path leads here, so it is on a cycle
			clear(p.visited)
			p.follow(int32(node))
			return p.excludeUnmarked(s, p.visited) && s.Retire()
		}
	}
	return true
}

// read notes the fixed arcs, and counts the nodes that must be in the circuit and those that can.
func (p *paths) read(s *core.Store) (mandatory, possible int, ok bool) {
	clear(p.entered)
	clear(p.visited)
	for i, x := range p.next {
		node, successor := int32(i), int32(s.Min(x)-p.start)
		switch {
		case !s.Fixed(x):
			p.successor[node], p.needed[node] = undecided, p.mandatory(s, node)
		case successor == node:
			p.successor[node], p.needed[node] = outside, false
			continue
		case p.entered[successor]:
			return 0, 0, false
		default:
			p.successor[node], p.needed[node], p.entered[successor] = successor, true, true
		}
		possible++
		if p.needed[node] {
			mandatory++
		}
	}
	return mandatory, possible, true
}

// follow visits the fixed arcs from a node. It returns where they end, and how many mandatory nodes they meet.
func (p *paths) follow(node int32) (tail int32, mandatory int) {
	for ; node >= 0 && !p.visited[node]; node = p.successor[node] {
		tail, p.visited[node] = node, true
		if p.needed[node] {
			mandatory++
		}
	}
	return tail, mandatory
}

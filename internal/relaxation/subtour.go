package relaxation

import (
	"cmp"
	"slices"
)

// A set of nodes gets a cut if this much less than one arc leaves it.
const leastShortfall = 0.05

// subtourCuts returns cuts by which an arc must leave a set of nodes, unless the circuit avoids a node within it
// or one outside (Dantzig, Fulkerson and Johnson 1954). It tries the sets that arise from joining nodes
// along their arcs, the fullest first.
func subtourCuts(c *Circuit, point []float64) (cuts []*row, work int) {
	var used []Arc
	loops := make([]float64, c.Nodes)
	for _, a := range c.Arcs {
		if a.From == a.To {
			loops[a.From] = point[a.Column]
		} else if point[a.Column] > leastDistance {
			used = append(used, a)
		}
	}
	slices.SortFunc(used, func(a, b Arc) int { return cmp.Compare(point[b.Column], point[a.Column]) })
	sets := make([]int32, c.Nodes)
	for i := range sets {
		sets[i] = int32(i)
	}
	for _, joining := range used {
		set, joined := sets[joining.From], sets[joining.To]
		if set == joined {
			continue
		}
		surest := [2]int32{-1, -1} // the nodes most in the circuit, outside the set and within it
		for i := range sets {
			if sets[i] == joined {
				sets[i] = set
			}
			if side := &surest[bit(sets[i] == set)]; *side < 0 || loops[i] < loops[*side] {
				*side = int32(i)
			}
		}
		if surest[0] < 0 {
			break
		}
		shortfall := 1 - loops[surest[0]] - loops[surest[1]]
		for _, a := range used {
			if sets[a.From] == set && sets[a.To] != set {
				shortfall -= point[a.Column]
			}
		}
		if shortfall > leastShortfall {
			cuts = append(cuts, subtourCut(c, func(node int32) bool { return sets[node] == set }, surest))
		}
	}
	return cuts, (len(c.Arcs)*(1+3*len(cuts))+c.Nodes*(c.Nodes+len(used)))/6 + 8*len(used)
}

// subtourCut counts the arcs within the smaller side, which are fewer than those that leave it.
func subtourCut(c *Circuit, within func(node int32) bool, surest [2]int32) *row {
	size := 0
	for node := range int32(c.Nodes) {
		size += int(bit(within(node)))
	}
	side := 2*size <= c.Nodes
	cut := Row{Min: NoMin, Max: int64(min(size, c.Nodes-size) - 1)}
	for _, a := range c.Arcs {
		coeff := bit(within(a.From) == side && within(a.To) == side) - bit(a.From == a.To && slices.Contains(surest[:], a.From))
		if coeff != 0 {
			cut.Terms = append(cut.Terms, Term{a.Column, coeff})
		}
	}
	return newRow(cut)
}

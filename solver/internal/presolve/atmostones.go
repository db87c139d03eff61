package presolve

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

const (
	// A longer at-most-one has too many pairs to list, and little to gain.
	longestMerged = 32
	// Growing the cliques reads each pair at least about this many times.
	readsPerPair = 8
)

// atMostOne is a constraint that says only that at most one of some literals is true.
// The literal 2x + v says that the 0/1 variable x is v.
type atMostOne struct {
	constraint int
	literals   []int32
}

// mergeAtMostOnes grows each at-most-one into a maximal clique of the graph of their pairs, and states that clique
// in place of those that it contains (Achterberg, Bixby, Gu, Rothberg and Weninger 2020). The model never grows.
func mergeAtMostOnes(p *problem) (merged int) {
	list := p.atMostOnes()
	if len(list) < 2 {
		return 0
	}
	slices.SortStableFunc(list, func(a, b atMostOne) int { return cmp.Compare(len(b.literals), len(a.literals)) })
	byFirst := make([][]atMostOne, 2*len(p.vars))
	for _, a := range list {
		byFirst[a.literals[0]] = append(byFirst[a.literals[0]], a)
	}
	g, inClique := newGraph(len(byFirst), p.pairsOf(list), p.over), make([]int, len(byFirst))
	for stamp, a := range list {
		if p.entries[a.constraint].Constraint == nil || !p.spend(1) {
			continue
		}
		clique := g.grow(slices.Clone(a.literals), p.spend)
		for _, literal := range clique {
			inClique[literal] = stamp + 1
		}
		var contained []int
		mentions := 0
		for _, literal := range clique {
			for _, b := range byFirst[literal] {
				outside := slices.ContainsFunc(b.literals, func(l int32) bool { return inClique[l] != stamp+1 })
				if !outside && p.entries[b.constraint].Constraint != nil {
					contained, mentions = append(contained, b.constraint), mentions+len(b.literals)
				}
			}
		}
		if len(clique) >= smallestClique && len(contained) > 1 && mentions >= 2*len(clique) {
			p.add(sumOfLiterals(clique), p.entries[a.constraint].origin)
			for _, i := range contained {
				p.drop(i)
			}
			merged += len(contained)
		}
	}
	return merged
}

// pairsOf lists the pairs of literals, from the last at-most-one back, while the budget could pay for reading them.
func (p *problem) pairsOf(list []atMostOne) (pairs [][2]int32) {
	for _, a := range slices.Backward(list) {
		if readsPerPair*int64(len(pairs)) > p.budget || p.over() {
			break
		}
		for i, literal := range a.literals {
			for _, earlier := range a.literals[:i] {
				pairs = append(pairs, [2]int32{earlier, literal})
			}
		}
	}
	return pairs
}

func sumOfLiterals(literals []int32) model.Sum {
	addends, most := make([]addend, len(literals)), int64(1)
	for i, literal := range slices.Sorted(slices.Values(literals)) {
		value := int64(literal & 1)
		addends[i], most = addend{2*value - 1, model.Var(literal >> 1)}, most-(1-value)
	}
	return sumWithin(addends, interval{-infinity, most})
}

func (p *problem) atMostOnes() (list []atMostOne) {
	if !slices.ContainsFunc(p.vars, func(v variable) bool { return v.interval == interval{0, 1} }) {
		return nil
	}
	for i, e := range p.constraints() {
		if literals := p.literalsOfRow(e.row); literals != nil {
			list = append(list, atMostOne{i, literals})
		}
	}
	tester := newPairTester(p)
	for _, b := range p.binaries(p.zeroOne) {
		if e, ok := p.predicate(b); ok && b.conjunct == nil && p.entries[b.constraint].row == nil {
			if literals := tester.forbiddenPair(b, e); literals != nil {
				list = append(list, atMostOne{int(b.constraint), literals})
			}
		}
	}
	return list
}

func (p *problem) literalsOfRow(r *row) []int32 {
	if r == nil || len(r.addends) < 2 || len(r.addends) > longestMerged ||
		slices.ContainsFunc(r.addends, func(a addend) bool { return !p.zeroOne(a.x) || a.coeff != 1 && a.coeff != -1 }) {
		return nil
	}
	var side int64
	switch activity := p.activity(r.addends); r.meet(activity) {
	case interval{activity.lo, activity.lo + 1}:
		side = 1
	case interval{activity.hi - 1, activity.hi}:
		side = -1
	default:
		return nil
	}
	literals := make([]int32, len(r.addends))
	for i, a := range r.addends {
		literals[i] = 2*int32(a.x) + int32(a.coeff*side+1)/2
	}
	return literals
}

// forbiddenPair returns the literals of the only pair of values that a predicate forbids, or nil.
func (t *pairTester) forbiddenPair(b binary, e model.Expr) (literals []int32) {
	for pair := range int32(4) {
		if !t.holds(b, e, int64(pair>>1), int64(pair&1)) {
			literals = append(literals, 2*int32(b.x)+pair>>1, 2*int32(b.y)+pair&1)
		}
	}
	if len(literals) != 2 || !t.total(&e) {
		return nil
	}
	return literals
}

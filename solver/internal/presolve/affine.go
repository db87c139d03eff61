package presolve

import "github.com/gosac/gosac/solver/model"

// Past this many values a variable keeps only its bounds, and so an equality would pass on no hole.
const boundsOnlyDomain = 1 << 14

// mergeAffine replaces x by a·y + b where an equality says so. It leaves x where a propagator is better off with a
// plain variable: in a global constraint, and on small domains in expressions, which share their matrices.
func mergeAffine(p *problem) int {
	var usages []usage
	merged, targets := substitution{}, map[model.Var]bool{}
	earlier := rewriter{variable: merged.of}
	for i, e := range p.constraints() {
		if !isAffine(e.row) {
			continue
		}
		if usages == nil {
			usages = p.usages()
		}
		if c := earlier.constraint(e.Constraint); c != nil {
			p.replace(i, c)
		}
		r := p.entries[i].row
		for at := 1; at >= 0 && isAffine(r); at-- {
			a, y := r.addends[at], r.addends[1-at].x
			blocked := inGlobal
			if r.addends[1-at].coeff != -a.coeff {
				blocked |= inAllDifferent
			}
			if p.vars[a.x].size <= boundsOnlyDomain {
				blocked |= inExpression
			}
			if a.coeff != 1 && a.coeff != -1 || targets[a.x] || p.distinguishes(a.x) || usages[a.x].contexts&blocked != 0 {
				continue
			}
			if !p.affords(p.vars[a.x].values, p.vars[y].values) {
				break
			}
			addends, offset := r.solvedFor(at)
			p.restrict(y, preimage(p.vars[a.x].values, addends[0].coeff, offset))
			p.eliminate(merged, a.x, linearExpr(addends, offset))
			p.drop(i)
			targets[y] = true
			break
		}
	}
	return p.substitute(merged)
}

func isAffine(r *row) bool {
	return r != nil && r.equality() && len(r.addends) == 2 && r.magnitude() <= safeMagnitude
}

// preimage returns the values v for which scale·v + offset is in a domain of safe magnitude.
func preimage(d *model.Domain, scale, offset int64) *model.Domain {
	intervals := make([]model.Interval, len(d.Intervals()))
	for i, in := range d.Intervals() {
		v := interval{in.Min - offset, in.Max - offset}.over(scale)
		intervals[i] = model.Interval{Min: v.lo, Max: v.hi}
	}
	return model.Union(intervals...)
}

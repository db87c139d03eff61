package presolve

// tightenSums drops the linear constraints that the domains imply, divides the others by the greatest common
// divisor of their coefficients, and tightens those of inequalities (Savelsbergh 1994).
func tightenSums(p *problem) (changed int) {
	for i, e := range p.constraints() {
		if e.row != nil && p.tighten(i, e.row) {
			changed++
		}
	}
	return changed
}

func (p *problem) tighten(i int, r *row) (changed bool) {
	p.normalize(r)
	switch activity := p.activity(r.addends); {
	case r.meet(activity).empty():
		p.infeasible = true
	case r.includes(activity):
		p.drop(i)
	case !r.equality() && r.lo <= activity.lo && hasCoefficientAbove(r, activity.hi-r.hi):
		addends, shift := p.capCoefficients(r.addends, activity.hi-r.hi, 1)
		p.replace(i, sumWithin(addends, interval{-infinity, r.hi + shift}))
	case !r.equality() && r.hi >= activity.hi && hasCoefficientAbove(r, r.lo-activity.lo):
		addends, shift := p.capCoefficients(r.addends, r.lo-activity.lo, -1)
		p.replace(i, sumWithin(addends, interval{r.lo + shift, infinity}))
	case r.divided:
		p.replace(i, sumWithin(r.addends, r.interval))
	default:
		return false
	}
	return true
}

func hasCoefficientAbove(r *row, excess int64) bool {
	for _, a := range r.addends {
		if a.coeff > excess || -a.coeff > excess {
			return true
		}
	}
	return false
}

// capCoefficients takes a sum that can pass its only bound by excess: from above if side is 1, from below if it is -1.
// One step of a variable with a larger coefficient makes up for all of that, and so it does with that coefficient.
// The bound must move by shift.
func (p *problem) capCoefficients(addends []addend, excess, side int64) (capped []addend, shift int64) {
	for _, a := range addends {
		coeff, worst := min(max(a.coeff, -excess), excess), p.vars[a.x].lo
		if a.coeff*side > 0 {
			worst = p.vars[a.x].hi
		}
		capped, shift = append(capped, addend{coeff, a.x}), shift+(coeff-a.coeff)*worst
	}
	return capped, shift
}

package wholemodel

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// sampleSize is that of a word, so that a set of samples is one.
const sampleSize = 64

// hardDrawer makes a problem near the threshold of satisfiability. Its frame is blocks of variables, each under one
// constraint however tight, and variables that are functions of others. Loose constraints then tie the frame together.
type hardDrawer struct {
	*drawer
	samples [sampleSize][]int64 // solutions of the frame
	entropy float64             // the logarithm of the expected number of solutions
}

func drawHardProblem(seed uint64) problem {
	d := &hardDrawer{drawer: &drawer{Rand: rand.New(rand.NewPCG(seed, 2))}}
	d.oddness = pick(d.drawer, 0, 0, 0.05)
	for wanted := float64(d.between(60, 72)); len(d.domains) < 15 || len(d.domains) < 31 && d.entropy < wanted; {
		d.addBlock()
	}
	for range d.between(0, min(8, 40-len(d.domains))) {
		d.addFunction()
	}
	// With fewer constraints, there are solutions to count and to improve on.
	left, planted := d.entropy*pick(d.drawer, 0.02, 0.05, 0.1, 0.15), d.chance(0.4)
	kinds := d.constraintKinds()
	if d.chance(0.5) {
		kinds = append(several(4, func() func() model.Constraint { return pick(d.drawer, kinds...) }), d.intension)
	}
	for rest := d.entropy - (d.entropy-left)*pick(d.drawer, 0.6, 0.7, 0.8); d.entropy > rest; {
		d.addLoose(d.congruence, planted)
	}
	for d.entropy > left {
		d.addLoose(pick(d.drawer, kinds...), planted)
	}
	if d.chance(0.4) {
		d.focus(d.between(4, 12))
		d.drawObjective()
	}
	return d.problem
}

// focus draws from that many variables only.
func (d *hardDrawer) focus(arity int) {
	d.scope = nil
	for _, x := range d.Perm(len(d.domains))[:arity] {
		d.scope = append(d.scope, model.Var(x))
	}
}

// judge returns the test of a constraint over some domains.
func judge(c model.Constraint, domains []*model.Domain) func([]int64) bool {
	m := problem{domains: domains, constraints: []model.Constraint{c}}.model()
	return func(values []int64) bool { return m.Check(values) == nil }
}

func (d *hardDrawer) addBlock() {
	kind := pick(d.drawer, d.constraintKinds()...)
	if d.chance(0.3) { // these are too tight to be drawn anywhere else
		kind = pick(d.drawer, d.circuit, d.circuit, d.channel, d.channelValue, d.regular, d.cardinality, d.allDifferent, d.binPacking)
	}
	first, before := len(d.domains), d.problem
	for range 10 {
		d.problem, d.scope = before, nil
		for _, size := range pick(d.drawer, []int64{4, 4, 4, 4}, []int64{7, 7, 7, 7}, []int64{6, 6, 8, 8}, []int64{5, 5, 5, 5, 5},
			[]int64{3, 3, 3, 3, 3, 3}, []int64{2, 2, 2, 2, 4}, []int64{4, 4, 70}) {
			domain := model.Range(0, size-1)
			d.scope = append(d.scope, model.Var(len(d.domains)))
			d.domains, d.candidates = append(d.domains, domain), append(d.candidates, slices.Collect(domain.All()))
		}
		c := kind()
		var solutions [][]int64
		holds, values := judge(c, d.domains), slices.Concat(d.samples[0], make([]int64, len(d.scope)))
		eachAssignment(d.candidates[first:], func(block []int64) {
			if copy(values[first:], block); holds(values) {
				solutions = append(solutions, slices.Clone(block))
			}
		})
		if len(solutions) >= 4*len(d.scope) {
			for i := range d.samples {
				d.samples[i] = append(d.samples[i], pick(d.drawer, solutions...)...)
			}
			d.constraints, d.entropy = append(d.constraints, c), d.entropy+math.Log2(float64(len(solutions)))
			return
		}
	}
	d.problem = before
}

// addFunction adds a variable, of any width, that others determine. A truth value makes a reified form.
func (d *hardDrawer) addFunction() {
	d.result = new(model.Var(len(d.domains)).Expr())
	defer func() { d.result = nil }()
	reified := func() model.Constraint { return model.Intension{Predicate: model.Eq.Of(*d.result, d.boolean(2))} }
	arithmetic := func() model.Constraint { return model.Intension{Predicate: model.Eq.Of(*d.result, d.integer(2))} }
	kind := pick(d.drawer, reified, reified, arithmetic, arithmetic, d.sum, d.count, d.nValues, d.extremum, d.argExtremum, d.element, d.elementMatrix)
	for range 30 {
		d.focus(d.between(3, 7))
		c := kind()
		results := d.resultsOf(c)
		if len(results) < sampleSize || slices.Min(results) == slices.Max(results) {
			continue
		}
		for i, value := range results {
			d.samples[i] = append(d.samples[i], value)
		}
		margin := pick[int64](d.drawer, 0, 0, 70, 100_000, 1_000_000)
		d.domains = append(d.domains, model.Range(slices.Min(results)-margin, slices.Max(results)+margin))
		d.candidates = append(d.candidates, slices.Collect(model.Values(results...).All()))
		d.narrowing = append(d.narrowing, c)
		return
	}
}

// resultsOf returns the value that a constraint gives to a new variable, in the samples up to one where it gives none.
func (d *hardDrawer) resultsOf(c model.Constraint) (results []int64) {
	tried := model.Range(-20, 75)
	holds := judge(c, append(slices.Clone(d.domains), tried))
	for _, sample := range d.samples {
		values := append(slices.Clone(sample), 0)
		accepted := slices.DeleteFunc(slices.Collect(tried.All()), func(value int64) bool {
			values[len(sample)] = value
			return !holds(values)
		})
		if len(accepted) != 1 {
			break
		}
		results = append(results, accepted[0])
	}
	return results
}

// addLoose adds a constraint that most samples satisfy, the first among them if that is planted.
func (d *hardDrawer) addLoose(kind func() model.Constraint, planted bool) {
	for range 10 {
		d.focus(d.between(3, 6))
		c := kind()
		rejected, loose := d.rejectedBy(c)
		if n := bits.OnesCount64(rejected); loose && n > 2 && (!planted || rejected&1 == 0) && d.even(rejected) {
			d.constraints, d.entropy = append(d.constraints, c), d.entropy+math.Log2(1-float64(n)/sampleSize)
			return
		}
	}
}

// rejectedBy returns the samples that violate a constraint, or false as soon as they seem to be most of them.
func (d *hardDrawer) rejectedBy(c model.Constraint) (rejected uint64, loose bool) {
	holds := judge(c, d.domains)
	for i, sample := range d.samples {
		if !holds(sample) {
			rejected |= 1 << i
		}
		if bits.OnesCount64(rejected) > min(sampleSize/2, 4+(i+1)/2) {
			return 0, false
		}
	}
	return rejected, true
}

// congruence filters little until most of its scope is fixed, which is what makes a small problem hard.
func (d *hardDrawer) congruence() model.Constraint {
	d.focus(4)
	modulus := pick(d.drawer, 3, 5, 7)
	terms := d.list(d.arity())
	for i, x := range terms {
		terms[i] = model.Mul.Of(model.Const(d.small(1, modulus-1)), x)
	}
	rest := model.Mod.Of(model.Add.Of(append(terms, model.Const(d.small(0, modulus)))...), model.Const(int64(modulus)))
	return model.Intension{Predicate: model.Le.Of(rest, model.Const(int64(modulus/2)))}
}

// even tells that no value of the scope bears most of the blame. Such constraints would settle the problem without search.
func (d *hardDrawer) even(rejected uint64) bool {
	for _, x := range d.scope {
		for _, value := range d.candidates[x] {
			var having uint64
			for i, sample := range d.samples {
				if sample[x] == value {
					having |= 1 << i
				}
			}
			if n := bits.OnesCount64(having); n > 3 && 3*bits.OnesCount64(having&rejected) > 2*n {
				return false
			}
		}
	}
	return true
}

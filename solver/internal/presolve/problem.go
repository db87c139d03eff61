package presolve

import (
	"iter"
	"sync/atomic"

	"github.com/gosac/gosac/solver/model"
)

// A step that is not linear by nature may do this much work, in nodes of expressions or the like.
const (
	baseBudget    = 200_000
	budgetPerNode = 16
)

// entry is a constraint of the problem.
type entry struct {
	model.Constraint      // nil once dropped
	row              *row // the same constraint, if it is linear
	origin           int32
}

// definition gives an eliminated variable its value, from variables that were left at the time.
type definition struct {
	x     model.Var
	value model.Expr
}

// problem is the model that the steps work on.
type problem struct {
	domains
	original      *model.Model
	keepSolutions bool
	stop          *atomic.Bool

	entries     []entry
	edited      bool // the entries are no longer the original's
	objective   *model.Objective
	decision    []model.Var
	search      *model.Search
	definitions []definition
	eliminated  []bool

	size   int64 // of the original
	budget int64 // what the current step has left
}

func newProblem(m *model.Model, keepSolutions bool, stop *atomic.Bool) *problem {
	p := &problem{
		domains: newDomains(m), original: m, keepSolutions: keepSolutions, stop: stop,
		entries: make([]entry, len(m.Constraints())), objective: m.Objective, decision: m.Decision, search: m.Search,
		eliminated: make([]bool, m.NumVars()), size: int64(m.NumVars()),
	}
	for i, c := range m.Constraints() {
		if p.over() {
			break
		}
		p.entries[i] = entry{c, p.rowOf(c), int32(i)}
		eachExpr(c, func(e model.Expr) { p.size += int64(1 + len(e.Args)) })
	}
	return p
}

// over reports whether there is nothing more to do.
func (p *problem) over() bool { return p.infeasible || p.stop.Load() }

func (p *problem) refill() { p.budget = baseBudget + budgetPerNode*p.size }

// spend charges work to the current step, and reports whether it may go on.
func (p *problem) spend(work int) bool {
	p.budget -= int64(work)
	return p.budget > 0 && !p.over()
}

// affords charges the work of reading some domains, whose holes the size of the model does not count.
func (p *problem) affords(domains ...*model.Domain) bool {
	work := 0
	for _, d := range domains {
		work += len(d.Intervals())
	}
	return p.spend(work)
}

// constraints yields the constraints that there are when it starts, by number, until all is over.
func (p *problem) constraints() iter.Seq2[int, entry] {
	return func(yield func(int, entry) bool) {
		for i := range len(p.entries) {
			if p.entries[i].Constraint != nil && (p.over() || !yield(i, p.entries[i])) {
				return
			}
		}
	}
}

func (p *problem) drop(i int) { p.entries[i], p.edited = entry{}, true }

func (p *problem) replace(i int, c model.Constraint) {
	p.entries[i], p.edited = entry{c, p.rowOf(c), p.entries[i].origin}, true
}

// add states a constraint that stands for the original one numbered origin, or for none if that is -1.
func (p *problem) add(c model.Constraint, origin int32) {
	p.entries, p.edited = append(p.entries, entry{c, p.rowOf(c), origin}), true
}

func (p *problem) newVar(d *model.Domain) model.Var {
	p.eliminated = append(p.eliminated, false)
	return p.declare(d)
}

// distinguishes reports whether x tells apart the solutions to keep, while some other variables do not.
// It must then not become a function of those.
func (p *problem) distinguishes(x model.Var) bool {
	return p.keepSolutions && p.original.Introduced > 0 && !p.introduced(x)
}

func (p *problem) introduced(x model.Var) bool {
	return int(x) >= p.original.NumVars()-p.original.Introduced
}

// substitution replaces variables by expressions in which none of them occurs.
type substitution map[model.Var]model.Expr

func (s substitution) of(x model.Var) (model.Expr, bool) {
	value, replaced := s[x]
	return value, replaced
}

// eliminate records that x takes a value from now on. The caller then calls substitute.
func (p *problem) eliminate(s substitution, x model.Var, value model.Expr) {
	s[x], p.eliminated[x] = value, true
	p.definitions = append(p.definitions, definition{x, value})
}

// substitute rewrites the whole problem, and returns the number of variables replaced.
// A variable to branch on is replaced by the variable that it equals; the steps eliminate no other.
func (p *problem) substitute(s substitution) int {
	if len(s) == 0 {
		return 0
	}
	r := rewriter{variable: func(x model.Var) (model.Expr, bool) {
		if !p.eliminated[x] { // spares most look-ups
			return model.Expr{}, false
		}
		return s.of(x)
	}}
	for i, e := range p.constraints() {
		if c := r.constraint(e.Constraint); c != nil {
			p.replace(i, c)
		}
	}
	p.objective = r.objective(p.objective)
	p.decision, p.search = renamed(p.decision, p.search, func(x model.Var) model.Var {
		if value, replaced := s[x]; replaced {
			return model.Var(value.Value)
		}
		return x
	})
	return len(s)
}

// Package reference computes closures and solutions of small models in the slowest and most obvious way.
// It uses nothing but the model's own checker.
package reference

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Domains lists the values of each variable in increasing order. It is nil after a wipe-out.
type Domains [][]int64

// DomainsOf returns the declared domains of a model, or nil for no model.
func DomainsOf(m *model.Model) Domains {
	if m == nil {
		return nil
	}
	d := make(Domains, m.NumVars())
	for x := range d {
		d[x] = slices.Collect(m.Domain(model.Var(x)).All())
	}
	return d
}

// Size returns the number of values.
func (d Domains) Size() (size int64) {
	for _, values := range d {
		size += int64(len(values))
	}
	return size
}

// Equal reports whether both hold the same values.
func (d Domains) Equal(other Domains) bool { return slices.EqualFunc(d, other, slices.Equal) }

// With returns a copy in which x has the given values.
func (d Domains) With(x int, values ...int64) Domains {
	d = slices.Clone(d)
	d[x] = values
	return d
}

// Without returns a copy in which x lacks a value.
func (d Domains) Without(x int, value int64) Domains {
	return d.With(x, slices.DeleteFunc(slices.Clone(d[x]), func(v int64) bool { return v == value })...)
}

// relation is a constraint as the list of the tuples that it allows.
type relation struct {
	scope  []model.Var
	tuples [][]int64
}

// Network is a model whose constraints are all enumerated. It ignores the objective.
type Network struct {
	relations []relation
}

// New enumerates the constraints of a model whose domains are not empty.
func New(m *model.Model) *Network {
	n, domains := new(Network), DomainsOf(m)
	for _, c := range m.Constraints() {
		var alone model.Model
		values := make([]int64, len(domains))
		for x := range domains {
			alone.NewVar(m.Name(model.Var(x)), m.Domain(model.Var(x)))
			values[x] = domains[x][0]
		}
		alone.Add(c)
		r := relation{scope: model.Scope(c)}
		var extend func(tuple []int64)
		extend = func(tuple []int64) {
			if len(tuple) < len(r.scope) {
				x := r.scope[len(tuple)]
				for _, values[x] = range domains[x] {
					extend(append(tuple, values[x]))
				}
			} else if alone.Check(values) == nil {
				r.tuples = append(r.tuples, slices.Clone(tuple))
			}
		}
		extend(nil)
		n.relations = append(n.relations, r)
	}
	return n
}

// AC returns the largest arc-consistent domains within d.
func (n *Network) AC(d Domains) Domains {
	if d == nil || slices.ContainsFunc(d, func(values []int64) bool { return len(values) == 0 }) {
		return nil
	}
	d = slices.Clone(d)
	for size := int64(-1); size != d.Size(); {
		size = d.Size()
		for _, r := range n.relations {
			if !r.revise(d) {
				return nil
			}
		}
	}
	return d
}

func (r relation) revise(d Domains) bool {
	supported, satisfiable := make(Domains, len(r.scope)), false
	for _, tuple := range r.tuples {
		valid := true
		for i, x := range r.scope {
			valid = valid && slices.Contains(d[x], tuple[i])
		}
		for i := 0; valid && i < len(tuple); i++ {
			supported[i] = append(supported[i], tuple[i])
		}
		satisfiable = satisfiable || valid
	}
	for i, x := range r.scope {
		slices.Sort(supported[i])
		d[x] = slices.Compact(supported[i])
	}
	return satisfiable
}

// Holds reports whether a value of x is singleton arc-consistent in d.
func (n *Network) Holds(d Domains, x int, value int64) bool { return n.AC(d.With(x, value)) != nil }

// SAC returns the largest singleton arc-consistent domains within d.
func (n *Network) SAC(d Domains) Domains {
	d = n.AC(d)
	for size := int64(-1); size != d.Size(); {
		size = d.Size()
		for x := 0; x < len(d); x++ {
			for _, value := range d[x] {
				if d != nil && slices.Contains(d[x], value) && !n.Holds(d, x, value) {
					d = n.AC(d.Without(x, value))
				}
			}
		}
	}
	return d
}

// Solutions returns the solutions within d, in lexicographic order.
func (n *Network) Solutions(d Domains) [][]int64 {
	if d = n.AC(d); d == nil {
		return nil
	}
	x := slices.IndexFunc(d, func(values []int64) bool { return len(values) > 1 })
	if x < 0 {
		return [][]int64{slices.Concat(d...)}
	}
	var solutions [][]int64
	for _, value := range d[x] {
		solutions = append(solutions, n.Solutions(d.With(x, value))...)
	}
	return solutions
}

package fznreader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// shared holds one copy of each domain, table and automaton. Two that have one hash by chance are just not shared.
type shared struct {
	domains  map[uint64]*model.Domain
	arrays   map[uint64]*[]int64
	tables   map[tableKey]*model.Table
	automata map[automatonKey]*model.Automaton
}

type tableKey struct {
	arity int
	cells *[]int64
}

type automatonKey struct {
	states, start           int64
	finals, from, value, to *[]int64
}

func newShared() shared {
	return shared{
		map[uint64]*model.Domain{}, map[uint64]*[]int64{}, map[tableKey]*model.Table{}, map[automatonKey]*model.Automaton{},
	}
}

func mix(hash uint64, n int64) uint64 {
	hash = (hash + uint64(n) + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

func (r *reader) sharedDomain(domain *model.Domain) *model.Domain {
	var hash uint64
	for _, interval := range domain.Intervals() {
		hash = mix(mix(hash, interval.Min), interval.Max)
	}
	if known := r.domains[hash]; known != nil && slices.Equal(known.Intervals(), domain.Intervals()) {
		return known
	}
	r.spend(len(domain.Intervals())+4, 16)
	r.domains[hash] = domain
	return domain
}

// sharedIntegers returns one pointer for all equal arrays of constants.
func (r *reader) sharedIntegers(array value) *[]int64 {
	if array.integers != nil {
		return array.integers
	}
	var hash uint64
	numbers := make([]int64, len(array.items))
	for i, item := range array.items {
		numbers[i], hash = item.n, mix(hash, item.n)
	}
	if known := r.arrays[hash]; known == nil || !slices.Equal(*known, numbers) {
		r.spend(len(numbers)+8, 8)
		r.arrays[hash] = &numbers
	}
	array.integers = r.arrays[hash]
	return array.integers
}

func (r *reader) sharedTerms(array value) []model.Expr {
	if array.terms == nil {
		r.spend(len(array.items), termSize)
		array.terms = make([]model.Expr, len(array.items))
		for i, item := range array.items {
			array.terms[i] = r.term(item)
		}
	}
	return array.terms
}

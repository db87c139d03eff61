// Package generate builds the benchmark families of the literature on singleton arc consistency.
// They state their constraints as the published instances do.
package generate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gosac/gosac/solver/model"
)

// Family is a kind of instance.
type Family struct {
	Name, Summary string
	Parameters    []Parameter
}

// Parameter is a number, a choice or a file that picks an instance of a family. Only a file has no default.
type Parameter struct {
	Name, Usage, Default string
}

type generator struct {
	Family
	build func(*arguments) (*model.Model, error)
}

func generators() []generator {
	side := func(value string) Parameter { return Parameter{"n", "side of the board", value} }
	return []generator{
		{Family{"model-b", "random binary network with exact numbers of constraints and conflicts", []Parameter{
			{"n", "number of variables", "100"},
			{"d", "values in each domain", "20"},
			{"density", "share of the pairs of variables that are constrained, from 0 to 1", "0.05"},
			{"tightness", "share of the pairs of values that each constraint forbids, from 0 to 1", "0.7"},
			{"seed", "seed of the random generator", "0"},
		}}, modelB},
		{Family{"queens", "n queens that do not attack each other", []Parameter{side("8")}}, queens},
		{Family{"queens-knights", "n queens, and a cycle of knights on the other squares", []Parameter{
			side("10"),
			{"knights", "number of knights; an odd number has no solution", "5"},
		}}, queensKnights},
		{Family{"queen-attacking", "a knight's tour whose prime steps are all attacked by one queen", []Parameter{side("6")}}, queenAttacking},
		{Family{"langford", "k copies of each number from 1 to n, with i places between the copies of i", []Parameter{
			{"k", "copies of each number", "2"},
			{"n", "largest number", "8"},
		}}, langford},
		{Family{"series", "all-interval series: a permutation whose neighbours are at different distances", []Parameter{
			{"n", "length of the series", "12"},
		}}, series},
		{Family{"ruler", "Golomb ruler: marks whose distances are all different", []Parameter{
			{"length", "largest position of a mark", "34"},
			{"marks", "number of marks", "8"},
		}}, ruler},
		{Family{"pigeons", "n pigeons in n-1 holes, which has no solution", []Parameter{
			{"n", "number of pigeons", "10"},
		}}, pigeons},
		{Family{"crossword", "a grid to fill so that each run of white cells is a word", []Parameter{
			{"words", "file with a word on each line; required", ""},
			{"rows", "rows of a blank grid", "5"},
			{"columns", "columns of a blank grid", "6"},
			{"grid", "file with a line for each row, of . for white and # for black, in place of a blank grid", ""},
			{"distinct", "whether no word may be used twice: yes or no", "yes"},
		}}, crossword},
		{Family{"primes", "random linear equations with prime coefficients, and a solution in primes", []Parameter{
			{"primes", "number of primes, from 2 on; the last is the largest value", "15"},
			{"equations", "number of equations", "20"},
			{"arity", "least number of variables in an equation", "2"},
			{"extra", "most variables that an equation has beyond those", "1"},
			{"n", "number of variables", "100"},
			{"seed", "seed of the random generator", "0"},
		}}, primes},
	}
}

// Families lists what Model can build.
func Families() []Family {
	var families []Family
	for _, g := range generators() {
		families = append(families, g.Family)
	}
	return families
}

// Model builds an instance of a family. A parameter that is left out takes its default.
// The same parameters and files give the same model on every platform. An instance that is too large gives a *model.LimitError.
func Model(family string, parameters map[string]string) (*model.Model, error) {
	var names []string
	for _, g := range generators() {
		if g.Name == family {
			return g.generate(parameters)
		}
		names = append(names, g.Name)
	}
	return nil, fmt.Errorf("unknown family %q: use %s", family, strings.Join(names, ", "))
}

func (g generator) generate(parameters map[string]string) (*model.Model, error) {
	args := arguments{text: map[string]string{}, given: map[string]bool{}}
	for _, p := range g.Parameters {
		args.text[p.Name] = p.Default
	}
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		if _, known := args.text[name]; !known {
			return nil, fmt.Errorf("%s has no parameter %q: use %s", g.Name, name, strings.Join(slices.Sorted(maps.Keys(args.text)), ", "))
		}
		args.text[name], args.given[name] = parameters[name], true
	}
	return g.build(&args)
}

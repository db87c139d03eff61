package plan

import (
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/gosac/gosac/io/generate"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

const (
	maxPoints     = 10_000
	seedParameter = "seed"
)

// recipe is a family of instances with its parameters, of which one may be swept.
type recipe struct {
	family string
	order  []string // the names of the parameters, as they were given
	fixed  map[string]string
	swept  string
	values []string
	random bool // the family takes a seed
}

// parseRecipe reads "FAMILY NAME=VALUE...", where one value may be a list or FROM:TO:STEP.
func parseRecipe(text string) (recipe, error) {
	words := strings.Fields(text)
	if len(words) == 0 {
		return recipe{}, Usagef("--generate needs a family and its parameters, as in 'queens n=8:12'")
	}
	r := recipe{family: words[0], fixed: map[string]string{}}
	for _, word := range words[1:] {
		name, value, found := strings.Cut(word, "=")
		if !found || slices.Contains(r.order, name) {
			return recipe{}, Usagef("in %q, %q is not a new parameter of the form NAME=VALUE", text, word)
		}
		r.order = append(r.order, name)
		if !strings.ContainsAny(value, ",:") {
			r.fixed[name] = value
			continue
		}
		if r.swept != "" {
			return recipe{}, Usagef("%q sweeps both %s and %s: give --generate once for each value of one of them", text, r.swept, name)
		}
		r.swept = name
		for item := range strings.SplitSeq(value, ",") {
			values, err := expand(item)
			if err != nil {
				return recipe{}, err
			}
			r.values = append(r.values, values...)
		}
	}
	for _, family := range generate.Families() {
		isSeed := func(p generate.Parameter) bool { return p.Name == seedParameter }
		r.random = r.random || family.Name == r.family && slices.ContainsFunc(family.Parameters, isSeed)
	}
	return r, r.check()
}

// check builds the ends of the sweep, so that a wrong parameter is told of now and not after hours.
func (r recipe) check() error {
	points := r.subjects([]uint64{0})
	for _, i := range slices.Compact([]int{0, len(points) - 1}) {
		if _, err := generate.Model(r.family, points[i].Parameters); err != nil {
			return Usagef("cannot generate %s: %v", points[i].Name, err)
		}
	}
	return nil
}

// expand lists a number, or a range with both its ends. Exact fractions keep 0.1 + 0.2 at 0.3.
func expand(text string) ([]string, error) {
	invalid := Usagef("%q is not a number or a rising range FROM:TO:STEP of up to %d values", text, maxPoints)
	var numbers []*big.Rat
	for part := range strings.SplitSeq(text, ":") {
		if strings.Trim(part, "-.0123456789") != "" {
			return nil, invalid
		}
		number, ok := new(big.Rat).SetString(part)
		if !ok {
			return nil, invalid
		}
		numbers = append(numbers, number)
	}
	from, to, step := numbers[0], numbers[min(1, len(numbers)-1)], big.NewRat(1, 1)
	if len(numbers) == 3 {
		step = numbers[2]
	}
	if len(numbers) > 3 || step.Sign() <= 0 || from.Cmp(to) > 0 {
		return nil, invalid
	}
	var values []string
	for value := new(big.Rat).Set(from); value.Cmp(to) <= 0; value.Add(value, step) {
		if len(values) == maxPoints {
			return nil, invalid
		}
		digits, _ := value.FloatPrec()
		values = append(values, value.FloatString(digits))
	}
	return values, nil
}

// subjects lists the instances. A random family without a given seed has one instance for each seed.
func (r recipe) subjects(seeds []uint64) []subject {
	values := r.values
	if r.swept == "" {
		values = []string{""}
	}
	var subjects []subject
	for _, value := range values {
		instance := results.Instance{Family: r.family, Parameters: maps.Clone(r.fixed)}
		if r.swept != "" {
			instance.Parameters[r.swept] = value
			position, _ := strconv.ParseFloat(value, 64) // expand wrote it
			instance.Sweep = &results.Sweep{Name: r.name(r.fixed), Parameter: r.swept, Value: position}
		}
		instance.Name = r.name(instance.Parameters)
		if !r.random || slices.Contains(r.order, seedParameter) {
			subjects = append(subjects, subject{Instance: instance, seeds: seeds})
			continue
		}
		for _, seed := range seeds {
			drawn := instance
			drawn.Parameters = maps.Clone(instance.Parameters)
			drawn.Parameters[seedParameter] = strconv.FormatUint(seed, 10)
			drawn.Name += " " + seedParameter + "=" + drawn.Parameters[seedParameter]
			subjects = append(subjects, subject{Instance: drawn, seeds: []uint64{seed}})
		}
	}
	return subjects
}

func (r recipe) name(parameters map[string]string) string {
	words := []string{r.family}
	for _, name := range r.order {
		if value, set := parameters[name]; set {
			words = append(words, name+"="+value)
		}
	}
	return strings.Join(words, " ")
}

package fznreader

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

var variableChoices = map[string]model.VariableChoice{
	"input_order": model.InputOrder, "first_fail": model.FirstFail, "anti_first_fail": model.AntiFirstFail,
	"smallest": model.Smallest, "largest": model.Largest, "occurrence": model.Occurrence,
	"most_constrained": model.MostConstrained, "max_regret": model.MaxRegret, "dom_w_deg": model.DomWDeg,
}

var valueChoices = map[string]model.ValueChoice{
	"indomain_min": model.IndomainMin, "indomain_max": model.IndomainMax, "indomain_middle": model.IndomainMiddle,
	"indomain_median": model.IndomainMedian, "indomain_random": model.IndomainRandom, "indomain": model.Indomain,
	"indomain_split": model.IndomainSplit, "indomain_reverse_split": model.IndomainReverseSplit,
	"indomain_split_random": model.IndomainSplitRandom, "indomain_interval": model.IndomainInterval,
	"outdomain_min": model.OutdomainMin, "outdomain_max": model.OutdomainMax,
	"outdomain_median": model.OutdomainMedian, "outdomain_random": model.OutdomainRandom,
}

var restartSequences = map[string]model.RestartSequence{
	"restart_none": model.NoRestarts, "restart_constant": model.ConstantRestarts, "restart_linear": model.LinearRestarts,
	"restart_geometric": model.GeometricRestarts, "restart_luby": model.LubyRestarts,
}

// The standard annotations that ask nothing of a solver, or only for a strength of propagation.
var (
	harmless = []string{
		"defines_var", "is_defined_var", "var_is_introduced", "is_reverse_map", "domain", "bounds", "domain_propagation",
		"bounds_propagation", "value_propagation", "maybe_partial", "add_to_output", "no_output", "output", "doc_comment",
		"expression_name", "constraint_name", "no_cse", "cache_result", "empty_annotation", "domain_change_constraint",
	}
	harmlessPrefixes = []string{"ctx_", "mzn_", "promise_", "output_"}
)

// ignore passes over an annotation, with a warning the first time unless it is harmless.
func (r *reader) ignore(name string) {
	starts := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	if slices.Contains(harmless, name) || slices.ContainsFunc(harmlessPrefixes, starts) || r.warned[name] {
		return
	}
	r.warned[name] = true
	r.spend(1, variableSize+len(name))
	r.Warnings = append(r.Warnings, fmt.Sprintf("line %d: the annotation %s is ignored", r.itemLine, message.Quote(name)))
}

func (r *reader) solve(method string, objective *value, annotations []value) {
	switch {
	case method == "satisfy" && objective == nil:
	case method != "minimize" && method != "maximize" || objective == nil:
		r.fail(`the goal is not "satisfy", or "minimize" or "maximize" with an objective`)
	case objective.kind == floatKind:
		r.refuse("a float objective")
	case (call{r, model.Label{Kind: method}, []value{*objective}}).fits("v"):
		r.Model.Objective = &model.Objective{Maximize: method == "maximize", Terms: []model.Expr{r.term(*objective)}}
	}
	// Annotations side by side have no order, and a warm start is of use only before the search.
	for _, warm := range []bool{true, false} {
		for _, annotation := range annotations {
			if r.err == nil && strings.HasPrefix(annotation.text, "warm_start") == warm {
				r.follow(annotation)
			}
		}
	}
}

func (r *reader) search() *model.Search {
	if r.Model.Search == nil {
		r.Model.Search = &model.Search{}
	}
	return r.Model.Search
}

// follow adds an annotation of the goal to the search.
func (r *reader) follow(annotation value) {
	c := call{r, model.Label{Kind: annotation.text}, annotation.items}
	switch annotation.text {
	case "seq_search", "warm_start_array":
		if c.require(len(c.args) == 1 && c.args[0].kind == arrayKind && areCalls(c.args[0].items), "expected a list of annotations") {
			for _, part := range c.args[0].items {
				r.follow(part)
			}
		}
	case "int_search", "bool_search":
		c.branching()
	case "warm_start":
		if c.fits("VI") && c.sameLength(0, 1) {
			c.addPhase(model.Phase{}, c.constants(1))
		}
	default:
		if sequence, known := restartSequences[annotation.text]; known {
			c.restarts(sequence)
		} else {
			r.ignore(annotation.text)
		}
	}
}

func areCalls(values []value) bool {
	return !slices.ContainsFunc(values, func(v value) bool { return v.kind != callKind })
}

func (c call) branching() {
	if !c.require((len(c.args) == 3 || len(c.args) == 4) && areCalls(c.args[1:]), "expected variables and their choices") {
		return
	}
	choices := c.args[1:]
	phase := model.Phase{Variable: choose(c, variableChoices, choices[0].text), Value: choose(c, valueChoices, choices[1].text)}
	if len(choices) == 3 && choices[2].text != "complete" {
		c.ignore(choices[2].text)
	}
	if c.args = c.args[:1]; c.fits("V") {
		c.addPhase(phase, nil)
	}
}

func choose[T any](c call, choices map[string]T, name string) T {
	choice, known := choices[name]
	if !known {
		c.ignore(name)
	}
	return choice
}

// addPhase adds a phase over the variables of the first argument, if it has any.
func (c call) addPhase(phase model.Phase, hints []int64) {
	for i, x := range c.expand(0, 1) {
		if x.Op != model.OpVar {
			continue
		}
		if phase.Vars = append(phase.Vars, model.Var(x.Value)); hints != nil {
			phase.Hints = append(phase.Hints, hints[i])
		}
	}
	if phase.Vars != nil {
		c.search().Phases = append(c.search().Phases, phase)
	}
}

func (c call) restarts(sequence model.RestartSequence) {
	restarts := model.Restarts{Sequence: sequence}
	if sequence == model.GeometricRestarts {
		if !c.require(len(c.args) == 2, "expected a base and a scale") {
			return
		}
		if base := c.args[0]; base.kind == floatKind {
			restarts.Base, _ = strconv.ParseFloat(base.text, 64)
		} else if base.kind == integerKind {
			restarts.Base = float64(base.n)
		}
		c.require(restarts.Base >= 1, "the base is not a number of 1 or more")
		c.args = c.args[1:]
	}
	if sequence != model.NoRestarts && c.fits("i") && c.require(c.constant(0) > 0, "the scale is not positive") {
		restarts.Scale = c.constant(0)
	}
	c.search().Restarts = restarts
}

//go:build minizinc

package tests

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

const globalsData = `include "globals.mzn";
array [1..4] of var 1..4: x; array [1..4] of var 1..4: y; array [1..4] of var 1..2: d; array [1..4] of var bool: b;
array [1..4] of var opt 1..9: o; array [1..2, 1..2] of var 0..9: m; array [1..2, 1..2] of var 1..2: s; array [1..2] of var 0..4: c;
array [1..4] of int: w = [2, 1, 2, 2]; var 1..4: k; var 0..9: n;
`

// wholeGlobals has calls as modellers write them, under the predicate that each must become.
var wholeGlobals = map[string][]string{
	"gosac_all_different": {"all_different(x)", "alldifferent(m)", "alldifferent_except_0(m)", "alldifferent_except(x, {1, 2})"},
	"gosac_all_equal":     {"all_equal(x)"},
	"gosac_table":         {"table(c, [| 1, 2 | 3, 0 | 0, 4 |])", "table(b[1..2], [| true, false | false, true |])"},
	"gosac_automaton": {
		"regular(d, 2, 2, [| 1, 2 | 2, 0 |], 1, {2})", "regular(d, 2, 1..2, [| 2, 1 | 2, 0 |], 1, {2})",
		"regular_nfa(d, 2, 2, [| {1, 2}, {2} | {}, {1} |], 1, {2})", "regular_nfa(d, 2, 1..2, [| {1, 2}, {1} | {}, {1} |], 1, {2})",
		"mdd(c, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0}, {1}, {2, 3}, {1}], [2, 3, 0, 0])",
		"mdd_nondet(c, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0, 1}, {1}, {2, 3}, {1}], [2, 3, 0, 0])",
	},
	"gosac_cumulative": {"cumulative(x, d, w, 4)", "cumulative(x, w, d, n)", "cumulative(o, w, w, 4)"},
	"gosac_no_overlap": {
		"disjunctive(x, d)", "disjunctive(x, c ++ c)", "disjunctive_strict(y, c ++ c)", "disjunctive(o, d)", "disjunctive_strict(o, w)",
		"diffn(x, y, d, w)", "diffn_nonstrict(x, y, w, d)", "diffn_k(m, s)", "diffn_nonstrict_k(s, m)",
	},
	"gosac_circuit":            {"circuit(x)"},
	"gosac_subcircuit":         {"subcircuit(y)"},
	"gosac_inverse":            {"inverse(x, y)"},
	"gosac_element":            {"x[k] = n"},
	"gosac_element2d":          {"m[d[1], d[2]] = n"},
	"array_int_maximum":        {"max(x) = n"},
	"array_int_minimum":        {"min(y) = n"},
	"gosac_arg_extremum":       {"arg_max(x) = k", "arg_min(y) = k", "arg_max(b) = k", "arg_min(b) = k"},
	"gosac_count":              {"count(x, k, n)", "count(x, 2) = n", "count(y, 2) <= n", "count_gt(x, 1, n)", "count_neq(x, 3, n)"},
	"gosac_cardinality":        {"global_cardinality(x, [1, 3], c)", "global_cardinality_closed(d, [1, 2], c)"},
	"gosac_cardinality_low_up": {"global_cardinality(x, [1, 3], [0, 1], [2, 2])", "global_cardinality_closed(d, [1, 2], [0, 1], [3, 3])"},
	"gosac_nvalue":             {"nvalue(n, x)", "nvalue(y) = k"},
	"gosac_bin_packing":        {"bin_packing(4, x, w)", "bin_packing_capa([4, 5], d, w)", "bin_packing_load(c, d, w)"},
	"gosac_lex":                {"lex_less(x, y)", "lex_lesseq(d, y)", "lex_greater(b[1..2], b[3..4])", "lex2(m)"},
	"gosac_precede":            {"value_precede(2, 3, x)", "value_precede_chain([3, 1, 2], x)", "seq_precede_chain(y)"},
}

func TestMiniZincGlobalsArriveWhole(t *testing.T) {
	text := globalsData
	for _, calls := range wholeGlobals {
		for _, call := range calls {
			text += fmt.Sprintf("constraint :: %q %s;\n", call, call)
		}
	}
	path := saved(t, "globals.mzn", text)
	registered(t).run(t, "--solver", "gosac", "--compile", "--no-output-ozn", path).exits(0)
	flat := contents(t, strings.TrimSuffix(path, "mzn")+"fzn")
	for predicate, calls := range wholeGlobals {
		for _, call := range calls {
			if !regexp.MustCompile(`constraint ` + predicate + `\(.*"` + regexp.QuoteMeta(call) + `"`).MatchString(flat) {
				t.Errorf("%s does not become %s", call, predicate)
			}
		}
	}
}

func TestMiniZincGlobalsBoundTheirVariables(t *testing.T) {
	z := registered(t)
	for constraint, want := range map[string]int{
		"circuit(x)":                         2,
		"subcircuit(x)":                      6,
		"inverse(x, x)":                      4,
		"table(x, [| 1, 2, 3 | -4, 5, 6 |])": 2,
		"regular(x, 2, 2, [| 1, 2 | 2, 1 |], 1, {2})":                                            4,
		"global_cardinality([1, 2, 2], [1, 2, 3], x)":                                            1,
		"global_cardinality_closed(x, [1, 5], [1, 2])":                                           3,
		"global_cardinality_closed(x, [1, 5], [0, 0], [1, 3])":                                   4,
		"bin_packing_load(x[1..2], [x[3], 1], [2, 3])":                                           2,
		"maximum_arg([3, 4], x[1]) /\\ nvalue(x[2], [x[1], 5]) /\\ count([x[1], x[2]], 2, x[3])": 1,
	} {
		t.Run(constraint, func(t *testing.T) {
			t.Parallel()
			path := saved(t, "unbounded.mzn", `include "globals.mzn"; array [1..3] of var int: x; constraint `+constraint+";")
			if got := len(solutionsOf(z.all(t, path))); got != want {
				t.Errorf("%d solutions, want %d", got, want)
			}
		})
	}
}

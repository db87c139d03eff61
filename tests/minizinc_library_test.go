//go:build minizinc

package tests

import (
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var libraryRounds = flag.Int("minizinc.rounds", 2, "how many times each call of the MiniZinc library is drawn")

// libraryCalls has a call of each predicate that the library defines, after the file that declares it.
// In a call, O is an index offset and N a length from 2 to 4, each the same throughout. <KIND COUNT LOW HIGH> is
// a list of random terms: v variables, o optional ones, b Booleans, c constants, t truths, s sets.
var libraryCalls = []string{
	"all_different: all_different([<v N 0 3>])",
	"alldifferent_except: alldifferent_except([<v N 0 3>], {<c 2 0 3>})",
	"alldifferent_except_0: alldifferent_except_0([<v N 0 2>])",
	"all_equal: all_equal([<v N 0 3>])",
	"table: table([<v 3 0 2>], array2d(1..6, 1..3, [<c 18 0 2>]))",
	"table: table([<b 3 0 1>], array2d(1..4, 1..3, [<t 12 0 1>]))",
	"regular: regular([<v N 0 3>], 3, 2, array2d(1..3, 1..2, [<c 3 1 3>, <c 3 0 3>]), <c 1 1 2>, {<c 3 1 3>})",
	"regular: regular([<v N -1 2>], 3, -1..0, array2d(1..3, -1..0, [<c 3 1 3>, <c 3 0 3>]), 1, {<c 3 1 3>})",
	"regular_nfa: regular_nfa([<v N 0 3>], 3, 2, array2d(1..3, 1..2, [<s 6 1 3>]), <c 1 1 3>, {<c 2 1 3>})",
	"regular_nfa: regular_nfa([<v N -1 2>], 3, 0..1, array2d(1..3, 0..1, [<s 6 1 3>]), 1, {<c 2 1 3>})",
	"mdd: mdd([<v 2 0 3>], 3, [1, 2, 2], 4, [1, 1, 2, 3], [<s 1 0 1>, <s 1 2 3>, <s 2 0 3>], [2, 3, 0, 0])",
	"mdd_nondet: mdd_nondet([<v 2 0 3>], 3, [1, 2, 2], 4, [1, 1, 2, 3], [<s 4 0 3>], [2, 3, 0, 0])",
	"cumulative: cumulative([<v 3 0 2>], [<v 2 0 2>, 2], [<v 1 0 2>, <c 2 0 2>], <v 1 -1 3>)",
	"cumulative_opt: cumulative([<o 3 0 2>], [<v 1 0 2>, <c 2 1 2>], [<v 1 0 2>, <c 2 1 2>], <v 1 -1 3>)",
	"disjunctive: disjunctive([<v 3 0 3>], [<v 2 -1 2>, 2])",
	"disjunctive_strict: disjunctive_strict([<v 3 0 3>], [<v 2 -1 2>, 2])",
	"disjunctive_opt: disjunctive([<o 3 0 2>], [<v 1 -1 2>, <c 1 0 2>, 2])",
	"disjunctive_strict_opt: disjunctive_strict([<o 3 0 2>], [<v 1 -1 2>, <c 1 0 2>, 2])",
	"disjunctive_strict_opt: disjunctive_strict([<o 3 1 3>], [<v 1 1 2>, <c 2 1 2>])",
	"diffn: diffn([<v 3 0 1>], [<v 2 0 2>, 1], [<v 1 0 2>, <c 2 0 2>], [<c 3 1 2>])",
	"diffn: diffn([<v 2 0 2>], [<v 2 0 1>], [<v 1 -2 1>, 3], [<c 2 1 2>])",
	"diffn_nonstrict: diffn_nonstrict([<v 3 0 1>], [<v 2 0 2>, 1], [<v 1 0 2>, <c 2 0 2>], [<c 3 1 2>])",
	"diffn_nonstrict: diffn_nonstrict([<v 2 0 2>], [<v 2 0 1>], [<v 1 -2 1>, 3], [<c 2 1 2>])",
	"diffn_k: diffn_k(array2d(1..2, 1..3, [<v 6 0 1>]), array2d(1..2, 1..3, [<v 1 0 2>, <c 5 1 2>]))",
	"diffn_nonstrict_k: diffn_nonstrict_k(array2d(1..2, 1..3, [<v 6 0 1>]), array2d(1..2, 1..3, [<v 1 0 2>, <c 5 1 2>]))",
	"circuit: circuit(array1d(O..O+N-1, [x + O | x in [<v N 0 3>]]))",
	"subcircuit: subcircuit(array1d(O..O+N-1, [x + O | x in [<v N 0 3>]]))",
	"inverse: inverse(array1d(O..O+2, [<v 3 0 2>]), array1d(0..2, [x + O | x in [<v 3 0 2>]]))",
	"arg_max: maximum_arg(array1d(O..O+N-1, [<v N 0 2>]), <v 1 -2 4>)",
	"globals: minimum_arg(array1d(O..O+N-1, [<v N 0 2>]), <v 1 -2 4>)",
	"arg_max: maximum_arg(array1d(O..O+N-1, [<b N 0 1>]), <v 1 -2 4>)",
	"globals: minimum_arg(array1d(O..O+N-1, [<b N 0 1>]), <v 1 -2 4>)",
	"count: count_eq([<v N 0 2>], <v 1 0 2>, <v 1 -1 3>)",
	"count_neq: count_neq([<v N 0 2>], <v 1 0 2>, <v 1 -1 3>)",
	"count_lt: count_lt([<v N 0 2>], <v 1 0 2>, <v 1 -1 3>)",
	"count_leq: count_leq([<v N 0 2>], <v 1 0 2>, <v 1 -1 3>)",
	"count_gt: count_gt([<v N 0 2>], <v 1 0 2>, <v 1 -1 3>)",
	"count_geq: count_geq([<v N 0 2>], <v 1 0 2>, <v 1 -1 3>)",
	"global_cardinality: global_cardinality([<v N 0 2>], [<c 1 0 1>, 2], [<v 2 -1 3>])",
	"global_cardinality: global_cardinality([<v N 0 2>], [1, <c 1 0 2>, 1], [<v 3 0 2>])",
	"global_cardinality_closed: global_cardinality_closed([<v N 0 2>], [<c 2 0 2>], [<v 2 0 3>])",
	"global_cardinality: global_cardinality([<v N 0 2>], [<c 2 0 2>], [<c 2 -1 1>], [<c 2 1 3>])",
	"global_cardinality_closed: global_cardinality_closed([<v N 0 2>], [<c 2 0 2>], [<c 2 -1 1>], [<c 2 1 3>])",
	"nvalue: nvalue(<v 1 0 4>, [<v N 0 3>])",
	"bin_packing: bin_packing(<c 1 3 4>, [<v N -1 1>], [<c N 0 3>])",
	"bin_packing_capa: bin_packing_capa(array1d(O..O+2, [<c 3 2 4>]), [x + O | x in [<v N -1 2>]], [<c N 0 3>])",
	"bin_packing_load: bin_packing_load(array1d(O..O+1, [<v 2 0 4>]), [x + O | x in [<v N 0 2>]], [<c N 0 2>])",
	"lex_less: lex_less(array1d(O..O+N-1, [<v N 0 1>]), [<v 3 0 1>])",
	"lex_lesseq: lex_lesseq(array1d(O..O+N-1, [<v N 0 1>]), [<v 3 0 1>])",
	"lex_less: lex_less([<b N 0 1>], [<b 3 0 1>])",
	"lex_lesseq: lex_lesseq([<b N 0 1>], [<b 3 0 1>])",
	"value_precede: value_precede(<c 2 0 2>, [<v N 0 2>])",
	"value_precede_chain: value_precede_chain([<c 1 2 3>, <c 1 -1 0>, 1], [<v N -1 3>])",
	"value_precede_chain: value_precede_chain([<c 4 0 2>], [<v N 0 3>])",
	"seq_precede_chain: seq_precede_chain([<v N -1 3>, <v 1 0 2>])",
	": array1d(O..O+N-1, [<v N 0 1>])[<v 1 -2 4>] = <v 1 0 2>",
	": array1d(O..O+N-1, [<b N 0 1>])[<v 1 -2 4>] = <b 1 0 1>",
	": array2d(O..O+1, 0..2, [<v 3 0 1>, <c 3 0 2>])[<v 1 -1 2> + O, <v 1 -1 3>] = <v 1 0 2>",
	": array2d(0..2, O..O+1, [<b 3 0 1>, <t 3 0 1>])[<v 1 -1 3>, <v 1 -1 2> + O] = <b 1 0 1>",
	": max([<v 3 -1 2>]) = min([<v 3 0 2>])",
	": pow(<v 1 -3 3>, <c 1 0 3>) = <v 1 -8 9>",
	": <b 1 0 1> = (exists([<b 2 0 1>]) \\/ not <b 1 0 1>)",
	": let { array [O..O+1] of var set of 0..2: s = array1d(O..O+1, [<s 2 0 2>]) } in <v 1 0 2> in s[<v 1 0 1> + O]",
}

// drawing makes the arguments of a call, and declares their variables.
type drawing struct {
	*rand.Rand
	declarations []string
	names        map[rune][]string // of the variables of each kind
	degenerate   bool              // a variable may give way to a constant, or to one drawn before
}

var randomList = regexp.MustCompile(`<(\w) (\d+) (-?\d+) (-?\d+)>`)

func (d *drawing) call(template string) string {
	template = strings.NewReplacer("O", fmt.Sprintf("(%d)", d.IntN(4)-1), "N", strconv.Itoa(2+d.IntN(3))).Replace(template)
	return randomList.ReplaceAllStringFunc(template, func(list string) string {
		var kind rune
		var count, low, high int
		if _, err := fmt.Sscanf(list, "<%c %d %d %d>", &kind, &count, &low, &high); err != nil {
			panic(err)
		}
		terms := make([]string, count)
		for i := range terms {
			terms[i] = d.term(kind, low, high)
		}
		return strings.Join(terms, ", ")
	})
}

func (d *drawing) term(kind rune, low, high int) string {
	switch kind {
	case 'c':
		return strconv.Itoa(low + d.IntN(high-low+1))
	case 't':
		return strconv.FormatBool(d.IntN(2) == 0)
	case 's':
		return d.set(low, high, 2)
	}
	if earlier := d.names[kind]; d.degenerate && len(earlier) > 0 && d.IntN(2) == 0 {
		if d.IntN(2) == 0 {
			return earlier[d.IntN(len(earlier))]
		}
		return d.term(map[rune]rune{'v': 'c', 'o': 'c', 'b': 't'}[kind], low, high)
	}
	name := fmt.Sprint("x", len(d.declarations))
	d.names[kind] = append(d.names[kind], name)
	domain := map[rune]string{'v': d.set(low, high, 6), 'o': fmt.Sprintf("opt %d..%d", low+d.IntN(2), high), 'b': "bool"}[kind]
	d.declarations = append(d.declarations, fmt.Sprintf("var %s: %s;\n", domain, name))
	return name
}

// set leaves out one value in odds, but never all.
func (d *drawing) set(low, high, odds int) string {
	var values []string
	for v, kept := low, low+d.IntN(high-low+1); v <= high; v++ {
		if v == kept || d.IntN(odds) > 0 {
			values = append(values, strconv.Itoa(v))
		}
	}
	return "{" + strings.Join(values, ", ") + "}"
}

func TestMiniZincLibraryAgreesWithTheDecompositions(t *testing.T) {
	z := registered(t)
	for _, entry := range libraryCalls {
		file, template, _ := strings.Cut(entry, ": ")
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			for round := range *libraryRounds + 1 {
				d := drawing{Rand: rand.New(rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(entry))), uint64(round)))}
				d.names, d.degenerate = map[rune][]string{}, round > 0 && round%2 == 0
				call := d.call(template)
				text := strings.Join(d.declarations, "")
				if file != "" {
					text += fmt.Sprintf("include \"%s.mzn\";\n", file)
				}
				if round > 0 {
					if !z.compare(t, text+"constraint "+call+";") {
						t.Error("the decomposition fails")
					}
				} else if text += "var bool: b; constraint b "; !z.compare(t, text+"<-> ("+call+");") {
					z.compare(t, text+"-> ("+call+");") // some decompositions can only be implied, and some not even that
				}
			}
		})
	}
}

// compare reports false if the standard library cannot flatten the model.
func (z miniZinc) compare(t *testing.T, text string) bool {
	path := saved(t, "call.mzn", text)
	standard := z.run(t, "--solver", "gecode", "-G", "std", "--all-solutions", path)
	t.Logf("%s\n%s", text, standard.stderr)
	if standard.code != 0 {
		return false
	}
	if got, want := solutionsOf(z.all(t, path)), solutionsOf(standard); !slices.Equal(got, want) {
		t.Errorf("%d solutions, want %d", len(got), len(want))
	}
	return true
}

package instance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/instance"
)

// The variables are x[0], x[2], v, free, fixed, s[0] and s[1].
const solved = `<instance format="XCSP3" type="COP"><variables>
<array id="x" size="[3]"><domain for="x[0] x[2]"> 0..9 </domain></array>
<var id="v"> 0..9 </var><var id="free"> 4..6 </var><var id="fixed"> 7 </var>
<array id="s" size="[2]" type="symbolic"> red green </array></variables>
<constraints><allEqual> x[] </allEqual><clause> fixed </clause></constraints>
<objectives><minimize> v </minimize></objectives></instance>`

func TestReadSolution(t *testing.T) {
	m := must(read(solved, instance.Limits{}))
	of := func(list, values string) string {
		return "<instantiation><list> " + list + " </list><values> " + values + " </values></instantiation>"
	}
	for text, want := range map[string]string{
		of("x[] v free fixed s[]", "1 * 2 3 5 7 green red"):  "[1 2 3 5 7 1 0]",
		of("x[] v s[]", "1x3 greenx2"):                       "[1 1 1 4 7 1 1]",
		of("v free fixed x[]", "3 *x2 1 * 2"):                "[1 2 3 4 7 0 0]",
		"<?xml version='1.0'?>\n" + of("\nv x[]\n", "3 1 2"): "[1 2 3 4 7 0 0]",
		"s SATISFIABLE\nv 1 2 3 * 7 0 1 \n":                  "[1 2 3 4 7 0 1]",

		"o 9\nv " + of("x[] v", "9x3") + "\n\x1b[92ms OPTIMUM FOUND\x1b[0m\r\n\x1b[92m\nv\x1b[0m  <instantiation id='sol2' cost='-3'>" +
			" <list> x[] v </list> <values> 0x2 3 </values> </instantiation>\nd BOUND 3\nc " + of("v", "1"): "[0 0 3 4 7 0 0] cost -3",
		"v <instantiation>\nv <list> x[0]\nc note\nv v x[2] </list>\nv <values> 1 3 2 </values>\nv </instantiation>": "[1 2 3 4 7 0 0]",

		"s UNSATISFIABLE\n":               `f: no solution: there is no <instantiation> and no "v" line`,
		"c\nv " + of("x[] v", "1 * 3"):    "f:2: x[2] is given no value, and needs one",
		of("x[]", "1 2"):                  "f:1: v is given no value, and needs one",
		of("x[] v", "1 2 3 4"):            `f:1: item 2 of <values> is for a cell without a variable, and must be "*"`,
		of("x[] v", "1"):                  "f:1: <values> has 1 items where 3 are needed",
		of("x[] v v", "1 2 3 4"):          "f:1: v is given two values",
		of("w", "1"):                      `f:1: undeclared variable "w"`,
		of("s[0]", "blue"):                `f:1: "blue" is not a value of any variable`,
		"\n\nv <instantiation><list> x[]": "f:4: unexpected end of file: <list> of line 3 is not closed",
	} {
		solution, err := instance.ReadSolution(t.Context(), strings.NewReader(text), "f", m)
		got := fmt.Sprint(err)
		if err == nil {
			if got = fmt.Sprint(solution.Values); solution.Cost != nil {
				got += fmt.Sprint(" cost ", *solution.Cost)
			}
		}
		if got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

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

		`{"x[0]": 1, "x[2]": 2, "v": 3, "s": ["green", null]}`:                                                                   "[1 2 3 4 7 1 0]",
		`{"version":1,"status":"SATISFIABLE","complete":true,"solution":{"x":[1,null,2],"v":3},"objective":3}`:                   "[1 2 3 4 7 0 0] cost 3",
		"% first\nv = 9;\n----------\nx = array1d(0..2, [1, _,\n2]);\nv = true;\n----------\n==========\n%%%mzn-stat: nodes=1\n": "[1 2 1 4 7 0 0]",
		`{"v": 9}` + "\n----------\n" + `{"v": 3.0, "x": [1, null, 2], "_objective": 3}` + "\n----------\n==========\n":          "[1 2 3 4 7 0 0]",
		"v = 3; x = [0: 1, 1: _, 2: 2]; s[1] = green":                                                                            "[1 2 3 4 7 0 1]",

		`{"status":"UNKNOWN","complete":false,"solution":null}`: `f: no solution: "solution" is null or missing`,
		`{"x[3]": 1}`:                     `f: undeclared variable "x[3]"`,
		`{"v": 1.5}`:                      `f: "1.5" is not a value for v`,
		`{"v": 1}`:                        "f: x[0] is given no value, and needs one",
		`{"v": 1`:                         "f: invalid JSON: unexpected EOF",
		"v = 1;\n\nw = 2;":                `f:3: undeclared variable "w"`,
		"x = [1, 2];":                     `f:1: "x" has 2 values where 3 are needed`,
		"x = [1, 2, 3];":                  `f:1: value 2 of "x" is for a cell without a variable`,
		"=====UNSATISFIABLE=====\n":       "f:1: no solution: nothing is assigned",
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

func TestReadHint(t *testing.T) {
	m := must(read(solved, instance.Limits{}))
	for text, want := range map[string]string{
		"<instantiation><list> x[] v </list><values> * * 2 3 </values></instantiation>": "map[1:2 2:3]",
		`{"free": 99}`:          "map[3:99]",
		"x = [1, _, 1]; v = 3;": "map[0:1 1:1 2:3 3:4 4:7 5:0 6:0]", // the rest cannot matter
	} {
		if hint, err := instance.ReadHint(t.Context(), strings.NewReader(text), "f", m); fmt.Sprint(hint) != want {
			t.Errorf("%q: got %v, %v, want %s", text, hint, err, want)
		}
	}
}

package fznreader

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/gosac/gosac/io/flatzinc"
	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/solver/model"
)

func read(text string, limits limit.Limits) (*flatzinc.Instance, error) {
	budget := limit.New(context.Background(), limits)
	return Decode(budget.Reader(strings.NewReader(text)), budget)
}

func mustRead(t testing.TB, text string) *flatzinc.Instance {
	t.Helper()
	in, err := read(text, limit.Limits{})
	if err == nil {
		err = in.Model.Validate()
	}
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return in
}

// The two samples have their items on the same lines.
const textSample = `predicate gosac_table(array [int] of var int: xs, array [int] of int: cells); % a comment
var bool: helper :: var_is_introduced :: is_defined_var; var {1,3}: x :: var_is_introduced; var int: free;
var 0..0x10: y :: output_var; var 0..5: alias = y;
array [1..4] of int: t = [1,2,3,4]; array [1..4] of var int: grid :: output_array([1..2,0..1]) = [x,7,y,x];
constraint gosac_table([x,y],t) :: mzn_constraint_name("a \"table\"") :: fancy;
constraint gosac_table([x,free],[1,2,3,4]) :: fancy(1.5e-3) :: domain;
constraint set_in_reif(x,2..3,helper) :: defines_var(helper);
solve :: seq_search([int_search(grid,first_fail,indomain_max,complete), bool_search([helper],impact,indomain_min,complete)])
  :: restart_geometric(1.5,100) :: warm_start_array([warm_start([1,y],[1,4])]) maximize y;
`

const jsonSample = `{"version": "1.0", "variables": {
"helper": {"type": "bool", "introduced": true, "defined": true}, "x": {"domain": [[1,1],[3,3]], "type": "int", "introduced": true}, "free": {"type": "int"},
"y": {"type": "int", "domain": [[0,16]], "ann": ["output_var"]}, "alias": {"type": "int", "domain": [[0,5]], "rhs": "y"}},
"arrays": {"t": {"a": [1,2,3,4]}, "grid": {"a": ["x",7,"y","x"], "ann": [{"id": "output_array", "args": [[{"set": [[1,2]]}, {"set": [[0,1]]}]]}]}},
"constraints": [{"id": "gosac_table", "args": [["x","y"],"t"], "ann": [{"id": "mzn_constraint_name", "args": [{"string": "a \"table\""}]}, "fancy"]},
{"id": "gosac_table", "args": [["x","free"],[1,2,3,4]], "ann": [{"id": "fancy", "args": [1.5e-3]}, "domain"]},
{"id": "set_in_reif", "args": ["x",{"set": [[2,3]]},"helper"], "defines": "helper"}], "output": ["y","grid"],
"solve": {"method": "maximize", "objective": "y", "ann": [{"id": "seq_search", "args": [[
  {"id": "int_search", "args": ["grid","first_fail","indomain_max","complete"]},
  {"id": "bool_search", "args": [["helper"],"impact","indomain_min","complete"]}]]},
  {"id": "restart_geometric", "args": [1.5,100]}, {"id": "warm_start_array", "args": [[{"id": "warm_start", "args": [[1,"y"],[1,4]]}]]}]}}`

func TestSample(t *testing.T) {
	in := mustRead(t, textSample)
	m, solution := in.Model, []int64{4, 3, 7, 4, 3, 4, 1}
	same := func(got, want any) {
		t.Helper()
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	same([]any{m.Name(0), m.Name(2), m.Name(5), m.Name(6), m.Introduced}, []any{"y", "grid[0][1]", "free", "helper", 1})
	same(m.Check(solution), nil)
	same(string(in.AppendSolution(nil, solution)), "y = 4;\ngrid = array2d(1..2, 0..1, [3, 7, 4, 3]);\n")
	same(in.Warnings, []string{`line 5: the annotation "fancy" is ignored`, `line 8: the annotation "impact" is ignored`})
	same(m.Objective, &model.Objective{Maximize: true, Terms: model.Terms(0)})
	same(m.Search, &model.Search{
		Phases: []model.Phase{
			{Vars: []model.Var{0}, Hints: []int64{4}},
			{Vars: []model.Var{1, 0, 1}, Variable: model.FirstFail, Value: model.IndomainMax},
			{Vars: []model.Var{6}},
		},
		Restarts: model.Restarts{Sequence: model.GeometricRestarts, Scale: 100, Base: 1.5},
	})
	same(m.Constraints()[2], model.Member{Term: model.Var(0).Expr(), Values: model.Range(0, 5)})
	same(m.Label(3), model.Label{Kind: "gosac_table", ID: `a "table"`, Line: 5})
	if m.Constraints()[3].(model.Extension).Table != m.Constraints()[4].(model.Extension).Table {
		t.Error("equal tables are not shared")
	}
}

func TestTextAndJSONAgree(t *testing.T) {
	want := mustRead(t, textSample)
	for _, text := range []string{textSample, jsonSample} {
		got, err := Decode(iotest.OneByteReader(strings.NewReader(text)), limit.New(t.Context(), limit.Limits{}))
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v; want %+v", got, err, want)
		}
	}
}

func TestQuotedNames(t *testing.T) {
	in := mustRead(t, "var 1..2: 'a b' :: output_var; var 1..2: v_a_b_0; solve satisfy;")
	if name, shown := in.Model.Name(0), string(in.AppendSolution(nil, []int64{1, 2})); name != "v_a_b_0_" || shown != "'a b' = 1;\n" {
		t.Errorf("named %s, and shown as %s", name, shown)
	}
}

func TestErrors(t *testing.T) {
	const x = "var 1..2: x;\n"
	for text, want := range map[string]string{
		x:                                       `1: expected "constraint" or "solve", found the end of the file`,
		x + x:                                   `2: "x" is declared twice`,
		x + "solve satisfy; x":                  `2: expected the end of the file, found "x"`,
		x + "solve minimize;":                   `2: the goal is not "satisfy", or "minimize" or "maximize" with an objective`,
		x + "constraint int_eq(x,y);":           `2: "y" is not declared`,
		x + "constraint int_eq(x);":             `2: int_eq takes 2 arguments, not 1`,
		x + "constraint int_eq(x 1);":           `2: expected ")", found "1"`,
		x + "constraint bool_clause([x],[]);":   `2: argument 1 of bool_clause is not of type array of Boolean`,
		x + "constraint int_lin_eq([1],[],0);":  `2: int_lin_eq: arrays of unequal lengths`,
		x + "array [1..2] of var int: a = [x];": `2: the index set of "a" is not 1..1`,
		x + "var bool: b = x;":                  `2: the value of "b" is not of its type`,
		x + "solve :: restart_luby(0) satisfy;": `2: restart_luby: the scale is not positive`,
		`{"variables": {}}`:                     `1: the JSON object has no "constraints", as FlatZinc must`,
		"{\"constraints\": [\n{\"id\": \"int_eq\", \"args\": [1,\"y\"]}],\n\"variables\": {}}": `2: "y" is not declared`,
	} {
		if _, err := read(text, limit.Limits{}); err == nil || err.Error() != want {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"var 0.0..1.0: f;":                        `the float variable "f"`,
		"var set of 1..3: s;":                     `the set variable "s"`,
		`{"variables": {"f": {"type": "float"}}}`: `the float variable "f"`,
		"constraint other_reif(1);":               `the predicate "other_reif"`,
		"int: n = 9223372036854775808;":           `the large integer "9223372036854775808"`,
	} {
		_, err := read(text, limit.Limits{})
		if refusal, ok := errors.AsType[*model.UnsupportedError](err); !ok || refusal.Form != want {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		text, name string
		limits     limit.Limits
	}{
		{textSample, "variables", limit.Limits{Variables: 6}},
		{textSample, "tuples", limit.Limits{Tuples: 1}},
		{jsonSample, "bytes", limit.Limits{Bytes: 100}},
		{"solve :: a(" + strings.Repeat("[", 20_000), "depth", limit.Limits{}},
		{`{"other":` + strings.Repeat(`{"a":`, 20_000), "depth", limit.Limits{}},
		{"constraint gosac_all_different([],1..1000000000000);", "bytes", limit.Limits{}},
		{"constraint a([" + strings.Repeat("1,", 1<<20), "bytes", limit.Limits{Bytes: 4 << 20}},
	} {
		_, err := read(c.text, c.limits)
		if exceeded, ok := errors.AsType[*model.LimitError](err); !ok || exceeded.Name != c.name {
			t.Errorf("%.40s: got %v, want the limit on %s", c.text, err, c.name)
		}
	}
}

func FuzzDecode(f *testing.F) {
	const declarations = "var 0..2: x; var int: y; var {1,3}: z; var bool: a; var bool: b; bool: c = true; constraint "
	f.Add(textSample)
	f.Add(jsonSample)
	for constraint := range builtinMeanings {
		f.Add(declarations + constraint + "; solve satisfy;")
	}
	for constraint := range globalMeanings {
		f.Add(declarations + "gosac_" + constraint + "; solve satisfy;")
	}
	f.Fuzz(func(t *testing.T, text string) {
		in, err := read(text, limit.Limits{Bytes: 1 << 20})
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Errorf("an error of several lines: %v", err)
			}
			return
		}
		if err := in.Model.Validate(); err != nil {
			t.Fatal(err)
		}
		in.AppendSolution(nil, make([]int64, in.Model.NumVars()))
	})
}

package tests

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type explanation struct {
	Version int
	Status  string
	Stopped string
	Minimal bool
	Seconds struct{ Read float64 }
	Core    []struct {
		ID, Note, Text string
		Line           int
	}
}

func (e execution) explanation() (x explanation) {
	e.t.Helper()
	if err := json.Unmarshal([]byte(e.exits(0).stdout), &x); err != nil || x.Version != 1 {
		e.t.Fatalf("%v\n%.2000s%.2000s", err, e.stdout, e.stderr)
	}
	return x
}

func TestExplainNamesTheCoreAndWritesIt(t *testing.T) {
	t.Parallel()
	written := filepath.Join(t.TempDir(), "core.xml")
	invoke(t, "explain", example("meetings"), "--output", written).exits(0).says("s ", "UNSATISFIABLE").says("d CORE ", "3").
		says("c line 12, ", `train, "the planner comes at 10": <intension> ge(plan,10) </intension>`).prints("is minimal")
	invoke(t, written).exits(0).says("s ", "UNSATISFIABLE")
	if text := contents(t, written); strings.Contains(text, "hiring") || !strings.Contains(text, `id="train" note="the planner comes at 10"`) {
		t.Errorf("a variable outside the core was written, or a note was not:\n%s", text)
	}
}

func TestAnyNoteSurvivesWriting(t *testing.T) {
	t.Parallel()
	instance := csp(`<var id="x">0 1</var>`, `<intension note="&lt;&quot;é&quot; &amp; 'b'>">gt(x,1)</intension>`)
	written := pipe(t, instance, "explain", "-", "--output", "-").exits(0).stdout
	if core := pipe(t, written, "explain", "-", "--json").explanation().Core; len(core) != 1 || core[0].Note != `<"é" & 'b'>` {
		t.Errorf("got %v from:\n%s", core, written)
	}
}

func TestExplainTakesEachConstraintAsItWasWritten(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ instance, want string }{
		"the rows of a group, on one line": {
			csp(`<array id="x" size="[3]">0..1</array>`, `<block id="b"><group id="g"><intension>lt(%0,%1)</intension>`+
				`<args>x[0] x[1]</args><args>x[0] x[2]</args></group></block><intension note="n">eq(x[2],0)</intension>`),
			"[{g b <intension> lt(x[0],x[2]) </intension> 3} { n <intension> eq(x[2],0) </intension> 3}]",
		},
		"an element of several constraints": {
			csp(`<array id="x" size="[2][2]">0..1</array>`, "<allDifferent><matrix>x[][]</matrix></allDifferent>\n"+
				`<block note="outer"><block><instantiation><list>x[0][0] x[1][1]</list><values>0 1</values></instantiation></block></block>`),
			"[{  <allDifferent> <matrix> x[][] </matrix> </allDifferent> 3} " +
				"{ outer <instantiation> <list> x[0][0] x[1][1] </list> <values> 0 1 </values> </instantiation> 4}]",
		},
		"a slide": {
			csp(`<array id="x" size="[3]">0..1</array>`, `<slide id="s" circular="true"><list>x[]</list><intension>ne(%0,%1)</intension></slide>`),
			`[{s  <slide circular="true"> <list> x[] </list> <intension> ne(%0,%1) </intension> </slide> 3}]`,
		},
		"a reified expression": {
			csp(`<var id="b">1</var><var id="x">0 1</var>`, `<intension reifiedBy="b">gt(x,1)</intension>`),
			`[{  <intension reifiedBy="b"> gt(x,1) </intension> 3}]`,
		},
		"FlatZinc": {
			"var 0..3: x;\nconstraint int_le(x, 1) :: mzn_constraint_name(\"low\");\nconstraint int_ne(x, 0);\nconstraint int_le(2, x);\nsolve satisfy;\n",
			"[{low  <intension> le(x,1) </intension> 2} {  <intension> le(2,x) </intension> 4}]",
		},
	} {
		if got := pipe(t, c.instance, "explain", "-", "--json").explanation(); fmt.Sprint(got.Core) != c.want || !got.Minimal {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
}

func TestExplainNamesAnObjectiveThatMayBeUndefined(t *testing.T) {
	t.Parallel()
	cop := func(constraint, objective string) string {
		return `<instance format="XCSP3" type="COP"><variables><var id="x">0 1</var><var id="y">0 1</var></variables><constraints><intension>` +
			constraint + `</intension></constraints><objectives><minimize>` + objective + `</minimize></objectives></instance>`
	}
	pipe(t, cop("eq(x,0)", "div(y,x)"), "explain", "-").exits(0).says("d CORE ", "1").prints("where the objective is defined")
	total := pipe(t, cop("eq(x,2)", "div(pow(y,2),3)"), "explain", "-", "--output", "-").exits(0).prints(`type="CSP"`)
	if strings.Contains(total.stderr, "objective") {
		t.Errorf("an objective that is always defined was blamed:\n%s", total.stderr)
	}
}

func TestExplainHasNoCoreForASatisfiableInstance(t *testing.T) {
	t.Parallel()
	written := filepath.Join(t.TempDir(), "core.xml")
	invoke(t, "explain", example("knapsack"), "--output", written).exits(0).says("s ", "SATISFIABLE").complains("no core")
	if _, err := os.Stat(written); err == nil {
		t.Error("a file was written")
	}
}

// The constraints conflict at once. To show that the last one is needed takes the factors of a large number.
func TestExplainGivesTheCoreSoFarAtALimit(t *testing.T) {
	t.Parallel()
	const semiprime = 1_000_000_007 * 998_244_353
	instance := csp(`<array id="x" size="[2]">2..2000000000</array><var id="b">0 1</var>`,
		fmt.Sprintf(`<intension>imp(b,eq(mul(x[0],x[1]),%d))</intension><intension>eq(b,1)</intension>`, semiprime)+
			`<intension>eq(x[0],4)</intension>`)
	got := pipe(t, instance, "explain", "-", "--json", "--timeout", "1").explanation()
	if got.Status != "UNSATISFIABLE" || got.Minimal || len(got.Core) != 3 || !strings.Contains(got.Stopped, "time limit") || got.Seconds.Read == 0 {
		t.Errorf("got %+v", got)
	}
}

func TestExplainClaimsNoMinimalityBeyondTheRangesThatItSearched(t *testing.T) {
	t.Parallel()
	const instance = "var int: x;\nvar int: y;\nconstraint int_times(x, x, y);\nconstraint int_eq(y, 9223372030926249001);\nconstraint int_eq(x, 1);\nsolve satisfy;\n"
	pipe(t, instance, "explain", "-").exits(0).says("s ", "UNSATISFIABLE").prints("may not be minimal")
}

func TestCorpusExplainsARadioLinkInstance(t *testing.T) {
	eachRow(t, "paper", "expected.tsv", func(t *testing.T, row map[string]string) {
		if strings.Contains(row["file"], "scen11-f12") {
			written := filepath.Join(t.TempDir(), "core.xml")
			if got := invoke(t, "explain", row["file"], "--json", "--output", written).explanation(); !got.Minimal || len(got.Core) > 100 {
				t.Errorf("got %+v", got)
			}
			invoke(t, written, "--strategy", "mac").says("s ", "UNSATISFIABLE")
		}
	})
}

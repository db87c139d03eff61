package xcsp3reader_test

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver/model"
)

// document puts the variables on line 2, the constraints on line 3 and the other sections on line 4.
func document(variables, constraints, sections string) string {
	return `<instance format="XCSP3" type="CSP">` + "\n<variables>" + variables + "</variables>\n<constraints>" +
		constraints + "</constraints>\n" + sections + "</instance>"
}

const fourVariables = `<array id="x" size="[4]"> 0..2 </array>`

func overFourVariables(constraints string) string {
	if strings.Contains(constraints, "y[") {
		return document(`<array id="y" size="[2][2]"> 0..2 </array>`, constraints, "")
	}
	return document(fourVariables, constraints, "")
}

func decode(text string) (*model.Model, error) {
	return instance.Read(context.Background(), strings.NewReader(text), "f.xml", instance.Limits{})
}

func mustDecode(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := decode(text)
	if err == nil {
		err = m.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEachFormHasItsMeaning(t *testing.T) {
	for i, form := range allForms {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Log(form.text)
			m := mustDecode(t, overFourVariables(form.text))
			for n := range int64(81) {
				v := []int64{n / 27, n / 9 % 3, n / 3 % 3, n % 3}
				if err, want := m.Check(v), form.holds(v[0], v[1], v[2], v[3]); (err == nil) != want {
					t.Fatalf("%v: want a solution: %t, got %v", v, want, err)
				}
			}
		})
	}
}

func TestASliceKeepsItsHolesInAMatrix(t *testing.T) {
	m := mustDecode(t, document(`<array id="h" size="[2][2]"><domain for="h[0][1] h[1][]"> 0..2 </domain></array>`,
		`<allDifferent><matrix> h[][] </matrix></allDifferent>
		<element><matrix>(add(h[0][]),2)</matrix><index> 0 0 </index><value> 1 </value></element>`, ""))
	for n := range int64(27) {
		a, b, c := n/9, n/3%3, n%3
		if err, want := m.Check([]int64{a, b, c}), a == 1 && a != c && b != c; (err == nil) != want {
			t.Errorf("%d %d %d: want a solution: %t, got %v", a, b, c, want, err)
		}
	}
}

func TestDeclarations(t *testing.T) {
	m := mustDecode(t, document(`
		<var id="a"> 7 -3..-1 0 </var> <var id="b" as="a"/>
		<array id="h" size="[2][2]"><domain for="h[0][1] h[1][0..0]"> 1 </domain></array>
		<array id="o" size="[3]"><domain for="others"> 5 </domain><domain for="o[1]"> 7 -3..-1 0 </domain></array>
		<array id="k" size="[2][2]" as="h"/> <array id="none" size="[0]"> 1 </array> <array id="w" size="[1]" as="a"/>`,
		`<allDifferent> h[][] none[] o[1..2] </allDifferent>`, ""))
	var got []string
	for x := range model.Var(m.NumVars()) {
		got = append(got, fmt.Sprint(m.Name(x), m.Domain(x).Intervals()))
	}
	want := "a[{-3 0} {7 7}] b[{-3 0} {7 7}] h[0][1][{1 1}] h[1][0][{1 1}] o[0][{5 5}] o[1][{-3 0} {7 7}] o[2][{5 5}] " +
		"k[0][1][{1 1}] k[1][0][{1 1}] w[0][{-3 0} {7 7}]"
	if strings.Join(got, " ") != want {
		t.Errorf("got %v", got)
	}
	if m.Domain(0) != m.Domain(1) || m.Domain(0) != m.Domain(5) {
		t.Error("equal domains are not shared")
	}
	if scope := model.Scope(m.Constraints()[0]); !slices.Equal(scope, []model.Var{2, 3, 5, 6}) {
		t.Errorf("the slices give %v", scope)
	}
}

func TestSymbolicVariables(t *testing.T) {
	m := mustDecode(t, document(`<array id="s" size="[3]" type="symbolic"> red red-amber green </array><var id="t" as="s"/>`, `
		<intension> in(s[0],set(green,red-amber)) </intension>
		<extension><list> s[0..1] </list><supports>(green,red)(red,*)(blue,red)</supports></extension>
		<extension><list> s[2] </list><conflicts> red green </conflicts></extension>
		<group><instantiation><list> %0 </list><values> %1 </values></instantiation><args> t green </args></group>
		<group><regular><list> %0 </list><transitions>(red,green,s)</transitions><start> %1 </start><final> %2 </final></regular>
		  <args> t red s </args></group>`, ""))
	var solutions []string
	for n := range int64(81) {
		if v := []int64{n / 27, n / 9 % 3, n / 3 % 3, n % 3}; m.Check(v) == nil {
			for x, value := range v {
				solutions = append(solutions, m.Text(model.Var(x), value))
			}
		}
	}
	if want := []string{"green", "red", "red-amber", "green"}; !slices.Equal(solutions, want) {
		t.Errorf("got %v", solutions)
	}
}

func TestObjectives(t *testing.T) {
	for text, want := range map[string]int64{
		`<minimize> x[1] </minimize>`:                                                       2,
		`<maximize type="expression"> sub(x[0],x[1]) </maximize>`:                           -1,
		`<minimize type="sum"><list> x[] </list><coeffs> 1 10x2 x[1] </coeffs></minimize>`:  43,
		`<maximize type="product"> x[] </maximize>`:                                         4,
		`<minimize type="minimum"><list> x[0..1] </list><coeffs> 1 -3 </coeffs></minimize>`: -6,
		`<minimize type="maximum"> x[0] add(x[1],5) </minimize>`:                            7,
		`<minimize type="nValues"><list> x[] </list><except> 0 2 </except></minimize>`:      1,
		`<maximize type="nValues"> x[] </maximize>`:                                         2,
	} {
		m := mustDecode(t, document(fourVariables, "", "<objectives>"+text+"</objectives>"))
		cost, err := m.Cost([]int64{1, 2, 2, 1})
		if err != nil || cost != want || m.Objective.Maximize != strings.HasPrefix(text, "<max") {
			t.Errorf("%s: cost %d, maximize %t, %v", text, cost, m.Objective.Maximize, err)
		}
	}
}

func TestOnlyTheDecisionAnnotationCounts(t *testing.T) {
	m := mustDecode(t, document(fourVariables, "", `<annotations>
		<valHeuristic><static order="2 1"> x[] </static></valHeuristic><decision> x[3] x[0..1] </decision></annotations>`))
	if !slices.Equal(m.Decision, []model.Var{3, 0, 1}) {
		t.Errorf("got %v", m.Decision)
	}
}

func TestLabels(t *testing.T) {
	m := mustDecode(t, overFourVariables(`<ordered id="o"><list> x[0..2] </list><operator> le </operator></ordered>
		<group id="g"><clause> %0 </clause>
		<args> x[0] </args></group>
		<slide id="s"><list> x[0] </list><allEqual> %0 </allEqual></slide>`))
	var got []string
	for i := range m.Constraints() {
		got = append(got, m.ConstraintName(i))
	}
	want := []string{`ordered "o" (line 3)`, `ordered "o" (line 3)`, `clause "g" (line 5)`, `allEqual "s" (line 6)`}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAGroupSharesItsTableOrAutomaton(t *testing.T) {
	const args = `<args> x[0..1] </args><args> x[2..3] </args></group>`
	c := mustDecode(t, overFourVariables(
		`<group><extension><list> %... </list><supports>(0,1)</supports></extension>`+args+
			`<group><regular><list> %... </list><transitions>(a,0,a)</transitions><start>a</start><final>a</final></regular>`+args+
			`<group><mdd><list> %... </list><transitions>(a,0,b)(b,0,c)</transitions></mdd>`+args)).Constraints()
	if c[0].(model.Extension).Table != c[1].(model.Extension).Table {
		t.Error("two tables")
	}
	for _, i := range []int{2, 4} {
		if c[i].(model.Regular).Automaton != c[i+1].(model.Regular).Automaton {
			t.Errorf("constraint %d has its own automaton", i)
		}
	}
}

func TestLongTablesAndLargeValues(t *testing.T) {
	var text strings.Builder
	var want []int64
	for i := range int64(60_000) {
		large := (i*0x1e3779b97f4a7c15 | 1) >> (i % 64)
		fmt.Fprintf(&text, "(%d,*,%d)%s", large, i, strings.Repeat("\n", int(one(i%1000 == 0))))
		want = append(want, large, model.Star, i)
	}
	m := mustDecode(t, overFourVariables("<extension><list> x[0..2] </list><supports>"+text.String()+"</supports></extension>"))
	if !reflect.DeepEqual(m.Constraints()[0].(model.Extension).Table, &model.Table{Arity: 3, Cells: want}) {
		t.Error("the table differs from its text")
	}
}

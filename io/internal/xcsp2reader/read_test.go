package xcsp2reader_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver/model"
)

// document has the variables A, B and C from -1 to 3. The definitions are on line 4 and the constraints on line 5.
func document(definitions, constraints string) string {
	return `<instance><presentation format="XCSP 2.1" type="CSP">A test.</presentation>
<domains><domain name="D">-1..1 3 2</domain></domains>
<variables><variable name="A" domain="D"/><variable name="B" domain="D"/><variable name="C" domain="D"/></variables>
` + definitions + "\n<constraints>" + constraints + "</constraints></instance>"
}

func relation(attributes, tuples string) string {
	return `<relations><relation name="R" ` + attributes + `>` + tuples + `</relation></relations>`
}

func predicate(formals, expression string) string {
	return `<predicates><predicate name="P"><parameters>` + formals + `</parameters><expression><functional>` +
		expression + `</functional></expression></predicate></predicates>`
}

func constraint(reference, scope, parameters string) string {
	if parameters != "" {
		parameters = "<parameters>" + parameters + "</parameters>"
	}
	return `<constraint name="C0" reference="` + reference + `" scope="` + scope + `">` + parameters + `</constraint>`
}

func global(name, parameters string) string {
	return document("", constraint("global:"+name, "A B C", parameters))
}

func renamed(text, name string) string {
	return strings.NewReplacer(`"A`, `"`+name, "[A", "["+name, "A]", name+"]").Replace(text)
}

type meaning struct {
	text  string
	holds func(a, b, c int64) bool
}

func meanings() []meaning {
	different := func(a, b, c int64) bool { return a != b && a != c && b != c }
	apart := func(a, b, _ int64) bool { return a+2 <= b || b+1 <= a }
	return []meaning{
		{document(relation(`arity="2" semantics="supports"`, "-1 0|\n2 +3 | 9 9|"), constraint("R", "C A", "")),
			func(a, _, c int64) bool { return c == -1 && a == 0 || c == 2 && a == 3 }},
		{document(relation(`arity="1" semantics="conflicts"`, "0|2"), constraint("R", "B", "")),
			func(_, b, _ int64) bool { return b != 0 && b != 2 }},
		{document(relation(`arity="2" semantics="supports"`, " "), constraint("R", "A B", "")), func(_, _, _ int64) bool { return false }},
		{document(relation(`arity="2" semantics="conflicts"`, ""), constraint("R", "A B", "")), func(_, _, _ int64) bool { return true }},
		{document(predicate("int X int Y int K", "gt( abs(sub(X ,Y)) , K )"), constraint("P", "A C", "C A 2")),
			func(a, _, c int64) bool { return c-a > 2 || a-c > 2 }},
		{document(predicate("int B int A", "and(true,or(false,lt(B,add(A,-1))))"), constraint("P", "A B", "")),
			func(a, b, _ int64) bool { return a < b-1 }},
		{document(predicate("int X int Y", "eq(if(ne(Y,0),div(X,Y),pow(X,2)),mod(X,2))"), constraint("P", "A B", "A B")),
			func(a, b, _ int64) bool { return b != 0 && a/b == a%2 || b == 0 && a*a == a%2 }},
		{global("allDifferent", ""), different},
		{global("alldifferent", "[A B C]"), different},
		{global("ALLDIFFERENT", "A B C"), different},
		{renamed(global("allDifferent", "[B C A]"), "x[0][1]"), different},
		{renamed(global("allDifferent", "[A B C]"), "7"), different},
		{global("allDifferent", "[ A B 1 ]"), func(a, b, _ int64) bool { return different(a, b, 1) }},
		{global("weightedSum", "[ { 2 A } {-3 B}{1 C}] <gt/> 1"), func(a, b, c int64) bool { return 2*a-3*b+c > 1 }},
		{global("weightedSum", "[{/var A /coef 2}]<eq/>C"), func(a, _, c int64) bool { return 2*a == c }},
		{global("element", "A [ B 3 ] C"), func(a, b, c int64) bool { return a == 1 && b == c || a == 2 && c == 3 }},
		{global("cumulative", "[{A 2<nil/>2} {/origin B /duration 1 /height 1}] 2"), apart},
		{global("cumulative", "[{A 2 C 2}\n{B 1 <nil/> 1}] 2"), func(a, b, c int64) bool { return apart(a, b, c) && a+2 == c }},
		{global("cumulative", "[{<nil/> 2 A 2} {B 1 <nil/> 1}] 2"), func(a, b, c int64) bool { return apart(a-2, b, c) }},
		{global("cumulative", "[{A <nil/> B 2}] C"), func(a, b, c int64) bool { return a == b && c >= 0 || a < b && c >= 2 }},
	}
}

func read(text string, limits instance.Limits) (*model.Model, error) {
	return instance.Read(context.Background(), strings.NewReader(text), "f", limits)
}

func TestConstraintsMeanWhatTheySayAlsoOnceWrittenAsXCSP3(t *testing.T) {
	for _, test := range meanings() {
		m, err := read(test.text, instance.Limits{})
		if err != nil {
			t.Fatalf("%v\n%s", err, test.text)
		}
		var written bytes.Buffer
		if err := xcsp3.Write(&written, m); err != nil {
			t.Fatal(err)
		}
		converted, err := read(written.String(), instance.Limits{})
		if err != nil {
			t.Fatalf("%v\n%s", err, &written)
		}
		for i := range int64(125) {
			values := []int64{i%5 - 1, i/5%5 - 1, i/25 - 1}
			want := test.holds(values[0], values[1], values[2])
			if (m.Check(values) == nil) != want || (converted.Check(values) == nil) != want {
				t.Fatalf("on %v, want %t\n%s", values, want, test.text)
			}
		}
	}
}

func TestConstraintsKeepTheirNameAndLine(t *testing.T) {
	m, err := read(global("weightedsum", "[{1 A}] <le/> 0"), instance.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	if got := m.ConstraintName(0); got != `weightedSum "C0" (line 5)` {
		t.Error(got)
	}
}

// faults maps the start of a message to a file that gives it.
func faults() map[string]string {
	const binary = `arity="2" semantics="supports"`
	empty := document("", "")
	change := func(from, to string) string { return strings.Replace(empty, from, to, 1) }
	return map[string]string{
		`f:1: the instance has no <variables>`:            "<instance/>",
		`f:1: <var> is XCSP3`:                             `<instance><variables><var id="x">1</var></variables></instance>`,
		`f:1: unsupported: instances of type "WCSP"`:      change(`"CSP"`, `"WCSP"`),
		`f:1: unsupported: the format "XCSP 1.1"`:         change("2.1", "1.1"),
		`f:2: the range 3..1 is reversed`:                 change("-1..1", "3..1"),
		`f:2: expected an integer in <domain>, found "1-`: change("-1..1", "1-2"),
		`f:2: unsupported: an integer that overflows`:     change("-1..1", "9223372036854775808"),
		`f:2: unsupported: <i> in <domain>`:               change("-1..1", "<i>1</i>"),
		`f:3: undefined domain "D"`:                       change(`name="D"`, `name="E"`),
		`f:3: the variable "A" is defined twice`:          change(`"B"`, `"A"`),
		`f:3: <variable> lacks the attribute name`:        change(`name="B"`, ""),
		`f:4: unsupported: quantified variables`:          document("<quantification/>", ""),
		`f:4: unsupported: cost functions`:                document("<functions/>", ""),
		`f:4: unsupported: soft relations`:                document(relation(`arity="1" semantics="soft"`, "1:0"), ""),
		`f:4: arity="0" is not`:                           document(relation(`arity="0" semantics="supports"`, ""), ""),
		`f:4: expected an integer, found the end`:         document(relation(`arity="999999999999" semantics="supports"`, "1"), ""),
		`f:6: expected "|" after 2 values`:                document(relation(binary, "0 0|\n1 1|\n1 2 3"), ""),
		`f:4: expected an integer in <relation>`:          document(relation(binary, "0|1 1"), ""),
		`f:4: expected the type "int"`:                    document(predicate("X", "X"), ""),
		`f:4: the parameter "X" is defined twice`:         document(predicate("int X int X", "X"), ""),
		`f:4: undeclared parameter "Y"`:                   document(predicate("int X", "eq(X,Y)"), ""),
		`f:4: sub cannot take 3 arguments`:                document(predicate("int X", "sub(X,1,2)"), ""),
		`f:4: expected ")"`:                               document(predicate("int X", "eq(X,1"), ""),
		`f:4: expected nothing more`:                      document(predicate("int X", "eq(X,1))"), ""),
		`f:4: unsupported: the operator "sqrt"`:           document(predicate("int X", "sqrt(X)"), ""),
		`f:4: unsupported: predicates in <postfix>`:       document(strings.ReplaceAll(predicate("int X", "X"), "functional", "postfix"), ""),
		`f:5: unsupported: weighted constraints`:          change("<constraints", `<constraints maximalCost="5"`),
		`f:5: undefined relation or predicate "R"`:        document("", constraint("R", "A", "")),
		`f:5: the scope has 1 variables`:                  document(relation(binary, ""), constraint("R", "A", "")),
		`f:5: undeclared variable "Z"`:                    document(relation(binary, ""), constraint("R", "A Z", "")),
		`f:5: arity="3", but the scope has 2`:             document(relation(binary, ""), `<constraint arity="3" scope="A B" reference="R"/>`),
		`f:5: the predicate takes 1 parameters, not 2`:    document(predicate("int X", "X"), constraint("P", "A", "A 1")),
		`f:5: unsupported: the constraint "global:gcc"`:   global("gcc", ""),
		`f:6: undeclared variable "Y"`:                    global("allDifferent", "[A\nY]"),
		`f:5: expected a variable or an integer, found t`: global("allDifferent", "[A B"),
		`f:5: unexpected <nil/>`:                          global("allDifferent", "<nil/>"),
		`f:5: expected <eq/>`:                             global("weightedSum", "[{1 A}] 3"),
		`f:5: a term of weightedSum needs`:                global("weightedSum", "[{A}] <eq/> 3"),
		`f:5: expected "}"`:                               global("weightedSum", "[{1 A B}] <eq/> 3"),
		`f:5: unknown key "weight"`:                       global("weightedSum", "[{/weight 1}] <eq/> 3"),
		`f:5: a task needs`:                               global("cumulative", "[{A <nil/> <nil/> 1}] 1"),
		`f:5: unexpected end of file`:                     strings.TrimSuffix(empty, "</instance>"),
	}
}

func TestFaultsAreLocatedAndNamed(t *testing.T) {
	for want, text := range faults() {
		_, err := read(text, instance.Limits{})
		_, unsupported := errors.AsType[*model.UnsupportedError](err)
		if err == nil || !strings.HasPrefix(err.Error(), want) || unsupported != strings.Contains(want, "unsupported") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	nested := strings.Repeat("not(", 20) + "X" + strings.Repeat(")", 20)
	long := predicate("int X", "add(X"+strings.Repeat(",X", 5000)+")")
	for _, test := range []struct {
		name, text string
		limits     instance.Limits
	}{
		{"variables", document("", ""), instance.Limits{Variables: 2}},
		{"tuples", document(relation(`arity="1" semantics="supports"`, "1|2|3"), ""), instance.Limits{Tuples: 2}},
		{"depth", document(predicate("int X", nested), ""), instance.Limits{Depth: 10}},
		{"bytes", document("", ""), instance.Limits{Bytes: 100}},
		{"bytes", document(long, strings.Repeat(constraint("P", "A", ""), 100)), instance.Limits{Bytes: 1 << 20}},
	} {
		if _, err := read(test.text, instance.Limits{}); err != nil {
			t.Fatal(err)
		}
		_, err := read(test.text, test.limits)
		if limit, ok := errors.AsType[*model.LimitError](err); !ok || limit.Name != test.name {
			t.Errorf("got %v, want the limit on %s", err, test.name)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, test := range meanings() {
		f.Add(test.text)
	}
	for _, text := range faults() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := read(text, instance.Limits{Depth: 100, Variables: 1000, Bytes: 1 << 20})
		if err != nil {
			if message := err.Error(); !strings.HasPrefix(message, "f:") || strings.Contains(message, "internal error") || strings.Contains(message, "\n") {
				t.Fatal(message)
			}
			return
		}
		if err := m.Validate(); err != nil {
			t.Fatal(err)
		}
		if err := xcsp3.Write(io.Discard, m); err != nil {
			t.Fatal(err)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		definitions := relation(`arity="3" semantics="supports"`, strings.Repeat("10 -1 3|", 10*size)) + predicate("int X int Y int K", "gt(abs(sub(X,Y)),K)")
		text := document(definitions, strings.Repeat(constraint("P", "A B", "A B 12")+constraint("R", "A B C", ""), size))
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := read(text, instance.Limits{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

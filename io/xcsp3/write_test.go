package xcsp3_test

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver/model"
)

// wantWritten checks that the file has each of the fragments, whatever its indentation, and reads it back.
func wantWritten(t *testing.T, m *model.Model, fragments ...string) *model.Model {
	t.Helper()
	var file bytes.Buffer
	if err := xcsp3.Write(&file, m); err != nil {
		t.Fatal(err)
	}
	text := strings.Join(strings.Fields(file.String()), " ")
	for _, fragment := range fragments {
		if !strings.Contains(text, fragment) {
			t.Errorf("%s is not in\n%s", fragment, &file)
		}
	}
	back, err := instance.Read(t.Context(), &file, "written", instance.Limits{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return back
}

func ExampleWrite() {
	var m model.Model
	x := model.Terms(m.NewArray("x", model.Range(0, 9), 3)...)
	for i := range 2 {
		m.Add(model.Intension{Predicate: model.Lt.Of(model.Add.Of(x[i], model.Const(2)), x[i+1])})
	}
	m.Objective = &model.Objective{Terms: []model.Expr{x[0], model.Mul.Of(model.Const(3), x[2])}}
	if err := xcsp3.Write(os.Stdout, &m); err != nil {
		panic(err)
	}
	// Output:
	// <instance format="XCSP3" type="COP">
	//   <variables>
	//     <array id="x" size="[3]"> 0..9 </array>
	//   </variables>
	//   <constraints>
	//     <group>
	//       <intension> lt(add(%0,2),%1) </intension>
	//       <args> x[0] x[1] </args>
	//       <args> x[1] x[2] </args>
	//     </group>
	//   </constraints>
	//   <objectives>
	//     <minimize type="sum">
	//       <list> x[0] x[2] </list>
	//       <coeffs> 1 3 </coeffs>
	//     </minimize>
	//   </objectives>
	// </instance>
}

func TestWriteKeepsHolesDomainsAndDecisions(t *testing.T) {
	var m model.Model
	cells := m.Declare("x", []int{2, 2}, []*model.Domain{model.Range(0, 2), nil, model.Values(-1, 4, 5), model.Values(0, 1, 2)}, false)
	m.Declare("unused", []int{1}, []*model.Domain{nil}, false)
	m.Decision = cells[2:]
	wantWritten(t, &m,
		`<array id="x" size="[2][2]"> <domain for="x[0][0] x[1][1]"> 0..2 </domain> <domain for="x[1][0]"> -1 4..5 </domain> </array> </variables>`,
		`<decision> x[1][0] x[1][1] </decision>`)
}

func TestWriteMendsOnlyTheNamesThatItMust(t *testing.T) {
	var m model.Model
	for _, name := range []string{"a-b", "a_b", "7", "min", "", "x", "x", `<"é>`} {
		x := m.NewVar(name, model.Range(0, 1))
		m.AddLabelled(model.AllDifferent{List: model.Terms(x)}, model.Label{ID: "x"})
	}
	back := wantWritten(t, &m, `<allDifferent id="x_3">`, `<allDifferent id="x_10">`)
	for x, want := range []string{"a_b_2", "a_b", "v_7", "v_min", "v_", "x", "x_2", "v_____"} {
		if got := back.Name(model.Var(x)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWriteStatesASharedTableOnce(t *testing.T) {
	var m model.Model
	x := model.Terms(m.NewArray("x", model.Range(0, 1), 3)...)
	table := &model.Table{Arity: 2, Cells: []int64{0, model.Star, 1, 1}}
	m.AddLabelled(model.Extension{List: x[:2], Table: table}, model.Label{ID: "first"})
	m.Add(model.Extension{List: x[:2], Table: table, Conflicts: true})
	m.AddLabelled(model.Extension{List: x[1:], Table: table}, model.Label{ID: "second"})
	wantWritten(t, &m, `<group> <extension> <list> %0 %1 </list> <supports> (0,*)(1,1) </supports> </extension> `+
		`<args> x[0] x[1] </args> <args> x[1] x[2] </args> </group> <extension> <list> x[0] x[1] </list> <conflicts>`)
}

func TestWriteForbidsTheValueThatFillsAnEmptyDomain(t *testing.T) {
	var m model.Model
	m.NewVar("x", model.Values())
	if back := wantWritten(t, &m, `<var id="x"> 0 </var>`); back.Check([]int64{0}) == nil {
		t.Error("the file has a solution")
	}
}

func colouredPair() (m *model.Model, x []model.Expr) {
	m = new(model.Model)
	colours := model.Values(m.Symbol("red"), m.Symbol("green"), m.Symbol("blue"))
	return m, model.Terms(m.Declare("x", []int{2}, []*model.Domain{colours, colours}, true)...)
}

func TestWriteSymbolsEvenAfterFilteringRemovedOne(t *testing.T) {
	const red, green, blue = 0, 1, 2
	for fragment, state := range map[string]func(x []model.Expr) model.Constraint{
		"or(eq(x[0],red),ne(blue,x[1]))": func(x []model.Expr) model.Constraint {
			return model.Intension{Predicate: model.Or.Of(model.Eq.Of(x[0], model.Const(red)), model.Ne.Of(model.Const(blue), x[1]))}
		},
		"notin(x[0],set(red,green))": func(x []model.Expr) model.Constraint {
			return model.Intension{Predicate: model.NotIn.Of(x[0], model.Const(red), model.Const(green))}
		},
		"(red,*)(green,blue)": func(x []model.Expr) model.Constraint {
			return model.Extension{List: x, Table: &model.Table{Arity: 2, Cells: []int64{red, model.Star, green, blue}}}
		},
		"<conflicts> red green </conflicts>": func(x []model.Expr) model.Constraint {
			return model.Member{Term: x[1], Values: model.Range(red, green), Negated: true}
		},
		"<values> red blue </values>": func(x []model.Expr) model.Constraint {
			values := []model.Expr{model.Const(red), model.Const(blue)}
			return model.Count{List: x, Values: values, Condition: model.Condition{Op: model.Eq, Operand: model.Const(1)}}
		},
	} {
		m, x := colouredPair()
		m.Add(state(x))
		wantWritten(t, m, `type="symbolic" size="[2]"> red green blue </array>`, fragment)
		back := wantWritten(t, m.WithDomains([]*model.Domain{model.Range(green, blue), model.Range(green, blue)}))
		for _, pair := range [][]int64{{green, green}, {green, blue}, {blue, green}, {blue, blue}} {
			renumbered := []int64{back.Symbol(m.Symbols()[pair[0]]), back.Symbol(m.Symbols()[pair[1]])}
			if (m.Check(pair) == nil) != (back.Check(renumbered) == nil) {
				t.Errorf("%s has changed on %v", fragment, pair)
			}
		}
	}
}

func TestWriteRefusesArithmeticOnSymbols(t *testing.T) {
	m, x := colouredPair()
	m.Add(model.Intension{Predicate: model.Lt.Of(x...)})
	err := xcsp3.Write(new(bytes.Buffer), m)
	if _, unsupported := errors.AsType[*model.UnsupportedError](err); !unsupported {
		t.Errorf("got %v", err)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, os.ErrInvalid }

func TestWriteReportsFailures(t *testing.T) {
	m, _ := colouredPair()
	if err := xcsp3.Write(fullDisk{}, m); !errors.Is(err, os.ErrInvalid) {
		t.Errorf("got %v", err)
	}
	m.Add(model.Extension{})
	if xcsp3.Write(new(bytes.Buffer), m) == nil {
		t.Error("an invalid model was written")
	}
}

func TestWriteUsesASliceOnlyForExactlyItsCells(t *testing.T) {
	var m model.Model
	x := model.Terms(m.NewArray("x", model.Range(0, 1), 3, 3)...)
	m.Add(
		model.AllEqual{List: x},
		model.AllEqual{List: []model.Expr{x[1], x[4], x[7]}},
		model.AllEqual{List: []model.Expr{x[0], x[4], x[2]}},
		model.AllEqual{List: x[1:5]},
		model.ElementMatrix{Matrix: [][]model.Expr{x[3:6], x[6:]}, Row: x[0], Column: x[1], Condition: model.Condition{Op: model.Eq}},
		model.ElementMatrix{Matrix: [][]model.Expr{x[3:5], x[5:7], x[7:]}, Row: x[0], Column: x[1], Condition: model.Condition{Op: model.Eq}},
	)
	wantWritten(t, &m, "> x[][] <", "> x[][1] <", "> x[0][0] x[1][1] x[0][2] <", "> x[0][1] x[0][2] x[1][0] x[1][1] <",
		"<matrix> x[1..2][] <", "<matrix> (x[1][0],x[1][1])(x[1][2],")
}

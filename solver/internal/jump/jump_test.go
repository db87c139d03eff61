package jump

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

func never() bool { return false }

type drawer struct {
	*rand.Rand
	vars []model.Expr
}

// list returns terms on distinct variables.
func (d drawer) list(n int) (list []model.Expr) {
	for _, i := range d.Perm(len(d.vars))[:n] {
		op := []model.Op{model.Add, model.Mul, model.Div, model.Mod, model.Dist, model.Lt}[d.IntN(6)]
		list = append(list, []model.Expr{d.vars[i], op.Of(d.vars[i], model.Const(1+d.Int64N(3)))}[d.IntN(2)])
	}
	return list
}

func (d drawer) numbers(n int, most int64) (numbers []int64) {
	for range n {
		numbers = append(numbers, d.Int64N(most+2)-1)
	}
	return numbers
}

func (d drawer) constants(n int, most int64) (list []model.Expr) {
	for _, value := range d.numbers(n, most) {
		list = append(list, model.Const(value))
	}
	return list
}

func (d drawer) condition() model.Condition {
	return model.Condition{Op: []model.Op{model.Le, model.Ge, model.Eq, model.Ne}[d.IntN(4)], Operand: model.Const(1 + d.Int64N(3))}
}

func (d drawer) constraint() model.Constraint {
	switch d.IntN(7) {
	case 0:
		connective := []model.Op{model.And, model.Or, model.Xor}[d.IntN(3)]
		return model.Intension{Predicate: connective.Of(model.Lt.Of(d.list(2)...), model.Ne.Of(model.Mul.Of(d.list(2)...), d.vars[0]))}
	case 1:
		return model.Sum{List: slices.Concat(d.list(2), d.list(2)), Coeffs: d.constants(4, 3), Condition: model.Condition{Op: model.Le, Operand: d.vars[1]}}
	case 2:
		return model.Count{List: d.list(4), Values: d.list(2), Condition: d.condition()}
	case 3:
		cells := d.numbers(24, 3)
		cells[0] = model.Star
		return model.Extension{List: slices.Concat(d.list(1), d.list(1)), Table: &model.Table{Arity: 2, Cells: cells}, Conflicts: d.IntN(2) == 0}
	case 4:
		return model.AllDifferent{List: d.list(3), Except: d.numbers(d.IntN(2), 2)}
	case 5:
		return model.Cardinality{List: d.list(4), Values: []model.Expr{model.Const(0)}, Occurs: []model.Condition{d.condition()}}
	}
	return model.BinPacking{List: d.list(3), Sizes: []int64{1, 2, 3}, Each: &model.Condition{Op: model.Le, Operand: model.Const(3)}}
}

func TestViolationsAndScoresAreThoseOfTheModel(t *testing.T) {
	for seed := range uint64(400) {
		m := new(model.Model)
		d := drawer{rand.New(rand.NewPCG(seed, 0)), model.Terms(m.NewArray("x", model.Values(-1, 0, 1, 3), 4)...)}
		m.Add(d.constraint(), d.constraint())
		s := New(m, seed, never)
		for _, constraint := range m.Constraints() {
			s.translate(constraint)
		}
		total := func() (total float64) {
			for _, l := range s.violated {
				total += l.violation(l.total)
			}
			return total
		}
		for range 50 {
			x, value, score := d.Int64N(4), s.anyValue(m.Domain(0)), []float64{0}
			s.score(x, []int64{value}, score)
			want := total() + score[0]
			s.assign(x, value)
			if err := m.Check(s.values); (err == nil) != (len(s.violated) == 0) || math.Abs(total()-want) > 1e-6 {
				t.Fatalf("seed %d: %v violates %g, scored as %g; the checker says %v", seed, s.values, total(), want, err)
			}
		}
	}
}

func TestPlantedSolutionsAreReached(t *testing.T) {
	for _, most := range []int64{1, 20, 1 << 30} {
		m, random := new(model.Model), rand.New(rand.NewPCG(uint64(most), 0))
		d := drawer{random, model.Terms(m.NewArray("x", model.Range(-1, most), 60)...)}
		planted := d.numbers(len(d.vars), most)
		for range 150 {
			var terms []model.Expr
			for range 5 {
				terms = append(terms, model.Mul.Of(model.Const(d.Int64N(19)-9), d.vars[d.IntN(len(d.vars))]))
			}
			total, _ := model.Add.Of(terms...).Eval(planted)
			m.Add(model.Sum{List: terms, Condition: model.Condition{Op: model.Le, Operand: model.Const(total + 3*most)}})
		}
		s := New(m, 0, never)
		if _, fewest := s.Run(20_000_000); fewest > 0 || m.Check(s.Values()) != nil {
			t.Errorf("with values up to %d, %d violations are left: %v", most, fewest, m.Check(s.Values()))
		}
	}
}

func TestACountOfTooManyValuesIsPassedOver(t *testing.T) {
	m := new(model.Model)
	list := model.Terms(m.NewArray("x", model.Range(0, 1), 3)...)
	values := slices.Repeat([]model.Expr{model.Const(1)}, largestItem+1)
	s := New(m, 0, never)
	s.translate(model.Count{List: list, Values: values, Condition: model.Condition{Op: model.Ge, Operand: model.Const(1)}})
	if len(s.violated) > 0 {
		t.Error("it is violated, and no move could repair it")
	}
}

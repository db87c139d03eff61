package compile

import (
	"errors"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

// listMaker draws the constraints on lists. When plain, its terms are distinct variables.
type listMaker struct {
	exprMaker
	plain bool
	next  *int
}

func (r listMaker) term(int) model.Expr {
	switch {
	case r.plain && *r.next < r.vars:
		*r.next++
		return model.Var(*r.next - 1).Expr()
	case r.plain || r.IntN(6) == 0:
		return r.constant(0)
	case r.IntN(8) == 0:
		return r.integer(1)
	case r.IntN(8) == 0:
		return r.oneOf(model.Add, model.Sub).Of(r.variable(), r.constant(0))
	}
	return r.variable()
}

func (r listMaker) constant(int) model.Expr { return model.Const(r.Int64N(5) - 1) }

func (r listMaker) terms(n int) []model.Expr { return r.list(n, 0, r.term) }

func (r listMaker) termsOrConstants(n int) []model.Expr {
	if r.IntN(2) == 0 {
		return r.list(n, 0, r.constant)
	}
	return r.terms(n)
}

func (r listMaker) rows(height, width int, draw func(int) []model.Expr) [][]model.Expr {
	cells, rows := draw(height*width), make([][]model.Expr, height)
	for i := range rows {
		rows[i] = cells[i*width:][:width]
	}
	return rows
}

func (r listMaker) values(most int) (values []int64) {
	for _, v := range r.Perm(5)[:r.IntN(most+1)] {
		values = append(values, int64(v-1))
	}
	if r.IntN(10) == 0 {
		values = slices.Insert(values, r.IntN(len(values)+1), model.Star)
	}
	return values
}

func (r listMaker) condition() model.Condition {
	if r.IntN(5) == 0 {
		return model.Condition{Op: r.oneOf(model.In, model.NotIn), Set: r.set()}
	}
	return model.Condition{Op: r.comparison(), Operand: r.termsOrConstants(1)[0]}
}

func (r listMaker) start() int64 { return r.Int64N(3) - 1 }

func (r listMaker) flip() bool { return r.IntN(2) == 0 }

var listKinds = []struct {
	name string
	ac   bool // over distinct variables
	draw func(r listMaker) model.Constraint
}{
	{"allDifferent", true, func(r listMaker) model.Constraint {
		return model.AllDifferent{List: r.terms(r.IntN(5)), Except: r.values(r.IntN(3))}
	}},
	{"allDifferent lists", false, func(r listMaker) model.Constraint {
		width := r.IntN(3)
		except := [][]int64{{r.start(), r.start()}, {0, 1}}[:r.IntN(3)]
		for i := range except {
			except[i] = except[i][:width]
		}
		return model.AllDifferentLists{Lists: r.rows(r.IntN(4), width, r.terms), Except: except}
	}},
	{"allEqual", true, func(r listMaker) model.Constraint {
		return model.AllEqual{List: r.terms(r.IntN(4)), Except: r.values(2)}
	}},
	{"lex", false, func(r listMaker) model.Constraint {
		return model.Lex{Lists: r.rows(r.IntN(4), r.IntN(3), r.terms), Op: r.oneOf(model.Lt, model.Le, model.Ge, model.Gt)}
	}},
	{"precedence", true, func(r listMaker) model.Constraint {
		return model.Precedence{List: r.terms(r.IntN(5)), Values: r.values(3), Covered: r.flip()}
	}},
	{"count", true, func(r listMaker) model.Constraint {
		return model.Count{List: r.terms(r.IntN(4)), Values: r.list(r.IntN(3), 0, r.constant), Condition: r.condition()}
	}},
	{"count of variable values", false, func(r listMaker) model.Constraint {
		return model.Count{List: r.terms(r.IntN(4)), Values: r.terms(r.IntN(3)), Condition: r.condition()}
	}},
	{"nValues", false, func(r listMaker) model.Constraint {
		return model.NValues{List: r.terms(r.IntN(5)), Except: r.values(r.IntN(3)), Condition: r.condition()}
	}},
	{"cardinality", false, func(r listMaker) model.Constraint {
		k := model.Cardinality{List: r.terms(r.IntN(5)), Values: r.termsOrConstants(r.IntN(4)), Closed: r.flip()}
		for range k.Values {
			k.Occurs = append(k.Occurs, r.condition())
		}
		return k
	}},
	{"extremum", false, func(r listMaker) model.Constraint {
		return model.Extremum{List: r.terms(r.IntN(4)), Maximum: r.flip(), Condition: r.condition()}
	}},
	{"argExtremum", false, func(r listMaker) model.Constraint {
		return model.ArgExtremum{
			List: r.terms(r.IntN(4)), Maximum: r.flip(), Start: r.start(), Rank: model.Rank(r.IntN(3)), Condition: r.condition(),
		}
	}},
	{"element", true, func(r listMaker) model.Constraint {
		return model.Element{Index: r.term(0), Condition: r.condition(), List: r.termsOrConstants(r.IntN(5)), Start: r.start()}
	}},
	{"element with a rank", false, func(r listMaker) model.Constraint {
		return model.Element{
			Index: r.term(0), Condition: r.condition(), List: r.termsOrConstants(r.IntN(5)), Start: r.start(), Rank: model.Rank(1 + r.IntN(2)),
		}
	}},
	{"element of a matrix", true, func(r listMaker) model.Constraint {
		return model.ElementMatrix{
			Row: r.term(0), Column: r.term(0), Condition: r.condition(),
			Matrix: r.rows(r.IntN(4), r.IntN(4), r.termsOrConstants), RowStart: r.start(), ColumnStart: r.start(),
		}
	}},
	{"channel of one list", true, func(r listMaker) model.Constraint {
		list, start := r.terms(r.IntN(5)), r.start()
		return model.Channel{List: list, Other: list, Start: start, OtherStart: start}
	}},
	{"channel", true, func(r listMaker) model.Constraint {
		n := r.IntN(3)
		return model.Channel{List: r.terms(n), Other: r.terms(n + r.IntN(3)), Start: r.start(), OtherStart: r.start()}
	}},
	{"channel with a value", true, func(r listMaker) model.Constraint {
		return model.ChannelValue{Value: r.term(0), List: r.terms(r.IntN(4)), Start: r.start()}
	}},
}

func newListMaker(seed uint64, plain bool) listMaker {
	return listMaker{exprMaker{rand.New(rand.NewPCG(seed, 2)), 3 + int(seed%2)}, plain, new(int)}
}

func TestListConstraintsKeepTheirSolutions(t *testing.T) {
	for _, kind := range listKinds {
		t.Run(kind.name, func(t *testing.T) {
			solvable := 0
			for seed := range exprSeeds(400) {
				r := newListMaker(seed, seed%3 == 0)
				var m model.Model
				domains := r.declare(&m, [...]int64{0, 0, 100, 1 << 40}[r.IntN(4)])
				m.Add(kind.draw(r))
				p, err := Compile(&m, Options{Reformulate: r.flip()}, new(atomic.Bool))
				if unsupported := new(model.UnsupportedError); errors.As(err, &unsupported) {
					continue
				} else if err != nil {
					t.Fatal(err)
				}
				got, want := propagatedTuples(t, p, domains, nil), checkedTuples(&m, domains)
				if t.Failed() || !slices.EqualFunc(got, want, slices.Equal) {
					t.Fatalf("seed %d: %s\ngot  %v\nwant %v", seed, describe(&m, domains), got, want)
				}
				solvable += min(len(want), 1)
			}
			if solvable < 20 {
				t.Errorf("only %d models had a solution", solvable)
			}
		})
	}
}

func TestListConstraintsAreArcConsistent(t *testing.T) {
	for _, kind := range listKinds {
		for seed := uint64(0); kind.ac && seed < exprSeeds(200); seed++ {
			r := newListMaker(seed, true)
			var m model.Model
			domains := r.declare(&m, 0)
			m.Add(kind.draw(r))
			requireSupported(t, &m, domains, Options{})
		}
	}
}

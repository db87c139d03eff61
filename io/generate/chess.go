package generate

import (
	"math/big"

	"github.com/gosac/gosac/solver/model"
)

// board is the side of a chessboard whose squares are numbered row by row.
type board int

func (n board) row(square model.Expr) model.Expr { return model.Div.Of(square, number(int(n))) }

func (n board) column(square model.Expr) model.Expr { return model.Mod.Of(square, number(int(n))) }

func (n board) distances(a, b model.Expr) (rows, columns model.Expr) {
	return model.Dist.Of(n.row(a), n.row(b)), model.Dist.Of(n.column(a), n.column(b))
}

func (n board) stateKnightMove(m *model.Model, from, to model.Expr) {
	rows, columns := n.distances(from, to)
	leap := func(down, across int) model.Expr {
		return model.And.Of(model.Eq.Of(rows, number(down)), model.Eq.Of(columns, number(across)))
	}
	state(m, model.Or, leap(1, 2), leap(2, 1))
}

func stateQueens(m *model.Model, q []model.Expr) {
	for i := range q {
		for j := i + 1; j < len(q); j++ {
			state(m, model.And, model.Ne.Of(q[i], q[j]), model.Ne.Of(model.Dist.Of(q[i], q[j]), number(j-i)))
		}
	}
}

func queens(args *arguments) (*model.Model, error) {
	n := args.integer("n", 1)
	if err := args.admit(pairs(n)); err != nil {
		return nil, err
	}
	m := new(model.Model)
	stateQueens(m, newTerms(m, "q", n, 0, n-1))
	return m, nil
}

func queensKnights(args *arguments) (*model.Model, error) {
	n, knights := args.integer("n", 1), args.integer("knights", 2)
	if err := args.admit(pairs(n + knights)); err != nil {
		return nil, err
	}
	m, b := new(model.Model), board(n)
	q, k := newTerms(m, "q", n, 0, n-1), newTerms(m, "k", knights, 0, n*n-1)
	stateQueens(m, q)
	for i := range k {
		b.stateKnightMove(m, k[i], k[(i+1)%knights])
	}
	stateDifferent(m, k, func(i, j int) bool { return j == i+1 || j-i == knights-1 })
	for row, queen := range q {
		for _, knight := range k {
			state(m, model.Or, model.Ne.Of(queen, b.column(knight)), model.Ne.Of(number(row), b.row(knight)))
		}
	}
	return m, nil
}

func queenAttacking(args *arguments) (*model.Model, error) {
	n := args.integer("n", 1)
	if err := args.admit(pairs(n) * float64(n) * float64(n+1)); err != nil {
		return nil, err
	}
	// By symmetry, the queen stays in one eighth of the board.
	var eighth []model.Interval
	for row, middle := 0, (n-1)/2; row <= middle; row++ {
		eighth = append(eighth, model.Interval{Min: int64(row*n + row), Max: int64(row*n + middle)})
	}
	m, b := new(model.Model), board(n)
	queen := m.NewVar("q", model.Union(eighth...)).Expr()
	tour := newTerms(m, "x", n*n, 0, n*n-1)
	stateDifferent(m, tour, func(i, j int) bool { return j == i+1 })
	for i := 1; i < len(tour); i++ {
		b.stateKnightMove(m, tour[i-1], tour[i])
	}
	for i, square := range tour {
		if big.NewInt(int64(i + 1)).ProbablyPrime(0) { // exact on 64 bits
			rows, columns := b.distances(queen, square)
			inLine := model.Or.Of(model.Eq.Of(rows, number(0)), model.Eq.Of(columns, number(0)), model.Eq.Of(rows, columns))
			state(m, model.And, model.Ne.Of(queen, square), inLine)
		}
	}
	return m, nil
}

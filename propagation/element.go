package propagation

import "github.com/gosac/gosac/propagation/internal/element"

// Element enforces AC on cells[index - start] = result. The index must not be wide.
func (b *Builder) Element(cells []Var, index Var, start int64, result Var) {
	element.Post(b.store, cells, element.Index{Var: index, Start: start}, result)
}

// ElementMatrix enforces AC on rows[row - rowStart][column - columnStart] = result.
// The rows, at least one, have one length. The indices must not be wide.
func (b *Builder) ElementMatrix(rows [][]Var, row Var, rowStart int64, column Var, columnStart int64, result Var) {
	element.PostMatrix(b.store, rows, element.Index{Var: row, Start: rowStart}, element.Index{Var: column, Start: columnStart}, result)
}

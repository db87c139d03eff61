// Package byname reads assignments that give values by name: JSON, and the output of MiniZinc and its solvers.
package byname

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// assignment is the values that some variables of a model are given.
type assignment struct {
	values map[model.Var]int64

	model        *model.Model
	declarations map[string]model.Declaration
	symbols      map[string]int64
}

// noValue is the word for a cell that is left open.
const noValue = "_"

func newAssignment(m *model.Model) *assignment {
	a := &assignment{map[model.Var]int64{}, m, map[string]model.Declaration{}, map[string]int64{}}
	for _, declaration := range m.Declarations() {
		a.declarations[declaration.Name] = declaration
	}
	for value, symbol := range m.Symbols() {
		a.symbols[symbol] = int64(value)
	}
	return a
}

// cells returns the variables of a name such as x, x[2] or x[2][0], in row-major order.
func (a *assignment) cells(name string) ([]model.Var, bool) {
	if declaration, found := a.declarations[name]; found {
		return declaration.Cells, true
	}
	stem, indices, _ := strings.Cut(name, "[")
	indices, closed := strings.CutSuffix(indices, "]")
	cells, dims := a.declarations[stem].Cells, a.declarations[stem].Dims
	for dim, digits := range strings.Split(indices, "][") {
		index, err := strconv.Atoi(digits)
		if err != nil || !closed || dim >= len(dims) || index < 0 || index >= dims[dim] {
			return nil, false
		}
		stride := len(cells) / dims[dim]
		cells = cells[index*stride:][:stride]
	}
	return cells, true
}

// give takes a word for each cell of a name.
func (a *assignment) give(name string, words []string) error {
	cells, found := a.cells(name)
	switch {
	case !found && name == "_objective": // which MiniZinc adds on request
	case !found && len(words) > 0: // an empty array has no variable, and so no declaration
		return fmt.Errorf("undeclared variable %s", message.Quote(name))
	case len(words) != len(cells):
		return fmt.Errorf("%s has %d values where %d are needed", message.Quote(name), len(words), len(cells))
	}
	for i, x := range cells {
		if words[i] == noValue {
			continue
		}
		if x == model.Hole {
			return fmt.Errorf("value %d of %s is for a cell without a variable", i+1, message.Quote(name))
		}
		value, ok := a.value(x, words[i])
		if !ok {
			return fmt.Errorf("%s is not a value for %s", message.Quote(words[i]), a.model.Name(x))
		}
		if earlier, given := a.values[x]; given && earlier != value {
			return fmt.Errorf("%s is given two values", a.model.Name(x))
		}
		a.values[x] = value
	}
	return nil
}

func (a *assignment) value(x model.Var, word string) (int64, bool) {
	switch {
	case a.model.Symbolic(x):
		value, known := a.symbols[word]
		return value, known
	case word == "true":
		return 1, true
	case word == "false":
		return 0, true
	}
	value, err := strconv.ParseInt(strings.TrimSuffix(word, ".0"), 10, 64)
	return value, err == nil
}

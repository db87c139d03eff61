package xcsp3

import (
	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/xcsp3reader"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

// Decode reads an instance from its root, whose start tag the scanner has just read, to its end tag.
//
// Deprecated: Its parameters are of internal types. Use instance.Read.
func Decode(scanner *xmlscan.Scanner, root *xmlscan.Element, budget *limit.Budget) (*model.Model, error) {
	return xcsp3reader.Decode(scanner, root, budget)
}

// DecodeSolution reads an <instantiation> of the variables of m, or <values> for all of them in order.
//
// Deprecated: Its parameters are of internal types. Use instance.ReadSolution.
func DecodeSolution(scanner *xmlscan.Scanner, budget *limit.Budget, m *model.Model) (values []int64, cost *int64, err error) {
	return xcsp3reader.DecodeSolution(scanner, budget, m)
}

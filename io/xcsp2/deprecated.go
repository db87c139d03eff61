// Package xcsp2 reads the XCSP 2.0 and 2.1 formats, in their abridged notation.
//
// Deprecated: Use package instance, which tells the format by the content.
package xcsp2

import (
	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/xcsp2reader"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

// Decode reads an instance from its root, whose start tag the scanner has just read, to its end tag.
//
// Deprecated: Its parameters are of internal types. Use instance.Read.
func Decode(scanner *xmlscan.Scanner, root *xmlscan.Element, budget *limit.Budget) (*model.Model, error) {
	return xcsp2reader.Decode(scanner, root, budget)
}

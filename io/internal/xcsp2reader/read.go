// Package xcsp2reader reads the XCSP 2.0 and 2.1 formats, in their abridged notation.
package xcsp2reader

import (
	"fmt"
	"strings"

	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

// What the budget is charged, in bytes. Items of growing slices and maps include the garbage that these leave.
const (
	cellSize       = 8
	termSize       = 40
	intervalSize   = 96
	constraintSize = 200
	definitionSize = 500
)

type reader struct {
	scanner *xmlscan.Scanner
	budget  *limit.Budget
	model   *model.Model

	domains    map[string]*model.Domain
	variables  map[string]model.Var
	relations  map[string]relation
	predicates map[string]*predicate
}

// Decode reads an instance from its root, whose start tag the scanner has just read, to its end tag.
func Decode(scanner *xmlscan.Scanner, root *xmlscan.Element, budget *limit.Budget) (*model.Model, error) {
	r := &reader{
		scanner: scanner, budget: budget, model: new(model.Model),
		domains: map[string]*model.Domain{}, variables: map[string]model.Var{},
		relations: map[string]relation{}, predicates: map[string]*predicate{},
	}
	var section xmlscan.Element
	for declared := false; ; declared = declared || section.Name == "variables" {
		found, err := scanner.Next(&section)
		switch {
		case err != nil:
			return nil, err
		case !found && !declared:
			return nil, message.Errorf(root.Line, "the instance has no <variables>")
		case !found:
			return r.model, nil
		}
		if err := r.section(&section); err != nil {
			return nil, err
		}
	}
}

func (r *reader) section(e *xmlscan.Element) error {
	switch e.Name {
	case "presentation":
		return r.presentation(e)
	case "domains":
		return r.each("domain", r.domain)
	case "variables":
		return r.each("variable", r.variable)
	case "relations":
		return r.each("relation", r.relation)
	case "predicates":
		return r.each("predicate", r.predicate)
	case "constraints":
		for _, cost := range []string{"maximalCost", "initialCost"} {
			if _, weighted := e.Attr(cost); weighted {
				return unsupported(e.Line, "weighted constraints (WCSP)")
			}
		}
		return r.each("constraint", r.constraint)
	case "functions":
		return unsupported(e.Line, "cost functions (WCSP)")
	case "quantification":
		return unsupported(e.Line, "quantified variables (QCSP)")
	default:
		return unsupported(e.Line, "<%s> in <instance>", e.Name)
	}
}

func (r *reader) presentation(e *xmlscan.Element) error {
	if kind := attribute(e, "type"); kind != "" && !strings.EqualFold(kind, "CSP") {
		return unsupported(e.Line, "instances of type %s", message.Quote(kind))
	}
	format := attribute(e, "format")
	switch strings.TrimSpace(strings.TrimPrefix(strings.ToUpper(format), "XCSP")) {
	case "", "2", "2.0", "2.1":
		return r.scanner.Skip()
	default:
		return unsupported(e.Line, "the format %s", message.Quote(format))
	}
}

// each reads the children of the open section, which must all have one name.
func (r *reader) each(name string, read func(*xmlscan.Element) error) error {
	var e xmlscan.Element
	for {
		found, err := r.scanner.Next(&e)
		if err != nil || !found {
			return err
		}
		if e.Name != name {
			if e.Name == "var" || e.Name == "array" {
				return message.Errorf(e.Line, `<%s> is XCSP3, so <instance> needs format="XCSP3"`, e.Name)
			}
			return unsupported(e.Line, "<%s> in <%ss>", e.Name, name)
		}
		if err := r.scanner.Content(&e); err != nil {
			return err
		}
		if err := read(&e); err != nil {
			return err
		}
	}
}

func unsupported(line int, format string, args ...any) error {
	return &message.Error{Line: line, Err: &model.UnsupportedError{Form: fmt.Sprintf(format, args...)}}
}

// locate gives an error of the budget its line.
func locate(e *xmlscan.Element, err error) error {
	if err == nil {
		return nil
	}
	return &message.Error{Line: e.Line, Err: err}
}

// reserve charges the budget for items about to be allocated, and notices a cancellation.
func (r *reader) reserve(e *xmlscan.Element, count, size int) error {
	return locate(e, r.budget.Memory(int64(count), int64(size)))
}

// attribute returns "" for an attribute that is missing.
func attribute(e *xmlscan.Element, name string) string {
	value, _ := e.Attr(name)
	return strings.TrimSpace(value)
}

// newName returns the name that an element defines, which must not be in use.
func newName[T any](r *reader, e *xmlscan.Element, defined map[string]T) (string, error) {
	name := attribute(e, "name")
	if name == "" {
		return "", message.Errorf(e.Line, "<%s> lacks the attribute name", e.Name)
	}
	if _, taken := defined[name]; taken {
		return "", message.Errorf(e.Line, "the %s %s is defined twice", e.Name, message.Quote(name))
	}
	return name, r.reserve(e, 1, definitionSize)
}

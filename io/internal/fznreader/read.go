// Package fznreader reads FlatZinc, as text or as JSON, into a model.
package fznreader

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/gosac/gosac/io/flatzinc"
	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/solver/model"
)

// reader keeps its first error in the scanner, and builds nothing from then on.
type reader struct {
	scanner
	flatzinc.Instance
	declarations
	shared
	budget   *limit.Budget
	depth    int
	itemLine int   // where the current declaration, constraint or goal starts
	borrowed int64 // the memory of the values of that item
	warned   map[string]bool
}

// Recognise reports whether a file that starts with head is FlatZinc.
func Recognise(head []byte) bool {
	head = bytes.TrimLeft(head, " \t\r\n")
	if len(head) > 0 && (head[0] == '%' || head[0] == '{') {
		return true
	}
	word := head[:len(head)-len(bytes.TrimLeft(head, "abcdefghijklmnopqrstuvwxyz"))]
	return slices.Contains([]string{"predicate", "var", "array", "int", "bool", "float", "set", "constraint", "solve"}, string(word))
}

// Decode reads a whole file. Its errors are of type *message.Error.
func Decode(text io.Reader, budget *limit.Budget) (*flatzinc.Instance, error) {
	r := &reader{
		scanner:      scanner{source: text, window: make([]byte, 4<<10), line: 1, nextLine: 1},
		Instance:     flatzinc.Instance{Model: &model.Model{}},
		declarations: declarations{names: map[string]value{}, shown: map[string]bool{}},
		shared:       newShared(),
		budget:       budget,
		warned:       map[string]bool{},
	}
	if r.next(); r.token == '{' {
		r.readJSON()
	} else {
		r.readText()
	}
	if r.token != endToken {
		r.expected("the end of the file")
	}
	if r.err != nil {
		return nil, r.err
	}
	in := r.Instance // a copy lets the reader be collected
	return &in, nil
}

func (r *reader) fail(format string, args ...any) {
	r.failAt(r.itemLine, fmt.Errorf(format, args...))
}

func (r *reader) refuse(form string) { r.failAt(r.itemLine, &model.UnsupportedError{Form: form}) }

// spend accounts for memory that stays in use, and reports whether the reading goes on.
func (r *reader) spend(count, size int) bool {
	r.failAt(r.itemLine, r.budget.Memory(int64(count), int64(size)))
	return r.err == nil
}

// borrow accounts for memory that is in use until the next item starts.
func (r *reader) borrow(size int) {
	r.borrowed += int64(size)
	r.failAt(r.line, r.budget.Borrow(r.borrowed))
}

func (r *reader) startItem() { r.itemLine, r.borrowed = r.line, 0 }

// Package instance reads problems and their solutions from files as they come:
// the compression, the encoding and the format are all told by the content.
//
// Bad input gives an error of one line, "file:line: cause". It wraps a *model.UnsupportedError for
// a valid form that gosac lacks, and a *model.LimitError past a limit.
package instance

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/gosac/gosac/io/flatzinc"
	"github.com/gosac/gosac/io/internal/fznreader"
	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xcsp2reader"
	"github.com/gosac/gosac/io/internal/xcsp3reader"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

// Limits bound the size of an instance. A field left at 0 takes its default.
type Limits struct {
	Depth     int64 // nesting of elements, and of operators in an expression
	Variables int64 // declared variables, with the holes of arrays
	Tuples    int64 // tuples of all tables and transitions of all automata
	Bytes     int64 // the decompressed text, and also the memory of the model that it expands to
}

// DefaultLimits returns the limits that apply where none is set.
func DefaultLimits() Limits {
	return Limits{limit.DefaultDepth, limit.DefaultVariables, limit.DefaultTuples, limit.DefaultBytes}
}

// Read reads an instance, and calls it name in errors.
// Once ctx is done it returns ctx.Err() at once, and may leave one call to r.Read pending.
func Read(ctx context.Context, r io.Reader, name string, limits Limits) (*model.Model, error) {
	return modelOf(interruptibly(ctx, name, func() (*flatzinc.Instance, error) { return read(ctx, r, limits) }))
}

// ReadFile reads the instance at a path, or on standard input if the path is "-".
func ReadFile(ctx context.Context, path string, limits Limits) (*model.Model, error) {
	return modelOf(ReadInstanceFile(ctx, path, limits))
}

// ReadInstanceFile is ReadFile with the outputs and the warnings of FlatZinc. Other formats have none.
func ReadInstanceFile(ctx context.Context, path string, limits Limits) (*flatzinc.Instance, error) {
	if path == "-" {
		return interruptibly(ctx, "standard input", func() (*flatzinc.Instance, error) { return read(ctx, os.Stdin, limits) })
	}
	return interruptibly(ctx, path, func() (*flatzinc.Instance, error) {
		file, err := os.Open(path) // blocks on a named pipe without a writer
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		defer context.AfterFunc(ctx, func() { _ = file.Close() })()
		return read(ctx, file, limits)
	})
}

func modelOf(in *flatzinc.Instance, err error) (*model.Model, error) {
	if err != nil {
		return nil, err
	}
	return in.Model, nil
}

func read(ctx context.Context, r io.Reader, limits Limits) (*flatzinc.Instance, error) {
	budget := limit.New(ctx, limit.Limits(limits))
	text, err := plainText(r, budget)
	if err != nil {
		return nil, err
	}
	head, err := peek(text, longestDeclaration)
	if err == nil && len(xmlscan.TrimLeft(head)) < len("constraint") {
		head, err = peek(text, text.Size())
	}
	if err != nil {
		return nil, err
	}
	if fznreader.Recognise(head) {
		return fznreader.Decode(text, budget)
	}
	m, err := readXML(text, budget)
	return &flatzinc.Instance{Model: m}, err
}

func readXML(text io.Reader, budget *limit.Budget) (*model.Model, error) {
	scanner := xmlscan.New(text, budget)
	var root xmlscan.Element
	if err := scanner.Root(&root); err != nil {
		return nil, err
	}
	if root.Name != "instance" {
		return nil, message.Errorf(root.Line, "the root element is <%s>, not <instance>", root.Name)
	}
	m, err := readFormat(scanner, &root, budget)
	if err != nil {
		return nil, err
	}
	return m, scanner.End()
}

// readFormat reads the root, up to and with its end tag, in the format that its attributes tell.
func readFormat(scanner *xmlscan.Scanner, root *xmlscan.Element, budget *limit.Budget) (*model.Model, error) {
	// XCSP3 gives its format and type on the root, and XCSP 2 in a <presentation>.
	format, _ := root.Attr("format")
	if _, typed := root.Attr("type"); format == "" && !typed || strings.HasPrefix(format, "XCSP 2") {
		return xcsp2reader.Decode(scanner, root, budget)
	}
	return xcsp3reader.Decode(scanner, root, budget)
}

// interruptibly runs a reading in a goroutine of its own, as nothing else can leave a blocked system call,
// and puts the name of the input before its error.
func interruptibly[T any](ctx context.Context, name string, reading func() (*T, error)) (*T, error) {
	var (
		result *T
		err    error
		done   = make(chan struct{})
	)
	go func() {
		defer close(done)
		defer func() {
			// The caller could not recover a panic of this goroutine, such as a decompressor's.
			if cause := recover(); cause != nil {
				err = fmt.Errorf("internal error while reading: %v", cause)
			}
		}()
		result, err = reading()
	}()
	select {
	case <-ctx.Done():
	case <-done:
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, named(name, err)
	}
	return result, nil
}

func named(name string, err error) error {
	if located, ok := errors.AsType[*message.Error](err); ok {
		return fmt.Errorf("%s:%w", name, located)
	}
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		err = system.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

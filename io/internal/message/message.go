// Package message words the errors of the readers.
package message

import (
	"fmt"
	"strconv"
)

// Error is a fault at a line of the input.
type Error struct {
	Line int
	Err  error
}

// Errorf returns an *Error. Its format may wrap another error with %w.
func Errorf(line int, format string, args ...any) error {
	return &Error{line, fmt.Errorf(format, args...)}
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %v", e.Line, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

// Quote returns a piece of input fit for a message: short, and on one line.
func Quote[T string | []byte](text T) string {
	const longest = 40
	if len(text) > longest {
		return strconv.Quote(string(text[:longest])) + "..."
	}
	return strconv.Quote(string(text))
}

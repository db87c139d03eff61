package model

import "fmt"

// UnsupportedError refuses a valid form that gosac cannot handle, or arithmetic that could overflow.
type UnsupportedError struct {
	Form string
}

func (e *UnsupportedError) Error() string { return "unsupported: " + e.Form }

// LimitError refuses a model that is past a settable size limit.
type LimitError struct {
	Name  string // what is limited, such as "variables"
	Limit int64
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("past the limit on %s (%d)", e.Name, e.Limit)
}

package xmlscan

import (
	"io"

	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/message"
)

const windowSize = 64 << 10

// window is the part of the input that has been read and not yet consumed.
type window struct {
	source io.Reader
	budget *limit.Budget
	buffer []byte
	data   []byte // within buffer
	line   int    // of data[0]
	err    error  // why no more can be read
}

// more extends data, which may move, and reports whether it could.
func (w *window) more() bool {
	if w.err != nil {
		return false
	}
	if len(w.data) == cap(w.data) {
		if len(w.data) > len(w.buffer)/2 {
			if w.err = w.budget.Memory(2, int64(len(w.buffer))); w.err != nil {
				return false
			}
			w.buffer = make([]byte, 2*len(w.buffer))
		}
		w.data = w.buffer[:copy(w.buffer, w.data)]
	}
	var n int
	for n == 0 && w.err == nil {
		n, w.err = w.source.Read(w.data[len(w.data):cap(w.data)])
	}
	w.data = w.data[:len(w.data)+n]
	return n > 0
}

// need extends data to n bytes, unless the input ends first.
func (w *window) need(n int) bool {
	for len(w.data) < n {
		if !w.more() {
			return false
		}
	}
	return true
}

func (w *window) consume(n int) {
	w.line += countLines(w.data[:n])
	w.data = w.data[n:]
}

// reserve charges the budget for bytes about to be allocated.
func (w *window) reserve(bytes int) error {
	if err := w.budget.Memory(int64(bytes), 1); err != nil {
		return &message.Error{Line: w.line, Err: err}
	}
	return nil
}

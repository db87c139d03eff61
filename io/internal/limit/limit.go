// Package limit keeps a reader within the limits on the size of an instance, and tells it when to stop.
package limit

import (
	"cmp"
	"context"
	"io"
	"math"

	"github.com/gosac/gosac/solver/model"
)

// The defaults. They let an endless input be refused within 1 GB of memory.
const (
	DefaultDepth     = 10_000
	DefaultVariables = 10_000_000
	DefaultTuples    = 25_000_000
	DefaultBytes     = 512 << 20
)

const (
	// Past this depth, the recursion over an expression could exhaust a goroutine's stack.
	deepest = 200_000
	// A model is larger than its text, so a low limit on bytes leaves it this much room.
	leastRoom = 16 << 20
	// Larger limits are as good as none, and could overflow the accounts.
	largest = 1 << 50
)

// Limits are the settings. Zero or less stands for the default.
type Limits struct {
	Depth, Variables, Tuples, Bytes int64
}

// Budget is what one reading may still use. Its methods return a *model.LimitError or the context's error.
type Budget struct {
	ctx                             context.Context
	depth                           int64
	variables, tuples, text, memory account
}

type account struct {
	limit model.LimitError
	left  int64
}

// New returns the budget of one reading.
func New(ctx context.Context, limits Limits) *Budget {
	open := func(name string, setting, fallback, most int64) account {
		amount := min(cmp.Or(max(setting, 0), fallback), most)
		return account{model.LimitError{Name: name, Limit: amount}, amount}
	}
	b := &Budget{
		ctx:       ctx,
		depth:     open("", limits.Depth, DefaultDepth, deepest).left,
		variables: open("variables", limits.Variables, DefaultVariables, math.MaxInt32),
		tuples:    open("tuples", limits.Tuples, DefaultTuples, largest),
		text:      open("bytes", limits.Bytes, DefaultBytes, largest),
	}
	b.memory = b.text
	b.memory.left = max(b.memory.left, leastRoom)
	return b
}

func (a *account) take(count, size int64) error {
	// The division is slow, and only large factors need it.
	if (count|size)>>31 != 0 && size > 0 && count > a.left/size || count*size > a.left {
		exceeded := a.limit
		return &exceeded
	}
	a.left -= count * size
	return nil
}

// Err returns the context's error, if the reading must stop.
func (b *Budget) Err() error { return b.ctx.Err() }

// Depth checks a level of nesting, of elements or of operators.
func (b *Budget) Depth(level int) error {
	if int64(level) > b.depth {
		return &model.LimitError{Name: "depth", Limit: b.depth}
	}
	return nil
}

// Variables accounts for more variables.
func (b *Budget) Variables(count int64) error { return b.variables.take(count, 1) }

// Tuples accounts for more tuples or transitions.
func (b *Budget) Tuples(count int64) error { return b.tuples.take(count, 1) }

// Memory accounts for count items of a size in bytes, before they are allocated.
// Compact forms let a short text stand for a huge model, so the limit on bytes covers the model too.
func (b *Budget) Memory(count, size int64) error {
	if err := b.memory.take(count, size); err != nil {
		return err
	}
	return b.Err()
}

// Borrow checks that there is room for memory that will soon be free again.
func (b *Budget) Borrow(size int64) error {
	if size > b.memory.left {
		return new(b.memory.limit)
	}
	return nil
}

// Reader returns a reader that fails once r has given more bytes than the limit.
func (b *Budget) Reader(r io.Reader) io.Reader { return &reader{b, r} }

type reader struct {
	budget *Budget
	source io.Reader
}

func (r *reader) Read(p []byte) (int, error) {
	if err := r.budget.Err(); err != nil {
		return 0, err
	}
	n, err := r.source.Read(p)
	if exceeded := r.budget.text.take(int64(n), 1); exceeded != nil {
		return 0, exceeded
	}
	return n, err
}

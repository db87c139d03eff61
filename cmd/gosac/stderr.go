package main

import (
	"io"
	"os"
	"sync"
	"time"
)

const (
	// briefly is long enough for a reader that keeps up.
	briefly = 50 * time.Millisecond
	// stderrPatience is how long the exit waits for a reader that takes nothing.
	stderrPatience = 2 * time.Second
)

// stderr takes all that goes to standard error. PyCSP3, for one, makes that a pipe and never reads it.
var stderr = newBacklog(os.Stderr, os.Stdout)

// backlog is a writer that never waits for its file: it keeps in memory what the file has yet to take.
type backlog struct {
	file   *os.File
	direct bool

	mu      sync.Mutex
	pending []byte
	written int64
	emptied chan struct{} // closed once pending is empty; nil while nothing is being written
}

// newBacklog writes directly to a file that also takes the answer, as the two must stay in order.
func newBacklog(file, answer *os.File) *backlog {
	own, _ := file.Stat()
	other, _ := answer.Stat()
	return &backlog{file: file, direct: own == nil || own.Mode().IsRegular() || other != nil && os.SameFile(own, other)}
}

func (b *backlog) Write(text []byte) (int, error) {
	if b.direct {
		return b.file.Write(text)
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.pending = append(b.pending, text...); b.emptied == nil {
		b.emptied = make(chan struct{})
		go b.drain()
	}
	return len(text), nil
}

func (b *backlog) drain() {
	const chunkSize = 4096 // small, so that a slow reader is seen to advance
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.pending) > 0 {
		chunk := b.pending[:min(len(b.pending), chunkSize)]
		b.mu.Unlock()
		_, _ = b.file.Write(chunk) // there is nowhere to tell of a failure
		b.mu.Lock()
		b.pending, b.written = b.pending[len(chunk):], b.written+int64(len(chunk))
	}
	close(b.emptied)
	b.emptied = nil
}

// wait reports whether the file has taken everything within some time.
func (b *backlog) wait(limit time.Duration) bool {
	b.mu.Lock()
	emptied := b.emptied
	b.mu.Unlock()
	if emptied == nil {
		return true
	}
	select {
	case <-emptied:
		return true
	case <-time.After(limit):
		return false
	}
}

// taken changes whenever the reader advances.
func (b *backlog) taken() int64 {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.written - unreadInPipe(b.file)
}

// finish comes before the exit. It waits for as long as the reader advances.
func (b *backlog) finish(answer io.Closer) {
	if b.wait(briefly) {
		return
	}
	_ = answer.Close() // the reader may want the end of the answer first
	widenPipe(b.file)
	for before := b.taken(); !b.wait(stderrPatience) && b.taken() != before; {
		before = b.taken()
	}
}

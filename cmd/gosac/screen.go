package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	// progressDelay keeps a quick run from flickering.
	progressDelay  = 500 * time.Millisecond
	progressPeriod = 200 * time.Millisecond
)

// screen keeps a live progress line on standard error, if that is a terminal, below all other output.
type screen struct {
	start time.Time

	mu      sync.Mutex
	timer   *time.Timer // nil off a terminal, and once closed
	status  string
	drawn   int  // the width of the line now shown
	midLine bool // other output has left the cursor inside a line
}

func newScreen() *screen {
	s := &screen{start: time.Now()}
	if isTerminal(os.Stderr) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.timer = time.AfterFunc(progressDelay, s.draw)
	}
	return s
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func (s *screen) elapsed() time.Duration { return time.Since(s.start) }

// show sets what the progress line says after the time.
func (s *screen) show(status string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.status = status
}

func (s *screen) draw() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.timer == nil {
		return
	}
	s.timer.Reset(progressPeriod)
	if s.midLine {
		return
	}
	line := fmt.Sprintf("%.1fs  %s", s.elapsed().Seconds(), s.status)
	line += strings.Repeat(" ", max(0, s.drawn-len(line)))
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		line = line[:min(len(line), width-1)] // a line that wraps could not be erased
	}
	fmt.Fprint(stderr, "\r", line, "\r") // so that an echoed ^C falls on the line, and is erased with it
	s.drawn = len(line)
}

func (s *screen) erase() {
	if s.drawn > 0 {
		fmt.Fprint(stderr, "\r", strings.Repeat(" ", s.drawn), "\r")
		s.drawn = 0
	}
}

// close takes the progress line away for good.
func (s *screen) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	shown := s.drawn > 0
	s.timer = nil
	if s.erase(); shown {
		stderr.wait(briefly) // a pipe may bring the answer to the same terminal
	}
}

// beside returns a writer to a file that does not garble the progress line, nor is garbled by it.
func (s *screen) beside(file *os.File) io.Writer {
	var out io.Writer = file
	if file == os.Stderr {
		out = stderr
	}
	if !isTerminal(file) {
		return out
	}
	return terminalWriter{s, out}
}

type terminalWriter struct {
	screen *screen
	out    io.Writer
}

func (w terminalWriter) Write(text []byte) (int, error) {
	w.screen.mu.Lock()
	defer w.screen.mu.Unlock()
	w.screen.erase()
	if len(text) > 0 {
		w.screen.midLine = text[len(text)-1] != '\n'
	}
	return w.out.Write(text)
}

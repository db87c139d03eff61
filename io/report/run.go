// Package report writes results for people and for programs: the lines of the XCSP3 competition, or JSON.
package report

import (
	"io"
	"time"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// Task is what a run was asked to do, which decides what is written about it.
type Task uint8

// The tasks.
const (
	Solving   Task = iota // one solution, or the best one
	Listing               // several solutions, each written when it is found
	Counting              // the number of solutions
	Filtering             // a closure
)

// Outcome is how a run ended.
type Outcome struct {
	Result      *solver.Result
	Read        time.Duration
	MemoryBytes int64
	// Stopped says what cut an incomplete run short.
	Stopped string
}

// format appends the text of one output format to a buffer.
type format interface {
	solution(text []byte, m *model.Model, s solver.Solution) []byte
	outcome(text []byte, m *model.Model, o Outcome) []byte
	presolved(text []byte, m *model.Model, p *solver.Presolved) []byte
	split(text []byte, m *model.Model, p *solver.Partition) []byte
	explained(text []byte, m *model.Model, e *solver.Explanation, o Outcome) []byte
	refusal(text []byte, unsupported bool, reason string) []byte
	verdict(text []byte, valid bool, cost *int64, fault string) []byte
}

const bufferSize = 64 << 10

// Writer writes one run: its solutions as they come, then one call of Finish, Unsupported, Fail, Valid or Invalid.
// It is not safe for concurrent use.
type Writer struct {
	out    io.Writer
	task   Task
	format format
	text   []byte
	err    error
}

// NewLines returns a Writer of the s, o, v, d and c lines of the XCSP3 competition.
func NewLines(out io.Writer, task Task) *Writer {
	return &Writer{out: out, task: task, format: &lineFormat{task: task}}
}

// NewJSON returns a Writer of one JSON object.
func NewJSON(out io.Writer, task Task) *Writer {
	return &Writer{out: out, task: task, format: &jsonFormat{task: task, started: time.Now()}}
}

// Solution writes an improvement at once, and buffers a listed solution. All are solutions of one model.
func (w *Writer) Solution(m *model.Model, s solver.Solution) error {
	w.text = w.format.solution(w.text, m, s)
	if w.task == Listing && len(w.text) < bufferSize {
		return w.err
	}
	return w.Flush()
}

// Finish writes the answer and the statistics. The model is nil if the run ended before it was read.
func (w *Writer) Finish(m *model.Model, o Outcome) error {
	w.text = w.format.outcome(w.text, m, o)
	return w.Flush()
}

// Unsupported writes that the instance was refused, and why.
func (w *Writer) Unsupported(reason string) error {
	w.text = w.format.refusal(w.text, true, reason)
	return w.Flush()
}

// Fail ends a run that has no answer. Only JSON has a way to say so.
func (w *Writer) Fail(reason string) error {
	w.text = w.format.refusal(w.text, false, reason)
	return w.Flush()
}

// Valid writes that a checked solution holds. Its cost is nil if there is no objective.
func (w *Writer) Valid(cost *int64) error {
	w.text = w.format.verdict(w.text, true, cost, "")
	return w.Flush()
}

// Invalid writes why a checked assignment is no solution.
func (w *Writer) Invalid(fault string) error {
	w.text = w.format.verdict(w.text, false, nil, fault)
	return w.Flush()
}

// Flush writes what is buffered. After an error nothing more is written, and every call returns that error.
func (w *Writer) Flush() error {
	if w.err == nil && len(w.text) > 0 {
		_, w.err = w.out.Write(w.text)
	}
	w.text = w.text[:0]
	return w.err
}

// status is the answer to the task. A count that was cut short is no answer, whatever solutions it met.
func (t Task) status(r *solver.Result) solver.Status {
	if t == Counting && !r.Complete {
		return solver.Unknown
	}
	return r.Status
}

// gap is nil unless there is both a cost and a bound.
func gap(r *solver.Result) *float64 {
	if r.Bound == nil || r.Solution == nil || r.Solution.Cost == nil {
		return nil
	}
	return new(solver.Gap(*r.Solution.Cost, *r.Bound))
}

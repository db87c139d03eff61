package minizinc

import (
	"bufio"
	"fmt"
	"io"

	"github.com/gosac/gosac/io/flatzinc"
	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// ErrorLine ends the output of a run that failed.
const ErrorLine = "=====ERROR====="

// Request is what MiniZinc asked to see.
type Request struct {
	Solutions    int64 // of a satisfaction problem, as in solver.Options
	Intermediate bool  // each improvement, and not only the best solution
	Statistics   bool
}

// Writer writes one run in the output protocol of FlatZinc solvers.
type Writer struct {
	request  Request
	instance *flatzinc.Instance
	out      *bufio.Writer // keeps its first error for Flush
}

// NewWriter returns a Writer, which needs Start before the first solution.
func NewWriter(out io.Writer, request Request) *Writer {
	return &Writer{request: request, out: bufio.NewWriterSize(out, 64<<10)}
}

// Start names the instance whose solutions follow.
func (w *Writer) Start(in *flatzinc.Instance) { w.instance = in }

// Solution buffers a solution of a satisfaction problem, and writes an improvement at once or not at all.
func (w *Writer) Solution(_ *model.Model, s solver.Solution) error {
	switch {
	case s.Cost == nil:
		return w.write(s)
	case w.request.Intermediate:
		_ = w.write(s)
		return w.Flush()
	}
	return nil
}

func (w *Writer) write(s solver.Solution) error {
	_, err := w.out.Write(append(w.instance.AppendSolution(w.out.AvailableBuffer(), s.Values), "----------\n"...))
	return err
}

// Finish writes the best solution if it was held back, the status and the statistics.
func (w *Writer) Finish(m *model.Model, o report.Outcome) error {
	r := o.Result
	if r.Solution != nil && r.Solution.Cost != nil && !w.request.Intermediate {
		_ = w.write(*r.Solution)
	}
	switch {
	case r.Status == solver.Unsatisfiable:
		fmt.Fprintln(w.out, "=====UNSATISFIABLE=====")
	case r.Status == solver.Unknown:
		fmt.Fprintln(w.out, "=====UNKNOWN=====")
	case w.exhausted(r):
		fmt.Fprintln(w.out, "==========")
	}
	if w.request.Statistics {
		w.statistics(m, o)
	}
	return w.Flush()
}

// exhausted tells a search that ran out of solutions from one that found as many as were asked for.
func (w *Writer) exhausted(r *solver.Result) bool {
	wanted := w.request.Solutions
	return r.Status == solver.Optimum ||
		r.Complete && w.instance.Model.Objective == nil && (wanted == solver.AllSolutions || r.Solutions.Int64() < wanted)
}

func (w *Writer) statistics(m *model.Model, o report.Outcome) {
	r := o.Result
	stat := func(name, format string, value any) {
		fmt.Fprintf(w.out, "%s %s=%s\n", "%%%mzn-stat:", name, fmt.Sprintf(format, value))
	}
	if r.Solution != nil && r.Solution.Cost != nil {
		stat("objective", "%d", *r.Solution.Cost)
	}
	if r.Bound != nil {
		stat("objectiveBound", "%d", *r.Bound)
	}
	if m != nil {
		stat("variables", "%d", m.NumVars())
	}
	stat("solutions", "%d", r.Solutions)
	stat("nodes", "%d", r.Nodes)
	stat("failures", "%d", r.Failures)
	stat("restarts", "%d", r.Restarts)
	stat("singletonChecks", "%d", r.SingletonChecks)
	if r.Learning != nil {
		stat("nogoods", "%d", r.Learning.Learned)
	}
	stat("initTime", "%.3f", (o.Read + r.Build).Seconds())
	stat("solveTime", "%.3f", r.Run.Seconds())
	stat("peakMem", "%.2f", float64(o.MemoryBytes)/(1<<20))
	_, _ = w.out.WriteString("%%%mzn-stat-end\n")
}

// Unsupported writes only the solutions so far: the protocol has no place for a reason.
func (w *Writer) Unsupported(string) error { return w.Flush() }

// Fail is as Unsupported.
func (w *Writer) Fail(string) error { return w.Flush() }

// Flush writes what is buffered.
func (w *Writer) Flush() error { return w.out.Flush() }

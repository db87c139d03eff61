package report

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// lineFormat is the output of the XCSP3 competition.
type lineFormat struct {
	task Task
	list string // the content of <list>, which all solutions share
}

func (f *lineFormat) solution(text []byte, m *model.Model, s solver.Solution) []byte {
	switch {
	case f.task == Listing:
		return f.instantiation(text, m, s, "solution")
	case f.task == Solving && s.Cost != nil:
		return fmt.Appendf(text, "o %d\n", *s.Cost)
	}
	return text
}

func (f *lineFormat) outcome(text []byte, m *model.Model, o Outcome) []byte {
	r := o.Result
	text = fmt.Appendf(text, "s %s\n", f.task.status(r))
	if r.Solution != nil && (f.task == Solving || f.task == Filtering) {
		kind := "solution"
		if r.Status == solver.Optimum {
			kind = "optimum"
		}
		text = f.instantiation(text, m, *r.Solution, kind)
	}
	text = f.figures(text, r)
	if !r.Complete {
		text = comment(text, f.incomplete(r, o.Stopped))
	}
	if share := gap(r); share != nil && r.Status != solver.Optimum {
		text = comment(text, fmt.Sprintf("the gap between the best cost and the bound is %.2f%%", *share*100))
	}
	if f.task == Filtering && r.BoundsOnly > 0 {
		text = comment(text, fmt.Sprintf("%d wide variable(s) filtered on bounds only: the closure may remove more", r.BoundsOnly))
	}
	if r.Algorithm != "" {
		text = comment(text, "algorithm "+r.Algorithm)
	}
	return comment(text, fmt.Sprintf("read %.3f s, build %.3f s, run %.3f s, peak memory %.1f MiB",
		o.Read.Seconds(), r.Build.Seconds(), r.Run.Seconds(), float64(o.MemoryBytes)/(1<<20)))
}

func (f *lineFormat) refusal(text []byte, unsupported bool, reason string) []byte {
	if !unsupported {
		return text
	}
	return comment(append(text, "s UNSUPPORTED\n"...), reason)
}

func (f *lineFormat) verdict(text []byte, valid bool, cost *int64, fault string) []byte {
	switch {
	case !valid:
		return fmt.Appendf(text, "INVALID: %s\n", fault)
	case cost != nil:
		return fmt.Appendf(text, "OK, cost %d\n", *cost)
	}
	return append(text, "OK\n"...)
}

func (f *lineFormat) figures(text []byte, r *solver.Result) []byte {
	figure := func(name string, value any) { text = fmt.Appendf(text, "d %s %d\n", name, value) }
	complete := 0
	if r.Complete {
		complete = 1
	}
	figure("FOUND SOLUTIONS", r.Solutions)
	figure("COMPLETE", complete)
	if r.Bound != nil {
		figure("BOUND", *r.Bound)
	}
	if share := gap(r); share != nil { // in whole millionths, of which an open gap has at least one
		text = fmt.Appendf(text, "d GAP PPM %.0f\n", max(*share*1e6, min(math.Ceil(*share), 1)))
	}
	if f.task == Filtering {
		figure("VALUES BEFORE", r.Values.Initial)
		figure("VALUES AFTER AC", r.Values.Initial-r.Values.RemovedByAC)
		figure("VALUES LEFT", r.Values.Initial-r.Values.Removed)
		figure("VALUES REMOVED", r.Values.Removed)
		figure("PASSES", r.Passes)
	} else {
		figure("NODES", r.Nodes)
		figure("FAILURES", r.Failures)
		figure("RESTARTS", r.Restarts)
	}
	figure("SINGLETON CHECKS", r.SingletonChecks)
	figure("BRANCHES", r.Branches)
	if r.ConstraintChecks != nil {
		figure("CONSTRAINT CHECKS", *r.ConstraintChecks)
	}
	if l := r.Learning; l != nil {
		figure("CONFLICTS", l.Conflicts)
		figure("CLAUSES LEARNED", l.Learned)
		figure("CLAUSES KEPT", l.Kept)
		text = fmt.Appendf(text, "d MEAN CLAUSE LENGTH %.0f\nd MEAN LBD %.0f\n", l.MeanLength, l.MeanLBD)
	}
	return text
}

func (f *lineFormat) incomplete(r *solver.Result, cause string) string {
	subject := "the search is incomplete"
	switch optimizing := r.Solution != nil && r.Solution.Cost != nil; {
	case f.task == Counting || f.task == Listing && !optimizing:
		subject = "the count is incomplete, and only a lower bound"
	case f.task == Filtering:
		subject = "the closure is incomplete"
	}
	if cause == "" {
		return subject
	}
	return subject + ": " + cause
}

func (f *lineFormat) instantiation(text []byte, m *model.Model, s solver.Solution, kind string) []byte {
	if f.list == "" {
		f.list = listOf(m)
	}
	text = append(append(text, `v <instantiation type="`...), kind...)
	if s.Cost == nil && m.Objective != nil { // the run ignored the objective, but PyCSP3 cannot do without a cost
		if cost, err := m.Cost(s.Values); err == nil {
			s.Cost = &cost
		}
	}
	if s.Cost != nil {
		text = strconv.AppendInt(append(text, `" cost="`...), *s.Cost, 10)
	}
	text = append(append(text, `"><list>`...), f.list...)
	text = append(text, "</list><values>"...)
	start := len(text)
	for _, declaration := range m.Declarations() {
		for _, x := range declaration.Cells {
			if len(text) > start {
				text = append(text, ' ')
			}
			switch {
			case x == model.Hole:
				text = append(text, '*')
			case declaration.Symbolic:
				text = append(text, html.EscapeString(m.Text(x, s.Values[x]))...)
			default:
				text = strconv.AppendInt(text, s.Values[x], 10)
			}
		}
	}
	return append(text, "</values></instantiation>\n"...)
}

func listOf(m *model.Model) string {
	var names []string
	for _, declaration := range m.Declarations() {
		if len(declaration.Cells) > 0 {
			names = append(names, declaration.Name+strings.Repeat("[]", len(declaration.Dims)))
		}
	}
	return html.EscapeString(strings.Join(names, " "))
}

// comment keeps its words on one line, so that a name taken from the input cannot pass for an answer.
func comment(text []byte, words string) []byte {
	return fmt.Appendf(text, "c %s\n", strings.Join(strings.Fields(words), " "))
}

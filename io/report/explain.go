package report

import (
	"fmt"
	"strconv"

	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// Explained writes why a model has no solution, in place of Finish. Of the outcome it takes only Read and Stopped.
// The model is nil if the run ended before it was read.
func (w *Writer) Explained(m *model.Model, e *solver.Explanation, o Outcome) error {
	w.text = w.format.explained(w.text, m, e, o)
	return w.Flush()
}

func (f *lineFormat) explained(text []byte, m *model.Model, e *solver.Explanation, o Outcome) []byte {
	text = fmt.Appendf(text, "s %s\n", e.Status)
	if e.Status == solver.Unsatisfiable {
		text = fmt.Appendf(text, "d CORE %d\n", len(e.Core))
		for i, written := range xcsp3.Texts(m, e.Core) {
			text = comment(text, placeOf(e.Core[i])+": "+written)
		}
	}
	if o.Stopped != "" {
		text = comment(text, o.Stopped)
	} else if !e.Minimal && e.Status != solver.Satisfiable {
		text = comment(text, "a search had a variable without bounds, or arithmetic that could overflow")
	}
	return comment(text, fmt.Sprintf("%s (%.3f s)", conclusion(m, e), e.Run.Seconds()))
}

func placeOf(s model.Statement) string {
	place := "line " + strconv.Itoa(s.Line)
	if s.Line == 0 {
		place = "constraint " + strconv.Itoa(s.First)
	}
	if s.ID != "" {
		place += ", " + s.ID
	}
	if s.Note != "" {
		place += `, "` + s.Note + `"`
	}
	return place
}

func conclusion(m *model.Model, e *solver.Explanation) string {
	switch {
	case e.Status == solver.Satisfiable:
		return "the model has a solution, so there is no conflict to explain"
	case e.Status != solver.Unsatisfiable:
		return "the model was not refuted, so there is no core"
	}
	var given string
	if e.Of(m).Objective != nil {
		given = " where the objective is defined"
	}
	switch {
	case !e.Minimal:
		return "these constraints conflict" + given + ", but the core may not be minimal"
	case len(e.Core) == 0:
		return "no constraint is at fault: a domain is empty, or the objective is never defined"
	case len(e.Core) == 1:
		return "this constraint cannot hold on the declared domains" + given
	}
	return "these constraints conflict" + given + ", and the core is minimal: without any one of them, the others have a solution"
}

type jsonStatement struct {
	ID   *string `json:"id"`
	Note *string `json:"note"`
	Line int     `json:"line"`
	Kind string  `json:"kind"`
	Text string  `json:"text"`
}

type jsonExplained struct {
	Status   solver.Status   `json:"status"`
	Complete bool            `json:"complete"`
	Stopped  string          `json:"stopped,omitempty"`
	Core     []jsonStatement `json:"core"`
	Minimal  bool            `json:"minimal"`
	Seconds  jsonSeconds     `json:"seconds"`
}

func (f *jsonFormat) explained(text []byte, m *model.Model, e *solver.Explanation, o Outcome) []byte {
	fields := jsonExplained{
		Status: e.Status, Complete: e.Minimal || e.Status == solver.Satisfiable, Stopped: o.Stopped,
		Core: []jsonStatement{}, Minimal: e.Minimal, Seconds: jsonSeconds{Read: o.Read.Seconds(), Run: e.Run.Seconds()},
	}
	if e.Status == solver.Unsatisfiable {
		for i, written := range xcsp3.Texts(m, e.Core) {
			s := e.Core[i]
			fields.Core = append(fields.Core, jsonStatement{unlessEmpty(s.ID), unlessEmpty(s.Note), s.Line, s.Kind, written})
		}
	}
	return f.close(text, fields)
}

func unlessEmpty(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

package report

import (
	"fmt"
	"strings"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// Presolved writes what presolve made of a model, in place of Finish.
func (w *Writer) Presolved(m *model.Model, p *solver.Presolved) error {
	w.text = w.format.presolved(w.text, m, p)
	return w.Flush()
}

func (f *lineFormat) presolved(text []byte, m *model.Model, p *solver.Presolved) []byte {
	text = fmt.Appendf(text, "s %s\n", p.Status)
	for _, step := range p.Steps {
		text = fmt.Appendf(text, "d %s %d\n", strings.ToUpper(step.Name), step.Changes)
	}
	for _, step := range p.Steps {
		if step.Changes > 0 {
			text = comment(text, fmt.Sprintf("%s: %d", step.Change, step.Changes))
		}
	}
	before, after := sizeOf(m), sizeOf(p.Model)
	return comment(text, fmt.Sprintf("from %d variables and %d constraints to %d and %d, in %.3f s",
		before.Variables, before.Constraints, after.Variables, after.Constraints, p.Run.Seconds()))
}

type jsonSize struct {
	Variables   int `json:"variables"`
	Constraints int `json:"constraints"`
}

func sizeOf(m *model.Model) jsonSize { return jsonSize{m.NumVars(), len(m.Constraints())} }

type jsonStep struct {
	Name    string `json:"name"`
	Changes int    `json:"changes"`
	Change  string `json:"change"`
}

type jsonPresolved struct {
	Status   solver.Status `json:"status"`
	Complete bool          `json:"complete"`
	Before   jsonSize      `json:"before"`
	After    jsonSize      `json:"after"`
	Steps    []jsonStep    `json:"steps"`
	Seconds  jsonSeconds   `json:"seconds"`
}

func (f *jsonFormat) presolved(text []byte, m *model.Model, p *solver.Presolved) []byte {
	fields := jsonPresolved{p.Status, p.Complete, sizeOf(m), sizeOf(p.Model), []jsonStep{}, jsonSeconds{Run: p.Run.Seconds()}}
	for _, step := range p.Steps {
		fields.Steps = append(fields.Steps, jsonStep(step))
	}
	return f.close(text, fields)
}

package runner

import (
	"bytes"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gosac/gosac/internal/timeline"
	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/model"
)

const (
	unsupported solver.Status = "UNSUPPORTED"
	// maxLine bounds any line but one of a solution.
	maxLine = 4 << 10
)

// outsideSolver is a command that prints the lines of the XCSP3 competition. It is read as it comes,
// and only the last of each kind of line is kept, so that any amount of it takes bounded memory.
type outsideSolver struct {
	run     results.Run
	started time.Time

	line   []byte
	escape bool // inside a colour code

	status       solver.Status
	objective    *int64
	improvements []timeline.Improvement
	cost         results.Cost
	solution     []byte // the last whole one
	partial      []byte // the v lines since
	oversized    bool
}

func (s *outsideSolver) command(path string) []string {
	words := slices.Clone(s.run.Configuration.Arguments)
	if !slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, "{}") }) {
		words = append(words, "{}")
	}
	placeholders := strings.NewReplacer(
		"{}", path,
		"{seed}", strconv.FormatUint(s.run.Seed, 10),
		"{timeout}", strconv.Itoa(int(math.Ceil(s.run.Limits.Seconds))),
		"{memory}", strconv.FormatInt(s.run.Limits.MemoryBytes>>20, 10),
	)
	for i, word := range words {
		words[i] = placeholders.Replace(word)
	}
	return words
}

func (s *outsideSolver) Write(data []byte) (int, error) {
	for _, b := range data {
		switch {
		case b == '\n' || b == '\r':
			s.endLine()
		case b == '\x1b':
			s.escape = true
		case s.escape:
			s.escape = b == '[' || b < '@'
		case len(s.line) < maxLine || s.line[0] == 'v' && len(s.line) <= maxAnswer+len("v "):
			s.line = append(s.line, b)
		}
	}
	return len(data), nil
}

func (s *outsideSolver) endLine() {
	line := s.line
	s.line, s.escape = s.line[:0], false
	if len(line) < 2 || line[1] != ' ' && line[1] != '\t' {
		return
	}
	switch rest := line[2:]; line[0] {
	case 's':
		status := solver.Status(strings.Join(strings.Fields(string(rest)), " "))
		if slices.Contains([]solver.Status{solver.Satisfiable, solver.Unsatisfiable, solver.Optimum, solver.Unknown, unsupported}, status) {
			s.status = status
		}
	case 'o':
		if setFromFirst(&s.objective, strings.Fields(string(rest))) {
			s.improvements = timeline.Add(s.improvements, time.Since(s.started), *s.objective)
		}
	case 'd':
		if words := strings.Fields(string(rest)); len(words) > 0 && words[0] == "NODES" {
			setFromFirst(&s.cost.Nodes, words[1:])
		}
	case 'v':
		s.addValues(rest)
	}
}

func setFromFirst(number **int64, words []string) bool {
	if len(words) == 0 {
		return false
	}
	value, err := strconv.ParseInt(strings.ReplaceAll(words[0], ",", ""), 10, 64)
	if err == nil {
		*number = &value
	}
	return err == nil
}

func (s *outsideSolver) addValues(text []byte) {
	if bytes.Contains(text, []byte("<instantiation")) {
		s.partial, s.oversized = s.partial[:0], false
	}
	if s.oversized = s.oversized || len(s.partial)+len(text) >= maxAnswer; s.oversized {
		return
	}
	s.partial = append(append(append(s.partial, "v "...), text...), '\n')
	if bytes.Contains(text, []byte("</instantiation")) {
		s.solution, s.partial = s.partial, s.solution[:0]
	}
}

func (s *outsideSolver) claim() claim {
	s.endLine()
	c := claim{Answer: results.Answer{Status: s.status, Objective: s.objective, Improvements: s.improvements}, Cost: s.cost}
	switch s.status {
	case "":
	case unsupported:
		return claim{ending: results.Unsupported}
	case solver.Unknown:
		c.ending = results.Unknown
	case solver.Satisfiable:
		c.ending = results.Solved
		if s.objective != nil {
			c.ending, c.note = results.Unknown, notOptimal
		}
	default:
		c.ending = results.Solved
	}
	if s.oversized {
		c.note = "the solution is too large to verify"
		return c
	}
	text := s.solution
	// An instantiation that was opened and not closed was cut short. Anything else is all that the solver has to offer.
	if len(text) == 0 && c.ClaimsSolution() && !bytes.Contains(s.partial, []byte("<instantiation")) {
		text = s.partial
	}
	if len(text) > 0 {
		c.solution = func(ctx context.Context, m *model.Model) (*instance.Solution, error) {
			return instance.ReadSolution(ctx, bytes.NewReader(text), "v lines", m)
		}
	}
	return c
}

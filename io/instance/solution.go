package instance

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"math"

	"github.com/gosac/gosac/io/internal/byname"
	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xcsp3reader"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

// Solution is an assignment that a file claims to be a solution. It is yet to be checked.
type Solution struct {
	Values []int64 // indexed by model.Var
	Cost   *int64  // nil when none is claimed
}

// ReadSolution reads the values of the variables of m: an <instantiation>, alone or on the "v" lines of a solver's output;
// a JSON object, alone or in the output of gosac; or assignments as MiniZinc prints them. The last solution counts.
// A variable may be starred or left out only if its value cannot matter; it then gets its smallest.
// Errors and cancellation are as for Read.
func ReadSolution(ctx context.Context, r io.Reader, name string, m *model.Model) (*Solution, error) {
	return interruptibly(ctx, name, func() (*Solution, error) {
		a, err := readAssignment(ctx, r, m)
		if err != nil {
			return nil, err
		}
		values, err := byname.Complete(a.given, m, limit.New(ctx, limit.Limits{}))
		if err != nil && a.line > 0 {
			err = &message.Error{Line: a.line, Err: err}
		}
		return &Solution{values, a.cost}, err
	})
}

// ReadHint is ReadSolution for solver.Options.Hint, where any variable may be starred or left out.
func ReadHint(ctx context.Context, r io.Reader, name string, m *model.Model) (map[model.Var]int64, error) {
	a, err := interruptibly(ctx, name, func() (*assignment, error) {
		a, err := readAssignment(ctx, r, m)
		if err != nil {
			return nil, err
		}
		values, _ := byname.Complete(a.given, m, limit.New(ctx, limit.Limits{})) // none, if the hint is partial
		for x, value := range values {
			a.given[model.Var(x)] = value
		}
		return &a, nil
	})
	if err != nil {
		return nil, err
	}
	return a.given, nil
}

// assignment is what a file says of some variables.
type assignment struct {
	given map[model.Var]int64
	cost  *int64
	line  int // where an <instantiation> starts
}

const longestSolution = limit.DefaultBytes / 4

func tooLong() error { return &model.LimitError{Name: "bytes of a solution", Limit: longestSolution} }

func readAssignment(ctx context.Context, r io.Reader, m *model.Model) (a assignment, err error) {
	// A long enumeration is no fault, and only its last <instantiation> is held.
	output, err := plainText(r, limit.New(ctx, limit.Limits{Bytes: math.MaxInt64}))
	if err != nil {
		return a, err
	}
	head, err := peek(output, output.Size())
	if err != nil {
		return a, err
	}
	if isJSON := bytes.HasPrefix(xmlscan.TrimLeft(head), []byte("{")); isJSON || byname.RecogniseDzn(head) {
		text, err := io.ReadAll(io.LimitReader(output, longestSolution+1))
		switch {
		case err != nil:
		case len(text) > longestSolution:
			err = tooLong()
		case isJSON:
			a.given, a.cost, err = byname.DecodeJSON(string(text), m)
		default:
			a.given, err = byname.DecodeDzn(string(text), m)
		}
		return a, err
	}
	var text []byte
	if text, a.line, err = lastSolution(output); err != nil {
		return a, err
	}
	const bytesPerVariable = 1 << 10 // a model read under raised limits has solutions to match
	budget := limit.New(ctx, limit.Limits{Bytes: limit.DefaultBytes + bytesPerVariable*int64(m.NumVars())})
	scanner := xmlscan.New(bytes.NewReader(text), budget)
	scanner.SetLine(a.line)
	a.given, a.cost, err = xcsp3reader.DecodeAssignment(scanner, budget, m)
	return a, err
}

// excerpt is the last solution met so far, with a line feed for each line of the input that it spans.
type excerpt struct {
	text       []byte
	line       int  // where it starts
	prefixed   bool // it is on "v" lines, between which any others may come
	open       bool // its end tag is yet to come
	bareValues bool // a "v" line with a value for each variable, and no XML
}

func lastSolution(r io.Reader) (text []byte, firstLine int, err error) {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, longestSolution)
	var last excerpt
	for number := 1; lines.Scan() && len(last.text) <= longestSolution; number++ {
		last.add(withoutColours(lines.Bytes()), number)
	}
	switch {
	case errors.Is(lines.Err(), bufio.ErrTooLong) || len(last.text) > longestSolution:
		return nil, 0, tooLong()
	case lines.Err() != nil:
		return nil, 0, lines.Err()
	case last.line == 0:
		return nil, 0, errors.New(`no solution: there is no <instantiation> and no "v" line`)
	case last.bareValues:
		return []byte("<values>" + string(last.text) + "</values>"), last.line, nil
	}
	return last.text, last.line, nil
}

func (e *excerpt) add(line []byte, number int) {
	const startTag, endTag = "<instantiation", "</instantiation>"
	line = bytes.TrimSpace(line)
	var prefix byte
	if len(line) == 1 || len(line) > 1 && xmlscan.IsSpace(line[1]) {
		prefix = line[0]
	}
	start := bytes.LastIndex(line, []byte(startTag))
	switch {
	case e.open && !e.prefixed && start < 0: // it may well start with a variable named c or v
	case prefix == 'c', e.open && prefix != 'v' && start < 0:
		line = nil
	case start >= 0:
		*e = excerpt{text: e.text[:0], line: number, prefixed: prefix == 'v', open: true}
		line = line[start:]
	case e.open:
		line = line[1:]
	case prefix == 'v' && len(line) > 1 && (e.line == 0 || e.bareValues):
		*e = excerpt{text: append(e.text[:0], line[1:]...), line: number, bareValues: true}
	}
	if !e.open {
		return
	}
	if end := bytes.Index(line, []byte(endTag)); end >= 0 {
		line, e.open = line[:end+len(endTag)], false
	}
	e.text = append(append(e.text, line...), '\n')
}

// withoutColours removes ANSI control sequences, in place.
func withoutColours(line []byte) []byte {
	plain := line[:0]
	for {
		before, after, found := bytes.Cut(line, []byte("\x1b["))
		plain = append(plain, before...)
		end := bytes.IndexFunc(after, func(c rune) bool { return c >= '@' && c <= '~' })
		if !found || end < 0 {
			return plain
		}
		line = after[end+1:]
	}
}

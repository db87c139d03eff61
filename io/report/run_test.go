package report_test

import (
	"encoding/json"
	"errors"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// awkward has a matrix with a hole and a symbolic variable, and this is a solution of it.
func awkward() (*model.Model, solver.Solution) {
	m := &model.Model{}
	digits := model.Range(-9, 9)
	m.Declare("x", []int{2, 2}, []*model.Domain{digits, nil, digits, digits}, false)
	m.Declare("colour", nil, []*model.Domain{model.Values(m.Symbol("red"), m.Symbol("green"))}, true)
	return m, solver.Solution{Values: []int64{-1, 2, 3, 1}, FoundBy: "search"}
}

func satisfiable(s solver.Solution, complete bool) report.Outcome {
	return report.Outcome{Result: &solver.Result{Status: solver.Satisfiable, Complete: complete, Solutions: big.NewInt(1), Solution: &s}}
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func TestLinesOfAnOptimisation(t *testing.T) {
	m, s := awkward()
	s.Cost = new(int64(-4))
	var out strings.Builder
	w := report.NewLines(&out, report.Solving)
	must(t, w.Solution(m, s))
	if out.String() != "o -4\n" {
		t.Errorf("an improvement is not written at once: %q", &out)
	}
	must(t, w.Finish(m, satisfiable(s, false)))
	const want = `o -4
s SATISFIABLE
v <instantiation type="solution" cost="-4"><list>x[][] colour</list><values>-1 * 2 3 green</values></instantiation>
d FOUND SOLUTIONS 1
d COMPLETE 0
`
	if !strings.HasPrefix(out.String(), want) {
		t.Errorf("got\n%s\nwant it to start with\n%s", &out, want)
	}
}

func TestCounts(t *testing.T) {
	m, s := awkward()
	for complete, status := range map[bool]string{true: "SATISFIABLE", false: "UNKNOWN"} {
		outcome := satisfiable(s, complete)
		outcome.Result.Solutions.Lsh(big.NewInt(1), 70)
		var out strings.Builder
		must(t, report.NewLines(&out, report.Counting).Finish(m, outcome))
		if want := "s " + status + "\nd FOUND SOLUTIONS 1180591620717411303424\n"; !strings.HasPrefix(out.String(), want) {
			t.Errorf("got\n%s\nwant it to start with\n%s", &out, want)
		}
	}
}

func TestJSONIsOneObjectHoweverTheListEnds(t *testing.T) {
	m, s := awkward()
	for status, end := range map[string]func(*report.Writer) error{
		"SATISFIABLE": func(w *report.Writer) error { return w.Finish(m, satisfiable(s, true)) },
		"UNSUPPORTED": func(w *report.Writer) error { return w.Unsupported(`a "form"`) },
		"ERROR":       func(w *report.Writer) error { return w.Fail("a\nfault") },
	} {
		for _, count := range []int{0, 1, 3000} {
			var out strings.Builder
			w := report.NewJSON(&out, report.Listing)
			for range count {
				must(t, w.Solution(m, s))
			}
			must(t, end(w))
			var got struct {
				Version int
				Status  string
				List    []json.RawMessage `json:"solution_list"`
			}
			must(t, json.Unmarshal([]byte(out.String()), &got))
			if got.Version != 1 || got.Status != status || got.List == nil || len(got.List) != count {
				t.Fatalf("%s after %d solutions: got %.300s", status, count, &out)
			}
			if want := `{"x[0][0]":-1,"x[1][0]":2,"x[1][1]":3,"colour":"green"}`; count > 0 && string(got.List[count-1]) != want {
				t.Errorf("got %s, want %s", got.List[count-1], want)
			}
		}
	}
}

func TestAReasonCannotForgeALine(t *testing.T) {
	var out strings.Builder
	must(t, report.NewLines(&out, report.Solving).Unsupported("form\ns SATISFIABLE"))
	if want := "s UNSUPPORTED\nc form s SATISFIABLE\n"; out.String() != want {
		t.Errorf("got %q, want %q", &out, want)
	}
}

func TestAWriteErrorStays(t *testing.T) {
	m, s := awkward()
	reader, closed := io.Pipe()
	reader.Close()
	w := report.NewLines(closed, report.Listing)
	must(t, w.Solution(m, s))
	for _, err := range []error{w.Flush(), w.Solution(m, s), w.Finish(m, satisfiable(s, true))} {
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("got %v, want %v", err, io.ErrClosedPipe)
		}
	}
}

func BenchmarkListing(b *testing.B) {
	m, s := awkward()
	w := report.NewLines(io.Discard, report.Listing)
	b.ReportAllocs()
	for b.Loop() {
		if err := w.Solution(m, s); err != nil {
			b.Fatal(err)
		}
	}
}

package runner

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/model"
)

func TestOutsideAnswers(t *testing.T) {
	m := &model.Model{}
	x := m.NewVar("x", model.Range(1, 5))
	m.Objective = &model.Objective{Terms: []model.Expr{x.Expr()}}
	solution := func(value int) string {
		return fmt.Sprintf("v <instantiation>\nc between\nv <list>x</list> <values>%d</values>\r\nv </instantiation>\n", value)
	}
	for output, want := range map[string]string{
		"o 3\no 1 0.02\n\x1b[92ms OPTIMUM FOUND\x1b[0m\n" + solution(1): "solved OPTIMUM FOUND 1 verified",
		solution(3) + solution(2) + "s OPTIMUM FOUND":                   "solved OPTIMUM FOUND 2 verified",
		"s OPTIMUM FOUND\nv 4\n":                                        "solved OPTIMUM FOUND 4 verified",
		"o 2\ns OPTIMUM FOUND\n":                                        "solved OPTIMUM FOUND 2",
		"o 1\ns OPTIMUM FOUND\n" + solution(2):                          "wrong OPTIMUM FOUND 1",
		"s SATISFIABLE\n" + solution(9):                                 "wrong SATISFIABLE",
		"s SATISFIABLE\nv nonsense\n":                                   "wrong SATISFIABLE",
		"s UNSATISFIABLE\n" + solution(1):                               "wrong UNSATISFIABLE",
		"s SATISFIABLE\n" + solution(3):                                 "unknown SATISFIABLE 3 verified",
		"o 2\ns SATISFIABLE\n" + solution(3) + "v <instantiation><li":   "unknown SATISFIABLE 3 verified",
		"s UNSUPPORTED\n":                                               "unsupported",
		"some SATISFIABLE\ns what\nc s UNSATISFIABLE\n":                 "",
	} {
		s := &outsideSolver{}
		for _, b := range []byte(output) {
			_, _ = s.Write([]byte{b})
		}
		said := s.claim()
		record := results.Record{Answer: said.Answer, Outcome: said.ending}
		record.Configuration.Kind = results.Outside
		if said.solution != nil && judge(t.Context(), &record, m, said.solution) != nil {
			record.Outcome = results.Wrong
		}
		got := fmt.Sprint(record.Outcome, " ", record.Status)
		if record.Objective != nil {
			got += fmt.Sprint(" ", *record.Objective)
		}
		if record.Verified {
			got += " verified"
		}
		if strings.TrimSpace(got) != want {
			t.Errorf("%q: got %q, want %q", output, got, want)
		}
	}
}

func TestAFloodTakesLittleMemory(t *testing.T) {
	s, kept := &outsideSolver{}, tail{limit: shownOutput}
	for _, chunk := range []string{"o 1\nv <instantiation></instantiation>\nc more\n", "no end of line"} {
		for range 20_000 {
			_, _ = s.Write([]byte(chunk))
			_, _ = kept.Write([]byte(chunk))
		}
	}
	_, _ = s.Write([]byte("\nd NODES 1,234\ns UNSATISFIABLE"))
	if said := s.claim(); said.Status != "UNSATISFIABLE" || *said.Nodes != 1234 {
		t.Errorf("got %+v", said)
	}
	if held := cap(s.line) + cap(s.partial) + cap(s.solution) + cap(kept.buffer); held > 32<<10 {
		t.Errorf("%d bytes are held", held)
	}
}

func TestPlaceholders(t *testing.T) {
	s := &outsideSolver{run: results.Run{Seed: 3, Limits: results.Limits{Seconds: 1.5, MemoryBytes: 2 << 30}}}
	for command, want := range map[string]string{
		"java -Xmx{memory}m {} -t={timeout}s": "java -Xmx2048m {seed}.xml -t=2s",
		"cosoco -seed={seed}":                 "cosoco -seed=3 {seed}.xml",
	} {
		s.run.Configuration.Arguments = strings.Fields(command)
		if got := strings.Join(s.command("{seed}.xml"), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

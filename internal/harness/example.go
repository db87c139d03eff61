package harness

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// Example pins one reason, to keep it short and weak. Facts are written as in "x0 ≤ 3, x2 ≠ 1".
type Example struct {
	Ranges [][2]int64 // of the variables
	Post   func(s *core.Store, vars []core.Var)
	After  string // the facts that are imposed and propagated, one after the other; those joined by "and" propagate together
	Why    string // the fact to explain; if empty, the failure of the last step
	Want   string // sorted as text
}

// Check fails the test if the reason is another.
func (e Example) Check(t *testing.T) {
	t.Helper()
	s := core.NewStore(new(atomic.Bool))
	var vars []core.Var
	for _, r := range e.Ranges {
		vars = append(vars, s.NewVar(core.RangeLayout(r[0], r[1])))
	}
	e.Post(s, vars)
	s.Seal()
	ok := s.Propagate()
	StartLogging(s)
	for step := range strings.SplitSeq(e.After, ", ") {
		s.Push()
		for fact := range strings.SplitSeq(step, " and ") {
			if !ok || !s.Impose(parseFact(t, fact), core.Assumed) {
				t.Fatalf("cannot impose %s", fact)
			}
		}
		ok = s.Propagate()
	}
	var reason []core.Predicate
	switch {
	case !ok && e.Why == "":
		reason = s.ExplainFailure(nil)
	case e.Why != "" && s.Holds(parseFact(t, e.Why)):
		p := parseFact(t, e.Why)
		reason = s.Explain(nil, p, s.PositionOf(p))
	default:
		t.Fatalf("after %s there is nothing to explain", e.After)
	}
	var facts []string
	for _, p := range reason {
		facts = append(facts, p.String())
	}
	slices.Sort(facts)
	if got := strings.Join(facts, ", "); got != e.Want {
		t.Errorf("after %s, the reason of %q is %q, not %q", e.After, e.Why, got, e.Want)
	}
}

func parseFact(t *testing.T, text string) (p core.Predicate) {
	t.Helper()
	var sign string
	_, err := fmt.Sscanf(text, "x%d %s %d", &p.X, &sign, &p.Value)
	relation := slices.Index([]string{"≤", "≥", "=", "≠"}, sign)
	if err != nil || relation < 0 {
		t.Fatalf("%q is not a fact", text)
	}
	p.Relation = core.Relation(relation)
	return p
}

package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// conflict returns why the claim of a cannot stand beside that of b, or nothing.
// It is proven when a verified solution of b refutes a.
type conflict func(a, b *results.Record) (reason string, proven bool)

// crossCheck marks the records that are contradicted, and describes each disagreement.
// Runs are compared by the content of their instance, whatever its name.
func crossCheck(records []results.Record) (disagreements []string) {
	var order []string
	byContent := map[string][]*results.Record{}
	for i := range records {
		r := &records[i]
		if r.Outcome == results.Wrong {
			disagreements = append(disagreements, fmt.Sprintf("%s: %s: %s", r.Instance.Name, label(r), r.Note))
			continue
		}
		if byContent[r.Instance.SHA256] == nil {
			order = append(order, r.Instance.SHA256)
		}
		byContent[r.Instance.SHA256] = append(byContent[r.Instance.SHA256], r)
	}
	for _, content := range order {
		// The refuted runs go first, so that they cast no doubt on the others.
		runs := byContent[content]
		disagreements = append(disagreements, mark(runs, results.Wrong)...)
		runs = slices.DeleteFunc(runs, func(r *results.Record) bool { return r.Outcome == results.Wrong })
		disagreements = append(disagreements, mark(runs, results.Disputed)...)
	}
	return disagreements
}

// mark gives the verdict to each run that another contradicts; Wrong needs a proof.
func mark(runs []*results.Record, verdict results.Outcome) (disagreements []string) {
	accuser := map[*results.Record]*results.Record{}
	for _, a := range runs {
		for _, b := range runs {
			reason, proven := contradiction(a, b)
			if reason == "" || verdict == results.Wrong && !proven {
				continue
			}
			if accuser[a] = b; proven || accuser[b] != a { // a dispute is told once
				disagreements = append(disagreements, fmt.Sprintf("%s: %s %s", a.Instance.Name, label(a), reason))
			}
			a.Outcome, a.Note = verdict, reason
			break
		}
	}
	return disagreements
}

func contradiction(a, b *results.Record) (string, bool) {
	for _, find := range []conflict{onStatus, onOptimum, onBound, onCount, onClosure} {
		if reason, proven := find(a, b); reason != "" {
			return reason, proven
		}
	}
	return "", false
}

func label(r *results.Record) string {
	if r.Seed == 0 {
		return r.Configuration.Name
	}
	return fmt.Sprintf("%s (seed %d)", r.Configuration.Name, r.Seed)
}

func onStatus(a, b *results.Record) (string, bool) {
	switch {
	case a.Status == solver.Unsatisfiable && b.Verified:
		return fmt.Sprintf("says %s, but %s has a verified solution", a.Status, label(b)), true
	case a.Status == solver.Unsatisfiable && b.ClaimsSolution(), a.ClaimsSolution() && b.Status == solver.Unsatisfiable:
		return fmt.Sprintf("says %s, but %s says %s", a.Status, label(b), b.Status), false
	}
	return "", false
}

func onOptimum(a, b *results.Record) (string, bool) {
	if a.Status != solver.Optimum || a.Objective == nil || b.Objective == nil || *a.Objective == *b.Objective {
		return "", false
	}
	// Only a verified solution tells in which direction the objective goes.
	maximize, directed := a.Maximize || b.Maximize, a.Verified || b.Verified
	beaten := directed && (*b.Objective > *a.Objective) == maximize
	switch {
	case beaten && b.Verified:
		return fmt.Sprintf("claims the optimum %d, but %s has a verified solution of cost %d", *a.Objective, label(b), *b.Objective), true
	case b.Status == solver.Optimum:
		return fmt.Sprintf("claims the optimum %d, but %s claims %d", *a.Objective, label(b), *b.Objective), false
	case beaten:
		return fmt.Sprintf("claims the optimum %d, but %s claims a solution of cost %d", *a.Objective, label(b), *b.Objective), false
	}
	return "", false
}

func onBound(a, b *results.Record) (string, bool) {
	if a.Bound == nil || b.Objective == nil || *a.Bound == *b.Objective || !a.Verified && !b.Verified ||
		(*b.Objective > *a.Bound) != (a.Maximize || b.Maximize) {
		return "", false
	}
	if b.Verified {
		return fmt.Sprintf("claims the bound %d, but %s has a verified solution of cost %d", *a.Bound, label(b), *b.Objective), true
	}
	return fmt.Sprintf("claims the bound %d, but %s claims a solution of cost %d", *a.Bound, label(b), *b.Objective), false
}

func onCount(a, b *results.Record) (string, bool) {
	if a.Count == "" || b.Count == "" || a.Count == b.Count {
		return "", false
	}
	return fmt.Sprintf("counts %s solutions, but %s counts %s", a.Count, label(b), b.Count), false
}

// onClosure knows that the closures under AC and under SAC are unique, and that existential SAC lies between them.
func onClosure(a, b *results.Record) (string, bool) {
	if a.Closure == nil || b.Closure == nil || a.Removed == nil || b.Removed == nil || a.Closure.Normalized != b.Closure.Normalized {
		return "", false
	}
	strengths := []string{"ac", "esac", "sac"}
	stronger := cmp.Compare(slices.Index(strengths, a.Closure.Consistency), slices.Index(strengths, b.Closure.Consistency))
	more := cmp.Compare(*a.Removed, *b.Removed)
	unique := stronger == 0 && a.Closure.Consistency != "esac"
	switch {
	case stronger*more < 0 || unique && more != 0:
		return fmt.Sprintf("removes %d values, but %s removes %d", *a.Removed, label(b), *b.Removed), false
	case more == 0 && (unique || stronger != 0) && a.Closure.Digest != b.Closure.Digest:
		return fmt.Sprintf("removes as many values as %s (%d), but not the same ones", label(b), *a.Removed), false
	}
	return "", false
}

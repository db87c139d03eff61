package tests

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const reducible = `<instance format="XCSP3" type="COP"><variables><array id="x" size="[4]">0..9</array></variables><constraints>
<intension>eq(x[0],x[1])</intension><intension>le(add(mul(2,x[1]),mul(4,x[2])),21)</intension><intension>ge(x[3],x[2])</intension>
</constraints><objectives><maximize>mul(x[0],x[2])</maximize></objectives></instance>`

func TestPresolveWritesAnInstanceWithTheSameOptimum(t *testing.T) {
	t.Parallel()
	written := filepath.Join(t.TempDir(), "simpler.xml")
	pipe(t, reducible, "presolve", "-", "--output", written).exits(0).
		says("s ", "UNKNOWN").says("d EQUALITIES ", "1").says("d DOMINANCE ", "1")
	if costs := invoke(t, written, "--strategy", "mac").exits(0).says("s ", "OPTIMUM FOUND").lines("o "); costs[len(costs)-1] != "12" {
		t.Errorf("the costs are %v", costs)
	}
}

func TestPresolveKeepsTheCountWithAll(t *testing.T) {
	t.Parallel()
	written := pipe(t, reducible, "presolve", "-", "--all", "--output", "-").exits(0).stdout
	want := pipe(t, reducible, "-", "--count", "--strategy", "mac").exits(0).only("d FOUND SOLUTIONS ")
	pipe(t, written, "-", "--count", "--strategy", "mac").exits(0).says("d FOUND SOLUTIONS ", want)
}

func TestPresolveReportsInJSON(t *testing.T) {
	t.Parallel()
	var report struct {
		Version       int
		Before, After struct{ Variables int }
		Steps         []struct{ Name string }
	}
	if err := json.Unmarshal([]byte(pipe(t, reducible, "presolve", "-", "--json").exits(0).stdout), &report); err != nil {
		t.Fatal(err)
	}
	if report.Version != 1 || report.Before.Variables != 4 || report.After.Variables != 3 || report.Steps[0].Name != "unary" {
		t.Errorf("got %+v", report)
	}
}

func TestCorpusTrapsThatPresolveSettles(t *testing.T) {
	settled := regexp.MustCompile(`pigeons-in-conjunctions|equal-and-differ|sum-two-limits-small|product-of-unbounded`)
	eachRow(t, "traps", "expected.tsv", func(t *testing.T, row map[string]string) {
		if settled.MatchString(row["file"]) {
			neverWrong(t, row).says("s ", row["status"]).says("d NODES ", "1")
		}
	})
}

func TestCorpusPresolvedFilesAreNeverWrong(t *testing.T) {
	eachRow(t, "conformance", "expected.tsv", func(t *testing.T, row map[string]string) {
		written := filepath.Join(t.TempDir(), strings.TrimSuffix(filepath.Base(row["file"]), ".xz"))
		invoke(t, "presolve", row["file"], "--output", written).exits(0)
		row["file"] = written
		neverWrong(t, row, "--timeout", "0.2", "--without", "presolve")
	})
}

package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// trueCounts corrects the counts that the corpus has wrong.
var trueCounts = map[string]string{
	// The corpus says 2760. But the squares of sides 2 to 6 always leave 9 of the 99 cells to the square of side 1,
	// so the count is a multiple of 9, and plain enumeration finds 30 ways to place them.
	"pycsp3-SquarePackingSuite.xml.xz": "270",
}

// eachRow runs a parallel test on each row of a table of the corpus, whose file is given as a path.
func eachRow(t *testing.T, folder, table string, test func(*testing.T, map[string]string)) {
	corpus := os.Getenv("GOSAC_CORPUS")
	if corpus == "" {
		t.Skip("GOSAC_CORPUS does not name the corpus")
	}
	lines := strings.Split(strings.TrimSpace(contents(t, filepath.Join(corpus, folder, table))), "\n")
	if len(lines) < 2 {
		t.Fatalf("%s/%s has no row", folder, table)
	}
	columns := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			row[columns[i]] = cell
		}
		if count, wrong := trueCounts[row["file"]]; wrong {
			row["solutions"] = count
		}
		t.Run(row["file"], func(t *testing.T) {
			t.Parallel()
			row["file"] = filepath.Join(corpus, folder, row["file"])
			test(t, row)
		})
	}
}

func TestCorpusEdgeCounts(t *testing.T) {
	eachRow(t, "edge", "expected.tsv", func(t *testing.T, row map[string]string) {
		for _, strategy := range []string{"auto", "msac3"} {
			if row["solutions"] == "-" {
				neverWrong(t, row, "--strategy", strategy).says("d COMPLETE ", "1")
				continue
			}
			invoke(t, row["file"], "--count", "--strategy", strategy).exits(0).
				says("s ", row["status"]).says("d FOUND SOLUTIONS ", row["solutions"])
		}
	})
}

func TestCorpusXCSP2Answers(t *testing.T) {
	eachRow(t, "xcsp2", "expected.tsv", func(t *testing.T, row map[string]string) {
		neverWrong(t, row).says("s ", row["status"])
		neverMiscounts(t, row, "3")
	})
}

func TestCorpusClosures(t *testing.T) {
	for _, folder := range []string{"paper", "xcsp2"} {
		eachRow(t, folder, "closure.tsv", func(t *testing.T, row map[string]string) {
			got := invoke(t, "filter", row["file"], "--json", "--normalize="+strconv.FormatBool(row["normalize"] == "yes")).exits(0).answer()
			want := fmt.Sprintf("{%s %s %s}", row["initial"], row["removed_by_ac"], row["removed"])
			if fmt.Sprint(got.Values) != want || !got.Complete {
				t.Errorf("got %v, complete %v; want %s", got.Values, got.Complete, want)
			}
		})
	}
}

func TestCorpusPaperIsNeverWrong(t *testing.T) {
	eachRow(t, "paper", "expected.tsv", func(t *testing.T, row map[string]string) {
		neverWrong(t, row, "--timeout", "1")
		neverWrong(t, row, "--timeout", "0.5", "--strategy", "mesac3")
	})
}

func TestCorpusConformanceIsNeverWrong(t *testing.T) {
	eachRow(t, "conformance", "expected.tsv", func(t *testing.T, row map[string]string) {
		neverWrong(t, row, "--timeout", "0.5")
		neverWrong(t, row, "--timeout", "0.2", "--strategy", "msac3")
		neverMiscounts(t, row, "0.5")
	})
}

// neverWrong solves an instance and judges each claim made. To make none is not wrong, so speed plays no part.
func neverWrong(t *testing.T, row map[string]string, flags ...string) execution {
	t.Helper()
	run := invoke(t, append(flags, row["file"])...).exits(0)
	status, want := run.only("s "), row["status"]
	if status == "UNKNOWN" {
		return run.says("d COMPLETE ", "0")
	}
	if want != "UNKNOWN" && (status == "UNSATISFIABLE") != (want == "UNSATISFIABLE") {
		t.Fatalf("%v: %s, want %s", flags, status, want)
	}
	if status == "UNSATISFIABLE" {
		return run
	}
	verdict := pipe(t, run.stdout, "check", row["file"], "-").exits(0)
	if want == "OPTIMUM" {
		costs := run.lines("o ")
		if len(costs) == 0 {
			t.Fatalf("%v: no o line", flags)
		}
		verdict.says("OK, cost ", costs[len(costs)-1])
		if status == "OPTIMUM FOUND" {
			verdict.says("OK, cost ", row["optimum"])
		}
	}
	return run
}

func neverMiscounts(t *testing.T, row map[string]string, timeout string, flags ...string) {
	t.Helper()
	if row["solutions"] == "-" {
		return
	}
	run := invoke(t, append(flags, row["file"], "--count", "--timeout", timeout)...).exits(0)
	if run.only("s ") != "UNKNOWN" {
		run.says("d FOUND SOLUTIONS ", row["solutions"])
		return
	}
	found, _ := strconv.ParseFloat(run.only("d FOUND SOLUTIONS "), 64)
	if all, _ := strconv.ParseFloat(row["solutions"], 64); found > all {
		t.Errorf("%v solutions so far, but there are %v", found, all)
	}
}

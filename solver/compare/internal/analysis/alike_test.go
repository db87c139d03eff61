package analysis

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gosac/gosac/internal/timeline"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// runs makes a solved run of a second for each instance and configuration, named by one letter each.
func runs(instances, configurations string, changes ...func(*results.Record)) (records []results.Record) {
	for _, instance := range instances {
		for _, configuration := range configurations {
			r := record(string(instance), string(configuration), results.Solved, 1)
			r.Configuration.Kind, r.Instance.Path, r.RunSeconds = results.Solve, "/"+string(instance), new(0.5)
			for _, change := range changes {
				change(&r)
			}
			records = append(records, r)
		}
	}
	return records
}

func flags(words ...string) func(*results.Record) {
	return func(r *results.Record) { r.Configuration.Arguments = words }
}

func TestLikeIsComparedWithLike(t *testing.T) {
	longer := func(r *results.Record) { r.Limits.Seconds, r.Seconds = 60, 30 }
	larger := func(r *results.Record) { r.Limits.MemoryBytes = 1 << 30 }
	outside := func(program string) func(*results.Record) {
		return func(r *results.Record) {
			r.Configuration.Kind, r.Configuration.Programs = results.Outside, []string{program}
		}
	}
	type parts = [][]results.Record
	for _, c := range []struct {
		name    string
		file    parts
		options Options
		listed  int
		// summary has the number of runs and the PAR2 of each ranked configuration.
		summary, warning string
	}{
		{"all alike", parts{runs("xy", "ab")}, Options{}, 4, "a 2 1, b 2 1", ""},
		{"other instances", parts{runs("xy", "ab"), runs("z", "b")}, Options{}, 5, "a 2 1, b 2 1", "covers 2 of the 3, as a has no run on z"},
		{"other seeds", parts{runs("x", "ab"), runs("x", "a", func(r *results.Record) { r.Seed = 1 })}, Options{}, 3,
			"a 1 1, b 1 1", "b has no run on x (seed 1)"},
		{"two experiments", parts{runs("xy", "ab"), runs("z", "cd")}, Options{}, 6, "c 1 1, d 1 1", "the summary leaves out a, b"},
		{"the earlier of them", parts{runs("xy", "ab"), runs("z", "cd")}, Options{Configurations: []string{"a", "b"}}, 4, "a 2 1, b 2 1", ""},
		{"some at a longer limit", parts{runs("xy", "ab"), runs("xz", "a", longer)}, Options{}, 6,
			"a 2 1, b 2 1", "the runs under 10 s are compared, and those under 60 s (a on x, z) are only listed"},
		{"those asked for", parts{runs("xy", "ab"), runs("xz", "a", longer)}, Options{Limits: results.Limits{Seconds: 60}}, 5, "a 2 30", "under 10 s (b, a on x, y)"},
		{"those selected", parts{runs("xy", "ab"), runs("x", "c", longer)}, Options{Configurations: []string{"c"}}, 1, "c 1 30", ""},
		{"all again at a longer limit", parts{runs("xy", "ab"), runs("xy", "ab", longer)}, Options{}, 4, "a 2 30, b 2 30", ""},
		{"limits that no run has", parts{runs("x", "a")}, Options{Limits: results.Limits{Seconds: 7}}, 1, "a 1 1", "no run has the limits"},
		{"more memory", parts{runs("xy", "a"), runs("x", "b", larger)}, Options{}, 3, "a 2 1", "10 s and 1024 MiB (b on x)"},
		{"threads of one name", parts{runs("xy", "a"), runs("y", "a", flags("--threads", "8"))}, Options{}, 2,
			"a 1 1", `its runs as "gosac solve" are named a (earlier)`},
		{"threads", parts{runs("x", "a"), runs("x", "b", flags("--threads=8"))}, Options{}, 2, "a 1 1, b 1 1", "the threads differ: 1 for a; 8 for b"},
		{"tasks", parts{runs("x", "a"), runs("x", "b", flags("--count"))}, Options{}, 2, "a 1 1, b 1 1", "solving for a; counting for b"},
		{"builds", parts{runs("x", "ab", func(r *results.Record) { r.Build.SHA256 = "build-" + r.Configuration.Name })}, Options{}, 2,
			"a 1 1, b 1 1", "build-a for a; build-b for b"},
		{"programs", parts{runs("x", "a", outside("old")), runs("y", "a", outside("new"))}, Options{}, 2, "a 2 1", "old for a; new for a"},
		{"processors", parts{runs("x", "a"), runs("y", "a", func(r *results.Record) { r.Machine.CPU = "Fast" })}, Options{}, 2, "a 2 1", "processors differ"},
		{"changed content", parts{runs("xy", "ab"), runs("x", "a", func(r *results.Record) { r.Instance.SHA256 = "new" })}, Options{}, 4,
			"a 1 1, b 1 1", "a has no run on x (earlier); b has no run on x"},
		{"without start-up", parts{runs("x", "ab")}, Options{RunTime: true}, 2, "a 1 0.5, b 1 0.5", ""},
		{"start-up that is unknown", parts{runs("x", "a"), runs("x", "b", outside("p"))}, Options{RunTime: true}, 2, "a 1 1, b 1 1", "is known for b"},
	} {
		records := slices.Concat(c.file...)
		for i := range records {
			records[i].Started = time.Unix(int64(i), 0)
		}
		e, err := New(records).With(c.options)
		if err != nil {
			t.Fatal(err)
		}
		var summary []string
		scores, _ := e.Scores()
		for _, s := range scores {
			summary = append(summary, fmt.Sprint(s.Name, " ", s.Runs, " ", s.PAR2))
		}
		warnings := strings.Join(e.Warnings, "\n")
		if len(e.Records) != c.listed || strings.Join(summary, ", ") != c.summary || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: %d runs, %q and %q", c.name, len(e.Records), summary, e.Warnings)
		}
	}
}

func TestTheVirtualBestKeepsToOneTask(t *testing.T) {
	quickFilter := func(r *results.Record) { r.Configuration.Kind, r.Seconds = results.Filter, 0.1 }
	if scores, best := New(append(runs("x", "a"), runs("x", "b", quickFilter)...)).Scores(); best.PAR2 != 1 || scores[1].Fastest != 0 {
		t.Errorf("got %+v and %+v", scores, best)
	}
}

func TestASweepAveragesOverTheSameSeeds(t *testing.T) {
	swept := func(r *results.Record) { r.Instance.Sweep = &results.Sweep{} }
	e := New(append(runs("x", "ab", swept), runs("y", "a", swept, func(r *results.Record) { r.Seconds = 9 })...))
	if mean := e.Sweeps()[0].Points[0].Mean(0, Time()); mean != (Mean{Value: 1, Runs: 1}) {
		t.Errorf("got %+v", mean)
	}
}

func TestNamesAndLabels(t *testing.T) {
	var records []results.Record
	for i, file := range [][3]string{
		{"x.xml", "/a/x.xml", "1"}, {"x.xml", "/b/x.xml", "2"}, {"y.xml", "/y.xml", "3"}, {"renamed.XML.xz", "/renamed.XML.xz", "3"},
		{"z.xml", "/z.xml", "4"}, {"z.fzn.json.gz", "/z.fzn.json.gz", "5"}, {"z.xml.xml", "/z.xml.xml", "6"},
	} {
		records = append(records, record(file[0], "a", results.Solved, 1))
		records[i].Instance = results.Instance{Name: file[0], Path: file[1], SHA256: file[2], Rank: i}
	}
	for patterns, want := range map[string]string{
		"*":              "a/x b/x renamed z.xml z.fzn.json.gz z.xml.xml",
		"renamed ?/x.*":  "a/x b/x renamed",
		"renamed.XML":    "renamed",
		"/b/*":           "b/x",
		"z.xml nothing*": `no instance matches "nothing*": there are a/x.xml, b/x.xml, renamed.XML.xz, z.fzn.json.gz, z.xml, z.xml.xml`,
	} {
		var got []string
		if e, err := New(records).With(Options{Instances: strings.Fields(patterns)}); err != nil {
			got = []string{err.Error()}
		} else {
			for _, c := range e.Cases {
				got = append(got, e.Label(c.Instance))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q", patterns, got)
		}
	}
}

func TestPointsForCosts(t *testing.T) {
	found := func(cost int64, outcome results.Outcome, maximize bool) func(*results.Record) {
		return func(r *results.Record) {
			r.Outcome, r.Answer = outcome, results.Answer{Status: solver.Satisfiable, Objective: &cost, Verified: true, Maximize: maximize}
			if outcome == results.Solved {
				r.Status = solver.Optimum
			}
		}
	}
	const timeout = results.Timeout
	scores, _ := New(slices.Concat(
		runs("x", "a", found(3, results.Solved, false)), runs("x", "b", found(3, timeout, false)), runs("x", "c", found(4, timeout, false)),
		runs("y", "a", found(0, timeout, true)), runs("y", "b", found(9, timeout, true)), runs("y", "c", found(10, results.Wrong, true)),
		runs("z", "abc"), runs("xyz", "d", flags("--count")),
	)).Scores()
	if a, b, c := *scores[0].Points, *scores[1].Points, *scores[2].Points; a != 1 || b != 1.5 || c != 0 || scores[3].Points != nil {
		t.Errorf("got %v, %v, %v and %v", a, b, c, scores[3].Points)
	}
}

func TestStepsEndAtTheCostThatCounts(t *testing.T) {
	r := &runs("x", "a")[0]
	r.Seconds, r.Objective = 9, new(int64(5))
	for i, cost := range []int64{8, 8, 9, 6, 4} {
		r.Improvements = append(r.Improvements, timeline.Improvement{Seconds: float64(i), Objective: cost})
	}
	if got := fmt.Sprint(Contest{}.Steps(r)); got != "[{0 8} {3 6} {9 5}]" {
		t.Errorf("got %s", got)
	}
}

func TestAnEarlierContentHasALabelToo(t *testing.T) {
	if got := labels(uniqueNames{"x.xml.xz": true, "x.xml.xz (earlier)": true}); got["x.xml.xz"] != "x" || got["x.xml.xz (earlier)"] != "x (earlier)" {
		t.Errorf("got %q", got)
	}
}

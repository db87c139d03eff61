package tests

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func put(t *testing.T, path, content string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
		t.Fatal(err)
	}
	return path
}

func (c comparison) instances() (names []string) {
	for _, run := range c.Runs {
		names = append(names, run.Instance.Name)
	}
	return names
}

func TestCompareWarnsOfRunsThatAreNotAlike(t *testing.T) {
	t.Parallel()
	results, report := resultsFile(t), t.TempDir()
	invoke(t, "compare", example("queens"), "--strategy", "mac,msac3", "--results", results).exits(0)
	invoke(t, "compare", example("money"), "--strategy", "mac", "--results", results).exits(0)
	invoke(t, "compare", example("colouring"), "--strategy", "msac3", "--timeout", "50", "--results", results).exits(0)
	e := invoke(t, "compare", results, "--report", report).exits(0)
	asJSON := invoke(t, "compare", results, "--json").exits(0).comparison()
	for _, text := range []string{e.stdout, e.stderr, strings.Join(asJSON.Warnings, "\n"),
		contents(t, filepath.Join(report, "report.html")), contents(t, filepath.Join(report, "summary.tex")), contents(t, filepath.Join(report, "summary.md"))} {
		mentions(t, text, "msac3 has no run on money.xml", "under 50 s and 4096 MiB (msac3 on colouring.xml)")
	}
	if s := asJSON.Summary; len(asJSON.Runs) != 4 || s[0].Runs != 1 || s[1].Runs != 1 {
		t.Errorf("got %+v", asJSON)
	}
	if s := invoke(t, "compare", results, "--timeout", "50", "--json").exits(0).comparison().Summary; len(s) != 1 || s[0].Name != "msac3" {
		t.Errorf("under the other limit, got %+v", s)
	}
}

func TestCompareKnowsAnInstanceByItsContent(t *testing.T) {
	t.Parallel()
	results, folder := resultsFile(t), t.TempDir()
	a := filepath.Dir(put(t, filepath.Join(folder, "a", "x.xml"), contents(t, example("queens"))))
	b := filepath.Dir(put(t, filepath.Join(folder, "b", "x.xml"), contents(t, example("money"))))
	compare := func(paths ...string) execution {
		return invoke(t, append([]string{"compare", "--strategy", "mac", "--results", results, "--json"}, paths...)...).exits(0)
	}
	compare(a)
	compare(b)
	both := compare(a, b, example("queens"))
	mentions(t, both.stderr, "already has 2 of the 2 runs", "queens.xml has the content of")
	recordedOnce(t, results, 2)
	for _, e := range []execution{both, invoke(t, "compare", results, "--json")} {
		if got := e.comparison().instances(); !slices.Equal(got, []string{"a/x.xml", "b/x.xml"}) {
			t.Errorf("got %q", got)
		}
	}

	put(t, filepath.Join(a, "x.xml"), contents(t, example("colouring")))
	compare(a, b)
	recordedOnce(t, results, 3)
	mentions(t, invoke(t, "compare", results).exits(0).stderr, "the content of x.xml has changed")
}

func TestCompareSelectsAndRanksWithoutStartUp(t *testing.T) {
	t.Parallel()
	results := resultsFile(t)
	all := invoke(t, "compare", example("queens"), example("money"), "--strategy", "mac,msac1,msac3", "--results", results, "--json").exits(0).comparison()
	some := invoke(t, "compare", results, "--only-config", "msac*", "--only-instance", "money", "--time", "run", "--json").exits(0).comparison()
	if !slices.Equal(some.Runs, all.Runs[4:]) || len(some.Summary) != 2 || some.Summary[0].PAR2 != some.Runs[0].RunSeconds {
		t.Errorf("got %+v", some)
	}
	for _, flag := range []string{"--only-config", "--only-instance", "--time", "--axes"} {
		invoke(t, "compare", results, flag, "other").exits(2).complains(`"other"`)
	}
}

func TestCompareRemovesItsStaleFilesAndNoOthers(t *testing.T) {
	t.Parallel()
	results := resultsFile(t)
	invoke(t, "compare", "--generate", "queens n=4:5", "--strategy", "mac,msac3", "--results", results).exits(0)
	for _, hasManifest := range []bool{true, false} {
		report := t.TempDir()
		invoke(t, "compare", results, "--report", report).exits(0)
		if !hasManifest { // as releases wrote it
			pdfs, _ := filepath.Glob(filepath.Join(report, "*.pdf"))
			for _, path := range append(pdfs, filepath.Join(report, ".gosac-report.json")) {
				if err := os.Remove(path); err != nil {
					t.Fatal(err)
				}
			}
		}
		const plot = "scatter-time-1.mac-2.msac3.svg"
		drawn := contents(t, filepath.Join(report, plot))
		for name, content := range map[string]string{plot: drawn + "<!-- edited -->", "scatter-copy.svg": drawn, "notes.md": "mine", "sweep-9-time.csv": "mine"} {
			put(t, filepath.Join(report, name), content)
		}
		edited := put(t, filepath.Join(report, "sweep-1-time.tex"), "mine now")
		if err := os.Chtimes(edited, time.Time{}, time.Now().Add(time.Hour)); err != nil {
			t.Fatal(err)
		}
		invoke(t, "compare", example("queens"), "--strategy", "mac", "--results", resultsFile(t), "--report", report).exits(0)
		entries, _ := os.ReadDir(report)
		var got []string
		for _, entry := range entries {
			got = append(got, entry.Name())
		}
		want := ".gosac-report.json cactus.pdf cactus.svg instances.csv instances.md instances.tex notes.md report.html runs.csv runs.md runs.tex " +
			"scatter-copy.svg " + plot + " summary.csv summary.md summary.tex sweep-1-time.tex sweep-9-time.csv"
		if strings.Join(got, " ") != want {
			t.Errorf("with a manifest %v: got %q", hasManifest, got)
		}
	}
}

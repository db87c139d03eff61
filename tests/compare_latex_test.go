//go:build latex

package tests

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"
)

// fitsAnArticle compiles every table of a report, and every plot at half the width of the text.
func fitsAnArticle(t *testing.T, report string) {
	paper := `\documentclass{article}\usepackage[T1]{fontenc}\usepackage{booktabs,graphicx}\begin{document}` + "\n"
	tables, _ := filepath.Glob(filepath.Join(report, "*.tex"))
	plots, _ := filepath.Glob(filepath.Join(report, "*.pdf"))
	if len(tables) < 3 || len(plots) == 0 {
		t.Fatalf("the report has the tables %q and the plots %q", tables, plots)
	}
	for _, table := range tables {
		paper += `\input{` + filepath.Base(table) + "}\n"
		if text := contents(t, table); !strings.Contains(text, `\midrule`) || strings.Contains(text, ".xml") {
			t.Errorf("%s is empty, or has the extension of a file:\n%s", table, text)
		}
	}
	for _, plot := range plots {
		paper += `\includegraphics[width=0.5\textwidth]{` + filepath.Base(plot) + "}\\par\n"
	}
	put(t, filepath.Join(report, "paper.tex"), paper+`\end{document}`)
	latex := program(t, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
	latex.Dir = report
	for _, line := range execute(t, latex).exits(0).lines("Overfull") {
		t.Error("overfull", line)
	}
	for _, font := range strings.Split(strings.TrimSpace(execute(t, program(t, "pdffonts", plots[0])).exits(0).stdout), "\n")[2:] {
		if fields := strings.Fields(font); fields[len(fields)-5] != "yes" {
			t.Errorf("not embedded: %s", font)
		}
	}
}

func TestLaTeXOfTheExamples(t *testing.T) {
	report := t.TempDir()
	invoke(t, "compare", filepath.Dir(example("queens")), "--generate", "pigeons n=4:6", "--jobs", "2", "--results", resultsFile(t), "--report", report).exits(0)
	fitsAnArticle(t, report)
	execute(t, program(t, "pdftotext", filepath.Join(report, "cactus.pdf"), "-")).exits(0).prints("solved runs", "mesac3")
}

func TestLaTeXOfAnySize(t *testing.T) {
	type object = map[string]any
	names := []string{"a", "xcsp-TravelingTournament-a3-galaxy04_c18", strings.Repeat("W", 90), strings.Repeat("m_%&#", 20), "中文 é Æ [x]",
		strings.Repeat("0123456789", 9), "abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ", strings.Repeat(`i.:;'!|()-/<>~^"`, 6)}
	for _, size := range []struct{ configurations, instances, seeds int }{{1, 1, 1}, {2, 120, 1}, {5, 12, 2}, {10, 12, 1}} {
		var file strings.Builder
		for run := range size.configurations * size.instances * size.seeds {
			c, i, seed := run%size.configurations, run/size.configurations%size.instances, run/size.configurations/size.instances
			large := int64(math.MaxInt64) >> (i % 8 * 8)
			record := object{
				"format": "gosac-results", "version": 1, "key": fmt.Sprint(run), "seed": uint64(seed) * math.MaxUint64, "limits": object{"seconds": 9000},
				"instance":      object{"name": fmt.Sprint(names[i%len(names)], i, ".xml.xz"), "sha256": fmt.Sprint(i)},
				"configuration": object{"name": fmt.Sprint(names[c%len(names)], c), "kind": "solve", "arguments": []string{"--learn"}},
				"outcome":       "solved", "seconds": float64(1+run) * 7.77, "nodes": large, "conflicts": large,
			}
			if i < 3 && c > 0 {
				record["outcome"], record["verified"], record["objective"], record["bound"] = "timeout", true, -large/int64(c+1), -large
				record["note"] = strings.Repeat("a long note ", 1+200*(i/2))
			}
			if err := json.NewEncoder(&file).Encode(record); err != nil {
				t.Fatal(err)
			}
		}
		t.Run(fmt.Sprint(size), func(t *testing.T) {
			report := t.TempDir()
			invoke(t, "compare", saved(t, "results.jsonl", file.String()), "--report", report).exits(0)
			fitsAnArticle(t, report)
		})
	}
}

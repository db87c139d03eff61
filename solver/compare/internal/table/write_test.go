package table

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestNotations(t *testing.T) {
	best := seconds(0.25)
	best.Best = true
	sample := Table{Title: "Title",
		Columns: []Column{{Name: "instance"}, {Group: "=a_b", Name: "time (s)", Numeric: true}, {Group: "=a_b", Name: "nodes", Numeric: true}, {Name: "empty"}},
		Rows: [][]Cell{
			{text("<b>=1+1 $(x).xml"), best, integer(-123456), {}},
			{text("@[a]|\\%,\"--\n中"), text("timeout"), {}, {}},
		}}
	want := map[string]string{
		"csv": `instance,'=a_b time (s),'=a_b nodes,empty
<b>=1+1 $(x).xml,0.25,-123456,
"'@[a]|\%,""--\n中",timeout,,
`,
		"markdown": `| instance | =a\_b time (s) | =a\_b nodes |
| --- | ---: | ---: |
| \<b\>=1+1 \$(x).xml | **0.250** | -123,456 |
| @\[a\]\|\\%,"--\\n中 | timeout |  |
`,
		"latex": `% Title
\begingroup\fontsize{8}{10}\selectfont\setlength{\tabcolsep}{3pt}
\noindent\begin{tabular}{lrr}
\toprule
\multicolumn{1}{c}{} & \multicolumn{2}{c}{=a\_b} \\
\cmidrule(lr){2-3}
instance & time (s) & nodes \\
\midrule
\textless{}b\textgreater{}=1+1 \$(x).xml & \textbf{0.250} & -123,456 \\
@{[}a{]}\textbar{}\textbackslash{}\%,\textquotedbl{}{-}-\textbackslash{}n(U+4E2D) & timeout &  \\
\bottomrule
\end{tabular}\par\vspace{\medskipamount}
\endgroup
`,
	}
	for _, format := range Formats()[1:] {
		if got := format.Table(sample); got != want[format.Name] {
			t.Errorf("%s:\n%s", format.Name, got)
		}
	}
}

func TestALargeTableLosesNoCellInLaTeX(t *testing.T) {
	const rows, groups = 100, 12
	large := Table{Columns: []Column{{Name: "instance", Key: true}}, Rows: make([][]Cell, rows)}
	for r := range rows {
		large.Rows[r] = []Cell{text(fmt.Sprintf("row%d.%s", r, strings.Repeat("long-", r%9)))}
		for c := range 2 * groups {
			large.Rows[r] = append(large.Rows[r], Cell{Text: fmt.Sprintf("%d:%d", r, c)})
		}
	}
	for c := range 2 * groups {
		large.Columns = append(large.Columns, Column{Group: fmt.Sprint("group", c/2), Name: "nodes", Numeric: true})
	}
	seen := map[string]bool{}
	for _, tabular := range strings.Split(asLaTeX(large), `\begin{tabular}`)[1:] {
		if lines := strings.Count(tabular, `\\`); lines > pageLines {
			t.Errorf("a tabular has %d lines", lines)
		}
		for line := range strings.Lines(tabular) {
			for _, cell := range regexp.MustCompile(`(\d+):(\d+)`).FindAllStringSubmatch(line, -1) {
				column, _ := strconv.Atoi(cell[2])
				if seen[cell[0]] = true; !strings.HasPrefix(line, "row"+cell[1]+".") || !strings.Contains(tabular, fmt.Sprintf("{2}{c}{group%d}", column/2)) {
					t.Fatalf("%s is apart from its row or its group in\n%s", cell[0], tabular)
				}
			}
		}
	}
	if len(seen) != rows*2*groups {
		t.Errorf("%d cells are shown", len(seen))
	}
}

func TestANameIsBrokenOnlyAsFarAsThePageNeeds(t *testing.T) {
	// The numbers leave the names a little more than their first word needs.
	wide := Table{Columns: append([]Column{{Name: "name", Key: true}}, numeric("a", "b", "c", "d")...)}
	number := text("100000000000000")
	wide.Rows = [][]Cell{{text("Autocorrelate n=100"), number, number, number, number}}
	if got := asLaTeX(wide); strings.Count(got, `\begin{tabular}`) != 1 || !strings.Contains(got, "\nAutocorrelate &") {
		t.Errorf("got %s", got)
	}
}

func TestOnlyZeroIsShownAsZero(t *testing.T) {
	for value, want := range map[float64]string{0: "0.000", 0.25: "0.250", 0.00004: "0.00004"} {
		if got := seconds(value).Text; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestATableWithoutRowsIsNoTabular(t *testing.T) {
	if got := asLaTeX(Table{Title: "Runs", Columns: numeric("nodes")}); got != "% Runs\n" {
		t.Errorf("got %s", got)
	}
}

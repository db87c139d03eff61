package table

import "testing"

func TestNotations(t *testing.T) {
	best := seconds(0.25)
	best.Best = true
	sample := Table{Title: "Title",
		Columns: []Column{{Name: "instance"}, {"=a_b", "time (s)", true}, {"=a_b", "nodes", true}, {Name: "empty"}},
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
\begin{tabular}{lrr}
\toprule
\multicolumn{1}{c}{} & \multicolumn{2}{c}{=a\_b} \\
\cmidrule(lr){2-3}
instance & time (s) & nodes \\
\midrule
\textless{}b\textgreater{}=1+1 \$(x).xml & \textbf{0.250} & -123,456 \\
@{[}a{]}\textbar{}\textbackslash{}\%,\textquotedbl{}{-}-\textbackslash{}n(U+4E2D) & timeout &  \\
\bottomrule
\end{tabular}
`,
	}
	for _, format := range Formats()[1:] {
		if got := format.Table(sample); got != want[format.Name] {
			t.Errorf("%s:\n%s", format.Name, got)
		}
	}
}

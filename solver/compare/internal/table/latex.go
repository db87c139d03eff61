package table

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// asLaTeX writes tabulars for the booktabs package, as many as it takes for each to fit a page.
// Lines are broken here and not by TeX, which needs other packages for that and cannot tell us the height.
func asLaTeX(t Table) string {
	if t = t.Shown(); t.Columns == nil { // a tabular needs one
		return "% " + t.Title + "\n"
	}
	// Breaking the names over more lines may save panels, which keep apart what is to be compared.
	best, leastCost, fewest := "", math.MaxInt, math.MaxInt
	cells := t.widestCells()
	for widestText := 190.0; widestText >= 45; widestText-- {
		if panels := t.panels(t.widths(cells, widestText)); panels != nil && len(panels) < fewest {
			fewest = len(panels)
			text := t.tabulars(panels)
			if cost := len(panels) * strings.Count(text, "\n"); cost < leastCost {
				best, leastCost = text, cost
			}
		}
	}
	return fmt.Sprintf("%% %s\n\\begingroup\\fontsize{%d}{%d}\\selectfont\\setlength{\\tabcolsep}{%dpt}\n%s\\endgroup\n",
		t.Title, typeSize, leading, padding, best)
}

func (t Table) tabulars(panels []panel) string {
	var tabulars []string
	for _, p := range panels {
		part := t.only(p.columns)
		widths := make([]float64, len(p.columns))
		alignments := ""
		for i, c := range p.columns {
			widths[i] = p.widths[c]
			if t.Columns[c].Numeric {
				alignments += "r"
			} else {
				alignments += "l"
			}
		}
		head := part.latexHead(widths)
		var rows [][]string
		for _, row := range part.Rows {
			rows = append(rows, latexRow(row, widths))
		}
		for _, body := range pages(rows, max(pageLines-len(head), 1)) {
			tabulars = append(tabulars, fmt.Sprintf("\\noindent\\begin{tabular}{%s}\n\\toprule\n%s\\midrule\n%s\\bottomrule\n\\end{tabular}\\par\\vspace{\\medskipamount}\n",
				alignments, strings.Join(head, ""), strings.Join(body, "")))
		}
	}
	return strings.Join(tabulars, "")
}

func (t Table) latexHead(widths []float64) (head []string) {
	if spans := t.Spans(); spans != nil {
		var groups [][]string
		rules := ""
		for _, s := range spans {
			width := -2.0 * padding
			for _, w := range widths[s.First : s.First+s.Width] {
				width += w + 2*padding
			}
			groups = append(groups, mapped(wrap(s.Group, width), escapeLaTeX))
			if s.Group != "" {
				rules += fmt.Sprintf("\\cmidrule(lr){%d-%d}\n", s.First+1, s.First+s.Width)
			}
		}
		for _, cells := range stack(groups, true) {
			for i, s := range spans {
				cells[i] = fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, s.Width, cells[i])
			}
			head = append(head, latexLine(cells))
		}
		head[len(head)-1] += rules
	}
	var names [][]string
	for i, column := range t.Columns {
		names = append(names, mapped(wrap(column.Name, widths[i]), escapeLaTeX))
	}
	return append(head, mapped(stack(names, true), latexLine)...)
}

func latexRow(row []Cell, widths []float64) []string {
	var cells [][]string
	for i, cell := range row {
		text, width := cmp.Or(cell.Label, cell.Text), widths[i]
		if textWidth(text) > width {
			width -= indent
		}
		lines := mapped(wrap(text, width), escapeLaTeX)
		for k := 1; k < len(lines); k++ {
			lines[k] = `\enspace ` + lines[k]
		}
		if cell.Best {
			lines = mapped(lines, func(line string) string { return `\textbf{` + line + "}" })
		}
		cells = append(cells, lines)
	}
	return mapped(stack(cells, false), latexLine)
}

func latexLine(cells []string) string { return strings.Join(cells, " & ") + ` \\` + "\n" }

// stack turns cells of several lines into lines of cells. A short cell is at the top, or else at the bottom.
func stack(cells [][]string, bottom bool) (lines [][]string) {
	for _, cell := range cells {
		for len(lines) < len(cell) {
			lines = append(lines, make([]string, len(cells)))
		}
	}
	for i, cell := range cells {
		first := 0
		if bottom {
			first = len(lines) - len(cell)
		}
		for k, text := range cell {
			lines[first+k][i] = text
		}
	}
	return lines
}

// escapeLaTeX also braces what a line break would take for its option, and what a font would join.
func escapeLaTeX(text string) string {
	var out strings.Builder
	for i, r := range text {
		name := strings.IndexRune("\\~^<>|\"`", r)
		switch {
		case name >= 0:
			names := []string{"backslash", "asciitilde", "asciicircum", "less", "greater", "bar", "quotedbl", "asciigrave"}
			out.WriteString(`\text` + names[name] + "{}")
		case strings.ContainsRune("&%$#_{}", r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune("[]*", r), strings.ContainsRune("-',", r) && strings.HasPrefix(text[i+1:], string(r)):
			out.WriteString("{" + string(r) + "}")
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// speltOut replaces the characters beyond Latin-1, as pdfLaTeX stops at one that it has no font for.
func speltOut(text string) string {
	return results.SpellOut(text, func(r rune) bool { return r <= unicode.MaxLatin1 })
}

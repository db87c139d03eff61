package table

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"strings"

	pretty "github.com/jedib0t/go-pretty/v6/table"
	prettytext "github.com/jedib0t/go-pretty/v6/text"
)

// Format writes tables in one notation.
type Format struct {
	Name, Extension string
	Table           func(Table) string
	// Remark writes a line of printable text outside any table. It is nil if the notation has no place for one.
	Remark func(string) string
}

// Formats lists the notations. That of the terminal has no extension.
func Formats() []Format {
	return []Format{
		{"text", "", asText, func(line string) string { return line + "\n" }},
		{"csv", ".csv", asCSV, nil},
		{"markdown", ".md", asMarkdown, func(line string) string { return "> " + escapeMarkdown(line) + "\n>\n" }},
		{"latex", ".tex", asLaTeX, func(line string) string { return "% " + line + "\n" }},
	}
}

func asText(t Table) string {
	const noteWidth = 48
	t = t.Shown()
	writer := pretty.NewWriter()
	style := pretty.StyleLight
	style.Format.Header = prettytext.FormatDefault
	style.Options.DrawBorder, style.Options.SeparateColumns = false, false
	writer.SetStyle(style)
	var header pretty.Row
	var configs []pretty.ColumnConfig
	for i, column := range t.Columns {
		config := pretty.ColumnConfig{Number: i + 1}
		if column.Numeric {
			config.Align, config.AlignHeader = prettytext.AlignRight, prettytext.AlignRight
		} else if column.Name == "note" {
			config.WidthMax, config.WidthMaxEnforcer = noteWidth, prettytext.WrapSoft
		}
		heading := column.Name
		if t.Spans() != nil {
			heading = "\n" + heading
			if i > 0 && column.Group != t.Columns[i-1].Group {
				heading = column.Group + heading
			}
		}
		header, configs = append(header, heading), append(configs, config)
	}
	writer.AppendHeader(header)
	writer.SetColumnConfigs(configs)
	writer.SuppressTrailingSpaces()
	for _, cells := range t.Rows {
		var row pretty.Row
		for _, cell := range cells {
			row = append(row, cell.Text)
		}
		writer.AppendRow(row)
	}
	return t.Title + "\n" + writer.Render() + "\n"
}

func mapped[T any](items []T, write func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = write(item)
	}
	return texts
}

func asCSV(t Table) string {
	rows := [][]string{mapped(t.Columns, func(c Column) string { return defuse(c.Heading()) })}
	for _, row := range t.Rows {
		rows = append(rows, mapped(row, func(c Cell) string { return cmp.Or(c.Number, defuse(c.Text)) }))
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(rows) // a Builder takes everything
	return out.String()
}

// defuse keeps a spreadsheet from taking a text for a formula.
func defuse(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

func asMarkdown(t Table) string {
	t = t.Shown()
	var out strings.Builder
	line := func(cells []string) { out.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	line(mapped(t.Columns, func(c Column) string { return escapeMarkdown(c.Heading()) }))
	line(mapped(t.Columns, func(c Column) string {
		if c.Numeric {
			return "---:"
		}
		return "---"
	}))
	for _, row := range t.Rows {
		line(mapped(row, func(c Cell) string {
			if c.Best {
				return "**" + c.Text + "**"
			}
			return escapeMarkdown(c.Text)
		}))
	}
	return out.String()
}

func escapeMarkdown(text string) string {
	var out strings.Builder
	for _, r := range text {
		if strings.ContainsRune("\\`*_[]<>|~&$", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

// asLaTeX writes a tabular for the booktabs package.
func asLaTeX(t Table) string {
	t = t.Shown()
	var out strings.Builder
	line := func(cells []string) { out.WriteString(strings.Join(cells, " & ") + ` \\` + "\n") }
	alignments := mapped(t.Columns, func(c Column) string {
		if c.Numeric {
			return "r"
		}
		return "l"
	})
	fmt.Fprintf(&out, "%% %s\n\\begin{tabular}{%s}\n\\toprule\n", t.Title, strings.Join(alignments, ""))
	if spans := t.Spans(); spans != nil {
		line(mapped(spans, func(s Span) string { return fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, s.Width, escapeLaTeX(s.Group)) }))
		for _, s := range spans {
			if s.Group != "" {
				fmt.Fprintf(&out, "\\cmidrule(lr){%d-%d}\n", s.First+1, s.First+s.Width)
			}
		}
	}
	line(mapped(t.Columns, func(c Column) string { return escapeLaTeX(c.Name) }))
	out.WriteString("\\midrule\n")
	for _, row := range t.Rows {
		line(mapped(row, func(c Cell) string {
			if c.Best {
				return `\textbf{` + c.Text + "}"
			}
			return escapeLaTeX(c.Text)
		}))
	}
	out.WriteString("\\bottomrule\n\\end{tabular}\n")
	return out.String()
}

// escapeLaTeX also braces what a line break would take for its option, and what a font would join.
func escapeLaTeX(text string) string {
	const lastLatinLetter = 'ÿ'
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
		case r > lastLatinLetter: // pdfLaTeX stops at a character that it has no font for
			fmt.Fprintf(&out, "(U+%04X)", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

package table

import (
	"cmp"
	"encoding/csv"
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
	var early, late []int
	for i, c := range t.Columns {
		if c.Late {
			late = append(late, i)
		} else {
			early = append(early, i)
		}
	}
	t = t.only(append(early, late...))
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

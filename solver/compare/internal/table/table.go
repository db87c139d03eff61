// Package table lays out an experiment as tables, and writes them as text, CSV, Markdown and LaTeX.
package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Table is a grid whose text is printable and not yet escaped.
type Table struct {
	Name    string // fit for a file name
	Title   string
	Columns []Column
	Rows    [][]Cell
}

// Column is the head of a column.
type Column struct {
	// Group, if set, is a heading shared with the neighbouring columns.
	Group, Name string
	Numeric     bool
	// Key marks the first columns, which name a row.
	Key bool
	// Late puts a column last in CSV, which programs may read by the positions of an earlier release.
	Late bool
}

// Heading returns the group and the name together.
func (c Column) Heading() string { return strings.TrimSpace(c.Group + " " + c.Name) }

// Cell is a text, and the number behind it if there is one.
type Cell struct {
	Text string
	// Label, if set, is what a paper prints for the text.
	Label string
	// Number has all its digits, for CSV and for sorting.
	Number string
	// Best marks the least time or the best cost of a row, and Failed a run that was not solved.
	Best, Failed bool
}

func text(s string) Cell { return Cell{Text: results.Printable(s)} }

func integer[N int | int64](n N) Cell {
	digits := strconv.FormatInt(int64(n), 10)
	grouped := digits
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		grouped = grouped[:i] + "," + grouped[i:]
	}
	return Cell{Text: grouped, Number: digits}
}

func optional(n *int64) Cell {
	if n == nil {
		return Cell{}
	}
	return integer(*n)
}

func optionalTenths(value *float64) Cell {
	if value == nil {
		return Cell{}
	}
	return decimal(*value, 1)
}

func decimal(value float64, places int) Cell {
	return Cell{Text: strconv.FormatFloat(value, 'f', places, 64), Number: strconv.FormatFloat(math.Round(value*1e6)/1e6, 'f', -1, 64)}
}

// nonZero adds places until a value that is not 0 shows it.
func nonZero(value float64, places int) Cell {
	for places < 6 && value > 0 && value < math.Pow10(-places) {
		places++
	}
	return decimal(value, places)
}

func seconds(value float64) Cell { return nonZero(value, 3) }

func plain(value float64) Cell { return decimal(value, -1) }

// Shown returns the table without its empty columns. Only CSV, which programs read, keeps them.
func (t Table) Shown() Table {
	var shown []int
	for c := range t.Columns {
		if slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[c].Text != "" }) {
			shown = append(shown, c)
		}
	}
	return t.only(shown)
}

func (t Table) only(columns []int) Table {
	kept := Table{Name: t.Name, Title: t.Title, Rows: make([][]Cell, len(t.Rows))}
	for _, c := range columns {
		kept.Columns = append(kept.Columns, t.Columns[c])
		for r, row := range t.Rows {
			kept.Rows[r] = append(kept.Rows[r], row[c])
		}
	}
	return kept
}

// Span is a run of columns in one group.
type Span struct {
	Group        string
	First, Width int
}

// Spans returns the row of headings above the names of the columns, or nil if no column has a group.
func (t Table) Spans() []Span {
	var spans []Span
	for i, column := range t.Columns {
		if i == 0 || column.Group != t.Columns[i-1].Group {
			spans = append(spans, Span{Group: column.Group, First: i})
		}
		spans[len(spans)-1].Width++
	}
	if len(spans) == 1 && spans[0].Group == "" {
		return nil
	}
	return spans
}

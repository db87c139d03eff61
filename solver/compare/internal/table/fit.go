package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// The text of a page of LaTeX's article class, and the type in which tables are set on it. Lengths are in points.
const (
	pageWidth = 345
	// pageLines leaves room for the rules and for a caption.
	pageLines         = 48
	typeSize, leading = 8, 10
	padding           = 3            // on each side of a column
	indent            = typeSize / 2 // of the later lines of a name
	// The most that a column gets for its heading, for one word of that, and for a number.
	headingWidth, wordWidth, numberWidth = 34, 63, 125
	boldness                             = 1.16
)

// textWidth is a little more than the width of a text in Computer Modern.
func textWidth(text string) (width float64) {
	for _, r := range speltOut(text) {
		ems := 1.1
		switch {
		case strings.ContainsRune("il.,:;'![]|", r):
			ems = 0.3
		case strings.ContainsRune("fjrstI()- ", r):
			ems = 0.42
		case strings.ContainsRune("0123456789acegoz/", r):
			ems = 0.535
		case strings.ContainsRune("bdhknpquvxyJS", r):
			ems = 0.59
		case r < '\x7f' && !strings.ContainsRune("MW", r):
			ems = 0.89
		}
		width += ems * typeSize
	}
	return width
}

func wrap(text string, width float64) []string {
	return results.Wrap(speltOut(text), func(line string) bool { return textWidth(line) <= width })
}

// panel is some columns of a table, with the width of each.
type panel struct {
	columns []int
	widths  []float64 // of all the columns of the table
}

func (p panel) width(columns ...int) (sum float64) {
	for _, c := range columns {
		sum += p.widths[c] + 2*padding
	}
	return sum
}

// widestCells returns the width of the widest cell of each column.
func (t Table) widestCells() []float64 {
	widest := make([]float64, len(t.Columns))
	for _, row := range t.Rows {
		for c, cell := range row {
			width := textWidth(cmp.Or(cell.Label, cell.Text))
			if cell.Best {
				width *= boldness
			}
			widest[c] = max(widest[c], width)
		}
	}
	return widest
}

// widths gives each column the width of its widest cell, but no text more than widestText.
func (t Table) widths(widestCells []float64, widestText float64) []float64 {
	widths := make([]float64, len(t.Columns))
	for c, column := range t.Columns {
		most := widestText
		if column.Numeric {
			most = numberWidth
		}
		widths[c] = max(min(widestCells[c], most), min(textWidth(column.Name), headingWidth))
		for word := range strings.FieldsSeq(column.Name) {
			widths[c] = max(widths[c], min(textWidth(word), wordWidth))
		}
	}
	return widths
}

// panels cuts a table into as few parts as fit across the page, of about equal width, or returns nil if it cannot.
// Each repeats the columns that name a row.
func (t Table) panels(widths []float64) []panel {
	panels := t.pack(widths, pageWidth)
	for room := pageWidth - 5.0; len(panels) > 1; room -= 5 {
		narrower := t.pack(widths, room)
		if len(narrower) != len(panels) {
			break
		}
		panels = narrower
	}
	return panels
}

// pack fills panels from the left. It parts the columns of a group only if no panel could hold them,
// and returns nil if none could hold some column.
func (t Table) pack(widths []float64, room float64) []panel {
	keys := panel{widths: widths}
	var blocks [][]int
	for c, column := range t.Columns {
		switch n := len(blocks); {
		case column.Key:
			keys.columns = append(keys.columns, c)
		case n > 0 && column.Group != "" && column.Group == t.Columns[c-1].Group &&
			keys.width(slices.Concat(keys.columns, blocks[n-1], []int{c})...) <= pageWidth:
			blocks[n-1] = append(blocks[n-1], c)
		default:
			blocks = append(blocks, []int{c})
		}
	}
	panels := []panel{keys}
	for _, block := range blocks {
		if keys.width(keys.columns...)+keys.width(block...) > room {
			return nil
		}
		if keys.width(panels[len(panels)-1].columns...)+keys.width(block...) > room {
			panels = append(panels, keys)
		}
		last := &panels[len(panels)-1]
		last.columns = slices.Concat(last.columns, block)
	}
	return panels
}

// pages gathers rows, each of one or more lines, into parts of about equal length. Only a row that is longer than a page is cut.
func pages(rows [][]string, room int) (parts [][]string) {
	total := float64(len(slices.Concat(rows...)))
	even := int(math.Ceil(total / math.Ceil(total/float64(room))))
	var part []string
	for _, row := range rows {
		for lines := range slices.Chunk(row, room) {
			if part != nil && (len(part) >= even || len(part)+len(lines) > room) {
				parts, part = append(parts, part), nil
			}
			part = append(part, lines...)
		}
	}
	return append(parts, part)
}

package plot

import (
	"github.com/go-analyze/charts/chartdraw"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// texts is what stands around the axes, in lines that fit. The library neither breaks a name nor puts one on the left.
type texts struct {
	medium
	title, x, y  []string
	legend       []legendEntry
	legendHeight int
}

// legendEntry has its place within the legend, which is below the plot, where it hides no line.
type legendEntry struct {
	series    series
	lines     []string
	left, top int
}

// textWidth allows for a viewer that lacks the font, and sets the text wider.
func textWidth(r chartdraw.Renderer, text string) int {
	return chartdraw.Draw.MeasureText(r, text, textStyle()).Width() * 21 / 20
}

func (c chart) layOutTexts(m medium, ruler chartdraw.Renderer) texts {
	wrap := func(text string, width int) []string {
		if text == "" {
			return nil
		}
		text = results.SpellOut(results.Printable(text), m.inFont)
		if runes := []rune(text); len(runes) > maxLabel {
			text = string(runes[:maxLabel/2]) + "…" + string(runes[len(runes)-maxLabel/2:])
		}
		return results.Wrap(text, func(line string) bool { return textWidth(ruler, line) <= width })
	}
	room := m.width - 2*margin
	t := texts{medium: m, title: wrap(c.title, room), x: wrap(c.x.label, room*2/3), y: wrap(c.y.label, m.height-2*lineHeight)}
	const textStart, gap = legendSample + margin, 2 * margin
	columnWidth := 0
	for _, s := range c.series {
		if lines := wrap(s.name, room-textStart); lines != nil {
			t.legend = append(t.legend, legendEntry{series: s, lines: lines})
			for _, line := range lines {
				columnWidth = max(columnWidth, textStart+textWidth(ruler, line)+gap)
			}
		}
	}
	top := 0
	for i := range t.legend {
		columns := min(max((room+gap)/columnWidth, 1), len(t.legend))
		if i%columns == 0 {
			top = t.legendHeight
		}
		entry := &t.legend[i]
		entry.left, entry.top = (m.width+gap-columns*columnWidth)/2+i%columns*columnWidth, top
		t.legendHeight = max(t.legendHeight, top+len(entry.lines)*lineHeight)
	}
	return t
}

func (t texts) padding() chartdraw.Box {
	return chartdraw.Box{Top: margin + len(t.title)*lineHeight, Left: margin + len(t.y)*lineHeight, Right: margin,
		Bottom: 2*margin + len(t.x)*lineHeight + t.legendHeight, IsSet: true}
}

func (t texts) draw(r chartdraw.Renderer, box chartdraw.Box, _ chartdraw.Style) {
	const baseline = lineHeight - 4
	half := func(line string) int { return chartdraw.Draw.MeasureText(r, line, textStyle()).Width() / 2 }
	for i, line := range t.title {
		chartdraw.Draw.Text(r, line, t.width/2-half(line), i*lineHeight+baseline, textStyle())
	}
	upright := textStyle()
	upright.TextRotationDegrees = 270
	for i, line := range t.y {
		chartdraw.Draw.Text(r, line, i*lineHeight+baseline, box.Top+box.Height()/2+half(line), upright)
	}
	top := t.padding().Top + t.height + 2
	for _, line := range t.x {
		chartdraw.Draw.Text(r, line, min(box.Left+box.Width()/2-half(line), t.width-margin-2*half(line)), top+baseline, textStyle())
		top += lineHeight
	}
	for _, entry := range t.legend {
		y := top + margin + entry.top
		entry.series.stroke().WriteDrawingOptionsToRenderer(r)
		r.MoveTo(entry.left, y+lineHeight/2)
		r.LineTo(entry.left+legendSample, y+lineHeight/2)
		r.Stroke()
		entry.series.drawMarker(r, entry.left+legendSample/2, y+lineHeight/2, false)
		for i, line := range entry.lines {
			chartdraw.Draw.Text(r, line, entry.left+legendSample+margin, y+i*lineHeight+baseline, textStyle())
		}
	}
}

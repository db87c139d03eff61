package plot

import (
	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"
)

const (
	markerRadius = 4
	// markerRoom is the width for each marker of a line, below which they would hide it.
	markerRoom = 9
)

// series is a line, or else a cloud of points. Those with a name are in the legend.
type series struct {
	name   string
	color  drawing.Color
	shape  shape
	joined bool
	dashed bool
	// stepped holds each value until the next, and until the end.
	stepped bool
	end     float64
	points  []point
}

type point struct {
	x, y   float64
	hollow bool
	tip    string // shown under the pointer; either all the round points of a chart have one, or none has
}

// shape tells series apart in black and white too.
type shape int

const (
	none shape = iota
	round
	square
	triangle
	diamond
	wedge
)

func ink() drawing.Color { return drawing.ColorFromHex("222b36") }

// styled gives a series the look of a configuration, in colours that the colour-blind can tell apart.
func styled(configuration int, name string) series {
	colors := []string{"0072b2", "d55e00", "009e73", "cc79a7", "e69f00", "56b4e9", "6f4e9c", "8c6d31"}
	return series{name: name, joined: true, color: drawing.ColorFromHex(colors[configuration%len(colors)]),
		shape: round + shape(configuration)%wedge}
}

// markedSeries is the library's line, with markers of several shapes.
type markedSeries struct {
	chartdraw.ContinuousSeries
	series series
	x, y   axis
}

func newMarkedSeries(s series, x, y axis) markedSeries {
	m := markedSeries{series: s, x: x, y: y}
	lineTo := func(px, py float64) {
		m.XValues, m.YValues = append(m.XValues, x.place(px)), append(m.YValues, y.place(py))
	}
	for i, p := range s.points {
		lineTo(p.x, p.y)
		if s.stepped && i+1 < len(s.points) {
			lineTo(s.points[i+1].x, p.y)
		} else if s.stepped {
			lineTo(s.end, p.y)
		}
	}
	return m
}

func (m markedSeries) Render(r chartdraw.Renderer, box chartdraw.Box, x, y chartdraw.Range, _ chartdraw.Style) {
	if m.series.joined {
		chartdraw.Draw.LineSeries(r, box, x, y, m.series.stroke(), m.ContinuousSeries)
	}
	every := 1
	if m.series.joined {
		every += len(m.series.points) * markerRoom / box.Width()
	}
	for i, p := range m.series.points {
		if i%every == 0 || i == len(m.series.points)-1 || p.hollow {
			m.series.drawMarker(r, box.Left+x.Translate(m.x.place(p.x)), box.Bottom-y.Translate(m.y.place(p.y)), p.hollow)
		}
	}
}

func (s series) stroke() chartdraw.Style {
	style := chartdraw.Style{StrokeColor: s.color, StrokeWidth: 1.6}
	if s.dashed {
		style.StrokeDashArray, style.StrokeWidth = []float64{5, 4}, 1.2
	}
	return style
}

func (s series) drawMarker(r chartdraw.Renderer, x, y int, hollow bool) {
	const m = markerRadius
	style := chartdraw.Style{StrokeColor: s.color, StrokeWidth: 1.2, FillColor: s.color}
	if hollow {
		style.FillColor = drawing.ColorWhite
	} else if !s.joined {
		style.FillColor = s.color.WithAlpha(140)
	}
	style.WriteDrawingOptionsToRenderer(r)
	corners := map[shape][][2]int{
		square:   {{1 - m, 1 - m}, {m - 1, 1 - m}, {m - 1, m - 1}, {1 - m, m - 1}},
		triangle: {{0, -m}, {m, m - 1}, {-m, m - 1}},
		diamond:  {{0, -m}, {m, 0}, {0, m}, {-m, 0}},
		wedge:    {{0, m}, {m, 1 - m}, {-m, 1 - m}},
	}[s.shape]
	switch s.shape {
	case none:
		return
	case round:
		r.Circle(m-0.5, x, y)
	default:
		r.MoveTo(x+corners[0][0], y+corners[0][1])
		for _, corner := range corners[1:] {
			r.LineTo(x+corner[0], y+corner[1])
		}
		r.Close()
	}
	r.FillStroke()
}

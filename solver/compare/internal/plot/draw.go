package plot

import (
	"cmp"
	"html"
	"math"
	"regexp"
	"strings"

	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

const (
	fontSize     = 10
	markerRadius = 4
	// maxMarkers is the number of points on a line above which markers would hide it.
	maxMarkers = 60
	maxLabel   = 40
)

// chart is a plot in terms of its data.
type chart struct {
	title         string
	width, height int
	x, y          axis
	series        []series
}

// series is a line, or else a cloud of points. Those with a name are in the legend.
type series struct {
	name   string
	color  drawing.Color
	shape  shape
	joined bool
	dashed bool
	points []point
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

func label(text string) string {
	if runes := []rune(results.Printable(text)); len(runes) > maxLabel {
		return string(runes[:maxLabel-1]) + "…"
	}
	return results.Printable(text)
}

func textStyle() chartdraw.Style {
	return chartdraw.Style{FontStyle: chartdraw.FontStyle{Font: chartdraw.GetDefaultFont(), FontSize: fontSize, FontColor: ink()}}
}

func (c chart) svg() (string, error) {
	frame := textStyle()
	frame.StrokeColor, frame.StrokeWidth = drawing.ColorFromHex("7b8794"), 1
	major := chartdraw.Style{StrokeColor: drawing.ColorFromHex("d9dee5"), StrokeWidth: 1}
	minor := chartdraw.Style{StrokeColor: drawing.ColorFromHex("f0f2f5"), StrokeWidth: 1}
	const margin, nameRoom, titleRoom = 14, 36, 28
	padding := chartdraw.Box{Top: margin, Left: nameRoom, Right: margin, Bottom: margin, IsSet: true}
	if c.title != "" {
		padding.Top += titleRoom
	}
	legend := c.legendWidth()
	padding.Right += legend
	plot := chartdraw.Chart{
		Title: results.Printable(c.title), TitleStyle: textStyle(),
		Width: c.width + legend, Height: c.height, Background: chartdraw.Style{Padding: padding},
		XAxis: chartdraw.XAxis{Name: label(c.x.label), Style: frame, NameStyle: textStyle(), Ticks: c.x.ticks,
			GridLines: c.x.grid(), GridMajorStyle: major, GridMinorStyle: minor},
		YAxis: chartdraw.YAxis{AxisType: chartdraw.YAxisSecondary, Style: frame, Ticks: c.y.ticks, // secondary means on the left
			Zero: chartdraw.GridLine{Style: chartdraw.Hidden()}, GridLines: c.y.grid(), GridMajorStyle: major, GridMinorStyle: minor},
		YAxisSecondary: chartdraw.HideYAxis(),
		Elements:       []chartdraw.Renderable{c.drawVerticalName, c.drawLegend},
	}
	var tips []string
	for _, s := range c.series {
		drawn := markedSeries{series: s}
		for _, p := range s.points {
			drawn.XValues, drawn.YValues = append(drawn.XValues, c.x.place(p.x)), append(drawn.YValues, c.y.place(p.y))
			if p.tip != "" {
				tips = append(tips, p.tip)
			}
		}
		plot.Series = append(plot.Series, drawn)
	}
	var out strings.Builder
	if err := plot.Render(chartdraw.SVG, &out); err != nil {
		return "", err
	}
	return withTips(out.String(), tips), nil
}

// withTips gives the first circles their tooltips, which the library has no call for.
func withTips(svg string, tips []string) string {
	return regexp.MustCompile(`<circle [^>]*/>`).ReplaceAllStringFunc(svg, func(circle string) string {
		if len(tips) == 0 {
			return circle
		}
		tip := html.EscapeString(results.Printable(tips[0]))
		tips = tips[1:]
		return strings.TrimSuffix(circle, "/>") + "><title>" + tip + "</title></circle>"
	})
}

// markedSeries is the library's line, with markers of several shapes.
type markedSeries struct {
	chartdraw.ContinuousSeries
	series series
}

func (m markedSeries) Render(r chartdraw.Renderer, box chartdraw.Box, x, y chartdraw.Range, _ chartdraw.Style) {
	if m.series.joined {
		chartdraw.Draw.LineSeries(r, box, x, y, m.series.stroke(), m.ContinuousSeries)
	}
	every := 1
	if m.series.joined {
		every += len(m.series.points) / maxMarkers
	}
	for i, p := range m.series.points {
		if i%every == 0 || p.hollow {
			m.series.drawMarker(r, box.Left+x.Translate(m.XValues[i]), box.Bottom-y.Translate(m.YValues[i]), p.hollow)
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

// drawVerticalName does what the library does only for an axis on the right.
func (c chart) drawVerticalName(r chartdraw.Renderer, box chartdraw.Box, _ chartdraw.Style) {
	const baseline = 20
	style, name := textStyle(), label(c.y.label)
	width := chartdraw.Draw.MeasureText(r, name, style).Width()
	style.TextRotationDegrees = 270
	chartdraw.Draw.Text(r, name, baseline, box.Top+(box.Height()+width)/2, style)
}

const legendGap, legendSample, legendRow = 20, 28, 22

func (c chart) legendWidth() (width int) {
	ruler := chartdraw.SVG(1, 1)
	for _, s := range c.series {
		if s.name != "" {
			// A viewer that lacks the font may set the text wider.
			text := float64(chartdraw.Draw.MeasureText(ruler, label(s.name), textStyle()).Width()) * 1.1
			width = max(width, legendGap+legendSample+legendGap/2+int(math.Ceil(text)))
		}
	}
	return width
}

// drawLegend puts the legend beside the plot, where it hides no line.
func (c chart) drawLegend(r chartdraw.Renderer, box chartdraw.Box, _ chartdraw.Style) {
	x, y := box.Right+legendGap, box.Top+legendRow/2
	row := min(legendRow, box.Height()/cmp.Or(len(c.series), 1))
	for _, s := range c.series {
		if s.name == "" {
			continue
		}
		s.stroke().WriteDrawingOptionsToRenderer(r)
		r.MoveTo(x, y)
		r.LineTo(x+legendSample, y)
		r.Stroke()
		s.drawMarker(r, x+legendSample/2, y, false)
		chartdraw.Draw.Text(r, label(s.name), x+legendSample+legendGap/2, y+fontSize/2, textStyle())
		y += row
	}
}

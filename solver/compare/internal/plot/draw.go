package plot

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Lengths are in pixels, but for the size of the font.
const (
	fontSize     = 10
	lineHeight   = 17
	margin       = 6
	legendSample = 26
	maxLabel     = 120 // characters
)

// chart is a plot in terms of its data.
type chart struct {
	title  string
	x, y   scale // their values are those that the axes must span beside the points
	series []series
	// diagonal gives both axes one range, and draws the line on which they are equal.
	diagonal bool
}

// medium is what a chart is drawn on.
type medium struct {
	renderer      chartdraw.RendererProvider
	width, height int // the height is that of the axes alone
	steps         int // of an axis
	inFont        func(rune) bool
}

func (c chart) svg() (string, error) {
	screen := medium{chartdraw.SVG, 520, 330, 9, func(rune) bool { return true }}
	if c.diagonal {
		screen.width = 400
	}
	svg, err := c.draw(screen)
	var tips []string
	for _, s := range c.series {
		for _, p := range s.points {
			if p.tip != "" {
				tips = append(tips, p.tip)
			}
		}
	}
	return withTips(svg, tips), err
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

func textStyle() chartdraw.Style {
	return chartdraw.Style{FontStyle: chartdraw.FontStyle{Font: chartdraw.GetDefaultFont(), FontSize: fontSize, FontColor: ink()}}
}

func (c chart) axes(m medium, ruler chartdraw.Renderer) (x, y axis) {
	c.x.values, c.y.values = slices.Clone(c.x.values), slices.Clone(c.y.values)
	for _, s := range c.series {
		for _, p := range s.points {
			c.x.values, c.y.values = append(c.x.values, p.x), append(c.y.values, p.y)
		}
	}
	if c.diagonal {
		c.x.values = append(c.x.values, c.y.values...)
	}
	// Labels that stand side by side must not touch.
	for steps := m.steps; steps > 0; steps-- {
		x = c.x.axis(steps)
		widest := 0
		for _, tick := range x.ticks {
			widest = max(widest, textWidth(ruler, tick.Label))
		}
		if (widest+margin)*(len(x.ticks)-1) <= m.width*2/3 {
			break
		}
	}
	if c.diagonal {
		return x, x
	}
	return x, c.y.axis(m.steps)
}

func (c chart) draw(m medium) (string, error) {
	frame := textStyle()
	frame.StrokeColor, frame.StrokeWidth = drawing.ColorFromHex("7b8794"), 1
	major := chartdraw.Style{StrokeColor: drawing.ColorFromHex("d9dee5"), StrokeWidth: 1}
	minor := chartdraw.Style{StrokeColor: drawing.ColorFromHex("f0f2f5"), StrokeWidth: 1}
	ruler := m.renderer(1, 1)
	x, y := c.axes(m, ruler)
	texts := c.layOutTexts(m, ruler)
	padding := texts.padding()
	plot := chartdraw.Chart{
		Width: m.width, Height: padding.Top + m.height + padding.Bottom, Background: chartdraw.Style{Padding: padding},
		XAxis: chartdraw.XAxis{Style: frame, Ticks: x.ticks, GridLines: x.grid(), GridMajorStyle: major, GridMinorStyle: minor},
		YAxis: chartdraw.YAxis{AxisType: chartdraw.YAxisSecondary, Style: frame, Ticks: y.ticks, // secondary means on the left
			Zero: chartdraw.GridLine{Style: chartdraw.Hidden()}, GridLines: y.grid(), GridMajorStyle: major, GridMinorStyle: minor},
		YAxisSecondary: chartdraw.HideYAxis(),
		Elements:       []chartdraw.Renderable{texts.draw},
	}
	if c.diagonal {
		low, high := x.ends()
		line := series{color: ink(), joined: true, dashed: true, points: []point{{x: low, y: low}, {x: high, y: high}}}
		plot.Series = append(plot.Series, newMarkedSeries(line, axis{}, axis{}))
	}
	for _, s := range c.series {
		plot.Series = append(plot.Series, newMarkedSeries(s, x, y))
	}
	var out strings.Builder
	err := plot.Render(m.renderer, &out)
	return out.String(), err
}

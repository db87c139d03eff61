package plot

import (
	"io"
	"math"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
)

// A PDF is half as wide as the text of an article, 172.5 pt, which gives its letters 7.7 pt.
const (
	paperWidth     = 300
	pointsPerPixel = 172.5 / paperWidth
	fontPixels     = fontSize * drawing.DefaultDPI / 72
)

func (c chart) pdf() (string, error) {
	font, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		return "", err
	}
	paper := medium{newPDF, paperWidth, 200, 6, func(r rune) bool {
		glyph, _ := font.GlyphIndex(nil, r) // 0 after an error too
		return glyph != 0
	}}
	if c.diagonal {
		paper.height = 250
	}
	return c.draw(paper)
}

// pdfRenderer has the chart library draw on a PDF page. All its text has one font, one size and one colour.
type pdfRenderer struct {
	chartdraw.Renderer // takes the calls that make no difference to our charts
	page               *fpdf.Fpdf

	style    chartdraw.Style
	rotation float64
	// path holds what the next call paints. A PDF takes no change of style in the middle of a path.
	path []func(paint string)
	open bool // the path has lines
}

func newPDF(width, height int) chartdraw.Renderer {
	page := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: points(width), Ht: points(height)}})
	// The same runs give the same bytes.
	page.SetCreationDate(time.Unix(0, 0).UTC())
	page.SetModificationDate(time.Unix(0, 0).UTC())
	page.SetCatalogSort(true)
	page.AddUTF8FontFromBytes("Go", "", goregular.TTF)
	page.SetFont("Go", "", fontPixels*pointsPerPixel)
	page.AddPage()
	page.SetLineJoinStyle("round")
	page.SetTextColor(channels(ink()))
	return &pdfRenderer{Renderer: chartdraw.SVG(width, height), page: page}
}

func points(pixels int) float64 { return float64(pixels) * pointsPerPixel }

func channels(c drawing.Color) (r, g, b int) { return int(c.R), int(c.G), int(c.B) }

func (p *pdfRenderer) ResetStyle()                       { p.style, p.rotation = chartdraw.Style{}, 0 }
func (p *pdfRenderer) SetStrokeColor(c drawing.Color)    { p.style.StrokeColor = c }
func (p *pdfRenderer) SetFillColor(c drawing.Color)      { p.style.FillColor = c }
func (p *pdfRenderer) SetStrokeWidth(width float64)      { p.style.StrokeWidth = width }
func (p *pdfRenderer) SetStrokeDashArray(dash []float64) { p.style.StrokeDashArray = dash }
func (p *pdfRenderer) SetTextRotation(radians float64)   { p.rotation = radians }
func (p *pdfRenderer) ClearTextRotation()                { p.rotation = 0 }
func (p *pdfRenderer) Stroke()                           { p.paint(false, true) }
func (p *pdfRenderer) Fill()                             { p.paint(true, false) }
func (p *pdfRenderer) FillStroke()                       { p.paint(true, true) }
func (p *pdfRenderer) Save(w io.Writer) error            { return p.page.Output(w) }

func (p *pdfRenderer) MoveTo(x, y int) {
	p.path, p.open = append(p.path, func(string) { p.page.MoveTo(points(x), points(y)) }), true
}

func (p *pdfRenderer) LineTo(x, y int) {
	p.path = append(p.path, func(string) { p.page.LineTo(points(x), points(y)) })
}

func (p *pdfRenderer) Close() { p.path = append(p.path, func(string) { p.page.ClosePath() }) }

func (p *pdfRenderer) Circle(radius float64, x, y int) {
	p.path = append(p.path, func(paint string) { p.page.Circle(points(x), points(y), radius*pointsPerPixel, paint) })
}

func (p *pdfRenderer) paint(fill, stroke bool) {
	path, open, paint := p.path, p.open, ""
	p.path, p.open = nil, false
	if color := p.style.FillColor; fill && !color.IsTransparent() {
		// Publishers often refuse transparency, so the colour is blended with the white of the page.
		blend := func(channel uint8) int { return 255 - (255-int(channel))*int(color.A)/255 }
		p.page.SetFillColor(blend(color.R), blend(color.G), blend(color.B))
		paint = "F"
	}
	if stroke && p.style.StrokeWidth > 0 && !p.style.StrokeColor.IsTransparent() {
		var dashes []float64
		for _, length := range p.style.StrokeDashArray {
			dashes = append(dashes, length*pointsPerPixel)
		}
		p.page.SetDashPattern(dashes, 0)
		p.page.SetDrawColor(channels(p.style.StrokeColor))
		p.page.SetLineWidth(p.style.StrokeWidth * pointsPerPixel)
		paint += "D"
	}
	if paint == "" {
		return
	}
	for _, step := range path {
		step(paint)
	}
	if open {
		p.page.DrawPath(paint)
	}
}

func (p *pdfRenderer) Text(body string, x, y int) {
	p.page.TransformBegin()
	p.page.TransformRotate(-chartdraw.RadiansToDegrees(p.rotation), points(x), points(y))
	p.page.Text(points(x), points(y), body)
	p.page.TransformEnd()
}

func (p *pdfRenderer) MeasureText(body string) chartdraw.Box {
	return chartdraw.Box{Right: int(math.Ceil(p.page.GetStringWidth(body) / pointsPerPixel)), Bottom: fontSize, IsSet: true}
}

package plot

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-analyze/charts/chartdraw"

	"github.com/gosac/gosac/internal/timeline"
	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

func TestTicks(t *testing.T) {
	log := func(values ...float64) axis { return scale{logarithmic: true, values: values}.axis(9) }
	linear := func(values ...float64) axis { return scale{values: values}.axis(9) }
	for want, a := range map[string]axis{
		"0.001 0.01 0.1 1 10":         log(0.004, 3),
		"0 1 10 100 1k 10k":           log(0, 1, 10_000),
		"0 0.1 1":                     log(0, 0.25),
		"0 1 10":                      log(0),
		"1 10":                        log(1, 1),
		"1e-06 0.0001 0.01 1 100 10k": log(1e-6, 10_000),
		"0.6 0.65 0.7 0.75 0.8":       linear(0.6, 0.8),
		"0 1 2":                       linear(0, 2),
		"8 9":                         linear(8, 8),
		"-2 -1 0":                     linear(-2, 0),
		"0 500 1k 1.5k 2k 2.5k":       linear(0, 2300),
		"0 0.2 0.4 0.6 0.8 1":         linear(0.01, 0.99),
	} {
		var labels []string
		for _, tick := range a.ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNamesStayTextInEveryFigure(t *testing.T) {
	const instance, configuration = "<i>&amp;.xml", "</text><b>/../"
	var solved, timeout results.Record
	solved.Instance = results.Instance{Name: instance, Sweep: &results.Sweep{Name: "queens", Parameter: "n", Value: 8}}
	solved.Configuration.Name, solved.Outcome, solved.Seconds, solved.Nodes = configuration, results.Solved, 1, new(int64(1))
	timeout.Instance, timeout.Configuration.Name, timeout.Outcome = solved.Instance, "other", results.Timeout
	figures, err := Draw(analysis.New([]results.Record{solved, timeout}), false)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, figure := range figures.All() {
		names = append(names, figure.Name)
		var svg struct {
			Texts []string `xml:"text"`
			Tips  []string `xml:"circle>title"`
		}
		if err := xml.Unmarshal([]byte(figure.SVG), &svg); err != nil || !slices.Contains(svg.Texts, configuration) {
			t.Errorf("%s: %v, with texts %q", figure.Name, err, svg.Texts)
		}
		if strings.HasPrefix(figure.Name, "scatter") && !slices.Equal(svg.Tips, []string{strings.TrimSuffix(instance, ".xml")}) {
			t.Errorf("%s has the tips %q", figure.Name, svg.Tips)
		}
	}
	if want := []string{"cactus", "sweep-1-time", "scatter-time-1.__text__b__.._-2.other"}; !slices.Equal(names, want) {
		t.Errorf("got %q", names)
	}
}

func TestASweepKeepsAMeanOfZero(t *testing.T) {
	records := make([]results.Record, 3)
	for i, checks := range []int64{100, 0, 1} {
		records[i].Instance = results.Instance{Name: fmt.Sprint(i), Sweep: &results.Sweep{Value: float64(i)}}
		records[i].Outcome, records[i].SingletonChecks = results.Solved, &checks
	}
	e := analysis.New(records)
	for _, linear := range []bool{false, true} {
		c := plotter{e, linear}.sweep(e.Sweeps()[0], analysis.Checks())
		_, y := c.axes(medium{width: 500, steps: 9}, chartdraw.SVG(1, 1))
		want := []point{{x: 0, y: 100}, {x: 1, y: 0}, {x: 2, y: 1}}
		if got := c.series[0].points; !slices.Equal(got, want) || y.logarithmic == linear ||
			y.ticks[0] != (chartdraw.Tick{Value: y.place(0), Label: "0"}) || y.place(0) >= y.place(1) {
			t.Errorf("got %v on %+v", got, y)
		}
	}
}

func TestCostsOfAnySizeAreDrawn(t *testing.T) {
	for _, costs := range [][2]int64{{0, 0}, {5, -5}, {1 << 40, 0}, {math.MaxInt64, math.MaxInt64 - 1}, {math.MaxInt64, math.MinInt64}} {
		var r results.Record
		r.Instance.Name, r.Configuration.Name, r.Outcome, r.Objective = "中😀.xml", strings.Repeat("W", 500), results.Timeout, &costs[1]
		r.Improvements = []timeline.Improvement{{Objective: costs[0]}}
		draw := func() []Figure {
			figures, err := Draw(analysis.New([]results.Record{r}), false)
			if err != nil {
				t.Fatalf("%v: %v", costs, err)
			}
			return figures.All()
		}
		if got := draw(); len(got) != 1 || !strings.Contains(got[0].PDF, "/FontFile2") || !slices.Equal(got, draw()) {
			t.Errorf("%v: want one figure, with its font, and the same each time", costs)
		}
	}
}

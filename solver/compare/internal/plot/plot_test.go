package plot

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

func TestTicks(t *testing.T) {
	for want, a := range map[string]axis{
		"0.001 0.01 0.1 1 10":            logAxis("", 1e-4, 0.004, 3),
		"1 10 100 1k 10k":                logAxis("", 1, 0, 10_000),
		"1 10":                           logAxis("", 1, 1, 1),
		"0.6 0.65 0.7 0.75 0.8":          linearAxis("", 0, 0.6, 0.8),
		"0 1 2":                          linearAxis("", 1, 0, 2),
		"8 9":                            linearAxis("", 1, 8, 8),
		"0 500 1k 1.5k 2k 2.5k":          linearAxis("", 1, 0, 2300),
		"0 0.2 0.4 0.6 0.8 1":            linearAxis("", 0, 0.01, 0.99),
		"0.0001 0.001 0.01 0.1 1 10 100": logAxis("", 1e-4, 0, 60),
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
	figures, err := Draw(analysis.New([]results.Record{solved, timeout}))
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
		if strings.HasPrefix(figure.Name, "scatter") && !slices.Equal(svg.Tips, []string{instance}) {
			t.Errorf("%s has the tips %q", figure.Name, svg.Tips)
		}
	}
	if want := []string{"cactus", "sweep-1-time", "scatter-time-1.__text__b__.._-2.other"}; !slices.Equal(names, want) {
		t.Errorf("got %q", names)
	}
}

package plot

import (
	"math"
	"strconv"

	"github.com/go-analyze/charts/chartdraw"
)

// axis is a scale with its ticks. The library's own logarithmic range stops at 1, and times go below that.
type axis struct {
	label       string
	logarithmic bool
	floor       float64 // on a logarithmic axis, smaller values are drawn here
	ticks       []chartdraw.Tick
}

const maxTicks = 9

func (a axis) place(value float64) float64 {
	if a.logarithmic {
		return math.Log10(max(value, a.floor))
	}
	return value
}

func (a axis) ends() (low, high float64) { return a.ticks[0].Value, a.ticks[len(a.ticks)-1].Value }

// grid has a line at each tick but the first, and between the ticks of a short logarithmic axis.
func (a axis) grid() (lines []chartdraw.GridLine) {
	const fewDecades = 4
	for _, tick := range a.ticks[1:] {
		lines = append(lines, chartdraw.GridLine{Value: tick.Value})
		for tenths := 2.0; tenths < 10 && a.logarithmic && len(a.ticks) <= fewDecades+1; tenths++ {
			lines = append(lines, chartdraw.GridLine{Value: tick.Value + math.Log10(tenths/10), IsMinor: true})
		}
	}
	return lines
}

// logAxis spans the whole decades around the values.
func logAxis(label string, floor, least, most float64) axis {
	a := axis{label: label, logarithmic: true, floor: floor}
	low := math.Floor(a.place(least))
	high := max(math.Ceil(a.place(most)), low+1)
	for exponent := low; exponent <= high; exponent++ {
		a.ticks = append(a.ticks, chartdraw.Tick{Value: exponent, Label: short(math.Pow(10, exponent))})
	}
	return a
}

// linearAxis spans the values in steps of 1, 2 or 5 times a power of ten, and of at least leastStep.
func linearAxis(label string, leastStep, least, most float64) axis {
	if most <= least {
		most = least + 1
	}
	step := math.Pow(10, math.Floor(math.Log10((most-least)/maxTicks)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (most-least)/step > maxTicks {
			step *= factor
		}
	}
	step = max(step, leastStep)
	const slack = 1e-9 // so that 0.3 / 0.1 counts as 3
	a := axis{label: label}
	first := math.Floor(least/step + slack)
	for i := range max(int(math.Ceil(most/step-slack)-first), 1) + 1 {
		value := (first + float64(i)) * step
		a.ticks = append(a.ticks, chartdraw.Tick{Value: value, Label: short(value)})
	}
	return a
}

// short writes a number without its rounding noise, and a large one with a suffix.
func short(value float64) string {
	suffix := ""
	if math.Abs(value) >= 1000 {
		for _, next := range []string{"k", "M", "G", "T"} {
			if math.Abs(value) >= 1000 {
				value, suffix = value/1000, next
			}
		}
	}
	return strconv.FormatFloat(math.Round(value*1e9)/1e9, 'f', -1, 64) + suffix
}

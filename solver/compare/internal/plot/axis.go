package plot

import (
	"math"
	"strconv"

	"github.com/go-analyze/charts/chartdraw"
)

// scale is what an axis is to show.
type scale struct {
	label       string
	logarithmic bool
	values      []float64
}

// axis is a scale with its ticks. The library's own logarithmic range stops at 1, and times go below that.
type axis struct {
	logarithmic bool
	zero        bool // the first tick of a logarithmic axis stands for 0
	ticks       []chartdraw.Tick
}

// axis labels about the given number of steps.
func (s scale) axis(steps int) axis {
	least, most, whole, zero := math.Inf(1), math.Inf(-1), true, false
	for _, value := range s.values {
		if s.logarithmic && value <= 0 {
			zero = true
			continue
		}
		least, most, whole = min(least, value), max(most, value), whole && value == math.Trunc(value)
	}
	if least > most {
		least, most = 1, 1
	}
	if s.logarithmic {
		return logAxis(steps, zero, least, most)
	}
	return linearAxis(steps, whole, least, most)
}

func (a axis) place(value float64) float64 {
	switch {
	case !a.logarithmic:
		return value
	case value <= 0:
		return a.ticks[0].Value
	}
	return math.Log10(value)
}

func (a axis) ends() (low, high float64) { return a.ticks[0].Value, a.ticks[len(a.ticks)-1].Value }

// grid has a line at each tick but the first, and between the ticks of a short logarithmic axis.
func (a axis) grid() (lines []chartdraw.GridLine) {
	const fewDecades = 4
	low, high := a.ends()
	for i, tick := range a.ticks[1:] {
		lines = append(lines, chartdraw.GridLine{Value: tick.Value})
		for tenths := 2.0; tenths < 10 && a.logarithmic && high-low <= fewDecades && (i > 0 || !a.zero); tenths++ {
			lines = append(lines, chartdraw.GridLine{Value: tick.Value + math.Log10(tenths/10), IsMinor: true})
		}
	}
	return lines
}

// logAxis spans the whole decades around the values, and has one more step for a zero.
func logAxis(steps int, zero bool, least, most float64) axis {
	a := axis{logarithmic: true, zero: zero}
	low := math.Floor(math.Log10(least))
	high := max(math.Ceil(math.Log10(most)), low+1)
	step := math.Ceil((high - low) / float64(steps))
	if zero {
		a.ticks = append(a.ticks, chartdraw.Tick{Value: low - step, Label: "0"})
	}
	for exponent := low; exponent < high+step; exponent += step {
		a.ticks = append(a.ticks, chartdraw.Tick{Value: exponent, Label: short(math.Pow(10, exponent))})
	}
	return a
}

// linearAxis spans the values in steps of 1, 2 or 5 times a power of ten, which are whole if the values are.
func linearAxis(steps int, whole bool, least, most float64) axis {
	if most <= least {
		most = least + 1
	}
	most = max(most, least+math.Abs(least)*1e-9) // steps must stay apart in floating point, even at the largest costs
	step := math.Pow(10, math.Floor(math.Log10((most-least)/float64(steps))))
	for _, factor := range []float64{2, 2.5, 2} {
		if (most-least)/step > float64(steps) {
			step *= factor
		}
	}
	if whole {
		step = max(step, 1)
	}
	const slack = 1e-9 // so that 0.3 / 0.1 counts as 3
	var a axis
	first := math.Floor(least/step + slack)
	for i := range max(int(math.Ceil(most/step-slack)-first), 1) + 1 {
		value := (first + float64(i)) * step
		a.ticks = append(a.ticks, chartdraw.Tick{Value: value, Label: short(value)})
	}
	return a
}

// short writes a number without its rounding noise, a large one with a suffix and a tiny one with an exponent.
func short(value float64) string {
	const digits = 12
	suffix := ""
	for _, next := range []string{"k", "M", "G", "T"} {
		if math.Abs(value) >= 1000 {
			value, suffix = value/1000, next
		}
	}
	return strconv.FormatFloat(value, 'g', digits, 64) + suffix
}

package optimize

import "math/rand/v2"

const (
	// In neighbourhoods: how long a search must have stalled to be heated, and the first cooling.
	stallBeforeHeating, firstCooling = 50, 100
	coolingGrowth                    = 1.5
	// The temperature starts at this many usual gains.
	heatPerGain = 2
	// The usual gain moves this far toward each new one.
	gainStep = 0.2
	// A gain is rewarded as at most this many usual ones.
	mostReward = 4
)

// annealing lets a search that has stalled move to worse solutions, ever less readily (Ropke and Pisinger 2006).
// Each cooling starts from the best solution, and takes longer than the one before.
type annealing struct {
	usualGain     float64
	cooling, left float64 // in neighbourhoods; left goes on below 0, while the search settles
}

// advance comes before each neighbourhood, and reports whether a cooling starts.
func (a *annealing) advance(stalled int) bool {
	if a.left--; stalled < stallBeforeHeating || a.left > -a.cooling/4 {
		return false
	}
	a.cooling = max(a.cooling*coolingGrowth, firstCooling)
	a.left = a.cooling
	return true
}

func (a *annealing) hot() bool { return a.left > 0 }

// tolerance draws how much worse the next solution may be.
func (a *annealing) tolerance(random *rand.Rand) int64 {
	if !a.hot() {
		return 0
	}
	return int64(min(heatPerGain*a.usualGain*a.left/a.cooling*random.ExpFloat64(), 1<<60))
}

// reward measures a move by the usual gain.
func (a *annealing) reward(gain float64) float64 {
	if gain <= 0 {
		return 0
	}
	if a.usualGain == 0 {
		a.usualGain = gain
	}
	reward := min(gain/a.usualGain, mostReward)
	a.usualGain += gainStep * (gain - a.usualGain)
	return reward
}

package guide

import (
	"math"

	"github.com/gosac/gosac/internal/plan"
	"github.com/gosac/gosac/solver/model"
)

// Cutoffs returns the number of failures in each run, from run 0, of a search that restarts.
func Cutoffs(r model.Restarts) func(run int64) int64 {
	const endless = 1 << 62
	return func(run int64) int64 {
		term := 1.0
		switch r.Sequence {
		case model.LinearRestarts:
			term = float64(run + 1)
		case model.GeometricRestarts:
			term = math.Pow(r.Base, float64(run))
		case model.LubyRestarts:
			term = float64(plan.Luby(run + 1))
		}
		return int64(min(term*float64(r.Scale), endless))
	}
}

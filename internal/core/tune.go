package core

import (
	"os"
	"strconv"
	"strings"
)

var tuned, tunedSet = func() (v [32]float64, set [32]bool) {
	for _, f := range strings.Split(os.Getenv("TUNE"), ",") {
		if k, x, ok := strings.Cut(f, "="); ok {
			i, _ := strconv.Atoi(k)
			v[i], _ = strconv.ParseFloat(x, 64)
			set[i] = true
		}
	}
	return
}()

// Tune is scaffolding.
func Tune(i int, d float64) float64 {
	if tunedSet[i] {
		return tuned[i]
	}
	return d
}

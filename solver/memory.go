package solver

import (
	"errors"
	"fmt"

	"github.com/docker/go-units"

	"github.com/gosac/gosac/consistency"
)

// MemoryError reports a SAC algorithm that would store more than Options.MemoryLimit.
type MemoryError struct {
	Algorithm   string
	Need, Limit int64  // in bytes; for "sac3-sds", the need is projected from the branches built so far
	Fits        string // an algorithm, or a strategy, that reaches the same closure and stores no subproblem
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("%s needs %s, past the memory limit of %s: %s fits, and removes the same values",
		e.Algorithm, units.BytesSize(float64(e.Need)), units.BytesSize(float64(e.Limit)), e.Fits)
}

// memoryError restates the error of one thread's algorithm, which had its share of the limit.
func (j *job) memoryError(err error, algorithm, fits string) error {
	if memory, ok := errors.AsType[*consistency.MemoryError](err); ok {
		need := max(memory.Need*int64(j.opts.Threads), j.opts.MemoryLimit+1)
		return &MemoryError{algorithm, need, j.opts.MemoryLimit, fits}
	}
	return err
}

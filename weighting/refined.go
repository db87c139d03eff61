package weighting

import "github.com/gosac/gosac/propagation"

type refined struct{}

func (t *Table) refine(int) {}

func (t *Table) refinedScores(Order, []propagation.Var) []float64 { return nil }

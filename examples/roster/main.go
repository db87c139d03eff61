// Roster gives five nurses a week of shifts, and grants as many of their wishes as it can.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/cp"
)

const nurses, days = 5, 7

const off, early, late, night = 0, 1, 2, 3

var hours = []int{off: 0, early: 8, late: 7, night: 10}

// The days that each nurse would like off.
var wishes = [nurses][]int{{5, 6}, {5, 6}, {0, 6}, {2, 5}, {0, 1}}

func roster() (cp.Model, cp.Matrix) {
	m := cp.NewModel()
	shift := m.Matrix("shift", nurses, days, off, night)
	for _, day := range shift.Columns() {
		m.Require(cp.Count(day, early).Ge(1), cp.Count(day, late).Ge(1), cp.Count(day, night).Eq(1))
	}
	var granted cp.Expr
	for n, row := range shift {
		worked := row.Map(func(s cp.Expr) cp.Expr { return cp.Element(hours, s) })
		m.Require(cp.Sum(worked...).Le(38), cp.Count(row, off).Ge(2), cp.Count(row, night).Le(2))
		for d := range days - 1 {
			m.Require(row[d].Eq(night).Implies(row[d+1].In(night, off)))
			m.Require(row[d].Eq(late).Implies(row[d+1].Ne(early)))
		}
		for _, d := range wishes[n] {
			granted = granted.Add(row[d].Eq(off))
		}
	}
	m.Maximize(granted)
	return m, shift
}

func main() {
	m, shift := roster()
	result, err := solver.Solve(context.Background(), m.Model, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "with", *result.Solution.Cost, "wishes granted")
	for _, row := range shift.Values(result.Solution) {
		for _, s := range row {
			fmt.Printf("%c ", "-ELN"[s])
		}
		fmt.Println()
	}
}

package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/compile/form"
	"github.com/gosac/gosac/solver/internal/compile/pairs"
	"github.com/gosac/gosac/solver/model"
)

// Options chooses how constraints become propagators.
type Options struct {
	// AC is "bit" (or empty), "3rm" or "2001".
	AC string
	// Normalize merges the constraints that share a scope.
	Normalize bool
	// Reformulate allows anything sound that is faster, whatever it does to the strength of a constraint.
	Reformulate bool
	// Matrices prefers a bit matrix to any other propagator of the same strength, on domains of a few words.
	Matrices bool
	// Objective asks for a variable that equals the cost. Without it, the terms need only be defined.
	Objective bool
	// Restate asks for Problem.Addends: those of Cost, which equals the cost in each solution, or else the cost alone.
	Restate bool
	Cost    *model.Expr
	// Spare is a number of wide variables to add, in no constraint.
	Spare int
	// Without names the reformulations to leave out, such as "boxes".
	Without []string
	// Supersets has, by variable, a domain that contains its own, or nil; the slice may be short. Variables with
	// equal supersets share a layout, and so matrices and tables, unless their own domains are far smaller.
	Supersets []*model.Domain
}

// reformulations says which of those that Options.Without can name are on.
type reformulations struct {
	bounds       bool // large ranges of which only the bounds matter are wide
	boxes        bool // small constraints bound the ends and the areas of boxes
	disjunctions bool // a choice between two precedences gets a variable
	relaxation   bool // a linear program bounds the objective, or refutes the model
	orderings    bool // two tasks that cannot overlap get a variable for their order
	exclusions   bool // tasks that several constraints keep apart in pairs get the disjunctive rules
	energy       bool // resources get timetable edge-finding, and their costly rules run only as often as they pay
	rounding     bool // resources whose tasks are much alike get edge finding in larger units too
	serial       bool // the tasks of the timetables make a branching
	incremental  bool // large resources filter only some of their tasks at each node
}

func (o Options) reformulations() reformulations {
	on := func(name string) bool { return o.Reformulate && !slices.Contains(o.Without, name) }
	return reformulations{
		bounds: on("bounds"), boxes: on("boxes"), disjunctions: on("disjunctions"),
		relaxation: on("relaxation"),
		orderings:  on("orderings"), exclusions: on("exclusions"),
		energy: on("energy"), rounding: on("rounded-energy"), incremental: on("incremental-timetable"), serial: on("serial-schedule"),
	}
}

func (o Options) forms(use reformulations) form.Options {
	return form.Options{
		Extension: o.AC != "" && o.AC != "bit", Merged: o.Normalize, Matrices: o.Matrices,
		Fast: o.Reformulate, Disjunctions: use.disjunctions,
	}
}

func (o Options) merging() pairs.Merging {
	switch {
	case o.Normalize:
		return pairs.Always
	case o.Reformulate:
		return pairs.WithMatrix
	default:
		return pairs.Never
	}
}

func (o Options) enumerationWork() int64 {
	if o.Reformulate {
		return enumerate.FastWork
	}
	return enumerate.FullWork
}

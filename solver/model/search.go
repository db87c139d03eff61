package model

// Search is the search that a model asks for, as the annotations of MiniZinc do. It changes no answer.
type Search struct {
	// Phases come in order: each branches until its variables are fixed. The solver then chooses for any that are left.
	Phases   []Phase
	Restarts Restarts
}

// Phase says how to branch on some variables.
type Phase struct {
	Vars     []Var
	Variable VariableChoice
	Value    ValueChoice
	// Hints, unless nil, makes the phase a warm start. Until the first solution, it gives each variable in turn
	// its hint if that is still possible, and else passes over it.
	Hints []int64
}

// VariableChoice picks the next variable of a phase. Ties go to the first.
type VariableChoice uint8

// The choices, as MiniZinc names them.
const (
	InputOrder      VariableChoice = iota
	FirstFail                      // the fewest values
	AntiFirstFail                  // the most values
	Smallest                       // the least lower bound
	Largest                        // the greatest upper bound
	Occurrence                     // the most constraints
	MostConstrained                // the fewest values, and then the most constraints
	MaxRegret                      // the widest gap between its two smallest values
	DomWDeg                        // the least number of values over weighted degree
)

// ValueChoice picks the left branch on a variable. The right one is its opposite.
type ValueChoice uint8

// The choices, as MiniZinc names them.
const (
	IndomainMin ValueChoice = iota
	IndomainMax
	IndomainMiddle // the value nearest to the mean of the bounds; the smaller of two
	IndomainMedian // the smaller of two
	IndomainRandom
	Indomain             // each value in increasing order, before any other variable
	IndomainSplit        // the lower half
	IndomainReverseSplit // the upper half
	IndomainSplitRandom  // either half
	IndomainInterval     // the first interval, or the lower half of the only one
	OutdomainMin         // all but the smallest value
	OutdomainMax
	OutdomainMedian
	OutdomainRandom
)

// Restarts gives the number of failures in each run: Scale times a term of Sequence.
type Restarts struct {
	Sequence RestartSequence
	Scale    int64
	Base     float64 // of GeometricRestarts
}

// RestartSequence is how the runs of a search grow.
type RestartSequence uint8

// The sequences.
const (
	NoRestarts        RestartSequence = iota
	ConstantRestarts                  // 1, 1, 1, …
	LinearRestarts                    // 1, 2, 3, …
	GeometricRestarts                 // 1, Base, Base², …
	LubyRestarts                      // 1, 1, 2, 1, 1, 2, 4, …
)

func (v *validator) search(s *Search) {
	for _, phase := range s.Phases {
		v.require(phase.Variable <= DomWDeg && phase.Value <= OutdomainRandom, "unknown choice")
		v.require(phase.Hints == nil || len(phase.Hints) == len(phase.Vars), "not one hint for each variable")
		for _, x := range phase.Vars {
			v.expr(x.Expr())
		}
	}
	r := s.Restarts
	v.require(r.Sequence <= LubyRestarts, "unknown sequence of restarts")
	v.require(r.Sequence == NoRestarts || r.Scale > 0, "the scale of the restarts is not positive")
	v.require(r.Sequence != GeometricRestarts || r.Base >= 1, "the base of the restarts is less than 1")
}

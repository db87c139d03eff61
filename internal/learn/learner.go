// Package learn is lazy clause generation (Ohrimenko, Stuckey and Codish 2009) over the log of a store:
// it analyses each failure into a clause, propagates those clauses, and forgets the idle ones.
// It decides nothing: the search, and the singleton checks, push and pop the store.
package learn

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Role tells the search how to use a Learner.
type Role uint8

// The roles.
const (
	Throughout Role = iota // at each failure, with the search's own branching and restarts
	ByActivity             // at each failure, with branching by activity and dynamic restarts
	InTurns                // as ByActivity, between the runs of a search that does not learn
)

// Config tunes a Learner.
type Config struct {
	Role Role
	// MemoryLimit bounds, in bytes, the clauses that are kept; 0 leaves them to the limit on their number.
	MemoryLimit int64
	// FirstLimit is the number of clauses at which some are first forgotten; 0 is the default.
	FirstLimit int
}

// Stats is the work of a Learner.
type Stats struct {
	Conflicts, Learned, Kept int64
	Depths                   int64 // summed over the failures
	Literals, LBD            int64 // summed over the clauses learned
}

// Learner holds the learned clauses of one store.
type Learner struct {
	store    *core.Store
	atoms    *atoms
	clauses  *clauses
	analysis *analysis
	activity *activity
	config   Config
	stats    Stats

	observers []func(nogood []core.Predicate, lbd int)
	literals  []literal
	lesson    Lesson
	untaken   bool // the lesson is of the last Propagate
}

// New attaches a Learner to a sealed store. It costs nothing until Start.
func New(store *core.Store, config Config) *Learner {
	l := &Learner{store: store, config: config}
	store.SetFollower(l)
	return l
}

// Attached returns the Learner of a store, or nil.
func Attached(store *core.Store) *Learner {
	l, _ := store.Follower().(*Learner)
	return l
}

// Of returns the Learner of a store if it has been started, or nil.
func Of(store *core.Store) *Learner {
	if !store.Logging() {
		return nil
	}
	return Attached(store)
}

// Role returns that of its Config.
func (l *Learner) Role() Role { return l.config.Role }

// OnClause shows observe each clause that is learned, as predicates that cannot all hold. It must not keep them.
func (l *Learner) OnClause(observe func(nogood []core.Predicate, lbd int)) {
	l.observers = append(l.observers, observe)
}

// Start comes at the root. Until Stop, the store logs its changes and propagates the learned clauses.
func (l *Learner) Start() {
	if l.atoms == nil {
		l.activity = newActivity()
		l.atoms = newAtoms(l.store, l.activity)
		l.clauses = newClauses(l.store, l.atoms, l.config)
		l.analysis = newAnalysis(l.store, l.clauses)
	}
	l.analysis.askedAt = extended(l.analysis.askedAt, l.store.NumConstraints())
	l.store.StartLogging()
	l.atoms.reread()
}

// Stop comes at the root.
func (l *Learner) Stop() { l.store.StopLogging() }

// Reset comes after Stop, and drops all that was learned: it may have held only in a subproblem.
func (l *Learner) Reset() {
	l.clauses.clear()
	l.atoms.clear()
}

// Follow is for the store.
func (l *Learner) Follow() bool {
	l.untaken = false
	return l.clauses.propagate()
}

// Stats returns the work done so far.
func (l *Learner) Stats() Stats {
	if l.clauses != nil {
		l.stats.Kept = int64(len(l.clauses.all))
	}
	return l.stats
}

// Lesson is what a failure has taught.
type Lesson struct {
	// Refuted tells that the failure follows from the root alone.
	Refuted bool
	// Depth is the least at which the clause propagates. It is below the depth of the failure.
	Depth int
	LBD   int
	// Asserting is false if the clause does not propagate there, as it rests on several assumptions of one depth.
	Asserting bool
}

// Learn comes when Propagate has just failed. The clause takes effect at the first Propagate after a Pop.
func (l *Learner) Learn() {
	l.stats.Conflicts++
	l.stats.Depths += int64(l.store.Depth())
	l.analysis.start(l.clauses.failed)
	l.lesson, l.untaken = l.keep(l.analysis.resolve(false)), true
	for _, p := range l.analysis.seen {
		l.atoms.bump(p)
	}
	l.activity.decay()
}

// TakeLesson returns what Learn has made of the last failure, or false if it has not been called.
func (l *Learner) TakeLesson() (Lesson, bool) {
	learned := l.untaken
	l.untaken = false
	return l.lesson, learned
}

// LearnFromCheck is Learn for a singleton check. It learns a second clause if the first is not about the
// assumption, so that the removal of the value has a reason.
func (l *Learner) LearnFromCheck() {
	if l.Learn(); !l.lesson.Refuted && !l.analysis.endsOnAssumption() {
		l.keep(l.analysis.resolveFurther())
	}
}

// Implicated returns the constraints that the last analysis asked for a reason, each once.
func (l *Learner) Implicated() []int32 { return l.analysis.implicated }

func (l *Learner) keep(nogood []fact) Lesson {
	if len(nogood) == 0 {
		l.clauses.refuted = true
		l.show(nil, 0)
		return Lesson{Refuted: true}
	}
	lesson := Lesson{LBD: 1, Asserting: true}
	for i := 1; i < len(nogood); i++ {
		if nogood[i].depth != nogood[i-1].depth {
			lesson.LBD++
		}
	}
	if len(nogood) > 1 {
		lesson.Depth, lesson.Asserting = int(min(nogood[1].depth, nogood[0].depth-1)), nogood[1].depth < nogood[0].depth
	}
	predicates := l.analysis.predicatesOf(nogood)
	l.add(predicates, lesson.LBD)
	l.stats.Learned++
	l.stats.Literals += int64(len(nogood))
	l.stats.LBD += int64(lesson.LBD)
	l.show(predicates, lesson.LBD)
	return lesson
}

func (l *Learner) show(nogood []core.Predicate, lbd int) {
	for _, observe := range l.observers {
		observe(nogood, lbd)
	}
}

// Forbid keeps a nogood that is known to hold. Unless it is of one predicate, this comes at the root.
func (l *Learner) Forbid(nogood []core.Predicate, lbd int) {
	atRoot := func(p core.Predicate) bool { return l.store.Holds(p) && l.store.PositionOf(p) == 0 }
	if slices.ContainsFunc(nogood, func(p core.Predicate) bool { return atRoot(p.Not()) }) {
		return
	}
	open := slices.DeleteFunc(append(l.analysis.predicates[:0], nogood...), atRoot)
	if l.analysis.predicates = open; len(open) == 0 {
		l.clauses.refuted = true
		l.store.WakeFollower()
		return
	}
	l.add(open, lbd)
}

func (l *Learner) add(nogood []core.Predicate, lbd int) {
	l.atoms.catchUp()
	l.literals = l.literals[:0]
	for _, p := range nogood {
		l.literals = append(l.literals, l.atoms.literalOf(p).not())
	}
	l.clauses.add(l.literals, lbd)
	l.store.WakeFollower()
}

// Core returns assumptions that, with the root, make a predicate true, as it must be.
// The slice serves until the next analysis.
func (l *Learner) Core(p core.Predicate) []core.Predicate {
	return l.analysis.predicatesOf(l.analysis.assumptionsBehind(p))
}

// FailureCore comes in place of Learn, and returns assumptions that cannot all hold.
func (l *Learner) FailureCore() []core.Predicate {
	l.analysis.start(l.clauses.failed)
	return l.analysis.predicatesOf(l.analysis.assumptions())
}

// Full reports whether Forget is due.
func (l *Learner) Full() bool { return l.clauses.full() }

// Forget comes at the root, and drops the clauses that have been of least use. It first reaches a fixpoint,
// as a singleton check may have left a clause that nothing has propagated, and returns false if that fails.
func (l *Learner) Forget() bool {
	l.store.WakeFollower()
	if !l.store.Propagate() {
		l.Learn()
		return false
	}
	if !l.store.Stopped() {
		l.clauses.reduce()
	}
	return true
}

// MostActive returns an open predicate that recent failures were about, with the truth that it had last.
func (l *Learner) MostActive() (core.Predicate, bool) {
	l.atoms.catchUp()
	return l.atoms.mostActive()
}

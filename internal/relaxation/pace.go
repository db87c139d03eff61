package relaxation

import "github.com/gosac/gosac/internal/core"

const (
	// The relaxation may do this much work, some 5 ms, before it has earned any.
	openingWork = 300_000
	// It earns so many times the rest of the work: at least, at least while it is promising, and at most.
	leastShare, promisingShare, mostShare = 0.03, 0.15, 3
	// It has so many times the work of its first turn to solve the root, or to raise the bound.
	turnsOnTrust = 3
	// A turn has at least this part of the work of all the earlier ones.
	turnGrowth = 3
	// After one that is too short to make the program, the next is so many times as long.
	retryGrowth = 4
	// The root counts as no stronger than if it closed this many times the gap that it leaves.
	bestOdds = 10
	// The counts of failures start from this, and fade over about this many.
	priorFailures, recentFailures = 5, 500
	// A relaxation that raises the bound is judged only after so many.
	fewestFailures = 10
	// A solution that a turn finds counts as this many failures.
	failuresPerSolution = 3
)

// pace gives the relaxation turns, in which it runs at every node. Two things earn it work: how much of the gap
// it closes at the root, and how many of the failures in its turns are its own.
type pace struct {
	awake      bool
	distrusted bool
	spent      int64
	earned     float64
	credited   int64 // the rest of the work, as far as it has earned its share
	firstTurn  int64

	started, solved bool    // the root has been seen, and the problem has a solution
	bounded, tried  bool    // the LP of the root has been begun, and solved
	plain, bound    float64 // on the cost at the root: before the relaxation, and with it
	ceiling         int64
	own, others     float64 // failures
}

func newPace(building int64) pace {
	return pace{earned: openingWork, firstTurn: max(2*building, openingWork)}
}

// distrust leaves no work but the least share.
func (p *pace) distrust() { p.earned, p.distrusted = 0, true }

// atRoot comes with the bounds of the cost at the true root.
func (p *pace) atRoot(floor, ceiling int64) {
	if !p.bounded {
		p.plain, p.bound = float64(floor), float64(floor)
	}
	if p.started && ceiling < p.ceiling {
		p.solved = true
		p.count(failuresPerSolution, 0)
	}
	p.started, p.ceiling = true, ceiling
}

// boundedRoot comes with the bound that a solve has reached there, even if it was cut short.
func (p *pace) boundedRoot(bound float64, optimal bool) {
	if p.bounded, p.tried = true, p.tried || optimal; bound > p.bound {
		p.bound = bound
	}
}

// postpone ends a turn that was too short to make the program.
func (p *pace) postpone() { p.awake, p.firstTurn = false, retryGrowth*p.turn() }

// count adds to the failures of a turn.
func (p *pace) count(own, others float64) {
	if p.awake {
		const fading = 1 - 1.0/recentFailures
		p.own, p.others = p.own*fading+own, p.others*fading+others
	}
}

// promising reports whether it is too early to judge the relaxation by its failures.
func (p *pace) promising() bool {
	if p.bound-p.plain < 1 {
		return !p.tried && p.spent < turnsOnTrust*p.firstTurn
	}
	return !p.tried || !p.solved || p.own+p.others < fewestFailures
}

func (p *pace) share() float64 {
	least := leastShare
	if !p.distrusted && p.promising() {
		least = promisingShare
	}
	strength := min((p.bound-p.plain)/max(float64(p.ceiling)-p.bound, 1)/bestOdds, 1)
	return min(max(strength*(p.own+priorFailures)/(p.others+priorFailures), least), mostShare)
}

func (p *pace) credit() int64 { return int64(p.earned) - p.spent }

func (p *pace) turn() int64 { return max(p.firstTurn, p.spent/turnGrowth) }

// waiting reports whether a turn would start at the root.
func (p *pace) waiting() bool { return !p.awake && p.credit() >= p.turn() }

// due comes at each node, with whether a turn could start there. A search that does not return to its root
// gets its turn later, wherever it is.
func (p *pace) due(s *core.Store, ready bool) bool {
	rest := s.Work() - p.spent
	p.earned, p.credited = p.earned+p.share()*float64(rest-p.credited), rest
	p.awake = p.awake && p.credit() > 0 || ready && p.waiting() && (s.Depth() == 0 || p.credit() >= 4*p.turn())
	return p.awake
}

// allowance returns the work that one solve may take.
func (p *pace) allowance() int64 { return max(p.credit(), p.firstTurn/4) }

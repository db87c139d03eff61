package solver

import (
	"sync"
	"time"
)

const progressInterval = 100 * time.Millisecond

// meter sums the counts of the threads.
type meter struct {
	report   func(Progress)
	mutex    sync.Mutex
	byThread []Progress
	reported time.Time
}

func newMeter(opts Options) *meter {
	return &meter{report: opts.OnProgress, byThread: make([]Progress, opts.Threads), reported: time.Now()}
}

// update records the counts of one thread, and reports the totals if that is due.
func (m *meter) update(thread int, counts Progress) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.byThread[thread] = counts
	if m.report != nil && time.Since(m.reported) >= progressInterval {
		m.reported = time.Now()
		m.report(m.total())
	}
}

func (m *meter) total() Progress {
	var total Progress
	for _, p := range m.byThread {
		total.Nodes += p.Nodes
		total.Failures += p.Failures
		total.Restarts += p.Restarts
		total.SingletonChecks += p.SingletonChecks
		total.Branches += p.Branches
		total.Passes += p.Passes
	}
	return total
}

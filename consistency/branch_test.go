package consistency

import "testing"

// failureLog notes the value that fails late in a branch, as that is the one put back.
type failureLog struct {
	agenda
	last *value
}

func (f *failureLog) putBack(v value) {
	f.last = &v
	f.agenda.putBack(v)
}

// firstPass returns the branch builder of "sac3" or "esac3", with everything pending.
func firstPass(e *Enforcer) *brancher {
	if s, ok := e.algorithm.(*sac3); ok {
		s.pending.fill()
		return &s.brancher
	}
	s := e.algorithm.(*esac3)
	for _, x := range s.vars {
		s.pending.push(int32(x))
	}
	return &s.brancher
}

// countRetries runs a first pass. It counts the late failures, and those whose value started the next branch.
func countRetries(e *Enforcer) (failures, retries int) {
	b := firstPass(e)
	log := &failureLog{agenda: b.agenda}
	b.agenda = log
	for end, outcome := proved, Consistent; end != exhausted && outcome == Consistent; {
		failed := log.last
		log.last = nil
		if end, outcome = b.branch(); failed == nil {
			continue
		}
		failures++
		if end == refuted && b.failed == *failed || end == proved && b.assigned[0] == *failed {
			retries++
		}
	}
	return failures, retries
}

func TestAFailingValueStartsTheNextBranch(t *testing.T) {
	for _, name := range []string{"sac3", "esac3"} {
		for selection, always := range map[string]bool{"lifo": true, "dom/wdeg": true, "fifo": false} {
			var failures, retries int
			for _, e := range randomEnforcers(t, name, "bit", selection) {
				f, r := countRetries(e)
				failures, retries = failures+f, retries+r
			}
			if failures == 0 || (retries == failures) != always {
				t.Errorf("%s by %s: of %d failing values, %d started the next branch", name, selection, failures, retries)
			}
		}
	}
}

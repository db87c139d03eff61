//go:build unix

package process

import (
	"os"
	"os/exec"
	"syscall"
	"time"
)

// entry is one living process.
type entry struct {
	pid, parent, session int
	resident             int64
}

// tree is the processes that a command started.
type tree struct {
	group   int
	members []entry
	samples int
}

// Detach makes cmd, a worker, lead a session: a signal to its parent's group then leaves it alive to clean up.
func Detach(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }

// KillOrphans ends what a dead worker left behind in its session.
func KillOrphans(worker int) { killAll(worker) }

func start(cmd *exec.Cmd) (*tree, error) {
	// With a group of its own, a script's "kill 0" spares the worker.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	prepare(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &tree{group: cmd.Process.Pid, members: []entry{{pid: cmd.Process.Pid}}}, nil
}

// family returns the descendants of root, and the members of the session that it leads.
func family(root int) []entry {
	var members []entry
	children := map[int][]entry{}
	for _, e := range allProcesses() {
		switch {
		case e.pid == root:
		case e.parent == root || e.session == root:
			members = append(members, e)
		default:
			children[e.parent] = append(children[e.parent], e)
		}
	}
	for i := 0; i < len(members); i++ {
		members = append(members, children[members[i].pid]...)
	}
	return members
}

func (t *tree) memory() (total int64) {
	t.samples++
	if t.samples%samplesPerSearch == 0 {
		t.members = family(os.Getpid())
	} else {
		t.members = refresh(t.members)
	}
	for _, e := range t.members {
		total += e.resident
	}
	return total
}

func (t *tree) peakMemory(state *os.ProcessState) int64 {
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		return int64(usage.Maxrss) * maxRSSUnit //nolint:unconvert // 32 bits on some systems
	}
	return 0
}

func (t *tree) interrupt() { signal(family(os.Getpid()), syscall.SIGTERM) }

func (t *tree) kill() {
	_ = syscall.Kill(-t.group, syscall.SIGKILL) // the group may be empty already
	killAll(os.Getpid())
}

func (t *tree) close() { t.kill() }

// killAll repeats, because a process may fork between the listing and the signal.
// It gives up on those that no signal ends, such as one stuck on a dead disk.
func killAll(root int) {
	for deadline := time.Now().Add(5 * grace); time.Now().Before(deadline); time.Sleep(2 * time.Millisecond) {
		members := family(root)
		if len(members) == 0 {
			return
		}
		signal(members, syscall.SIGKILL)
	}
}

func signal(members []entry, sig syscall.Signal) {
	for _, e := range members {
		_ = syscall.Kill(e.pid, sig) // it may have exited since it was listed
	}
}

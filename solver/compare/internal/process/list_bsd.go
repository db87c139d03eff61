//go:build unix && !linux

package process

import (
	"fmt"
	"os/exec"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const (
	samplePeriod     = 250 * time.Millisecond // each sample starts ps
	samplesPerSearch = 1
	maxRSSUnit       = 1 // macOS counts bytes
)

func prepare(*syscall.SysProcAttr) {}

// allProcesses asks ps, because macOS tells the memory of another process only through C.
func allProcesses() []entry {
	ps := exec.Command("/bin/ps", "-ax", "-o", "pid=", "-o", "ppid=", "-o", "rss=", "-o", "state=")
	output, err := ps.Output()
	if err != nil {
		return nil
	}
	var entries []entry
	for line := range strings.Lines(string(output)) {
		var e entry
		var state string
		if _, err := fmt.Sscan(line, &e.pid, &e.parent, &e.resident, &state); err != nil || state[0] == 'Z' || e.pid == ps.Process.Pid {
			continue
		}
		e.resident *= 1024
		e.session, _ = unix.Getsid(e.pid) // -1 if it has gone
		entries = append(entries, e)
	}
	return entries
}

func refresh(entries []entry) []entry { return entries }

package process

import (
	"bytes"
	"os"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const (
	samplePeriod = 20 * time.Millisecond
	// Searching all of /proc for new members costs much more than reading the known ones.
	samplesPerSearch = 10
	maxRSSUnit       = 1024
)

// prepare is best effort: where the kernel refuses a step, the session still holds the command.
func prepare(attributes *syscall.SysProcAttr) {
	attributes.Pdeathsig = syscall.SIGKILL
	// Orphans, daemons included, become our children and stay within reach.
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
	// Under another name, the worker outlives "killall -9 gosac" and cleans up.
	_ = os.WriteFile("/proc/self/comm", []byte("compare-worker"), 0)
	// A child starts with its parent's peak memory as its own, so bring ours down.
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
}

func allProcesses() []entry {
	files, _ := os.ReadDir("/proc") // without it, only the process group is killed
	var entries []entry
	for _, file := range files {
		if pid, err := strconv.Atoi(file.Name()); err == nil {
			entries = append(entries, entry{pid: pid})
		}
	}
	return refresh(entries)
}

// refresh reads the entries again, and drops the dead.
func refresh(entries []entry) []entry {
	// The fields of /proc/PID/stat, counted from the one after the name.
	const state, parent, session, threads, residentPages = 0, 1, 3, 17, 21
	living := entries[:0]
	for _, e := range entries {
		stat, _ := os.ReadFile("/proc/" + strconv.Itoa(e.pid) + "/stat") // empty if it has gone
		fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
		if len(fields) <= residentPages || fields[state] == "Z" && fields[threads] == "1" {
			continue
		}
		e.parent, _ = strconv.Atoi(fields[parent])
		e.session, _ = strconv.Atoi(fields[session])
		pages, _ := strconv.ParseInt(fields[residentPages], 10, 64)
		e.resident = pages * int64(os.Getpagesize())
		living = append(living, e)
	}
	return living
}

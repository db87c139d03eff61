package runner

import (
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// newRecord opens the record of a run on this machine.
func newRecord(run results.Run, started time.Time) results.Record {
	host, _ := os.Hostname() // a machine without a name is recorded without one
	machine := results.Machine{Host: host, OS: runtime.GOOS, Arch: runtime.GOARCH, CPU: processor(), Cores: runtime.NumCPU()}
	if array := os.Getenv("SLURM_ARRAY_JOB_ID"); array != "" {
		machine.SlurmJob = array + "_" + os.Getenv("SLURM_ARRAY_TASK_ID")
	}
	return results.Record{Run: run, Machine: machine, Started: started.UTC().Truncate(time.Millisecond)}
}

// processor returns the model of the processor, if the system tells it.
func processor() string {
	switch runtime.GOOS {
	case "darwin":
		name, _ := exec.Command("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string").Output()
		return strings.TrimSpace(string(name))
	case "windows":
		return os.Getenv("PROCESSOR_IDENTIFIER")
	}
	info, _ := os.ReadFile("/proc/cpuinfo")
	_, rest, _ := strings.Cut(string(info), "model name")
	name, _, _ := strings.Cut(rest, "\n")
	return strings.Trim(name, "\t :")
}

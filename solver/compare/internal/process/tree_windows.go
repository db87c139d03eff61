package process

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

const samplePeriod = 20 * time.Millisecond

// tree is a job object that holds the processes of a command.
type tree struct {
	job windows.Handle
}

// Detach keeps Ctrl-C from cmd, a worker: its parent decides when it stops.
func Detach(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
}

// KillOrphans has nothing to do: a worker's job objects end their processes when it dies.
func KillOrphans(int) {}

func start(cmd *exec.Cmd) (*tree, error) {
	// This outer job, open until the worker exits, catches what the command starts before it joins its own.
	if _, err := newJob(windows.CurrentProcess()); err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	var t tree
	var jobErr error
	err := cmd.Process.WithHandle(func(handle uintptr) { t.job, jobErr = newJob(windows.Handle(handle)) })
	// Access is denied to a process that has already exited, and that needs no job.
	if err != nil || jobErr != nil && !errors.Is(jobErr, windows.ERROR_ACCESS_DENIED) {
		return nil, errors.Join(err, jobErr, cmd.Process.Kill())
	}
	return &t, nil
}

// newJob puts a process in a job that ends with its last handle.
func newJob(process windows.Handle) (windows.Handle, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return 0, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	if _, err := windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits))); err != nil {
		return job, err
	}
	return job, windows.AssignProcessToJobObject(job, process)
}

// memory returns the peak of committed memory, the measure that a job object keeps.
func (t *tree) memory() int64 {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	if err := windows.QueryInformationJobObject(t.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)), nil); err != nil {
		return 0
	}
	return int64(limits.PeakJobMemoryUsed)
}

func (t *tree) peakMemory(*os.ProcessState) int64 { return t.memory() }

// interrupt does nothing: Windows has no signal that asks a process to stop.
func (t *tree) interrupt() {}

func (t *tree) kill() { _ = windows.TerminateJobObject(t.job, 1) }

func (t *tree) close() { _ = windows.CloseHandle(t.job) }

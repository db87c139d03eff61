// Package process runs a command within a time and a memory limit, and ends all that it started.
// It takes every descendant of the calling process for the command's, so it belongs in a worker
// process that runs one command at a time.
package process

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"
)

// grace is the time that a solver has to print its best answer once it is asked to stop.
const grace = time.Second

// Command is what to run. A MemoryLimit of 0 sets no bound.
type Command struct {
	Arguments      []string
	Stdout, Stderr io.Writer
	TimeLimit      time.Duration
	MemoryLimit    int64
}

// Usage tells how a command ended and what it used.
type Usage struct {
	State       *os.ProcessState
	OutOfTime   bool
	OutOfMemory bool
	Wall, CPU   time.Duration
	PeakMemory  int64 // resident bytes of all its processes together
}

// Run returns when the command and all its descendants are gone.
func Run(ctx context.Context, c Command) (Usage, error) {
	cmd := exec.Command(c.Arguments[0], c.Arguments[1:]...)
	var output pipes
	defer output.drain()
	var err error
	if cmd.Stdout, err = output.to(c.Stdout); err != nil {
		return Usage{}, err
	}
	if cmd.Stderr, err = output.to(c.Stderr); err != nil {
		return Usage{}, err
	}

	began := time.Now()
	tree, err := start(cmd)
	if err != nil {
		return Usage{}, err
	}
	defer tree.close()
	exited := make(chan time.Duration, 1)
	go func() {
		_ = cmd.Wait() // the state tells how it ended
		exited <- time.Since(began)
	}()

	usage := watch(ctx, c, tree, exited)
	usage.State = cmd.ProcessState
	usage.CPU = usage.State.UserTime() + usage.State.SystemTime()
	usage.PeakMemory = max(usage.PeakMemory, tree.peakMemory(usage.State))
	usage.OutOfTime = usage.OutOfTime || usage.Wall > c.TimeLimit
	return usage, ctx.Err()
}

// watch enforces the limits until the command exits. Memory is sampled, since a limit
// on address space would stop a JVM or a Go program long before it used that much.
func watch(ctx context.Context, c Command, tree *tree, exited <-chan time.Duration) (usage Usage) {
	samples := time.NewTicker(samplePeriod)
	defer samples.Stop()
	deadline, lastCall := time.After(c.TimeLimit), time.After(c.TimeLimit+grace)
	cancelled := ctx.Done()
	for {
		select {
		case usage.Wall = <-exited:
			return usage
		case <-samples.C:
			usage.PeakMemory = max(usage.PeakMemory, tree.memory())
			if c.MemoryLimit > 0 && usage.PeakMemory > c.MemoryLimit {
				usage.OutOfMemory = !usage.OutOfTime
				tree.kill()
			}
		case <-deadline:
			usage.OutOfTime = true
			tree.interrupt()
		case <-lastCall:
			tree.kill()
		case <-cancelled:
			cancelled = nil
			tree.kill()
		}
	}
}

// pipes copies a command's output. With the pipes of os/exec, the clock would run on
// for as long as a forgotten grandchild held one open.
type pipes struct {
	readers, writers []*os.File
	copying          sync.WaitGroup
}

func (p *pipes) to(destination io.Writer) (*os.File, error) {
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(errors.New("cannot capture the output"), err)
	}
	p.readers, p.writers = append(p.readers, reader), append(p.writers, writer)
	p.copying.Go(func() {
		defer reader.Close()
		_, _ = io.Copy(destination, reader) // what was read before an error is all there is
	})
	return writer, nil
}

func (p *pipes) drain() {
	for i, writer := range p.writers {
		writer.Close()
		// A process that could not be killed may still hold the pipe.
		_ = p.readers[i].SetReadDeadline(time.Now().Add(5 * grace))
	}
	p.copying.Wait()
}

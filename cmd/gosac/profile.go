package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/pkg/profile"
	"github.com/urfave/cli/v2"
)

// profiler writes the profile that --profile asks for. The zero value writes none.
type profiler struct {
	kind    string
	path    string
	running interface{ Stop() }
}

func startProfiler(c *cli.Context) (profiler, error) {
	if !c.IsSet("profile") {
		return profiler{}, nil
	}
	kind, folder := c.String("profile"), filepath.Clean(c.String("profile-dir"))
	chosen, known := map[string]struct {
		mode func(*profile.Profile)
		file string
	}{
		"cpu":    {profile.CPUProfile, "cpu.pprof"},
		"mem":    {profile.MemProfile, "mem.pprof"},
		"allocs": {profile.MemProfileAllocs, "mem.pprof"},
		"block":  {profile.BlockProfile, "block.pprof"},
		"mutex":  {profile.MutexProfile, "mutex.pprof"},
		"trace":  {profile.TraceProfile, "trace.out"},
	}[kind]
	if !known {
		return profiler{}, invalid(c, "profile", strings.Join(choices("profile"), ", "))
	}
	// The library exits on a file that it cannot create, so find out first.
	path := filepath.Join(folder, chosen.file)
	err := os.MkdirAll(folder, 0o777)
	if err == nil {
		err = os.WriteFile(path, nil, 0o666)
	}
	if err != nil {
		return profiler{}, fmt.Errorf("cannot write the profile: %w", err)
	}
	return profiler{kind, path, profile.Start(chosen.mode, profile.ProfilePath(folder), profile.NoShutdownHook, profile.Quiet)}, nil
}

// snapshot is called while the solver is alive: a heap profile shows what the last collection saw.
func (p profiler) snapshot() {
	if p.kind == "mem" {
		runtime.GC()
	}
}

func (p profiler) stop() {
	if p.running == nil {
		return
	}
	if p.kind == "allocs" {
		runtime.GC() // brings in the allocations made since the last collection
	}
	p.running.Stop()
	fmt.Fprintf(stderr, "gosac: profile written to %s\n", p.path)
}

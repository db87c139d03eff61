package main

import (
	"context"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"time"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

const (
	// smallHeap is the size below which collecting costs a short run more than the memory is worth.
	smallHeap = 64 << 20
	// runtimeHeapFloor is the least heap at which the runtime collects with GOGC=100; it scales with GOGC.
	runtimeHeapFloor = 4 << 20

	watchPeriod = 10 * time.Millisecond
)

// tuneCollector has the collector wait for a heap of smallHeap, or of twice the live data if that is more.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		retuneCollector(struct{}{})
	}
}

func retuneCollector(struct{}) {
	live := max(metric("/gc/heap/live:bytes"), 1)
	debug.SetGCPercent(int(max(100, min(100*smallHeap/runtimeHeapFloor, 100*smallHeap/live-100))))
	runtime.AddCleanup(new(*byte), retuneCollector, struct{}{}) // runs after the next collection
}

// defaultMemoryLimit leaves a fifth of what the system allows to the kernel, and to the watchdog's delay.
func defaultMemoryLimit() int64 {
	allowed := uint64(math.MaxInt64)
	for _, source := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup, fromResourceLimits} {
		if limit, err := source(); err == nil {
			allowed = min(allowed, limit)
		}
	}
	if allowed == math.MaxInt64 {
		return 0
	}
	return int64(allowed / 5 * 4)
}

// watchMemory calls exceeded if the process outgrows the limit before the context ends.
func watchMemory(ctx context.Context, limit int64, exceeded func()) {
	// The collector works harder near the limit, so that garbage does not end a run.
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), limit/10*9))
	ticker := time.NewTicker(watchPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			if mappedMemory()-metric("/memory/classes/heap/released:bytes") > limit {
				exceeded()
				return
			}
		}
	}
}

// peakMemory returns the most that the process has had resident or, where the system does not tell, mapped.
func peakMemory() int64 {
	if peak := processStatus("VmHWM"); peak > 0 {
		return peak
	}
	return mappedMemory()
}

func mappedMemory() int64 { return metric("/memory/classes/total:bytes") }

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// processStatus returns in bytes a size from Linux's account of this process, or 0.
func processStatus(field string) int64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "\n"+field+":")
	digits, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	kibibytes, _ := strconv.ParseInt(digits, 10, 64)
	return kibibytes << 10
}

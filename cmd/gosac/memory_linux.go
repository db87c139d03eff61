package main

import (
	"math"
	"syscall"
)

// fromResourceLimits returns the room that ulimit -v and ulimit -d leave.
// Addresses run out sooner than memory: those of a freed block stay taken, and a growing slice needs
// its old and its new block at once. So only half of the room counts.
func fromResourceLimits() (uint64, error) {
	room := uint64(math.MaxInt64)
	for resource, field := range map[int]string{syscall.RLIMIT_AS: "VmSize", syscall.RLIMIT_DATA: "VmData"} {
		var limit syscall.Rlimit
		if err := syscall.Getrlimit(resource, &limit); err != nil {
			return 0, err
		}
		if limit.Cur < math.MaxInt64 {
			const least = 32 << 20 // the runtime has set this much aside already
			room = min(room, uint64(max(least, (int64(limit.Cur)-processStatus(field))/2)))
		}
	}
	return room, nil
}

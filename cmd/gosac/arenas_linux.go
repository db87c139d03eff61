//go:build cgo

package main

import (
	"os"
	"syscall"
)

// With cgo enabled, the standard library links glibc, which reserves 64 MiB of addresses for each thread.
// Under a tight ulimit -v that crashes the runtime. Glibc reads its remedy only at start, so start again with it.
func init() {
	const tightGiB, remedy = 8, "MALLOC_ARENA_MAX"
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur>>30 >= tightGiB || os.Getenv(remedy) != "" {
		return
	}
	if self, err := os.Executable(); err == nil && os.Setenv(remedy, "1") == nil {
		_ = syscall.Exec(self, os.Args, os.Environ()) // if it fails, carry on as we are
	}
}

package main

import (
	"os"

	"golang.org/x/sys/unix"
)

// widenPipe makes room in a pipe for text that can then be read after the exit. It leaves any other file alone.
func widenPipe(file *os.File) {
	const mostUnprivileged = 1 << 20
	if size, err := unix.FcntlInt(file.Fd(), unix.F_GETPIPE_SZ, 0); err == nil && size < mostUnprivileged {
		_, _ = unix.FcntlInt(file.Fd(), unix.F_SETPIPE_SZ, mostUnprivileged) // if it is refused, the exit waits
	}
}

func unreadInPipe(file *os.File) int64 {
	unread, _ := unix.IoctlGetUint32(int(file.Fd()), unix.TIOCINQ) // 0 if the file cannot tell
	return int64(unread)
}

//go:build !linux

package main

import "os"

func widenPipe(*os.File) {}

func unreadInPipe(*os.File) int64 { return 0 }

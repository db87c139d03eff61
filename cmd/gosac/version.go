package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

// release and commit are set by the linker in a release archive.
var release, commit string

func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		info = &debug.BuildInfo{}
	}
	return fmt.Sprintf("%s (commit %s, %s, %s/%s)",
		cmp.Or(release, strings.Trim(info.Main.Version, "()"), "devel"), cmp.Or(commit, commitOf(info), "unknown"),
		runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// commitOf finds the commit that "go build" records, or the one that ends the version given by "go install".
func commitOf(info *debug.BuildInfo) string {
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return setting.Value
		}
	}
	const hashLength = 12
	parts := strings.Split(info.Main.Version, "-")
	if last := parts[len(parts)-1]; len(parts) >= 3 && len(last) == hashLength {
		return last
	}
	return ""
}

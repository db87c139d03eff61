// Package tests runs the built program as its users do.
package tests

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
)

var buildFolder string

var build = sync.OnceValues(func() (string, error) {
	path := filepath.Join(buildFolder, "gosac")
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	if output, err := exec.Command("go", "build", "-o", path, "../cmd/gosac").CombinedOutput(); err != nil {
		return "", fmt.Errorf("building gosac: %w\n%s", err, output)
	}
	return path, nil
})

// binary returns the path of gosac, which is built once for all the tests.
func binary(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestMain(m *testing.M) {
	var err error
	if buildFolder, err = os.MkdirTemp("", "gosac-tests"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(buildFolder)
	m.Run()
}

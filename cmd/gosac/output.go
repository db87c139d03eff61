package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

// writeFile replaces a file in one step, so that it never holds a part of the new content.
// A device or a pipe, which cannot be replaced, is written to.
func writeFile(path string, write func(io.Writer) error) error {
	if path == standardStream {
		return write(os.Stdout)
	}
	if isStream(path) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return cannotWrite(path, err)
		}
		return cannotWrite(path, closeAfter(file, write(file)))
	}
	file, target, err := createBeside(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer os.Remove(file.Name())
	if err = write(file); err == nil {
		err = file.Sync()
	}
	if err = closeAfter(file, err); err == nil {
		err = os.Rename(file.Name(), target)
	}
	return cannotWrite(path, err)
}

func nothingWritten(path, reason string) {
	notice("nothing written to " + path + ": " + reason)
}

// checkWritable finds out before a long run whether its result can be saved.
func checkWritable(path string) error {
	if path == standardStream || isStream(path) {
		return nil
	}
	file, _, err := createBeside(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer os.Remove(file.Name())
	return file.Close()
}

func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// createBeside creates the file that will take the place, and the permissions, of the file that path leads to.
func createBeside(path string) (file *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(target); err == nil {
		if info.IsDir() {
			return nil, "", errors.New("it is a folder")
		}
		mode = info.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(target), fmt.Sprintf(".gosac-%x", rand.Uint64()))
	file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return file, target, err
}

func closeAfter(file *os.File, err error) error {
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if onFile, ok := errors.AsType[*fs.PathError](err); ok {
		err = onFile.Err // the temporary name would only confuse
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// stoppableWriter fails once its context has ended.
type stoppableWriter struct {
	ctx context.Context
	out io.Writer
}

func (w stoppableWriter) Write(text []byte) (int, error) {
	if w.ctx.Err() != nil {
		return 0, context.Cause(w.ctx)
	}
	return w.out.Write(text)
}

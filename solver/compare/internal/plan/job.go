// Package plan turns files, generators, configurations and seeds into the list of runs of an experiment.
package plan

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Job is a run together with the files that it needs.
type Job struct {
	Run      results.Run `json:"run"`
	Gosac    File        `json:"gosac"`
	Instance *File       `json:"instance,omitempty"` // nil when it is generated
	Programs []File      `json:"programs,omitempty"`
}

// File is a file as it was when it was hashed.
type File struct {
	Path     []byte `json:"path"` // a JSON string would spoil a name that is not UTF-8
	Size     int64  `json:"size"`
	Modified int64  `json:"modified"`
}

// ErrUsage is matched by the errors of Usagef.
var ErrUsage = errors.New("invalid experiment")

type usageError struct{ error }

func (usageError) Is(target error) bool { return target == ErrUsage }

// Usagef reports an experiment that is described wrongly.
func Usagef(format string, arguments ...any) error {
	return usageError{fmt.Errorf(format, arguments...)}
}

// CheckFiles fails if a file has changed since the job was planned: its record would name the wrong hash.
func (j Job) CheckFiles() error {
	files := append([]File{j.Gosac}, j.Programs...)
	if j.Instance != nil {
		files = append(files, *j.Instance)
	}
	for _, file := range files {
		info, err := os.Stat(string(file.Path))
		if err != nil {
			return err
		}
		if info.Size() != file.Size || info.ModTime().Unix() != file.Modified {
			return fmt.Errorf("%s has changed since the comparison began: run the command again", file.Path)
		}
	}
	return nil
}

// Hash returns the SHA-256 of a file.
func Hash(ctx context.Context, path string) (File, string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return File{}, "", err
	}
	if !info.Mode().IsRegular() {
		return File{}, "", fmt.Errorf("%s is not a regular file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return File{}, "", err
	}
	defer file.Close()
	hash := sha256.New()
	if err := Copy(ctx, hash, file); err != nil {
		return File{}, "", err
	}
	return File{[]byte(path), info.Size(), info.ModTime().Unix()}, hex.EncodeToString(hash.Sum(nil)), nil
}

// Copy is an io.Copy that can be cancelled.
func Copy(ctx context.Context, to io.Writer, from io.Reader) error {
	for ctx.Err() == nil {
		if _, err := io.CopyN(to, from, 1<<20); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

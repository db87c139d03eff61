package runner

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gosac/gosac/io/generate"
	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// prepare returns the file to give the solver, and completes the record of a generated instance with its hash.
// Every solver gets a plain copy in the folder: not all of them can decompress, and so none is timed doing it.
func prepare(ctx context.Context, job plan.Job, folder string, recorded *results.Instance) (path string, err error) {
	if job.Instance != nil {
		source := string(job.Instance.Path)
		path = filepath.Join(folder, harmlessName(results.PlainName(filepath.Base(source))))
		return path, writeFile(path, func(w io.Writer) error { return instance.Unpack(ctx, w, source, instance.Limits{}) })
	}
	m, err := generate.Model(recorded.Family, recorded.Parameters)
	if err != nil {
		return "", err
	}
	path = filepath.Join(folder, harmlessName(recorded.Name))
	if err := writeFile(path, func(w io.Writer) error { return xcsp3.Write(w, m) }); err != nil {
		return "", err
	}
	_, recorded.SHA256, err = plan.Hash(ctx, path)
	return path, err
}

func writeFile(path string, write func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

// isOurFault tells a full or failing disk from a bad instance.
func isOurFault(err error) bool {
	_, found := errors.AsType[*fs.PathError](err)
	return found
}

// harmlessName makes a file name that even a careless wrapper script can pass to a shell.
func harmlessName(name string) string {
	const maxLength = 100
	extension := cmp.Or(results.Extension(name), ".xml")
	name = results.FileName(strings.TrimSuffix(name, extension))
	return name[:min(len(name), maxLength)] + extension
}

package instance

import (
	"context"
	"io"
	"os"

	"github.com/gosac/gosac/io/internal/limit"
)

// Unpack copies the file at a path to w, decompressed and otherwise unchanged, for a program that reads only plain files.
func Unpack(ctx context.Context, w io.Writer, path string, limits Limits) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	content, err := decompress(file)
	if err == nil {
		_, err = io.Copy(w, limit.New(ctx, limit.Limits(limits)).Reader(content))
	}
	return err
}

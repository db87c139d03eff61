package plan

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// findFiles lists the files named and the instances under the folders named, each once.
func findFiles(ctx context.Context, paths []string, seeds []uint64) ([]subject, error) {
	var files []string
	seen := map[string]bool{}
	for _, path := range paths {
		found, err := instancesUnder(ctx, path)
		if err != nil {
			return nil, err
		}
		for _, file := range found {
			if !seen[file] {
				seen[file] = true
				files = append(files, file)
			}
		}
	}
	subjects := make([]subject, len(files))
	for i, name := range shortNames(files) {
		file, hash, err := Hash(ctx, files[i])
		if err != nil {
			return nil, err
		}
		instance := results.Instance{Name: results.Printable(name), Path: results.Printable(files[i]), SHA256: hash}
		subjects[i] = subject{instance, &file, seeds}
	}
	return subjects, nil
}

// instancesUnder returns absolute paths, which no program takes for a flag.
func instancesUnder(ctx context.Context, path string) ([]string, error) {
	if path == "-" {
		return nil, Usagef("an instance is read once for each run, so it cannot be standard input")
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	root, err := filepath.Abs(path)
	if err != nil || !info.IsDir() {
		return []string{root}, err
	}
	var files []string
	// The separator makes the walk enter a root that is a symbolic link.
	err = filepath.WalkDir(root+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && Extension(PlainName(file)) != "" {
			files = append(files, file)
		}
		if err != nil {
			return err
		}
		return ctx.Err()
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s holds no .xml, .fzn or .fzn.json file, plain or compressed", path)
	}
	return files, err
}

// Extension returns the ending that marks a plain file as an instance, in lower case, or "" if it has none.
func Extension(name string) string {
	for _, extension := range []string{".xml", ".fzn", ".fzn.json"} {
		if strings.HasSuffix(strings.ToLower(name), extension) {
			return extension
		}
	}
	return ""
}

// PlainName returns the base name of a file without the extension of its compression.
func PlainName(path string) string {
	name := filepath.Base(path)
	extension := filepath.Ext(name)
	if slices.Contains([]string{".xz", ".lzma", ".gz", ".bz2", ".zst"}, strings.ToLower(extension)) {
		return strings.TrimSuffix(name, extension)
	}
	return name
}

// shortNames names each of the distinct paths by its base name, and by as many folders as tell it from the others.
func shortNames(paths []string) []string {
	names := make([]string, len(paths))
	for depth := 1; slices.Contains(names, ""); depth++ {
		tails, uses := make([]string, len(paths)), map[string]int{}
		for i, path := range paths {
			parts := strings.Split(filepath.ToSlash(path), "/")
			tails[i] = strings.Join(parts[max(len(parts)-depth, 0):], "/")
			uses[tails[i]]++
		}
		for i, tail := range tails {
			if names[i] == "" && uses[tail] == 1 {
				names[i] = tail
			}
		}
	}
	return names
}

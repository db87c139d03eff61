package plan

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// findFiles lists the files named and the instances under the folders named, each content once.
func (r Request) findFiles(ctx context.Context, seeds []uint64) ([]subject, error) {
	var subjects []subject
	var kept []string
	seen, pathOf := map[string]bool{}, map[string]string{}
	for _, root := range r.Paths {
		paths, err := instancesUnder(ctx, root)
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			if seen[path] {
				continue
			}
			seen[path] = true
			file, hash, err := Hash(ctx, path)
			if err != nil {
				return nil, err
			}
			if first, known := pathOf[hash]; !known {
				pathOf[hash], kept = path, append(kept, path)
				subjects = append(subjects, subject{results.Instance{Path: results.Printable(path), SHA256: hash}, &file, seeds})
			} else if r.OnNotice != nil {
				r.OnNotice(results.Printable(path + " has the content of " + first + ", and counts as that instance"))
			}
		}
	}
	names := results.ShortNames(kept)
	for i, path := range kept {
		subjects[i].Name = results.Printable(names[path])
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
		if err == nil && !entry.IsDir() && results.Extension(results.PlainName(file)) != "" {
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

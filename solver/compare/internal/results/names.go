package results

import (
	"path/filepath"
	"slices"
	"strings"
)

// Extension returns the ending that marks a plain file as an instance, in lower case, or "" if it has none.
func Extension(name string) string {
	for _, extension := range []string{".xml", ".fzn", ".fzn.json"} {
		if strings.HasSuffix(strings.ToLower(name), extension) {
			return extension
		}
	}
	return ""
}

// PlainName returns the name of a file without the extension of its compression.
func PlainName(name string) string {
	extension := filepath.Ext(name)
	if slices.Contains([]string{".xz", ".lzma", ".gz", ".bz2", ".zst"}, strings.ToLower(extension)) {
		return strings.TrimSuffix(name, extension)
	}
	return name
}

// ShortNames names each path by its base name, and by as many folders as tell it from the other paths.
func ShortNames(paths []string) map[string]string {
	paths = slices.Compact(slices.Sorted(slices.Values(paths)))
	names := map[string]string{}
	for depth := 1; len(names) < len(paths); depth++ {
		tails, uses := make([]string, len(paths)), map[string]int{}
		for i, path := range paths {
			parts := strings.Split(filepath.ToSlash(path), "/")
			tails[i] = strings.Join(parts[max(len(parts)-depth, 0):], "/")
			uses[tails[i]]++
		}
		for i, tail := range tails {
			if _, named := names[paths[i]]; !named && uses[tail] == 1 {
				names[paths[i]] = tail
			}
		}
	}
	return names
}

package compare

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

const (
	manifestName    = ".gosac-report.json"
	manifestVersion = 1
	pageName        = "report.html"
)

// manifest lists the files of a report, by which the next one tells them from the user's.
type manifest struct {
	Version int `json:"version"`
	// Files has the SHA-256 of each, by name.
	Files map[string]string `json:"files"`
}

func digest(content string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(content))) }

// replaceReport writes files in a folder, and removes the others that an earlier report put there, unless they were edited.
func replaceReport(folder string, files map[string]string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	isOurs, err := earlierReport(folder)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if _, renewed := files[entry.Name()]; !renewed && entry.Type().IsRegular() && isOurs(entry.Name()) {
			if err := os.Remove(filepath.Join(folder, entry.Name())); err != nil {
				return err
			}
		}
	}
	m := manifest{manifestVersion, map[string]string{}}
	for name, content := range files {
		m.Files[name] = digest(content)
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666); err != nil {
			return err
		}
	}
	text, err := json.Marshal(m)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, manifestName), text, 0o666)
}

// earlierReport returns a test of whether a file of the folder is as an earlier report wrote it.
func earlierReport(folder string) (isOurs func(name string) bool, err error) {
	read := func(name string) string {
		content, _ := os.ReadFile(filepath.Join(folder, name)) // what cannot be read is left alone
		return string(content)
	}
	text, err := os.ReadFile(filepath.Join(folder, manifestName))
	if errors.Is(err, fs.ErrNotExist) {
		return listedInPage(read), nil
	} else if err != nil {
		return nil, err
	}
	var m manifest
	if err := json.Unmarshal(text, &m); m.Version > manifestVersion {
		return nil, fmt.Errorf("%s: report format version %d needs a newer gosac", folder, m.Version)
	} else if err != nil { // torn by a crash
		return listedInPage(read), nil
	}
	return func(name string) bool { return m.Files[name] != "" && m.Files[name] == digest(read(name)) }, nil
}

// listedInPage serves a report from before there were manifests. Its page holds each plot whole, and names each table.
func listedInPage(read func(name string) string) func(name string) bool {
	page, table := read(pageName), regexp.MustCompile(`^(sweep-\d+-[a-z-]+)\.(csv|md|tex)$`)
	return func(name string) bool {
		if match := table.FindStringSubmatch(name); match != nil {
			return strings.Contains(page, `<table id="`+match[1]+`">`)
		}
		figure, isPlot := strings.CutSuffix(name, ".svg")
		return isPlot && strings.Contains(page, `<figure data-name="`+figure+`">`+strings.TrimSpace(read(name))+"<figcaption>")
	}
}

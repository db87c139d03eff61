package compare

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"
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
	var m manifest
	err = json.Unmarshal([]byte(contentOf(folder, manifestName)), &m)
	switch {
	case m.Version > manifestVersion:
		return nil, fmt.Errorf("%s: report format version %d needs a newer gosac", folder, m.Version)
	case err != nil: // it is missing or torn
		return listedInPage(folder), nil
	}
	return func(name string) bool { return m.Files[name] != "" && m.Files[name] == digest(contentOf(folder, name)) }, nil
}

// contentOf returns nothing for a file that cannot be read, which is then left alone.
func contentOf(folder, name string) string {
	content, _ := os.ReadFile(filepath.Join(folder, name))
	return string(content)
}

// listedInPage serves a report from before there were manifests. Its page holds each plot whole.
// It only names a table, which passes for unedited if it is as old as the page.
func listedInPage(folder string) func(name string) bool {
	const timeToWrite = 10 * time.Second
	page, table := contentOf(folder, pageName), regexp.MustCompile(`^(sweep-\d+-[a-z-]+)\.(csv|md|tex)$`)
	pageInfo, noPage := os.Stat(filepath.Join(folder, pageName))
	return func(name string) bool {
		if match := table.FindStringSubmatch(name); match != nil && noPage == nil {
			info, err := os.Stat(filepath.Join(folder, name))
			return err == nil && info.ModTime().Sub(pageInfo.ModTime()) < timeToWrite && strings.Contains(page, `<table id="`+match[1]+`">`)
		}
		figure, isPlot := strings.CutSuffix(name, ".svg")
		return isPlot && strings.Contains(page, `<figure data-name="`+figure+`">`+strings.TrimSpace(contentOf(folder, name))+"<figcaption>")
	}
}

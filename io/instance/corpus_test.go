package instance_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/gosac/gosac/io/instance"
)

func TestEveryCorpusFileReads(t *testing.T) {
	corpus := os.Getenv("GOSAC_CORPUS")
	if corpus == "" {
		t.Skip("GOSAC_CORPUS is not set")
	}
	for _, folder := range []string{"paper", "edge", "conformance", "speed", "xcsp2"} {
		t.Run(folder, func(t *testing.T) {
			paths, _ := filepath.Glob(filepath.Join(corpus, folder, "*.xml*"))
			if len(paths) == 0 {
				t.Fatal("no instance")
			}
			for _, path := range paths {
				m, err := instance.ReadFile(t.Context(), path, instance.Limits{})
				if err != nil {
					t.Error(err)
				} else if err := m.Validate(); err != nil || m.NumVars() == 0 {
					t.Errorf("%s: %d variables, %v", path, m.NumVars(), err)
				}
			}
		})
	}
}

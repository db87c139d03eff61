// Apistub prints the exported API of the module in the current folder as one Go package, for .ci/api to compare.
//
// Apidiff knows a type of another package only by its path and name. So it misses a change to an internal type that
// an alias exports, and takes the move of one for a break. Within one package, it follows renamed types and looks inside.
package main

import (
	"fmt"
	"go/format"
	"go/importer"
	"go/token"
	"io"
	"log"
	"os"
	"os/exec"
	"strings"
)

const module = "github.com/gosac/gosac/"

func main() {
	source, err := stubOfModule()
	if err == nil {
		_, err = os.Stdout.Write(source)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func stubOfModule() ([]byte, error) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", `{{if ne .Name "main"}}{{.ImportPath}} {{.Export}}{{end}}`, "./...")
	list.Stderr = os.Stderr
	lines, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	compiled := map[string]string{}
	for line := range strings.Lines(string(lines)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		compiled[path] = file
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(compiled[path])
	})
	s := newStub()
	for path, file := range compiled {
		if file == "" || !public(path) { // a folder of tests has no file
			continue
		}
		pkg, err := packages.Import(path)
		if err != nil {
			return nil, err
		}
		s.addPackage(pkg)
	}
	return format.Source(s.source())
}

func public(path string) bool {
	return strings.HasPrefix(path, module) && !strings.Contains(path+"/", "/internal/")
}

package plan

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
)

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
		t.Fatal(err)
	}
	return path
}

func request(t *testing.T) Request {
	return Request{Gosac: write(t, filepath.Join(t.TempDir(), "gosac"), "build"), Seeds: 1, Strategies: []string{"mac"}}
}

func planned(t *testing.T, r Request) []Job {
	t.Helper()
	jobs, err := Jobs(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return jobs
}

func names(jobs []Job) string {
	var all []string
	for _, job := range jobs {
		all = append(all, job.Run.Instance.Name)
	}
	return strings.Join(all, "; ")
}

func TestFoldersGiveEachInstanceOnceUnderADistinctName(t *testing.T) {
	r, folder := request(t), t.TempDir()
	for _, name := range []string{"a/x.xml", "b/x.xml", "b/y.XML.xz", "b/notes.txt", "b/table.tsv.gz"} {
		write(t, filepath.Join(folder, name), name)
	}
	r.Paths = []string{filepath.Join(folder, "b", "x.xml"), folder}
	if got, want := names(planned(t, r)), "b/x.xml; a/x.xml; y.XML.xz"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRecipes(t *testing.T) {
	for recipe, want := range map[string]string{
		"queens n=4:5":                           "queens n=4; queens n=4; queens n=5; queens n=5",
		"model-b n=5 tightness=0.1:0.3:0.2":      "model-b n=5 tightness=0.1 seed=7; model-b n=5 tightness=0.1 seed=8; model-b n=5 tightness=0.3 seed=7; model-b n=5 tightness=0.3 seed=8",
		"model-b n=5 seed=1":                     "model-b n=5 seed=1; model-b n=5 seed=1",
		"model-b density=0.50,1.0:1.2:.5 seed=0": "model-b density=0.5 seed=0; model-b density=0.5 seed=0; model-b density=1 seed=0; model-b density=1 seed=0",
	} {
		r := request(t)
		r.Generate, r.FirstSeed, r.Seeds = []string{recipe}, 7, 2
		if got := names(planned(t, r)); got != want {
			t.Errorf("%s: got %s", recipe, got)
		}
	}
}

func TestWrongUsage(t *testing.T) {
	recipes := func(texts ...string) func(*Request) { return func(r *Request) { r.Generate = texts } }
	for want, spoil := range map[string]func(*Request){
		"unknown family":     recipes("kings n=3"),
		"no parameter":       recipes("queens m=3"),
		"invalid tightness":  recipes("model-b n=3 tightness=0.5:1.5:0.5"),
		"sweeps both":        recipes("langford k=2,3 n=3,4"),
		`"5:4" is not`:       recipes("queens n=5:4"),
		`"4:5:0" is not`:     recipes("queens n=4:5:0"),
		`"1:1e99" is not`:    recipes("queens n=1:1e99"),
		`"" is not`:          recipes("queens n=4,"),
		"generated twice":    recipes("queens n=4:6", "queens n=6"),
		"more than":          func(r *Request) { r.Seeds = 1 << 30 },
		"name of its own":    func(r *Request) { r.Configs = []string{"mac=--order lex"} },
		"NAME=FLAGS":         func(r *Request) { r.Configs = []string{"--order=lex"} },
		"cannot have --seed": func(r *Request) { r.Configs = []string{"a=-seed=3"} },
		"Unterminated":       func(r *Request) { r.Solvers = []string{"a=sh -c 'x"} },
		"no-such-solver":     func(r *Request) { r.Solvers = []string{"a=no-such-solver {}"} },
		"standard input":     func(r *Request) { r.Paths = []string{"-"} },
	} {
		r := request(t)
		spoil(&r)
		if _, err := Jobs(t.Context(), r); !errors.Is(err, ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestKeysChangeWithWhatARunDependsOn(t *testing.T) {
	r, folder := request(t), filepath.ToSlash(t.TempDir())
	instance, jar, log := write(t, folder+"/a.xml", "1"), write(t, folder+"/s.jar", "1"), write(t, folder+"/s.log", "1")
	java := folder + "/java.exe"
	if err := os.WriteFile(java, nil, 0o777); err != nil {
		t.Fatal(err)
	}
	r.Paths, r.Solvers = []string{instance}, []string{"outside=" + shellquote.Join(java, jar, log)}
	before := planned(t, r)
	for _, c := range []struct {
		what   string
		change func()
		reruns []bool // of mac, and of the outside solver
	}{
		{"a log", func() { write(t, log, "22") }, []bool{false, false}},
		{"the folder", func() { r.Paths = []string{write(t, folder+"/moved/a.xml", "1")} }, []bool{false, false}},
		{"gosac", func() { write(t, r.Gosac, "rebuilt") }, []bool{true, false}},
		{"the jar", func() { write(t, jar, "22") }, []bool{false, true}},
		{"the instance", func() { write(t, r.Paths[0], "22") }, []bool{true, true}},
		{"the limit", func() { r.Limits.Seconds++ }, []bool{true, true}},
		{"the threads", func() { r.Threads = 2 }, []bool{true, false}},
		{"the seed", func() { r.FirstSeed++ }, []bool{true, true}},
	} {
		c.change()
		after := planned(t, r)
		if got := []bool{before[0].Run.Key != after[0].Run.Key, before[1].Run.Key != after[1].Run.Key}; !slices.Equal(got, c.reruns) {
			t.Errorf("changing %s reruns %v", c.what, got)
		}
		before = after
	}
	write(t, jar, "333")
	if before[0].CheckFiles() != nil || before[1].CheckFiles() == nil {
		t.Error("a jar that changed after planning should stop its own job, and no other")
	}
}

func TestLearnGoesToEachConfigurationThatSolves(t *testing.T) {
	r := request(t)
	r.Generate, r.Learn, r.Algorithms = []string{"queens n=4"}, true, []string{"sac1"}
	r.Strategies, r.Configs = []string{"sac+mac", "msac3+learn"}, []string{"lex=--order lex", "off=--learn=false"}
	var got []string
	for _, job := range planned(t, r) {
		got = append(got, job.Run.Configuration.Name+": "+strings.Join(job.Run.Configuration.Arguments, " "))
	}
	const want = "sac+mac+learn: --strategy sac+mac --learn; msac3+learn: --strategy msac3 --learn; sac1: --algorithm sac1; " +
		"lex+learn: --order lex --learn; off: --learn=false"
	if strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
	r.Strategies, r.Configs = nil, nil
	if _, err := Jobs(t.Context(), r); !errors.Is(err, ErrUsage) {
		t.Errorf("with nothing to learn in, got %v", err)
	}
}

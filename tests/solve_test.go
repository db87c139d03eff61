package tests

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestExamplesHaveTheirAnswers(t *testing.T) {
	counts := map[string]string{"queens": "92", "money": "1", "colouring": "8"}
	for _, strategy := range []string{"auto", "mac", "sac+mac", "sac3-sds+mac", "msac1", "msac3", "mesac3"} {
		t.Run(strategy, func(t *testing.T) {
			for name, count := range counts {
				invoke(t, example(name), "--count", "--strategy", strategy).exits(0).
					says("s ", "SATISFIABLE").says("d FOUND SOLUTIONS ", count).says("d COMPLETE ", "1")
			}
			invoke(t, example("money"), "--strategy", strategy).exits(0).says("v ",
				`<instantiation type="solution"><list>s e n d m o r y</list><values>9 5 6 7 1 0 8 2</values></instantiation>`)
			invoke(t, example("knapsack"), "--strategy", strategy).exits(0).says("s ", "OPTIMUM FOUND").prints(`cost="51"`)
		})
	}
}

func TestOutputIsCompetitionLinesAndNothingElse(t *testing.T) {
	run := invoke(t, "solve", example("knapsack")).exits(0)
	valid := regexp.MustCompile(`^(s [A-Z ]+|o -?\d+|v <instantiation .*</instantiation>|d [A-Z ]+ \d+|c .*)\n$`)
	for line := range strings.Lines(run.stdout) {
		if !valid.MatchString(line) {
			t.Errorf("stray line %q", line)
		}
	}
	if run.stderr != "" {
		t.Errorf("standard error is not silent: %q", run.stderr)
	}
	best := -1
	for _, text := range run.lines("o ") {
		cost, _ := strconv.Atoi(text)
		if cost <= best {
			t.Errorf("o %d does not improve on %d", cost, best)
		}
		best = cost
	}
	if best != 51 {
		t.Errorf("the last o line has %d, want 51", best)
	}
}

func TestEnumeration(t *testing.T) {
	for flags, want := range map[string]int{"--all": 92, "--solutions=5": 5, "--solutions=1": 1, "--solutions=500": 92} {
		run := invoke(t, example("queens"), flags).exits(0).says("d FOUND SOLUTIONS ", strconv.Itoa(want))
		if distinct := slices.Compact(slices.Sorted(slices.Values(run.lines("v ")))); len(distinct) != want {
			t.Errorf("%s prints %d distinct solutions, want %d", flags, len(distinct), want)
		}
		if got := invoke(t, example("queens"), flags, "--json").answer(); len(got.SolutionList) != want {
			t.Errorf("%s --json lists %d solutions, want %d", flags, len(got.SolutionList), want)
		}
	}
	if lines := invoke(t, example("queens"), "--count").lines("v "); len(lines) > 0 {
		t.Errorf("--count prints %v", lines)
	}
}

func TestJSONHasTheDocumentedKeys(t *testing.T) {
	run := invoke(t, example("knapsack"), "--json").exits(0)
	var keys map[string]any
	if err := json.Unmarshal([]byte(run.stdout), &keys); err != nil {
		t.Fatal(err)
	}
	for key := range strings.FieldsSeq(`version status complete solutions solution objective nodes failures restarts
		singleton_checks branches passes found_by values seconds memory_bytes`) {
		if keys[key] == nil {
			t.Errorf("no %s in %s", key, run.stdout)
		}
	}
	got := run.answer()
	if got.Status != "OPTIMUM FOUND" || !got.Complete || *got.Objective != 51 || len(got.Solution) != 6 ||
		got.Values.Initial != 18 || got.MemoryBytes < 1<<20 {
		t.Errorf("got %s", run.stdout)
	}
}

func TestArgumentsInAnyOrder(t *testing.T) {
	queens := example("queens")
	for _, args := range [][]string{
		{"solve", "--count", "--seed", "3", queens},
		{"solve", queens, "--count", "--seed=3"},
		{"--seed", "3", "solve", "--count", "--", queens},
		{"-count", queens, "-seed", "3"},
		{"--count", "-", "--threads", "2"},
		{"-", "--count", "--sac-budget", "0", "--order", "lex", "--restarts", "luby", "--ac", "2001", "--normalize"},
	} {
		pipe(t, contents(t, queens), args...).exits(0).says("d FOUND SOLUTIONS ", "92")
	}
}

func TestFilesNamedLikeFlagsOrCommands(t *testing.T) {
	for _, name := range []string{"--json", "filter", "help"} {
		cmd := program(t, binary(t), "--count", "--", name)
		cmd.Dir = filepath.Dir(saved(t, name, contents(t, example("queens"))))
		execute(t, cmd).exits(0).says("d FOUND SOLUTIONS ", "92")
	}
}

func TestSameSeedSameSearch(t *testing.T) {
	instance := invoke(t, "generate", "model-b", "--n", "25", "--d", "8", "--density", "0.4", "--tightness", "0.3").exits(0).stdout
	search := func() []string {
		run := pipe(t, instance, "-", "--seed", "7").exits(0)
		return append(run.lines("d "), run.lines("v ")...)
	}
	if first, second := search(), search(); !slices.Equal(first, second) {
		t.Errorf("%v, then %v", first, second)
	}
}

func TestVerboseEndsWithPropagatorsAndWeights(t *testing.T) {
	run := invoke(t, example("queens"), "--verbose", "--count").exits(0)
	mentions(t, run.stderr, "variables=8", "calls", "removals", "heaviest constraints", `"diagonals"`)
}

func TestHelpAndVersion(t *testing.T) {
	invoke(t, "--help").exits(0).prints("solve", "filter", "check", "generate", "Examples")
	invoke(t, "solve", "some.xml", "--help").exits(0).prints("--strategy", "--timeout", "Examples")
	invoke(t, "generate", "--help").exits(0).prints("model-b", "--tightness")
	invoke(t, "--version").exits(0).prints("gosac version", "commit")
	mentions(t, invoke(t).exits(2).stderr, "COMMANDS")
}

func TestWrongUsage(t *testing.T) {
	// The file does not exist: usage is judged before anything is read.
	for line, culprit := range map[string]string{
		"solve":                          "FILE",
		"slove f":                        "slove",
		"f --nonsense":                   "nonsense",
		"f --timeout":                    "timeout",
		"f --timeout soon":               "soon",
		"f --timeout -1":                 "timeout",
		"f --strategy best":              "msac3",
		"f --without nothing":            "nothing",
		"f --threads 0":                  "threads",
		"f --solutions 0":                "solutions",
		"f --solutions 2 --all":          "--all",
		"f --sac-budget 1.5":             "sac-budget",
		"f --sac-budget NaN":             "sac-budget",
		"f --memory-limit lots":          "lots",
		"f --memory-limit 99999999P":     "memory-limit",
		"f --max-depth 0":                "max-depth",
		"f --profile gpu":                "gpu",
		"filter f --algorithm sac9":      "sac9",
		"filter f --all":                 "all",
		"check f":                        "SOLUTION",
		"check - -":                      "standard input",
		"generate castles":               "queens",
		"generate queens --density 0.5":  "density",
		"generate queens --n minus-five": "minus-five",
		"completion ksh":                 "bash",
		"help me":                        "me",
	} {
		t.Run(line, func(t *testing.T) {
			if run := invoke(t, strings.Fields(line)...).exits(2).complains(culprit); run.stdout != "" {
				t.Errorf("standard output has %q", run.stdout)
			}
		})
	}
	if got := invoke(t, "f", "--nonsense", "--json").exits(2).answer(); got.Status != "ERROR" {
		t.Errorf("got %+v", got)
	}
}

func TestBadInput(t *testing.T) {
	const xy = `<var id="x">0..3</var><var id="y">0..3</var>`
	whole := csp(xy, "<intension>lt(x,y)</intension>")
	for name, c := range map[string]struct{ content, mention string }{
		"empty":      {"", "empty"},
		"truncated":  {whole[:len(whole)-30], "3"},
		"malformed":  {csp(xy, "<intension>lt(x,y)</extension>"), "3"},
		"undeclared": {csp(xy, "<intension>lt(x,ghost)</intension>"), "ghost"},
		"tuple":      {csp(xy, "<extension><list>x y</list><supports>(0,1)(1,2,3)</supports></extension>"), "tuple"},
		"binary":     {"\x00\x01\x02\x1b[2J\n\xff", "bad.xml"},
	} {
		t.Run(name, func(t *testing.T) {
			cmd := program(t, binary(t), "bad.xml")
			cmd.Dir = filepath.Dir(saved(t, "bad.xml", c.content))
			if run := execute(t, cmd).exits(1).complains("bad.xml", c.mention); run.stdout != "" {
				t.Errorf("standard output has %q", run.stdout)
			}
			if got := pipe(t, c.content, "-", "--json").exits(1).answer(); got.Status != "ERROR" || got.Error == "" {
				t.Errorf("got %+v", got)
			}
		})
	}
	invoke(t, "absent.xml").exits(1).complains("absent.xml")
	invoke(t, os.TempDir()).exits(1).complains(os.TempDir())
}

func TestUnsupportedIsNamed(t *testing.T) {
	for form, instance := range map[string]string{
		"real":     csp(`<var id="x" type="real">[0,1]</var>`, ""),
		"overflow": csp(`<var id="x">0..4000000000000</var>`, "<intension>eq(mul(x,x,x),8)</intension>"),
	} {
		pipe(t, instance, "-").exits(3).says("s ", "UNSUPPORTED").prints(form)
		got := pipe(t, instance, "-", "--json").exits(3).answer()
		if got.Status != "UNSUPPORTED" || !strings.Contains(got.Error, form) {
			t.Errorf("got %+v", got)
		}
	}
}

package tests

import (
	"regexp"
	"strings"
	"testing"
)

func TestAMistypedWordGetsASuggestion(t *testing.T) {
	t.Parallel()
	for line, want := range map[string]string{
		"slove x.xml":                        `unknown command "slove"; did you mean "solve"?`,
		"genrate queens --n 5":               `did you mean "generate"?`,
		"--verison":                          `did you mean --version?`,
		"gen queens":                         `did you mean "generate"?`,
		"help fliter":                        `did you mean "filter"?`,
		"minizinc regsiter":                  `did you mean "register"?`,
		"register --dir d":                   `did you mean "minizinc register"?`,
		"generate qeens":                     `did you mean "queens"?`,
		"generate ruler --mark 4":            `generate has no flag --mark; did you mean --marks?`,
		"generate ruler --n 4":               `use length, marks (see`,
		"completion bsah":                    `did you mean "bash"?`,
		"x.xml --stratgy mac":                `solve has no flag --stratgy; did you mean --strategy?`,
		"solve x.xml --sac_budget=0":         `did you mean --sac-budget?`,
		"x.xml --time-limit 3":               `which belongs to minizinc run; did you mean --timeout?`,
		"x.xml --solution-limit 3":           `did you mean --solutions?`,
		"check a b --mem 1G":                 `did you mean --memory-limit?`,
		"solve x.xml --algorithm sac1":       `solve has no flag --algorithm, which belongs to filter and compare (see`,
		"solve x.xml --seeds 3":              `which belongs to compare; did you mean --seed?`,
		"solve x.xml -p 2":                   `solve has no flag -p, which belongs to minizinc run (see`,
		"x.xml --strategy MAC":               `did you mean "mac"?`,
		"x.xml --strategy msac":              `did you mean "mac", "msac1" or "msac3"?`,
		"x.xml --without energy,presolv":     `did you mean "presolve"?`,
		"filter x.xml --algorithm sac3sds":   `did you mean "sac3-sds"?`,
		"compare x.xml --format markdwon":    `did you mean "markdown"?`,
		"minizinc run x.fzn --strategy atuo": `did you mean "auto"?`,
	} {
		invoke(t, strings.Fields(line)...).exits(2).complains(want)
	}
	invoke(t, "solv").exits(1).complains("solv", `did you mean "gosac solve"?`)
	invoke(t, "version").exits(1).complains(`did you mean "gosac --version"?`)
	if got := invoke(t, "x.xml", "--timout", "1", "--json").exits(2).answer(); !strings.HasSuffix(got.Error, "--timeout?") {
		t.Errorf("got %+v", got)
	}
}

func TestAWordThatIsNearNothingGetsNoSuggestion(t *testing.T) {
	t.Parallel()
	for _, line := range []string{"solve.xml", "queens", "solve solv", "x.xml --nonsense", "x.xml --strategy fastest", "x.xml --timeout 2mn"} {
		if run := invoke(t, strings.Fields(line)...).complains(); strings.Contains(run.stderr, "did you mean") {
			t.Errorf("%s gives %s", line, run.stderr)
		}
	}
	cmd := program(t, binary(t), "slove")
	cmd.Dir = strings.TrimSuffix(saved(t, "slove", contents(t, example("queens"))), "slove")
	execute(t, cmd).exits(0).says("s ", "SATISFIABLE")
}

// withFiles splits a command line, and puts files in place of the words in capitals.
func withFiles(t *testing.T, line string) []string {
	const annotated = "var 1..3: x :: output_var;\nsolve :: int_search([x], input_order, indomain_max, complete) minimize x;\n"
	words := strings.Fields(line)
	for i, word := range words {
		switch word {
		case "CSP":
			words[i] = example("queens")
		case "COP":
			words[i] = example("knapsack")
		case "FZN":
			words[i] = saved(t, "annotated.fzn", annotated)
		case "SOLUTION":
			words[i] = saved(t, "solution", invoke(t, example("queens")).stdout)
		case "FOLDER":
			words[i] = t.TempDir()
		case "RESULTS":
			words[i] = resultsFile(t)
		}
	}
	return words
}

func TestAFlagWithNoEffectGetsOneWarningAndChangesNothing(t *testing.T) {
	t.Parallel()
	measurements := regexp.MustCompile(`(?m)^c .*\d s.*$`)
	for line, idle := range map[string][]string{
		"CSP --strategy mac":                  {"--sac-budget 0.5", "--sac-budget 0", "--without presolve", "--select lifo"},
		"CSP --strategy msac1":                {"--select fifo"},
		"CSP --strategy sac-sds+mac":          {"--select fifo"},
		"CSP --strategy mac --order lex":      {"--seed 5"},
		"CSP --strategy msac1 --order lex":    {"--seed 5"},
		"CSP --strategy sac2+mac --order lex": {"--seed 5"},
		"CSP --learn":                         {"--restarts luby", "--without learning"},
		"CSP":                                 {"--select lifo", "--gap 1%", "--fixed-search", "--profile-dir FOLDER", "--without links", "--skip-unused"},
		"COP":                                 {"--improving"},
		"CSP --count":                         {"--all", "--hint SOLUTION", "--gap 0.5"},
		"CSP --all":                           {"--improving"},
		"COP --all":                           {"--gap 0.5"},
		"FZN --count":                         {"--fixed-search"},
		"filter CSP --algorithm ac":           {"--threads 2", "--select lifo", "--seed 5"},
		"filter CSP --algorithm sac1":         {"--select lifo", "--seed 5"},
		"filter CSP --algorithm sac2":         {"--select lifo", "--seed 5"},
		"filter CSP --algorithm sac-opt":      {"--select lifo", "--seed 5"},
		"filter CSP --algorithm esac3":        {"--threads 2"},
		"filter CSP --select fifo":            {"--seed 5"},
		"presolve COP":                        {"--seed 5", "--threads 2", "--without energy"},
		"check CSP SOLUTION":                  {"--seed 5", "--threads 2"},
		"explain CSP":                         {"--profile-dir FOLDER"},
		"split CSP --parts 2 --output FOLDER": {"--threads 2"},
		"split CSP --count --output FOLDER":   {"--hint SOLUTION"},
		"generate queens":                     {"--verbose"},
		"minizinc run FZN --strategy mac":     {"--sac-budget 0.5"},
	} {
		plain := invoke(t, withFiles(t, line)...).exits(0)
		for _, flag := range idle {
			name, _, _ := strings.Cut(strings.Fields(flag)[0], "=")
			run := invoke(t, withFiles(t, line+" "+flag)...).exits(0).complains("gosac: warning: " + name + " has no effect")
			if measurements.ReplaceAllString(run.stdout, "") != measurements.ReplaceAllString(plain.stdout, "") {
				t.Errorf("%s changes the output of %s:\n%s\n%s", flag, line, plain.stdout, run.stdout)
			}
		}
	}
}

func TestCompareWarnsOfItsOwnFlags(t *testing.T) {
	t.Parallel()
	results := resultsFile(t)
	invoke(t, "compare", example("queens"), "--strategy", "mac", "--results", results, "--axes", "linear").exits(0).complains("--axes has no effect")
	for _, flags := range []string{"--jobs 2", "--seeds 3", "--axes linear", "--table runs --json", "--format csv --json"} {
		words := strings.Fields(flags)
		invoke(t, append(words, "compare", results)...).exits(0).complains(words[0] + " has no effect")
	}
}

func TestAFlagWithAnEffectGetsNoWarning(t *testing.T) {
	t.Parallel()
	lines := []string{
		"COP --sac-budget 0.5 --without presolve --gap 1% --restarts luby --seed 3 --threads 2",
		"CSP --strategy auto --without patient-restarts --hint SOLUTION --all --skip-unused",
		"CSP --learn --restarts luby --count",
		"CSP --learn --restarts luby --order dom --without learning,exact",
		"COP --all --improving --gap 1%",
		"FZN --fixed-search --learn --restarts luby",
		"CSP --strategy msac3 --order lex --seed 3",
		"CSP --fixed-search=false --gap 0",
		"filter CSP --select dom/wdeg --seed 3 --threads 2",
		"filter CSP --algorithm ac --threads 1 --seed 0",
		"presolve COP --without affine",
		"explain CSP --seed 3 --threads 2",
		"split COP --parts 2 --threads 2 --seed 3 --output FOLDER",
		"generate model-b --n 5 --density 0.5 --seed 3",
		"minizinc run FZN -a -f -p 2 -r 3 --strategy mac --sac-budget 0.1 --gap 0",
		"compare CSP --algorithm ac,sac1 --threads 2 --seeds 2 --results RESULTS",
	}
	for _, strategy := range []string{"sac+mac", "sac3+mac", "sac3-sds+mac", "esac3+mac", "msac3", "mesac3"} {
		lines = append(lines, "CSP --select lifo --strategy "+strategy)
	}
	for _, line := range lines {
		if run := invoke(t, withFiles(t, line)...).exits(0); run.stderr != "" {
			t.Errorf("%s gives %s", line, run.stderr)
		}
	}
}

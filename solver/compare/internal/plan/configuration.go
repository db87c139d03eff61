package plan

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

type configuration struct {
	results.Configuration
	programs []File
}

func own(name string, kind results.Kind, flags ...string) configuration {
	return configuration{Configuration: results.Configuration{Name: name, Kind: kind, Arguments: flags}}
}

// learnSuffix ends the name of a configuration to which --learn was added.
const learnSuffix = "+learn"

func (c configuration) learning() configuration {
	return own(c.Name+learnSuffix, c.Kind, append(c.Arguments, "--learn")...)
}

func parseStrategy(text string) configuration {
	strategy, learns := strings.CutSuffix(text, learnSuffix)
	c := own(strategy, results.Solve, "--strategy", strategy)
	if learns {
		return c.learning()
	}
	return c
}

func (r Request) configurations(ctx context.Context) ([]configuration, error) {
	if len(r.Strategies)+len(r.Algorithms)+len(r.Configs)+len(r.Solvers) == 0 {
		r.Strategies = []string{"mac", "sac+mac", "msac1", "msac3", "mesac3"}
	}
	var all []configuration
	for _, strategy := range r.Strategies {
		all = append(all, parseStrategy(strategy))
	}
	for _, algorithm := range r.Algorithms {
		all = append(all, own(algorithm, results.Filter, "--algorithm", algorithm))
	}
	for _, text := range r.Configs {
		c, err := parseFlags(text)
		if err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	for _, text := range r.Solvers {
		c, err := parseSolver(ctx, text)
		if err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	if r.Learn && !slices.ContainsFunc(all, func(c configuration) bool { return c.Kind == results.Solve }) {
		return nil, Usagef("--learn needs a strategy, or a configuration of gosac solve")
	}
	named := map[string]bool{}
	for rank := range all {
		c := &all[rank]
		if _, given := c.Flag("learn"); r.Learn && !given && c.Kind == results.Solve {
			*c = c.learning()
		}
		c.Name, c.Rank = results.Printable(c.Name), rank
		if c.Name == "" || named[c.Name] {
			return nil, Usagef("each configuration needs a name of its own, which %q is not", c.Name)
		}
		named[c.Name] = true
		if _, given := c.Flag("threads"); r.Threads > 1 && !given && c.Kind != results.Outside {
			c.Arguments = append(c.Arguments, "--threads", strconv.Itoa(r.Threads))
		}
	}
	return all, nil
}

// splitNamed reads NAME=WORDS, with a shell's quoting and none of its expansions.
func splitNamed(text, form string) (name string, words []string, err error) {
	name, rest, found := strings.Cut(text, "=")
	if !found || strings.HasPrefix(name, "-") {
		return "", nil, Usagef("%q is not of the form %s", text, form)
	}
	if words, err = shellquote.Split(rest); err != nil {
		return "", nil, Usagef("%q: %v", text, err)
	}
	return strings.TrimSpace(name), words, nil
}

func parseFlags(text string) (configuration, error) {
	name, flags, err := splitNamed(text, "NAME=FLAGS")
	if err != nil {
		return configuration{}, err
	}
	kind := results.Solve
	if len(flags) > 0 && (flags[0] == string(results.Solve) || flags[0] == string(results.Filter)) {
		kind, flags = results.Kind(flags[0]), flags[1:]
	}
	c := own(name, kind, flags...)
	for _, flag := range []string{"timeout", "memory-limit", "seed", "json", "output"} {
		if _, given := c.Flag(flag); given {
			return configuration{}, Usagef("configuration %q cannot have --%s: the comparison sets the limits, the seed and the output", name, flag)
		}
	}
	return c, nil
}

func parseSolver(ctx context.Context, text string) (configuration, error) {
	name, words, err := splitNamed(text, "NAME=COMMAND")
	if err != nil {
		return configuration{}, err
	}
	if len(words) == 0 {
		return configuration{}, Usagef("solver %q has no command", name)
	}
	executable, err := exec.LookPath(words[0])
	if err != nil {
		return configuration{}, Usagef("solver %q: %v", name, err)
	}
	c := own(name, results.Outside, words...)
	for i, word := range words {
		if i == 0 {
			word = executable
		} else if !isProgram(word) {
			continue
		}
		file, hash, err := Hash(ctx, word)
		if err != nil {
			return configuration{}, fmt.Errorf("solver %q: %w", name, err)
		}
		c.programs, c.Programs = append(c.programs, file), append(c.Programs, hash)
	}
	return c, nil
}

// isProgram tells whether an argument is part of the solver. Any other file, such as a log, may change freely.
func isProgram(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	scripts := []string{".jar", ".py", ".sh", ".pl", ".rb", ".js", ".jl", ".exe"}
	return info.Mode()&0o111 != 0 || slices.Contains(scripts, filepath.Ext(path))
}

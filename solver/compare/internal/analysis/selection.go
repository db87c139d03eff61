package analysis

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// keep drops the records that are not selected. It does so even if it fails.
func (e *Experiment) keep(o Options) error {
	configurations, instances := map[string][]string{}, map[string][]string{}
	for _, r := range e.Records {
		configurations[r.Configuration.Name] = nil
		instances[r.Instance.Name] = []string{e.Label(r.Instance), results.PlainName(r.Instance.Name), r.Instance.Path}
	}
	keptConfigurations, noConfiguration := matching("configuration", o.Configurations, configurations)
	keptInstances, noInstance := matching("instance", o.Instances, instances)
	e.Records = slices.DeleteFunc(e.Records, func(r results.Record) bool {
		return !keptConfigurations[r.Configuration.Name] || !keptInstances[r.Instance.Name]
	})
	switch {
	case noConfiguration != nil:
		return noConfiguration
	case noInstance == nil && len(e.Records) == 0 && len(e.source) > 0:
		return fmt.Errorf("%s has no run on %s", listed(o.Configurations), listed(o.Instances))
	}
	return noInstance
}

// matching returns the names that a pattern matches, directly or by one of their aliases. With no pattern, it returns all.
func matching(noun string, patterns []string, aliases map[string][]string) (matched map[string]bool, err error) {
	matched = map[string]bool{}
	var all []string
	for name := range aliases {
		matched[name], all = len(patterns) == 0, append(all, name)
	}
	slices.Sort(all)
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
	for _, pattern := range patterns {
		matches, found := regexp.MustCompile("^"+wildcards.Replace(regexp.QuoteMeta(results.Printable(pattern)))+"$").MatchString, false
		for _, name := range all {
			if matches(name) || slices.ContainsFunc(aliases[name], matches) {
				matched[name], found = true, true
			}
		}
		if !found && err == nil {
			err = fmt.Errorf("no %s matches %q: there are %s", noun, pattern, listed(all))
		}
	}
	return matched, err
}

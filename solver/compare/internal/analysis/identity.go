package analysis

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// identity tells instances apart by their content. Two recipes stay two though they give the same model, as a sweep needs both.
func identity(i results.Instance) string { return i.Recipe() + cmp.Or(i.SHA256, i.Name) }

// origin is where an instance came from. It stays the same when the content changes.
func origin(i results.Instance) string { return cmp.Or(i.Recipe(), i.Path, i.Name) }

// dropReplaced keeps the last record for each instance, configuration name and seed. An earlier one stays
// only if it has the limits under which the runs are compared, and its file has not been run with other content since.
func (e *Experiment) dropReplaced(wanted results.Limits) {
	records := withHashes(e.source)
	limits, _ := commonestLimits(records, wanted)
	taken, compared, lastContent := map[slot]bool{}, map[slot]bool{}, map[slot]string{}
	var changed []string
	for _, r := range slices.Backward(records) {
		s, from := slotOf(r), slot{origin(r.Instance), r.Configuration.Name, r.Seed}
		lastContent[from] = cmp.Or(lastContent[from], s.instance)
		switch {
		case compared[s] || taken[s] && r.Limits != limits:
		case lastContent[from] != s.instance:
			changed = append(changed, r.Instance.Name)
		default:
			taken[s], compared[s] = true, r.Limits == limits
			e.Records = append(e.Records, r)
		}
	}
	slices.Reverse(e.Records)
	if changed != nil {
		e.warn("the content of %s has changed: the earlier runs that were done again are left out", listed(changed))
	}
}

type slot struct {
	instance, configuration string
	seed                    uint64
}

func slotOf(r results.Record) slot { return slot{identity(r.Instance), r.Configuration.Name, r.Seed} }

// withHashes fills in the hash of a generated instance in the runs that failed before it was known.
func withHashes(records []results.Record) []results.Record {
	records, hashes := slices.Clone(records), map[string]string{}
	for _, r := range records {
		if recipe := r.Instance.Recipe(); recipe != "" {
			hashes[recipe] = cmp.Or(r.Instance.SHA256, hashes[recipe])
		}
	}
	for i := range records {
		instance := &records[i].Instance
		instance.SHA256 = cmp.Or(instance.SHA256, hashes[instance.Recipe()])
	}
	return records
}

// nameInstances gives all the runs of an instance the name and the rank that it last had, and no two instances one name.
func (e *Experiment) nameInstances() {
	last, namesakes := map[string]*results.Instance{}, map[string][]*results.Instance{}
	var latestFirst []*results.Instance
	for _, r := range slices.Backward(e.Records) {
		if id, instance := identity(r.Instance), &r.Instance; last[id] == nil {
			last[id], latestFirst = instance, append(latestFirst, instance)
			if base := path.Base(instance.Name); instance.Path != "" {
				namesakes[base] = append(namesakes[base], instance)
			}
		}
	}
	for _, instances := range namesakes {
		var paths []string
		for _, instance := range instances {
			paths = append(paths, instance.Path)
		}
		if names := results.ShortNames(paths); len(names) > 1 {
			for _, instance := range instances {
				instance.Name = names[instance.Path]
			}
		}
	}
	taken := uniqueNames{}
	for _, instance := range latestFirst {
		instance.Name = taken.add(instance.Name)
	}
	e.labels = labels(taken)
	for i := range e.Records {
		instance := &e.Records[i].Instance
		latest := last[identity(*instance)]
		instance.Name, instance.Rank = latest.Name, latest.Rank
	}
}

// nameConfigurations tells apart those that had one name, and other flags or another command.
func (e *Experiment) nameConfigurations() {
	last, taken := map[string]results.Configuration{}, uniqueNames{}
	for i := range slices.Backward(e.Records) {
		c := &e.Records[i].Configuration
		id := fmt.Sprintf("%q %q %q", c.Name, c.Kind, c.Arguments)
		latest, seen := last[id]
		if !seen {
			latest = *c
			latest.Name = taken.add(c.Name)
			last[id] = latest
			if latest.Name != c.Name {
				e.warn("the flags of %s have changed: its runs as %q are named %s", c.Name, c.Command(), latest.Name)
			}
		}
		c.Name, c.Rank = latest.Name, latest.Rank
	}
}

// earlier opens what is added to a name that is taken.
const earlier = " (earlier"

// uniqueNames hands out names, to the latest thing first.
type uniqueNames map[string]bool

func (taken uniqueNames) add(wanted string) string {
	name := wanted
	if taken[name] {
		name += earlier + ")"
	}
	for n := 2; taken[name]; n++ {
		name = fmt.Sprintf("%s%s %d)", wanted, earlier, n)
	}
	taken[name] = true
	return name
}

// labels drops the extensions of each name, unless they are all that tells it from another.
func labels(names uniqueNames) map[string]string {
	labels, uses := map[string]string{}, map[string]int{}
	for name := range names {
		file, _, _ := strings.Cut(name, earlier)
		plain := results.PlainName(file)
		labels[name] = plain[:len(plain)-len(results.Extension(plain))] + name[len(file):]
		uses[labels[name]]++
	}
	for name, label := range labels {
		if label == "" || uses[label] > 1 || names[label] {
			labels[name] = name
		}
	}
	return labels
}

// Label returns the name of an instance as a paper would print it.
func (e *Experiment) Label(i results.Instance) string { return e.labels[i.Name] }

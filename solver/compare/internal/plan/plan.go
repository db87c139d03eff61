package plan

import (
	"context"
	"runtime"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// maxRuns catches a mistyped range before it fills the memory.
const maxRuns = 1_000_000

// Request describes an experiment in the words of the command line.
type Request struct {
	Gosac, Version                           string
	Paths, Generate                          []string
	Strategies, Algorithms, Configs, Solvers []string
	Learn                                    bool
	FirstSeed                                uint64
	Seeds, Threads                           int
	Limits                                   results.Limits
	OnNotice                                 func(string)
}

// subject is an instance and the seeds to run it with.
type subject struct {
	results.Instance
	file  *File
	seeds []uint64
}

// Jobs lists the runs, instance by instance, so that a comparison cut short has whole rows.
func Jobs(ctx context.Context, r Request) ([]Job, error) {
	configurations, err := r.configurations(ctx)
	if err != nil {
		return nil, err
	}
	subjects, err := r.subjects(ctx, maxRuns/len(configurations))
	if err != nil {
		return nil, err
	}
	gosac, hash, err := Hash(ctx, r.Gosac)
	if err != nil {
		return nil, err
	}
	build := results.Build{Version: r.Version, Go: runtime.Version(), SHA256: hash}
	var jobs []Job
	for rank, s := range subjects {
		s.Rank = rank
		for _, seed := range s.seeds {
			for _, c := range configurations {
				run := results.Run{Instance: s.Instance, Configuration: c.Configuration, Seed: seed, Limits: r.Limits, Build: build}
				jobs = append(jobs, Job{Run: run.WithKey(), Gosac: gosac, Instance: s.file, Programs: c.programs})
			}
		}
	}
	return jobs, nil
}

// subjects lists each instance once. Together they may have up to room seeds.
func (r Request) subjects(ctx context.Context, room int) ([]subject, error) {
	tooMany := Usagef("the experiment has more than %d runs", maxRuns)
	if r.Seeds > room {
		return nil, tooMany
	}
	seeds := make([]uint64, r.Seeds)
	for i := range seeds {
		seeds[i] = r.FirstSeed + uint64(i)
	}
	subjects, err := r.findFiles(ctx, seeds)
	if err != nil {
		return nil, err
	}
	if room -= len(subjects) * len(seeds); room < 0 {
		return nil, tooMany
	}
	generated := map[string]bool{}
	for _, text := range r.Generate {
		recipe, err := parseRecipe(text)
		if err != nil {
			return nil, err
		}
		if room -= max(len(recipe.values), 1) * len(seeds); room < 0 {
			return nil, tooMany
		}
		for _, s := range recipe.subjects(seeds) {
			if generated[s.Recipe()] {
				return nil, Usagef("%s is generated twice", s.Name)
			}
			generated[s.Recipe()] = true
			subjects = append(subjects, s)
		}
	}
	return subjects, nil
}

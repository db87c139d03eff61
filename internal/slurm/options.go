package slurm

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"
)

// Options are the user's words for sbatch.
type Options []string

// option is one of sbatch's, with the other ways to give it.
type option struct {
	name string
	// shortest is the least start of the name that sbatch takes for it.
	shortest string
	letter   string
	variable string // of the environment
}

// reserved lists the options that would break the bookkeeping.
func reserved() []option {
	return []option{
		{"--array", "--ar", "-a", "SBATCH_ARRAY_INX"},
		{"--clusters", "--cluster", "-M", "SBATCH_CLUSTERS"},
		{"--test-only", "--te", "", ""},
		{"--wrap", "--wr", "", ""},
	}
}

// memory lists the ways to ask for memory, which exclude each other.
func memory() []option {
	return []option{
		{"--mem", "--mem", "", "SBATCH_MEM_PER_NODE"},
		{"--mem-per-cpu", "--mem-per-c", "", "SBATCH_MEM_PER_CPU"},
		{"--mem-per-gpu", "--mem-per-g", "", "SBATCH_MEM_PER_GPU"},
	}
}

// cpusPerGPU excludes --cpus-per-task.
func cpusPerGPU() option { return option{"--cpus-per-gpu", "--cpus-per-g", "", "SBATCH_CPUS_PER_GPU"} }

// ParseOptions splits each text as a shell would. Its errors are the user's.
func ParseOptions(texts []string) (options Options, err error) {
	for _, text := range texts {
		words, err := shellquote.Split(text)
		if err != nil {
			return nil, fmt.Errorf("sbatch option %q: %w", text, err)
		}
		options = append(options, words...)
	}
	if given := options.find(reserved()...); given != "" {
		return nil, fmt.Errorf("%s cannot be passed on: gosac must find its tasks in the queue", given)
	}
	return options, nil
}

// find tells how one of the wanted options is given, in the words or in the environment, or returns "".
func (o Options) find(wanted ...option) string {
	for _, option := range wanted {
		for _, name := range o.names() {
			if name == option.letter || strings.HasPrefix(name, option.shortest) && strings.HasPrefix(option.name, name) {
				return "sbatch option " + name
			}
		}
		if os.Getenv(option.variable) != "" {
			return option.variable + ", which sbatch takes for " + option.name + ","
		}
	}
	return ""
}

// names lists the options as they are spelt, without their values, and with a bundle such as -HM taken apart.
func (o Options) names() (names []string) {
	const switches = "hHOQsvVW" // the letters that take no value
	for i := 0; i < len(o); i++ {
		name, _, hasValue := strings.Cut(o[i], "=")
		if letters, isOption := strings.CutPrefix(o[i], "-"); isOption && !strings.HasPrefix(letters, "-") {
			letters = strings.TrimLeft(letters, switches)
			name, hasValue = "-"+letters[:min(len(letters), 1)], len(letters) > 1
		}
		names = append(names, name)
		// Only free text can look like an option.
		if !hasValue && slices.Contains([]string{"--comment", "--job-name", "-J"}, name) {
			i++
		}
	}
	return names
}

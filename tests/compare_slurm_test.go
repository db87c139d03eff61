//go:build slurm && unix

package tests

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
)

// needTestCluster makes sure that the cluster is the one of tests/slurm/cluster, whose arrays hold four tasks.
func needTestCluster(t *testing.T) {
	if !strings.Contains(execute(t, program(t, "scontrol", "show", "config")).exits(0).stdout, "= gosac\n") {
		t.Fatal("SLURM_CONF must name the configuration of tests/slurm/cluster")
	}
}

func TestSlurmGivesTheAnswersOfALocalRun(t *testing.T) {
	needTestCluster(t)
	family, folder := newHangingFamily(t), filepath.Join(t.TempDir(), `it's $(exit 1) %j\`)
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	once := shellquote.Join(filepath.Join(t.TempDir(), "hung"))
	// Without its traps the family dies as a solver would, so Slurm need not wait to kill it.
	hangsOnce := "mkdir " + once + " && { " + strings.Replace(family.script, "trap '' TERM HUP; ", "", 1) + "; }; "
	experiment := []string{"compare", saved(t, "<b>=1+1 $(x).xml", contents(t, example("knapsack"))), "--generate", "queens n=12",
		"--strategy", "mac,msac3", scripted("outside", "case $1 in *queens*) "+hangsOnce+"esac; exec "+shellquote.Join(binary(t))+" $1 --strategy mac"),
		"--memory-limit", "1G", "--json"}
	results := filepath.Join(folder, "results.jsonl")
	onCluster := slices.Concat(experiment, []string{"--results", results, "--slurm", "--sbatch", "--job-name=mine --comment 'two words'"})

	submission := invoke(t, onCluster...).exits(0)
	arrays := regexp.MustCompile(`submitted job (\d+), with tasks 0 to (\d)`).FindAllStringSubmatch(submission.stderr, -1)
	if len(arrays) != 2 || arrays[0][2] != "3" || arrays[1][2] != "1" || submission.comparison().Missing != 6 {
		t.Fatalf("six runs should make arrays of four and of two:\n%s", submission.stderr)
	}
	family.awaitStart(t)
	hung := arrays[1][1] + "_1"
	execute(t, program(t, "squeue", "--noheader", "--format=%j: %k", "--job", hung)).exits(0).prints("mine: two words")
	mentions(t, invoke(t, onCluster...).exits(0).stderr, " 0 are to be submitted")

	execute(t, program(t, "scancel", hung)).exits(0)
	family.awaitEnd(t)
	// A call that still sees the cancelled task waits for it to go, and only the next one submits it again.
	var notices string
	var collected comparison
	for range 2 {
		e := invoke(t, append(onCluster, "--wait")...).exits(0)
		notices, collected = notices+e.stderr, e.comparison()
	}
	if strings.Count(notices, "submitted job") != 1 || !strings.Contains(notices, "tasks 0 to 0") || collected.Missing != 0 {
		t.Fatalf("exactly the cancelled run should be submitted again:\n%s", notices)
	}
	recordedOnce(t, results, 6)

	for i, local := range invoke(t, append(experiment, "--results", resultsFile(t))...).exits(0).comparison().Runs {
		remote := collected.Runs[i]
		if remote.Machine.SlurmJob == "" || remote.Outcome != "solved" || remote.Nodes == 0 {
			t.Errorf("got %+v", remote)
		}
		if remote.Machine, remote.RunSeconds = local.Machine, local.RunSeconds; remote != local {
			t.Errorf("Slurm gave %+v, and this machine %+v", remote, local)
		}
	}
}

func TestSlurmPacksRunsIntoTasks(t *testing.T) {
	args := []string{"compare", "--generate", "queens n=4:8", "--strategy", "mac", "--results", resultsFile(t), "--slurm", "--json"}
	invoke(t, append(args, "--sbatch", "--partition=absent")...).exits(1).prints("invalid partition")
	e := invoke(t, append(args, "--runs-per-task", "3", "--wait")...).exits(0)
	mentions(t, e.stderr, "tasks 0 to 1")
	if runs := e.comparison().Runs; len(runs) != 5 || runs[0].Machine != runs[2].Machine || runs[2].Machine == runs[3].Machine {
		t.Errorf("got %+v", runs)
	}
}

func TestSlurmTasksGetTheirProcessorsAndMemory(t *testing.T) {
	needTestCluster(t)
	comparing := []string{"compare", example("queens"), "--strategy", "mac"}
	for _, c := range []struct{ args, want []string }{
		{append(comparing, "--threads", "2", "--config", "one=--threads=1"), []string{"1 1.50G", "2 1.50G"}},
		{append(comparing, "--config", "two=filter --threads 2"), []string{"1 1.50G", "2 1.50G"}},
		{[]string{"compare", example("queens"), scripted("outside", "true"), "--threads", "2"}, []string{"2 1.50G"}},
		{[]string{"solve", example("queens"), "--count", "--threads", "2", "--parts", "2", "--wait=false"}, []string{"2 1.50G"}},
	} {
		e := invoke(t, append(c.args, "--memory-limit", "1G", "--results", resultsFile(t), "--slurm", "--sbatch", "--hold --mem-bind=none")...).exits(0)
		var got []string
		for _, array := range regexp.MustCompile(`submitted job (\d+)`).FindAllStringSubmatch(e.stderr, -1) {
			got = append(got, strings.TrimSpace(execute(t, program(t, "squeue", "--noheader", "--format=%C %m", "--job", array[1])).stdout))
			execute(t, program(t, "scancel", array[1])).exits(0)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%v asks for %q, want %q", c.args, got, c.want)
		}
	}
}

func TestSlurmRefusesAnotherClusterInTheEnvironment(t *testing.T) {
	needTestCluster(t)
	t.Setenv("SBATCH_CLUSTERS", "other")
	for _, command := range []string{"compare", "solve"} {
		invoke(t, command, example("queens"), "--slurm", "--results", resultsFile(t)).exits(2).complains("SBATCH_CLUSTERS")
	}
}

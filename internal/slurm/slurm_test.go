package slurm

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func TestArraySize(t *testing.T) {
	for configuration, want := range map[string]int{
		"MaxArraySize            = 1001\nMaxJobCount = 7\n":                     1001,
		"MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=50\n": 50,
		"MaxArraySize = 0\n": 0,
		"":                   0,
	} {
		if got, err := parseArraySize(configuration); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d, %v", configuration, got, err)
		}
	}
}

func TestScriptKeepsPathsAsText(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("job scripts are for a POSIX shell")
	}
	directory := filepath.Join(t.TempDir(), "it's $(exit 3) `x`\n#SBATCH \"a\"")
	if err := os.Mkdir(directory, 0o777); err != nil {
		t.Fatal(err)
	}
	c := Cluster[int]{Executable: "echo", Command: "compare-worker", Time: 90 * time.Second, MemoryBytes: 1 << 30, Processors: 4}
	script := c.script("gosac-a", directory+"/batch.json", directory, 2)
	output, err := exec.Command("sh", "-c", "SLURM_ARRAY_TASK_ID=2\n"+script).CombinedOutput()
	if want := "compare-worker " + directory + "/batch.json 2\n"; err != nil || string(output) != want {
		t.Errorf("got %q, %v", output, err)
	}
	if !strings.Contains(script, "#SBATCH --time=5\n#SBATCH --mem=1536M\n#SBATCH --cpus-per-task=4\n") {
		t.Errorf("the script asks for the wrong resources:\n%s", script)
	}
}

// userGives sets a variable of the environment, or else returns the words for sbatch.
func userGives(t *testing.T, text string) []string {
	if variable, value, _ := strings.Cut(text, "="); strings.HasPrefix(variable, "S") {
		t.Setenv(variable, value)
		return nil
	}
	return []string{text}
}

func TestScriptLeavesOutOnlyWhatConflictsWithTheUsersOptions(t *testing.T) {
	const memory, cpus = "#SBATCH --mem=", "#SBATCH --cpus-per-task="
	for given, leftOut := range map[string]string{
		"--mem 1G": memory, "--mem=0": memory, "--mem-per-cpu=1G": memory, "--mem-per-c 1G": memory, "--mem-per-g=1G": memory,
		"SBATCH_MEM_PER_CPU=1G": memory, "SBATCH_MEM_PER_NODE=1G": memory, "SBATCH_MEM_PER_GPU=1G": memory,
		"--cpus-per-gpu=2": cpus, "SBATCH_CPUS_PER_GPU=2": cpus,
		"--mem-bind=local": "", "--mem-b local": "", "-m block": "", "--comment --mem": "", "SBATCH_MEM_BIND=local": "", "SBATCH_MEM_PER_CPU=": "",
	} {
		t.Run(given, func(t *testing.T) {
			options, err := ParseOptions(userGives(t, given))
			if err != nil {
				t.Fatal(err)
			}
			script := (&Cluster[int]{Options: options, MemoryBytes: 1 << 30, Processors: 2}).script("gosac-a", "", "", 1)
			for _, line := range []string{memory, cpus} {
				if strings.Contains(script, line) == (line == leftOut) {
					t.Errorf("wrong about %s:\n%s", line, script)
				}
			}
		})
	}
}

func TestReservedOptions(t *testing.T) {
	for given, named := range map[string]string{
		"--array=1-3": "--array", "--arr 1": "--arr", "-a 1": "-a", "-Ha1": "-a", "--wr=true": "--wr", "--test": "--test",
		"-Mother": "-M", "-vM other": "-M", "--cluster=other": "--cluster", "--comment=a --clusters b": "--clusters",
		"SBATCH_CLUSTERS=other": "SBATCH_CLUSTERS", "SBATCH_ARRAY_INX=1": "SBATCH_ARRAY_INX",
		"-p short --account=a -A b": "", "--cluster-constraint=a": "", "-Jname -pMain -": "", "-J -a": "", "SLURM_CLUSTERS=other": "",
	} {
		t.Run(given, func(t *testing.T) {
			_, err := ParseOptions(userGives(t, given))
			if (err == nil) != (named == "") || err != nil && !strings.Contains(err.Error(), named) {
				t.Errorf("got %v", err)
			}
		})
	}
}

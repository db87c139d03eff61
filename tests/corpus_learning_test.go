package tests

import "testing"

// A wrong reason gives a wrong proof, which no checker of solutions can see. But it is apt to exclude a known solution.
func TestCorpusWitnessIsNeverExcluded(t *testing.T) {
	for _, part := range []struct{ folder, table, timeout string }{
		{"conformance", "expected.tsv", "0.1"}, {"edge", "expected.tsv", "0.1"},
		{"paper", "expected.tsv", "0.2"}, {"speed", "expected.tsv", "0.2"}, {"competition", "best.tsv", "0.3"},
	} {
		eachRow(t, part.folder, part.table, func(t *testing.T, row map[string]string) {
			if row["status"] == "UNSATISFIABLE" {
				return
			}
			plain := invoke(t, row["file"], "--timeout", part.timeout, "--without", "learning").exits(0)
			if plain.lines("v ") == nil {
				t.Skip("a short run finds no solution")
			}
			planted := []string{row["file"], "--timeout", part.timeout, "--learn", "--seed", "1", "--witness", "-"}
			run := pipe(t, plain.stdout, planted...).exits(0)
			if run.only("d COMPLETE ") == "1" { // or else singleton checks would hardly get past the root
				pipe(t, plain.stdout, append(planted, "--strategy", "msac3")...).exits(0)
			}
		})
	}
}

func TestCorpusLearningIsNeverWrong(t *testing.T) {
	for folder, timeout := range map[string]string{"edge": "2", "conformance": "0.08", "xcsp2": "0.3"} {
		eachRow(t, folder, "expected.tsv", func(t *testing.T, row map[string]string) {
			for _, strategy := range []string{"mac", "msac3"} {
				neverWrong(t, row, "--learn", "--strategy", strategy, "--timeout", timeout)
				neverMiscounts(t, row, timeout, "--learn", "--strategy", strategy)
			}
		})
	}
}

package results

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func fixture(t *testing.T) (string, []Record) {
	t.Helper()
	const path = "testdata/version1.jsonl"
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	records, err := Read(path)
	if err != nil || len(records) != 2 {
		t.Fatalf("%d records, %v", len(records), err)
	}
	return strings.ReplaceAll(string(text), "\r", ""), records
}

func holding(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "results.jsonl")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestVersion1KeepsEveryFieldAndItsKeys(t *testing.T) {
	text, records := fixture(t)
	var written strings.Builder
	for _, record := range records {
		if err := Encode(&written, record); err != nil {
			t.Fatal(err)
		}
		if key := record.WithKey().Key; key != record.Key {
			t.Errorf("the key is now %s, so a stored run with %s would be done again", key, record.Key)
		}
	}
	if written.String() != text {
		t.Errorf("got\n%swant\n%s", &written, text)
	}
}

func TestAFileCutAnywhereResumes(t *testing.T) {
	text, records := fixture(t)
	newline := strings.Index(text, "\n")
	for _, cut := range []int{0, 1, 30, newline - 1, newline, newline + 1, newline + 2, len(text) - 2, len(text) - 1, len(text)} {
		path := holding(t, text[:cut])
		file, err := Open(path)
		if err != nil {
			t.Fatalf("cut at %d: %v", cut, err)
		}
		for _, record := range records {
			if err := file.Append(record); err != nil {
				t.Fatal(err)
			}
		}
		file.Close()
		if got, _ := os.ReadFile(path); string(got) != text {
			t.Errorf("cut at %d: got\n%s", cut, got)
		}
	}
}

func TestOtherFilesAreRefusedAndLeftAlone(t *testing.T) {
	text, _ := fixture(t)
	for content, want := range map[string]string{
		text + `{"format":"gosac-results","version":2,"seed":"new"}` + "\n": "line 3: results format version 2 needs a newer gosac",
		`{"format":"gosac-results","version":2}`:                            "version 2",
		`{"format":"gosac-results","version":1}` + "\n":                     "line 1: damaged record",
		text[:50] + "\n" + text:                                             "line 1: not a record",
		"<instance/>":                                                       "line 1: not a record",
		`{"status":"SATISFIABLE"}`:                                          "line 1: not a record",
	} {
		path := holding(t, content)
		if _, err := Open(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if got, _ := os.ReadFile(path); string(got) != content {
			t.Errorf("%q became %q", content, got)
		}
	}
}

func TestOneWriterAtATime(t *testing.T) {
	path := holding(t, "")
	first, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Open(path); err == nil || !strings.Contains(err.Error(), "in use") {
		t.Errorf("a second writer got %v", err)
	}
	if _, err := Read(path); err != nil {
		t.Errorf("a reader got %v", err)
	}
	first.Close()
	second, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	second.Close()
}

func TestPrintable(t *testing.T) {
	if got, want := Printable("é \"a\"\n\x1b[0m\xff\u202e"), `é "a"\n\x1b[0m\xff\u202e`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAVersion1RunIsFoundByItsContentAndNotByItsName(t *testing.T) {
	text, records := fixture(t)
	file, err := Open(holding(t, text))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	moved, changed := records[0].Run, records[0].Run
	moved.Instance.Name, moved.Instance.Path, changed.Instance.SHA256 = "b/k.xml", "/b/k.xml", "other"
	if got, found := file.Lookup(moved.WithKey()); !found || got.Key != records[0].Key {
		t.Errorf("under another name, got %+v", got)
	}
	if _, found := file.Lookup(changed.WithKey()); found {
		t.Error("a run on other content passes for done")
	}
}

func TestWrap(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "queens n=100": "queens|n=100", "scen11-f12": "scen11-|f12", "SteelMillSlab": "Steel|MillSlab", "éééééééééé": "éééééééé|éé",
	} {
		if got := strings.Join(Wrap(text, func(line string) bool { return len([]rune(line)) <= 8 }), "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

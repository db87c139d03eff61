package tests

import (
	"bytes"
	"compress/gzip"
	"runtime"
	"strings"
	"testing"
)

func TestEachLimitAtALowSetting(t *testing.T) {
	instance := csp(`<array id="x" size="[3]">0..3</array>`, `<intension>lt(x[0],abs(abs(abs(abs(abs(abs(x[1])))))))</intension>
		<extension><list>x[1] x[2]</list><supports>(0,1)(1,2)(2,3)</supports></extension>`)
	for flag, low := range map[string]string{"--max-depth": "5", "--max-variables": "2", "--max-tuples": "2", "--max-bytes": "100"} {
		pipe(t, instance, "-", flag, low).exits(3).says("s ", "UNSUPPORTED").prints("limit", "("+low+")", flag)
		pipe(t, instance, "-", flag, "1000").exits(0).says("s ", "SATISFIABLE")
	}
}

// bomb returns a small gzip file that unpacks to a start, then to 16 GiB of a repeated text.
func bomb(t *testing.T, start, repeated string) string {
	member := func(text string) string {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		if _, err := w.Write([]byte(text)); err != nil {
			t.Fatal(err)
		}
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		return packed.String()
	}
	return member(start) + strings.Repeat(member(strings.Repeat(repeated, 8<<20/len(repeated))), 2048)
}

func TestHostileFilesUnderOneGigabyte(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux enforces these caps")
	}
	const depth = 1_000_000
	const x = `<var id="x">0..1</var>`
	for name, content := range map[string]string{
		"huge array": csp(`<array id="x" size="[1000000][1000000]">0..1</array>`, ""),
		"deep expression": csp(x,
			"<intension>"+strings.Repeat("not(", depth)+"x"+strings.Repeat(")", depth)+"</intension>"),
		"deep blocks":   csp(x, strings.Repeat("<block>", depth)+strings.Repeat("</block>", depth)),
		"endless space": bomb(t, `<instance format="XCSP3" type="CSP">`, " "),
	} {
		t.Run(name, func(t *testing.T) {
			// The runtime takes most of a gigabyte of addresses before it stores anything.
			for _, limit := range []string{"-d 1048576", "-v 2097152"} {
				capped := program(t, "sh", "-c", "ulimit "+limit+` && exec "$@"`, "sh", binary(t), saved(t, "hostile.xml", content))
				capped.Env = append(capped.Environ(), "GOMAXPROCS=2") // the stack of each thread counts
				execute(t, capped).exits(3).says("s ", "UNSUPPORTED").prints("limit")
			}
		})
	}
}

func TestWatchdogStopsAtTheMemoryLimit(t *testing.T) {
	growing := bomb(t, `<instance format="XCSP3" type="CSP"><variables><var id="x">0..1</var></variables><constraints>`,
		"<intension>le(x,1)</intension>")
	pipe(t, growing, "-", "--memory-limit", "50M").exits(0).says("s ", "UNKNOWN").prints("memory limit of 50MiB")
}

func TestAlgorithmPastTheLimitNamesOneThatFits(t *testing.T) {
	instance := csp(`<array id="x" size="[2000]">1..60</array>`,
		`<slide><list>x[]</list><intension>ne(%0,%1)</intension></slide>`)
	got := pipe(t, instance, "filter", "-", "--algorithm", "sac-opt", "--memory-limit", "200M", "--json").exits(0).answer()
	if got.Complete || got.Status != "UNKNOWN" {
		t.Errorf("got %+v", got)
	}
	mentions(t, got.Stopped, "sac-opt", "sac3")
}

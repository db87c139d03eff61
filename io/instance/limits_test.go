package instance_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver/model"
)

const (
	beforeVariables   = `<instance format="XCSP3" type="CSP"><variables>`
	beforeConstraints = beforeVariables + `<array id="x" size="[1000]"> 0..999999999999 </array></variables><constraints>`
)

func constrained(text string) string { return beforeConstraints + text + "</constraints></instance>" }

func nested(depth int) string {
	return constrained("<intension>" + strings.Repeat("not(", depth) + "x[0]" + strings.Repeat(")", depth) + "</intension>")
}

func requireLimit(t *testing.T, err error, name string) {
	t.Helper()
	if exceeded, ok := errors.AsType[*model.LimitError](err); !ok || exceeded.Name != name {
		t.Errorf("want the limit on %s, got %v", name, err)
	}
}

func TestEachLimitIsExact(t *testing.T) {
	depth := func(n int64) instance.Limits { return instance.Limits{Depth: n} }
	tuples := func(n int64) instance.Limits { return instance.Limits{Tuples: n} }
	size := func(n int64) instance.Limits { return instance.Limits{Bytes: n} }
	for _, c := range []struct {
		name, text string
		limits     func(int64) instance.Limits
		needed     int
	}{
		{"depth", nested(10), depth, 10},
		{"depth", constrained(strings.Repeat("<block>", 8) + strings.Repeat("</block>", 8)), depth, 10},
		{"variables", constrained(""), func(n int64) instance.Limits { return instance.Limits{Variables: n} }, 1000},
		{"tuples", clean, tuples, 2},
		{"tuples", constrained(`<mdd><list> x[0] </list><transitions>(r,0,t)(r,1,t)</transitions></mdd>`), tuples, 2},
		{"bytes", clean, size, len(clean)},
		{"bytes", pack("gzip", nested(500)), size, len(nested(500))},
	} {
		if _, err := read(c.text, c.limits(int64(c.needed))); err != nil {
			t.Errorf("at the limit on %s: %v", c.name, err)
		}
		_, err := read(c.text, c.limits(int64(c.needed)-1))
		requireLimit(t, err, c.name)
	}
}

func TestHugeInstancesAreRefusedByDefault(t *testing.T) {
	for text, name := range map[string]string{
		beforeVariables + `<array id="x" size="[1000000][1000000]"> 0 </array>`:          "variables",
		beforeVariables + `<array id="x" size="[4294967296][4294967296][2]"> 0 </array>`: "variables",
		nested(1_000_000): "depth",
		constrained(`<allEqual> 0x999999999999 </allEqual>`):                                            "bytes",
		constrained(`<allEqual> 0x9223372036854775807 </allEqual>`):                                     "bytes",
		constrained(`<slide circular="true"><list> x[] </list><clause> %99999999999 </clause></slide>`): "bytes",
	} {
		_, err := read(text, instance.Limits{})
		requireLimit(t, err, name)
	}
}

func TestCompactFormsCountAsWhatTheyStandFor(t *testing.T) {
	for _, text := range []string{
		"<allEqual>" + strings.Repeat(" x[]", 1000) + "</allEqual>",
		`<slide circular="true"><list collect="1000"> x[] </list><allEqual> %... </allEqual></slide>`,
		"<intension>" + strings.Repeat("in(", 60) + "x[0]" + strings.Repeat(",0..1)", 60) + "</intension>",
	} {
		_, err := read(constrained(text), instance.Limits{Bytes: 1 << 20})
		requireLimit(t, err, "bytes")
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func endlessInstance(start, repeated string) io.Reader {
	return io.MultiReader(strings.NewReader(beforeConstraints+start), &endless{text: strings.Repeat(repeated, 1000)})
}

func TestEndlessInputIsRefused(t *testing.T) {
	for start, repeated := range map[string]string{
		"":                             " ",
		"<!--":                         "c",
		`<sum note="`:                  "n",
		"<sum>":                        "<list/>",
		"<extension><supports>":        "(0,0)",
		"<group><clause> %0 </clause>": "<args>x[0]</args>",
	} {
		_, err := instance.Read(t.Context(), endlessInstance(start, repeated), "f", instance.Limits{Bytes: 1 << 20})
		requireLimit(t, err, "bytes")
	}
}

func TestCancellationEndsABlockedRead(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r, w := io.Pipe()
	defer w.Close()
	go func() {
		must(io.WriteString(w, beforeConstraints))
		cancel()
	}()
	if _, err := instance.Read(ctx, r, "f", instance.Limits{}); err != context.Canceled { //nolint:errorlint // it must not be wrapped
		t.Errorf("got %v", err)
	}
}

package instance_test

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/instance"
)

func TestFlatZincIsToldByContent(t *testing.T) {
	const text = "var 1..3: x :: output_var;\r\nsolve satisfy;\r\n"
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if _, err := packer.Write([]byte(text)); err != nil || packer.Close() != nil {
		t.Fatal("cannot compress", err)
	}
	for name, content := range map[string]string{
		"plain":   text,
		"comment": "% <instance>\n" + text,
		"blank":   strings.Repeat("\n", 1000) + text,
		"marked":  "\xef\xbb\xbf" + text,
		"UTF-16":  "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00",
		"gzip":    packed.String(),
		"JSON":    `{"constraints": [], "solve": {"method": "satisfy"}, "variables": {"x": {"type": "int"}}}`,
	} {
		if m, err := instance.Read(t.Context(), strings.NewReader(content), name, instance.Limits{}); err != nil || m.Name(0) != "x" {
			t.Errorf("%s: %v", name, err)
		}
	}
	_, err := instance.Read(t.Context(), strings.NewReader("var 1..3: x;\nsolve minimize y;"), "f", instance.Limits{})
	if err == nil || err.Error() != `f:2: "y" is not declared` {
		t.Error(err)
	}
}

package instance_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver/model"
)

const clean = `<instance format="XCSP3" type="CSP">
<variables><array id="x" size="[2]"> 0..12 </array></variables>
<constraints><intension id="§1"> ne(x[0],x[1]) </intension>
<extension><list> x[] </list><supports>(0,12)(3,4)</supports></extension></constraints>
</instance>`

// The standard library cannot write bzip2.
const cleanInBzip2 = "QlpoOTFBWSZTWdV2AEQAACJflAAQUGX8BwgASEo/J99wAIAQADAArGIiMIaBp6EAADQDVGhpozSAAaA0ABKqf6p6KZHqGEDRmoNB" +
	"6EUEBSG3P0RGBXrdFU0gIUo8rGSGgFoAAjb6d0NIFWkyajlMVsMIFXJdyRbboezLotKZz4xIjXiVl3C3AkQMi7x9eYFY59B7djm0" +
	"AxKKIwETMlA5hpFIe+fIJyjqFI4QGwypL0ZlRAgakIbWhKwClAwC1olAfFwMDJDqHgeG9rTkEgi+R+LuSKcKEhquwAiA"

func read(text string, limits instance.Limits) (*model.Model, error) {
	return instance.Read(context.Background(), strings.NewReader(text), "f", limits)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var packers = map[string]func(io.Writer) io.WriteCloser{
	"gzip": func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) },
	"zstd": func(w io.Writer) io.WriteCloser { return must(zstd.NewWriter(w)) },
	"lzma": func(w io.Writer) io.WriteCloser { return must(lzma.WriterConfig{DictCap: 1 << 16}.NewWriter(w)) },
	"xz": func(w io.Writer) io.WriteCloser {
		return must(xz.WriterConfig{DictCap: 1 << 16, BlockSize: 100_000}.NewWriter(w))
	},
}

func pack(format, text string) string {
	var packed strings.Builder
	w := packers[format](&packed)
	must(io.WriteString(w, text))
	must(0, w.Close())
	return packed.String()
}

func encode(charset encoding.Encoding, declared string) string {
	text := clean
	if declared != "" {
		text = `<?xml version="1.0" encoding = '` + declared + `'?>` + clean
	}
	return must(charset.NewEncoder().String(text))
}

func TestSavedFormsGiveTheSameModel(t *testing.T) {
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	forms := map[string]string{
		"mark":              "\ufeff" + clean,
		"UTF-16LE":          encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-8"),
		"UTF-16BE":          encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16"),
		"UTF-16LE, no mark": encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), ""),
		"UTF-16BE, no mark": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), ""),
		"UTF-32LE":          encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), ""),
		"UTF-32BE":          encode(utf32.UTF32(utf32.BigEndian, utf32.UseBOM), ""),
		"stale declaration": encode(unicode.UTF8, "utf-16"),
		"Latin-1":           encode(charmap.ISO8859_1, "ISO-8859-1"),
		"DOS":               encode(charmap.CodePage850, "IBM850"),
		"Shift JIS":         encode(japanese.ShiftJIS, "Shift_JIS"),
		"CRLF":              replaced("\n", "\r\n"),
		"comments":          replaced("12", "1<!-- <c> -->2", "<list>", "<!-- c --><list>"),
		"CDATA":             replaced("(0,12)", "<![CDATA[(0,1]]>2)"),
		"references":        replaced("(", "&#40;", "§", "&#xA7;"),
		"spaces":            replaced("(", " (\t", ",", " , ", ")", " ) ", "..", " .. ", `"`, "'"),
		"namespace":         replaced("<instance", `<instance xmlns:xsi="urn:x" xsi:noNamespaceSchemaLocation="x.xsd"`),
		"bzip2":             string(must(base64.StdEncoding.DecodeString(cleanInBzip2))),
		"two xz streams":    pack("xz", clean[:50]) + "\x00\x00\x00\x00" + pack("xz", clean[50:]),
		"packed UTF-16":     pack("gzip", encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "")),
	}
	noise := make([]byte, 150_000) // takes xz through several blocks, and through stored chunks
	must(rand.NewChaCha8([32]byte{}).Read(noise))
	for format := range packers {
		forms[format] = pack(format, clean+"<!--"+string(noise)+"-->")
	}
	want := must(read(clean, instance.Limits{}))
	for name, text := range forms {
		path := filepath.Join(t.TempDir(), "misleading.xml.gz")
		must(0, os.WriteFile(path, []byte(text), 0o600))
		if got, err := instance.ReadFile(t.Context(), path, instance.Limits{}); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: another model, or %v", name, err)
		}
	}
}

func TestDamagedArchivesAreRefused(t *testing.T) {
	for format := range packers {
		packed := pack(format, clean)
		if _, err := read(packed[:len(packed)/2], instance.Limits{}); err == nil || !strings.Contains(err.Error(), "cannot unpack the "+format) {
			t.Errorf("half a %s file: got %v", format, err)
		}
	}
}

func TestHugeDictionariesAreRefused(t *testing.T) {
	second := []byte(pack("xz", clean[50:]))
	header := second[12:24] // of the first block
	header[bytes.Index(header, []byte{0x21, 1})+2] = 40
	binary.LittleEndian.PutUint32(header[8:], crc32.ChecksumIEEE(header[:8]))
	for format, text := range map[string]string{
		"xz":   pack("xz", clean[:50]) + string(second),
		"lzma": "]\x00\x00\x00\x80" + pack("lzma", clean)[5:],
	} {
		if _, err := read(text, instance.Limits{}); err == nil || !strings.Contains(err.Error(), "dictionary") {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestUnreadableFiles(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing.xml")
	if _, err := instance.ReadFile(t.Context(), missing, instance.Limits{}); !errors.Is(err, os.ErrNotExist) || !strings.HasPrefix(err.Error(), missing+": ") {
		t.Errorf("a missing file: got %v", err)
	}
	for text, want := range map[string]string{
		"":                                     "f:1: the file is empty, or has no XML element",
		"\n<html/>":                            "f:2: the root element is <html>, not <instance>",
		clean + "\nrest":                       `f:6: expected XML, found the text "rest" outside any element`,
		"PK\x03\x04":                           "f: this is a zip archive: unpack it first",
		`<?xml version="1.0" encoding="odd"?>`: `f:1: unsupported: the encoding "odd"`,
	} {
		if _, err := read(text, instance.Limits{}); err == nil || err.Error() != want {
			t.Errorf("want %s\ngot %v", want, err)
		}
	}
}

package xmlscan

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/gosac/gosac/io/internal/limit"
)

func scan(t *testing.T, r io.Reader) (*Element, error) {
	s := New(r, limit.New(t.Context(), limit.Limits{}))
	var root Element
	err := s.Root(&root)
	if err == nil {
		err = s.Content(&root)
	}
	if err == nil {
		err = s.End()
	}
	return &root, err
}

func outline(e *Element) string {
	text := fmt.Sprintf("%s@%d%v%q", e.Name, e.Line, e.Attrs, bytes.Fields(e.Text))
	for i := range e.Children {
		text += "(" + outline(&e.Children[i]) + ")"
	}
	return text
}

func TestDocumentsAndTheirFaults(t *testing.T) {
	for text, want := range map[string]string{
		"<?xml version='1.0'?>\r\n<a x = 'p>\"' y=\"&lt;&#65;\"\n><b/>\n<c ></c\n></a><!-- end -->\n": `a@2[{x p>"} {y <A}][](b@3[][])(c@4[][])`,
		"<a>1<!-- <b> -->2 <![CDATA[<&]]]]>&#x2260;&amp;<?p > ?> 3</a>":                               `a@1[]["12" "<&]]≠&" "3"]`,
		`<!DOCTYPE a SYSTEM "a>.dtd" [<!-- ' --><!ENTITY e "]>">]><a/>`:                               `a@1[][]`,
		`<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a>&e;</a>`:                                     `1: unknown entity "&e;": a DTD is never followed`,

		"":                  `1: the file is empty, or has no XML element`,
		"\np":               `2: expected XML, found the text "p" outside any element`,
		"<a>\n<b>\n</a>":    `3: </a> does not close <b> of line 2`,
		"<a>\n<b>1\n":       `3: unexpected end of file: <b> of line 2 is not closed`,
		"<a/>\n<b/>":        `2: <b> after the end of the document`,
		"<a/></a>":          `1: </a> closes no element`,
		"<a/><!-- ":         `1: unexpected end of file`,
		"<a <b>":            `1: the tag "<a" is not closed`,
		"<a x=1/>":          `1: malformed attribute "x=1" in <a>`,
		"<a x='1'y='2'/>":   `1: malformed attribute "y='2'" in <a>`,
		"<a x='1' x='1'/>":  `1: <a> repeats the attribute x`,
		"<1/>":              `1: malformed tag "1/"`,
		"<a>&#xD800;</a>":   `1: invalid character reference "&#xD800;"`,
		"<a>p & q</a>":      `1: "&" starts no reference: write it "&amp;"`,
		"<a><!ELEMENT></a>": `1: malformed markup "<!ELEMENT"`,
	} {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			root, err := scan(t, r)
			got := outline(root)
			if err != nil {
				got = err.Error()
			}
			if got != want {
				t.Errorf("%q:\n got %s\nwant %s", text, got, want)
			}
		}
	}
}

func TestLongTextsAndTagsKeepTheirLines(t *testing.T) {
	const lines = 400_000
	long := strings.Repeat("v", 3*windowSize)
	root, err := scan(t, strings.NewReader("<a x='"+long+"'>"+strings.Repeat("12345\n", lines)+"<!--\n-->"+strings.Repeat("\n", lines)+"!</a>"))
	if err != nil {
		t.Fatal(err)
	}
	if value, _ := root.Attr("x"); value != long || bytes.Count(root.Text, []byte("12345\n")) != lines {
		t.Error("some content is lost")
	}
	if middle, last := root.LineAt(6*1000), root.LineAt(len(root.Text)-1); middle != 1001 || last != 2*lines+2 {
		t.Errorf("lines %d and %d", middle, last)
	}
}

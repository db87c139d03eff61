package xmlscan

import "bytes"

// Element is a start tag and, after Scanner.Content, all that it encloses.
// The scanner reuses its slices when the same Element is passed again.
type Element struct {
	Name     string
	Attrs    []Attr
	Line     int
	Offset   int    // where a child stands in the text of its parent
	Text     []byte // its own character data, with references replaced and without comments
	Children []Element

	marks []mark
}

// Attr is an attribute.
type Attr struct{ Name, Value string }

// mark gives the line at an offset of the text, wherever counting line feeds would not.
type mark struct{ offset, line int }

// Attr returns the value of an attribute, and whether the element has it.
func (e *Element) Attr(name string) (string, bool) {
	for _, attr := range e.Attrs {
		if attr.Name == name {
			return attr.Value, true
		}
	}
	return "", false
}

// LineAt returns the line of the file that holds an offset of Text.
func (e *Element) LineAt(offset int) int {
	from := mark{0, e.Line}
	for _, m := range e.marks {
		if m.offset <= offset {
			from = m
		}
	}
	end := min(offset, len(e.Text))
	return from.line + countLines(e.Text[min(from.offset, end):end])
}

func countLines(text []byte) int { return bytes.Count(text, []byte{'\n'}) }

// IsSpace reports whether c is white space in XML.
func IsSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }

// TrimLeft returns text without its leading white space.
func TrimLeft(text []byte) []byte {
	for len(text) > 0 && IsSpace(text[0]) {
		text = text[1:]
	}
	return text
}

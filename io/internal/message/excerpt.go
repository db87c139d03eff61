package message

import (
	"bytes"
	"strings"
)

const longestExcerpt = 400

// Excerpt keeps the start of a text, on one line. The zero value is empty.
type Excerpt struct {
	text []byte
}

// Add goes on with the text.
func (e *Excerpt) Add(text []byte) {
	for _, c := range text {
		switch {
		case e.Full():
			return
		case c > ' ':
			e.text = append(e.text, c)
		case len(e.text) > 0 && e.text[len(e.text)-1] != ' ':
			e.text = append(e.text, ' ')
		}
	}
}

// Write is Add for an io.Writer.
func (e *Excerpt) Write(text []byte) (int, error) {
	e.Add(text)
	return len(text), nil
}

// Full reports whether the rest of the text will be left out.
func (e *Excerpt) Full() bool { return len(e.text) >= longestExcerpt && e.text[len(e.text)-1] != ' ' }

func (e *Excerpt) String() string {
	if e.Full() {
		return strings.ToValidUTF8(string(e.text), "") + "..."
	}
	return string(bytes.TrimSpace(e.text))
}

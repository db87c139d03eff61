package xmlscan

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/gosac/gosac/io/internal/message"
)

// What the budget is charged, in bytes.
const (
	elementSize = 120
	attrSize    = 32
	markSize    = 64 // with the garbage that a growing slice leaves
)

const (
	longestReference = 32
	// A longer text is gathered in pieces: one growing slice would need several times its size.
	pieceSize = 1 << 20
)

// characters hands to sink the plain text that starts the window.
func (s *Scanner) characters(sink func([]byte) error) error {
	// Looking no further keeps a text full of references linear.
	const stride = 4096
	text := s.data[:min(len(s.data), stride)]
	if end := bytes.IndexByte(text, '<'); end >= 0 {
		text = text[:end]
	}
	if end := bytes.IndexByte(text, '&'); end >= 0 {
		text = text[:end]
	}
	err := sink(text)
	s.consume(len(text))
	return err
}

// reference hands to sink the character whose reference starts the window.
func (s *Scanner) reference(sink func([]byte) error) error {
	s.need(longestReference)
	char, length, err := s.decodeReference(s.data)
	if err != nil {
		return err
	}
	if char == '\n' {
		char = ' ' // it starts no line of the file
	}
	// The character is never longer than its reference, so it can take that place.
	size := utf8.EncodeRune(s.data, char)
	err = sink(s.data[:size])
	s.data = s.data[length:]
	return err
}

func (s *Scanner) decodeReference(text []byte) (char rune, length int, err error) {
	name, _, closed := bytes.Cut(text[1:min(len(text), longestReference)], []byte(";"))
	if !closed {
		return 0, 0, message.Errorf(s.line, `"&" starts no reference: write it "&amp;"`)
	}
	length = len(name) + len("&;")
	for i, predefined := range [...]string{"lt", "gt", "amp", "apos", "quot"} {
		if string(name) == predefined {
			return rune(`<>&'"`[i]), length, nil
		}
	}
	digits, numeric := bytes.CutPrefix(name, []byte("#"))
	if !numeric {
		return 0, 0, message.Errorf(s.line, "unknown entity %s: a DTD is never followed", message.Quote(text[:length]))
	}
	base := 10
	if hexadecimal, found := bytes.CutPrefix(digits, []byte("x")); found {
		digits, base = hexadecimal, 16
	}
	code, err := strconv.ParseUint(string(digits), base, 31)
	if err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
		return 0, 0, message.Errorf(s.line, "invalid character reference %s", message.Quote(text[:length]))
	}
	return rune(code), length, nil
}

// collector gathers the text of one element.
type collector struct {
	scanner *Scanner
	element *Element
	pieces  [][]byte // what comes before element.Text
	length  int
	line    int // where the text so far ends, or 0 before any
}

func (c *collector) add(text []byte) error {
	s, e := c.scanner, c.element
	if len(TrimLeft(text)) == 0 && (len(e.Text) == 0 || IsSpace(e.Text[len(e.Text)-1])) {
		return nil
	}
	if s.line != max(c.line, e.Line) {
		if len(e.marks) == cap(e.marks) {
			if err := s.reserve((len(e.marks)/4 + 1) * markSize); err != nil {
				return err
			}
		}
		e.marks = append(e.marks, mark{c.length, s.line})
	}
	if size := len(e.Text) + len(text); size > cap(e.Text) {
		if len(e.Text) >= pieceSize/2 {
			c.pieces, e.Text, size = append(c.pieces, e.Text), nil, max(len(text), pieceSize/2)
		}
		// Half is for the piece, and half for its copy in the joined text.
		if err := s.reserve(4 * size); err != nil {
			return err
		}
		e.Text = append(make([]byte, 0, 2*size), e.Text...)
	}
	e.Text = append(e.Text, text...)
	c.length += len(text)
	c.line = s.line + countLines(text)
	return nil
}

func (c *collector) finish() {
	if c.pieces != nil {
		c.element.Text = bytes.Join(append(c.pieces, c.element.Text), nil)
	}
}

package xcsp2reader

import (
	"bytes"
	"math"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
)

// cursor is a position in the text of an element. It keeps the first error, and from then on is at the end.
type cursor struct {
	element *xmlscan.Element
	text    []byte
	at      int
	err     error
}

// newCursor refuses child elements, which only the notation that is not abridged has.
func newCursor(e *xmlscan.Element) *cursor {
	c := &cursor{element: e, text: e.Text}
	if len(e.Children) > 0 {
		c.stop(unsupported(e.Children[0].Line, "<%s> in <%s>", e.Children[0].Name, e.Name))
	}
	return c
}

func (c *cursor) line() int { return c.element.LineAt(c.at) }

// stop does nothing if err is nil.
func (c *cursor) stop(err error) {
	if err != nil && c.err == nil {
		c.err, c.at = err, len(c.text)
	}
}

func (c *cursor) fail(format string, args ...any) {
	if c.err == nil {
		c.stop(message.Errorf(c.line(), format, args...))
	}
}

func (c *cursor) expected(what string) {
	if !c.more() {
		c.fail("expected %s, found the end of <%s>", what, c.element.Name)
		return
	}
	found := c.text[c.at:]
	if end := bytes.IndexAny(found, " \t\r\n"); end > 0 {
		found = found[:end]
	}
	c.fail("expected %s in <%s>, found %s", what, c.element.Name, message.Quote(found))
}

// more skips white space, and reports whether anything follows.
func (c *cursor) more() bool {
	for c.at < len(c.text) && xmlscan.IsSpace(c.text[c.at]) {
		c.at++
	}
	return c.at < len(c.text)
}

func (c *cursor) accept(token byte) bool {
	found := c.more() && c.text[c.at] == token
	if found {
		c.at++
	}
	return found
}

func (c *cursor) expect(token byte) {
	if !c.accept(token) {
		c.expected(`"` + string(token) + `"`)
	}
}

// finish returns the first error, or one for text that is left over.
func (c *cursor) finish() error {
	if c.more() {
		c.expected("nothing more")
	}
	return c.err
}

// peekWord returns what comes next, up to white space or one of the delimiters.
func (c *cursor) peekWord(delimiters string) []byte {
	c.more()
	end := c.at
	for end < len(c.text) && !xmlscan.IsSpace(c.text[end]) && strings.IndexByte(delimiters, c.text[end]) < 0 {
		end++
	}
	return c.text[c.at:end]
}

func (c *cursor) word(delimiters string) []byte {
	word := c.peekWord(delimiters)
	if len(word) == 0 {
		c.expected("a name")
		return nil
	}
	c.at += len(word)
	return word
}

func isInteger(word []byte) bool {
	if len(word) > 1 && (word[0] == '-' || word[0] == '+') {
		word = word[1:]
	}
	return len(word) > 0 && !bytes.ContainsFunc(word, func(r rune) bool { return r < '0' || r > '9' })
}

// integer never returns math.MinInt64, which stands for a star in a table.
func (c *cursor) integer() int64 {
	c.more()
	text, at, sign := c.text, c.at, int64(1)
	if at < len(text) && (text[at] == '-' || text[at] == '+') {
		if text[at] == '-' {
			sign = -1
		}
		at++
	}
	first, value := at, int64(0)
	for ; at < len(text) && text[at]-'0' <= 9; at++ {
		digit := int64(text[at] - '0')
		if value >= math.MaxInt64/10 && value > (math.MaxInt64-digit)/10 {
			c.stop(unsupported(c.line(), "an integer that overflows 64 bits"))
			return 0
		}
		value = value*10 + digit
	}
	if at == first || at < len(text) && (text[at] == '-' || text[at] == '+') {
		c.expected("an integer")
		return 0
	}
	c.at = at
	return sign * value
}

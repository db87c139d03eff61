package xcsp3reader

import (
	"bytes"
	"math"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
)

// cursor is a position in the text of an element, or in one of its attributes.
type cursor struct {
	element   *element
	text      []byte
	at        int
	elsewhere bool // text is not that of the element
}

func (c *cursor) open(e *element) { *c = cursor{element: e, text: e.Text} }

func (r *reader) openAttribute(e *element, name string) {
	r.cursor = cursor{element: e, text: []byte(r.required(e, name)), elsewhere: true}
}

func (c *cursor) line() int {
	if c.elsewhere || c.at == 0 {
		return c.element.Line
	}
	return c.element.LineAt(c.at)
}

// here returns the byte at the cursor, or 0 at the end.
func (c *cursor) here() byte {
	if c.at < len(c.text) {
		return c.text[c.at]
	}
	return 0
}

// peek skips white space, and returns the byte after it.
func (c *cursor) peek() byte {
	for xmlscan.IsSpace(c.here()) {
		c.at++
	}
	return c.here()
}

// more skips white space, and reports whether anything follows.
func (c *cursor) more() bool {
	c.peek()
	return c.at < len(c.text)
}

// accept consumes a token if it comes next. If not, the cursor stays before any white space.
func (c *cursor) accept(token string) bool {
	start := c.at
	if c.peek() == token[0] && len(c.text)-c.at >= len(token) && string(c.text[c.at:c.at+len(token)]) == token {
		c.at += len(token)
		return true
	}
	c.at = start
	return false
}

// comes reports whether a token comes next, and leaves the cursor where it is.
func (c *cursor) comes(token string) bool {
	start := c.at
	found := c.accept(token)
	c.at = start
	return found
}

func (r *reader) expect(token string) {
	if !r.accept(token) {
		r.expected(message.Quote(token))
	}
}

func (r *reader) expected(what string) {
	start := r.at
	if !r.more() {
		r.at = start
		r.fail("expected %s, found the end of <%s>", what, r.element.Name)
	}
	found := r.text[r.at:]
	if end := bytes.IndexAny(found, " \t\r\n"); end > 0 {
		found = found[:end]
	}
	r.fail("expected %s in <%s>, found %s", what, r.element.Name, message.Quote(found))
}

func (r *reader) finish() {
	if r.more() {
		r.expected("nothing more")
	}
}

// separator checks that an item of a list has ended.
func (r *reader) separator() {
	if r.at < len(r.text) && !xmlscan.IsSpace(r.here()) {
		r.expected("a space")
	}
}

func isDigit(c byte) bool { return c-'0' <= 9 }

func isLetter(c byte) bool { return (c|0x20)-'a' <= 'z'-'a' || c == '_' || c >= 0x80 }

func startsInteger(c byte) bool { return isDigit(c) || c == '-' || c == '+' }

// word reads a name. Hyphens are not in the standard, but public instances have them in symbols.
func (r *reader) word() []byte {
	if !isLetter(r.peek()) {
		r.expected("a name")
	}
	start := r.at
	for c := r.here(); isLetter(c) || isDigit(c) || c == '-'; c = r.here() {
		r.at++
	}
	return r.text[start:r.at]
}

// integer reads an integer. It is never math.MinInt64, which stands for a star in a table.
func (r *reader) integer() int64 {
	sign := r.peek()
	start := r.at
	if sign == '-' || sign == '+' {
		r.at++
	}
	if !isDigit(r.here()) {
		if r.accept("infinity") {
			r.unsupported("an infinite bound")
		}
		r.at = start
		r.expected("an integer")
	}
	var value int64
	for ; isDigit(r.here()); r.at++ {
		digit := int64(r.here() - '0')
		if value >= math.MaxInt64/10 && value > (math.MaxInt64-digit)/10 {
			r.unsupported("an integer that overflows 64 bits")
		}
		value = value*10 + digit
	}
	if sign == '-' {
		return -value
	}
	return value
}

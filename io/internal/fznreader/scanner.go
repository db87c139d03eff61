package fznreader

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// A token is a mark of punctuation, or one of the kinds below.
type token byte

const (
	endToken token = iota
	nameToken
	integerToken
	floatToken
	stringToken
	dotsToken   // ..
	colonsToken // ::
)

// scanner splits the text and the JSON form alike. After its first error, it gives only endToken.
type scanner struct {
	source   io.Reader // nil once it is exhausted
	window   []byte
	unread   []byte
	nextLine int

	token   token
	text    []byte // of the token; a string keeps its quotes
	integer int64
	line    int
	err     error
}

func (s *scanner) failAt(line int, err error) {
	if s.err == nil && err != nil {
		s.err, s.token = &message.Error{Line: line, Err: err}, endToken
		s.source, s.unread = nil, nil
	}
}

func (s *scanner) expected(what string) {
	found := "the end of the file"
	if s.token != endToken {
		found = message.Quote(s.text)
	}
	s.failAt(s.line, fmt.Errorf("expected %s, found %s", what, found))
}

// peek returns the unread byte at an offset of 0 or 1, and 0 past the end.
func (s *scanner) peek(offset int) byte {
	if offset < len(s.unread) {
		return s.unread[offset]
	}
	return s.refill(offset)
}

func (s *scanner) refill(offset int) byte {
	for s.source != nil {
		kept := copy(s.window, s.unread)
		n, err := s.source.Read(s.window[kept:])
		s.unread = s.window[:kept+n]
		if err == io.EOF {
			s.source = nil
		} else {
			s.failAt(s.nextLine, err)
		}
		if offset < len(s.unread) {
			return s.unread[offset]
		}
	}
	return 0
}

// take moves a byte that was peeked at to the token.
func (s *scanner) take() {
	const longest = 16 << 20
	if len(s.text) == longest {
		s.failAt(s.line, &model.LimitError{Name: "bytes of a token", Limit: longest})
	}
	if len(s.unread) > 0 {
		s.text, s.unread = append(s.text, s.unread[0]), s.unread[1:]
	}
}

func isDigit(c byte) bool  { return c-'0' < 10 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' }

func (s *scanner) skipSpace() byte {
	for comment := false; ; s.unread = s.unread[1:] {
		switch c := s.peek(0); {
		case c == '\n':
			s.nextLine, comment = s.nextLine+1, false
		case c == '%':
			comment = true
		case c == 0 || !comment && c != ' ' && c != '\t' && c != '\r':
			return c
		}
	}
}

func (s *scanner) next() {
	c := s.skipSpace()
	if s.text = s.text[:0]; len(s.unread) == 0 {
		s.token = endToken
		return
	}
	s.line = s.nextLine
	switch s.take(); {
	case isLetter(c):
		s.token = nameToken
		s.word()
	case isDigit(c) || c == '-' || c == '+':
		s.number()
	case c == '"':
		s.token = stringToken
		s.quoted(c)
	case c == '\'':
		s.token = nameToken
		s.quoted(c)
	case c == '.' && s.peek(0) == c:
		s.token = dotsToken
		s.take()
	case c == ':' && s.peek(0) == c:
		s.token = colonsToken
		s.take()
	case strings.IndexByte(",()[]{}:;=", c) >= 0:
		s.token = token(c)
	default:
		s.failAt(s.line, fmt.Errorf("unexpected character %s", message.Quote(s.text)))
	}
	if s.err != nil {
		s.token = endToken
	}
}

func (s *scanner) word() {
	for c := s.peek(0); isLetter(c) || isDigit(c); c = s.peek(0) {
		s.take()
	}
}

func (s *scanner) quoted(quote byte) {
	for escaped := false; ; {
		c := s.peek(0)
		if c == 0 || c == '\n' {
			s.failAt(s.line, errors.New("a quote is not closed"))
			return
		}
		if s.take(); c == quote && !escaped {
			return
		}
		escaped = c == '\\' && !escaped
	}
}

func (s *scanner) number() {
	if s.word(); s.peek(0) == '.' && isDigit(s.peek(1)) {
		s.take()
		s.word()
	}
	if c := s.peek(0); (c == '-' || c == '+') && s.text[len(s.text)-1]|0x20 == 'e' {
		s.take()
		s.word()
	}
	text, base := string(s.text), 10
	if digits := strings.TrimLeft(text, "+-"); len(digits) > 2 && (digits[:2] == "0x" || digits[:2] == "0o") {
		base = 0
	}
	var err error
	s.token = integerToken
	switch s.integer, err = strconv.ParseInt(text, base, 64); {
	case err == nil && s.integer != model.Star:
	case text == "-infinity" || text == "+infinity":
		s.token = nameToken
	case isFloat(string(s.text)):
		s.token = floatToken
	case s.integer == math.MinInt64 || s.integer == math.MaxInt64:
		s.failAt(s.line, &model.UnsupportedError{Form: "the large integer " + message.Quote(s.text)})
	default:
		s.expected("a number")
	}
}

func isFloat(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && strings.ContainsAny(text, ".eEpP")
}

func (s *scanner) accept(t token) bool {
	if s.token != t {
		return false
	}
	s.next()
	return true
}

func (s *scanner) expect(mark token) {
	if !s.accept(mark) {
		s.expected(strconv.Quote(string(rune(mark))))
	}
}

func (s *scanner) is(word string) bool { return s.token == nameToken && string(s.text) == word }

func (s *scanner) acceptWord(word string) bool { return s.is(word) && s.accept(nameToken) }

func (s *scanner) expectWord(word string) {
	if !s.acceptWord(word) {
		s.expected(strconv.Quote(word))
	}
}

// list calls item on each of the items between two marks. A comma may follow the last.
func (s *scanner) list(opening, closing token, item func()) {
	for s.expect(opening); s.token != closing && s.err == nil; {
		if item(); !s.accept(',') {
			break
		}
	}
	s.expect(closing)
}

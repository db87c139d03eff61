// Package xmlscan reads UTF-8 XML as a stream, many times faster than encoding/xml.
// It skips a document type declaration, and knows no entity but the five predefined ones.
//
// A reader walks the large containers with Next, and takes each small element whole with Content.
// Every error is an *message.Error.
package xmlscan

import (
	"bytes"
	"io"

	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/message"
)

// Scanner reads one document.
type Scanner struct {
	window
	open       []openTag
	selfClosed bool // the innermost open element was written <name/>
	names      [64]string
}

type openTag struct {
	name string
	line int
}

// New returns a scanner that charges its nesting and its memory to the budget.
func New(r io.Reader, budget *limit.Budget) *Scanner {
	return &Scanner{window: window{source: r, budget: budget, buffer: make([]byte, windowSize), line: 1}}
}

// Line returns the line that the scanner has reached.
func (s *Scanner) Line() int { return s.line }

// SetLine numbers the line that the scanner has reached, for a document cut out of a larger file.
func (s *Scanner) SetLine(line int) { s.line = line }

// Root reads the start tag of the document's root into e.
func (s *Scanner) Root(e *Element) error {
	found, err := s.Next(e)
	if err == nil && !found {
		return message.Errorf(s.line, "the file is empty, or has no XML element")
	}
	return err
}

// Next reads into e the start tag of the next child of the innermost open element, which opens that child.
// At the end tag it closes the element instead, and returns false. Text between the children is an error.
func (s *Scanner) Next(e *Element) (bool, error) {
	found, err := s.advance(s.refuseText)
	if !found {
		return false, err
	}
	return true, s.startTag(e)
}

// Content reads the text and the descendants of e, the innermost open element, and closes it.
func (s *Scanner) Content(e *Element) error {
	text := collector{scanner: s, element: e}
	for {
		found, err := s.advance(text.add)
		if err != nil {
			return err
		}
		if !found {
			text.finish()
			return nil
		}
		if len(e.Children) == cap(e.Children) {
			size := 2 * (len(e.Children) + 1)
			if err := s.reserve(size * elementSize); err != nil {
				return err
			}
			e.Children = append(make([]Element, 0, size), e.Children...)
		}
		e.Children = e.Children[:len(e.Children)+1]
		child := &e.Children[len(e.Children)-1]
		child.Offset = text.length
		if err := s.startTag(child); err != nil {
			return err
		}
		if err := s.Content(child); err != nil {
			return err
		}
	}
}

// Skip passes over the rest of the innermost open element, and closes it.
func (s *Scanner) Skip() error {
	var child Element
	for depth := len(s.open); len(s.open) >= depth && depth > 0; {
		found, err := s.advance(func([]byte) error { return nil })
		if found {
			err = s.startTag(&child)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// End checks that nothing but comments follows the root, which must be closed.
// It reads to the end of the input, so that a decompressor verifies its checksum.
func (s *Scanner) End() error {
	var extra Element
	found, err := s.Next(&extra)
	if found && err == nil {
		return message.Errorf(extra.Line, "<%s> after the end of the document", extra.Name)
	}
	return err
}

func (s *Scanner) refuseText(text []byte) error {
	rest := TrimLeft(text)
	if len(rest) == 0 {
		return nil
	}
	line := s.line + countLines(text[:len(text)-len(rest)])
	rest = bytes.TrimSpace(rest)
	if len(s.open) == 0 {
		return message.Errorf(line, "expected XML, found the text %s outside any element", message.Quote(rest))
	}
	return message.Errorf(line, "unexpected text %s in <%s>", message.Quote(rest), s.open[len(s.open)-1].name)
}

// advance hands character data to sink up to the next tag. It stops before a start tag and returns true,
// or after the end tag of the innermost open element.
func (s *Scanner) advance(sink func([]byte) error) (bool, error) {
	if s.selfClosed {
		s.selfClosed, s.open = false, s.open[:len(s.open)-1]
		return false, nil
	}
	for {
		s.need(len("<![CDATA["))
		var err error
		switch data := s.data; {
		case len(data) == 0 && len(s.open) == 0 && s.err == io.EOF: //nolint:errorlint // a wrapped EOF is a truncation
			return false, nil
		case len(data) == 0:
			err = s.truncated()
		case data[0] == '&':
			err = s.reference(sink)
		case data[0] != '<':
			err = s.characters(sink)
		case len(data) == 1:
			err = s.truncated()
		case data[1] == '/':
			return false, s.endTag()
		case data[1] == '?' || data[1] == '!':
			err = s.markup(sink)
		default:
			return true, nil
		}
		if err != nil {
			return false, err
		}
	}
}

// truncated explains why the input ended too soon.
func (s *Scanner) truncated() error {
	line := s.line + countLines(s.data)
	switch {
	case s.err != io.EOF: //nolint:errorlint // a wrapped EOF has its own message
		return &message.Error{Line: line, Err: s.err}
	case len(s.open) == 0:
		return message.Errorf(line, "unexpected end of file")
	}
	inner := s.open[len(s.open)-1]
	return message.Errorf(line, "unexpected end of file: <%s> of line %d is not closed", inner.name, inner.line)
}

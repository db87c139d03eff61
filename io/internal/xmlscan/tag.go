package xmlscan

import (
	"bytes"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
)

const (
	// No real element comes near these. They bound the search for a repeated attribute, and messages.
	mostAttributes = 256
	longestName    = 256
)

// tag returns what lies between the "<" that starts the window and its ">".
func (s *Scanner) tag() ([]byte, error) {
	var quote byte
	for i := 1; s.need(i + 1); i++ {
		switch c := s.data[i]; {
		case c == '<':
			return nil, message.Errorf(s.line, "the tag %s is not closed", message.Quote(bytes.TrimSpace(s.data[:i])))
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return s.data[1:i], nil
		}
	}
	return nil, s.truncated()
}

func (s *Scanner) endTag() error {
	tag, err := s.tag()
	if err != nil {
		return err
	}
	name, rest := cutName(tag[1:])
	if len(name) == 0 || len(TrimLeft(rest)) > 0 {
		return message.Errorf(s.line, "malformed end tag %s", message.Quote(tag))
	}
	if len(s.open) == 0 {
		return message.Errorf(s.line, "</%s> closes no element", name)
	}
	if inner := s.open[len(s.open)-1]; string(name) != inner.name {
		return message.Errorf(s.line, "</%s> does not close <%s> of line %d", name, inner.name, inner.line)
	}
	s.open = s.open[:len(s.open)-1]
	s.consume(len(tag) + len("<>"))
	return nil
}

func (s *Scanner) startTag(e *Element) error {
	tag, err := s.tag()
	if err != nil {
		return err
	}
	name, rest := cutName(tag)
	if len(name) == 0 {
		return message.Errorf(s.line, "malformed tag %s", message.Quote(tag))
	}
	e.Name, e.Line = s.intern(name), s.line
	e.Attrs, e.Text, e.Children, e.marks = e.Attrs[:0], e.Text[:0], e.Children[:0], e.marks[:0]
	rest, s.selfClosed = bytes.CutSuffix(rest, []byte("/"))
	for len(TrimLeft(rest)) > 0 {
		if rest, err = s.attribute(e, rest); err != nil {
			return err
		}
	}
	s.open = append(s.open, openTag{e.Name, e.Line})
	if err := s.budget.Depth(len(s.open)); err != nil {
		return &message.Error{Line: s.line, Err: err}
	}
	s.consume(len(tag) + len("<>"))
	return nil
}

// attribute adds to e the first attribute of text, and returns what follows it.
func (s *Scanner) attribute(e *Element, text []byte) ([]byte, error) {
	name, rest := cutName(TrimLeft(text))
	rest, equals := bytes.CutPrefix(TrimLeft(rest), []byte("="))
	rest = TrimLeft(rest)
	if !IsSpace(text[0]) || len(name) == 0 || !equals || len(rest) == 0 || rest[0] != '"' && rest[0] != '\'' {
		return nil, message.Errorf(s.line, "malformed attribute %s in <%s>", message.Quote(TrimLeft(text)), e.Name)
	}
	raw, rest, _ := bytes.Cut(rest[1:], rest[:1])
	attr := Attr{Name: s.intern(name)}
	if _, repeated := e.Attr(attr.Name); repeated {
		return nil, message.Errorf(s.line, "<%s> repeats the attribute %s", e.Name, name)
	}
	if len(e.Attrs) == mostAttributes {
		return nil, message.Errorf(s.line, "<%s> has more than %d attributes", e.Name, mostAttributes)
	}
	size := len(raw)
	if len(e.Attrs) == cap(e.Attrs) {
		size += 2 * (len(e.Attrs) + 1) * attrSize
	}
	err := s.reserve(size)
	if err == nil {
		attr.Value, err = s.unescape(raw)
	}
	e.Attrs = append(e.Attrs, attr)
	return rest, err
}

func (s *Scanner) unescape(raw []byte) (string, error) {
	var value strings.Builder
	value.Grow(len(raw))
	for {
		at := bytes.IndexByte(raw, '&')
		if at < 0 {
			value.Write(raw)
			return value.String(), nil
		}
		char, length, err := s.decodeReference(raw[at:])
		if err != nil {
			return "", err
		}
		value.Write(raw[:at])
		value.WriteRune(char)
		raw = raw[at+length:]
	}
}

// intern spares an allocation for each of the few names that a document repeats.
func (s *Scanner) intern(name []byte) string {
	slot := &s.names[(int(name[0])*7+int(name[len(name)-1])*3+len(name))%len(s.names)]
	if *slot != string(name) {
		*slot = string(name)
	}
	return *slot
}

// cutName splits text after its leading name, which is empty if there is none.
func cutName(text []byte) (name, rest []byte) {
	n := 0
	for ; n < min(len(text), longestName); n++ {
		c := text[n]
		starts := c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || c == ':' || c >= 0x80
		continues := c >= '0' && c <= '9' || c == '-' || c == '.'
		if !starts && (n == 0 || !continues) {
			break
		}
	}
	return text[:n], text[n:]
}

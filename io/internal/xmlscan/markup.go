package xmlscan

import (
	"bytes"

	"github.com/gosac/gosac/io/internal/message"
)

// markup reads the comment, processing instruction, CDATA section or document type that starts the window.
func (s *Scanner) markup(sink func([]byte) error) error {
	switch {
	case s.accept("<!--"):
		return s.through("-->", nil)
	case s.accept("<?"):
		return s.through("?>", nil)
	case len(s.open) > 0 && s.accept("<![CDATA["):
		return s.through("]]>", sink)
	case len(s.open) == 0 && s.accept("<!DOCTYPE"):
		return s.skipDocumentType()
	case !s.need(len("<![CDATA[")):
		return s.truncated()
	}
	return message.Errorf(s.line, "malformed markup %s", message.Quote(s.data[:len("<![CDATA[")]))
}

func (s *Scanner) accept(prefix string) bool {
	if !s.need(len(prefix)) || string(s.data[:len(prefix)]) != prefix {
		return false
	}
	s.consume(len(prefix))
	return true
}

// through consumes the input up to and with the terminator. A sink, if any, gets what comes before it.
func (s *Scanner) through(terminator string, sink func([]byte) error) error {
	for s.need(len(terminator)) {
		end := bytes.Index(s.data, []byte(terminator))
		if end == 0 {
			s.consume(len(terminator))
			return nil
		}
		if end < 0 {
			end = len(s.data) - len(terminator) + 1
		}
		if sink != nil {
			if err := sink(s.data[:end]); err != nil {
				return err
			}
		}
		s.consume(end)
	}
	return s.truncated()
}

func (s *Scanner) skipDocumentType() error {
	for unclosed := 1; unclosed > 0; {
		var err error
		switch {
		case s.accept("<!--"):
			err = s.through("-->", nil)
		case s.accept("<?"):
			err = s.through("?>", nil)
		case s.accept(`"`):
			err = s.through(`"`, nil)
		case s.accept("'"):
			err = s.through("'", nil)
		case s.accept("<"):
			unclosed++
		case s.accept(">"):
			unclosed--
		case s.need(1):
			s.consume(1)
		default:
			err = s.truncated()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

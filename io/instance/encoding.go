package instance

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

const (
	byteOrderMark      = "\xef\xbb\xbf"
	longestDeclaration = 256
)

// plainText returns the content of r, decompressed and in UTF-8.
func plainText(r io.Reader, budget *limit.Budget) (*bufio.Reader, error) {
	content, err := decompress(r)
	if err != nil {
		return nil, err
	}
	text := bufio.NewReader(budget.Reader(content))
	head, err := peek(text, longestDeclaration)
	if err != nil {
		return nil, err
	}
	charset := wideEncoding(head)
	if charset == nil {
		if charset, err = declaredEncoding(head); err != nil {
			return nil, err
		}
	}
	if charset != nil {
		text = bufio.NewReader(charset.NewDecoder().Reader(text))
	}
	// Tools that add a mark do not always look for one first.
	for {
		if head, err = peek(text, len(byteOrderMark)); err != nil || string(head) != byteOrderMark {
			return text, err
		}
		_, _ = text.Discard(len(byteOrderMark))
	}
}

// wideEncoding recognises UTF-16 and UTF-32, by a byte-order mark or by the zeros of a first ASCII character.
func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 4 {
		return nil
	}
	switch first, second := string(head[:2]), string(head[2:4]); {
	case first == "\x00\x00":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case second == "\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case first == "\xfe\xff" || head[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case first == "\xff\xfe" || head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

// declaredEncoding returns the encoding that the XML declaration names, or nil when there is nothing to decode.
func declaredEncoding(head []byte) (encoding.Encoding, error) {
	declaration, declared := bytes.CutPrefix(xmlscan.TrimLeft(head), []byte("<?xml"))
	declaration, _, _ = bytes.Cut(declaration, []byte("?>"))
	_, setting, _ := strings.Cut(string(declaration), "encoding")
	words := strings.FieldsFunc(setting, func(c rune) bool { return strings.ContainsRune("=\"' \t\r\n", c) })
	if !declared || len(words) == 0 {
		return nil, nil
	}
	name := strings.ToLower(words[0])
	// The declaration was legible byte by byte, so a claim of UTF-16 is left over from before a conversion.
	if strings.HasPrefix(name, "utf") && name != "utf-7" {
		return nil, nil
	}
	if charset, err := htmlindex.Get(name); err == nil && charset != encoding.Replacement {
		return charset, nil
	}
	// The web has dropped the code pages of DOS. Package ianaindex knows them, but slows every start.
	page := "IBM Code Page " + strings.TrimPrefix(strings.TrimPrefix(name, "ibm"), "cp")
	for _, charset := range charmap.All {
		if fmt.Sprint(charset) == page {
			return charset, nil
		}
	}
	return nil, &message.Error{Line: 1, Err: &model.UnsupportedError{Form: "the encoding " + message.Quote(words[0])}}
}

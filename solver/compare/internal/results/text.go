package results

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable spells out, as Go escapes, the bytes and characters that would not show or would steer a terminal.
func Printable(text string) string {
	var printable strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 || !unicode.IsGraphic(r) {
			printable.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		} else {
			printable.WriteRune(r)
		}
		text = text[size:]
	}
	return printable.String()
}

// FileName keeps of a name only what every file system and every shell takes as it is.
func FileName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}, name)
}

package results

import (
	"fmt"
	"sort"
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

// SpellOut writes as (U+4E2D) each character that a font lacks.
func SpellOut(text string, inFont func(rune) bool) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return !inFont(r) }) {
		return text
	}
	var spelt strings.Builder
	for _, r := range text {
		if inFont(r) {
			spelt.WriteRune(r)
		} else {
			fmt.Fprintf(&spelt, "(U+%04X)", r)
		}
	}
	return spelt.String()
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

// Wrap breaks a text into lines that fit, between words unless that leaves a line very short.
func Wrap(text string, fits func(line string) bool) (lines []string) {
	if fits(text) {
		return []string{text}
	}
	for runes := []rune(text); ; {
		end := max(sort.Search(len(runes), func(i int) bool { return !fits(string(runes[:i+1])) }), 1)
		if end >= len(runes) {
			return append(lines, string(runes))
		}
		for at := end; at > end/3; at-- {
			if runes[at] == ' ' || strings.ContainsRune("-_/+=", runes[at-1]) || unicode.IsLower(runes[at-1]) && unicode.IsUpper(runes[at]) {
				end = at
				break
			}
		}
		lines, runes = append(lines, string(runes[:end])), []rune(strings.TrimLeft(string(runes[end:]), " "))
		if len(runes) == 0 {
			return lines
		}
	}
}

package byname

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// RecogniseDzn tells from the start of a text whether it is a list of assignments such as "x = 1;".
func RecogniseDzn(head []byte) bool {
	return regexp.MustCompile(`^(\s|%.*\n)*(\w+\s*=|=====)`).Match(head)
}

// separator ends each solution in the output of MiniZinc.
const separator = "----------"

// lastPrinted returns the last solution in such an output, without comments and statuses, and the line where it starts.
func lastPrinted(text string) (solution string, line int) {
	text = regexp.MustCompile(`%.*|=====\w*=====`).ReplaceAllString(text, "")
	if end := strings.LastIndex(text, separator); end >= 0 {
		text = text[:end]
	}
	start := 0
	if before := strings.LastIndex(text, separator); before >= 0 {
		start = before + len(separator)
	}
	return text[start:], 1 + strings.Count(text[:start], "\n")
}

// DecodeDzn reads items such as "x = 1;", "a = [true, _];" and "b = array2d(1..1, 1..2, [3, 4]);".
func DecodeDzn(text string, m *model.Model) (map[model.Var]int64, error) {
	text, line := lastPrinted(text)
	if strings.TrimSpace(text) == "" {
		return nil, message.Errorf(line, "no solution: nothing is assigned")
	}
	a := newAssignment(m)
	for item := range strings.SplitSeq(text, ";") {
		trimmed := strings.TrimLeftFunc(item, unicode.IsSpace)
		line += strings.Count(item[:len(item)-len(trimmed)], "\n")
		name, value, assigns := strings.Cut(trimmed, "=")
		switch name = strings.TrimSpace(name); {
		case trimmed == "":
		case !assigns:
			return nil, message.Errorf(line, "%s is no assignment", message.Quote(name))
		default:
			if err := a.give(name, dznWords(value)); err != nil {
				return nil, &message.Error{Line: line, Err: err}
			}
		}
		line += strings.Count(trimmed, "\n")
	}
	return a.values, nil
}

// dznWords returns the values of a literal, without its index sets, and without the indices that end in a colon.
func dznWords(literal string) (words []string) {
	if _, inner, isArray := strings.Cut(literal, "["); isArray {
		literal = strings.TrimRight(inner, "]) \t\r\n")
	}
	separates := func(c rune) bool { return c == ',' || c == '|' || unicode.IsSpace(c) }
	for word := range strings.FieldsFuncSeq(literal, separates) {
		if !strings.HasSuffix(word, ":") {
			words = append(words, word)
		}
	}
	return words
}

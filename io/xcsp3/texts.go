package xcsp3

import (
	"bufio"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// Texts returns some statements of a valid model in XCSP3, for people to read. Each is on one line, and is cut short if it is long.
func Texts(m *model.Model, statements []model.Statement) []string {
	var excerpt message.Excerpt
	w := &writer{Writer: bufio.NewWriter(&excerpt), m: m}
	w.chooseNames()
	texts := make([]string, len(statements))
	for i, s := range statements {
		excerpt = message.Excerpt{}
		if texts[i] = s.Text; s.Text != "" {
			continue
		}
		for _, c := range w.partsOf(s) {
			w.lone(c)
		}
		_ = w.Flush() // an excerpt takes anything
		texts[i] = excerpt.String()
	}
	return texts
}

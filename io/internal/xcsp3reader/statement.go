package xcsp3reader

import (
	"slices"

	"github.com/gosac/gosac/io/internal/message"
)

// Keeping the text of an element costs as much as reading it, so a large file keeps only so many.
const mostTexts = 5000

func attribute(e *element, name string) string {
	value, _ := e.Attr(name)
	return value
}

// gather makes one statement of the latest constraints.
func (r *reader) gather(first int, note, text string) {
	r.reserve(len(text), 1)
	r.model.Gather(first, note, text)
}

// textOf returns the start of an element. Unless reified, the two commonest kinds go without, as the writer gives much the same back.
func (r *reader) textOf(e *element) string {
	reified := func(name string) bool { return attribute(e, name) != "" }
	if (e.Name == "intension" || e.Name == "extension") && (len(e.Attrs) == 0 || !slices.ContainsFunc(reifications(), reified)) {
		return ""
	}
	if r.texts++; r.texts > mostTexts {
		return ""
	}
	var text message.Excerpt
	excerpt(&text, e)
	return text.String()
}

func excerpt(text *message.Excerpt, e *element) {
	tag := " <" + e.Name
	for _, attr := range e.Attrs {
		if attr.Name != "id" && attr.Name != "note" && attr.Name != "class" {
			tag += " " + attr.Name + `="` + attr.Value + `"`
		}
	}
	text.Add([]byte(tag + "> "))
	from := 0
	for i := 0; i < len(e.Children) && !text.Full(); i++ {
		child := &e.Children[i]
		text.Add(e.Text[from:child.Offset])
		excerpt(text, child)
		from = child.Offset
	}
	text.Add(e.Text[from:])
	text.Add([]byte(" </" + e.Name + "> "))
}

package xcsp3reader

import "github.com/gosac/gosac/io/internal/message"

func attribute(e *element, name string) string {
	value, _ := e.Attr(name)
	return value
}

// gather makes one statement of the latest constraints.
func (r *reader) gather(first int, note, text string) {
	r.reserve(len(text), 1)
	r.model.Gather(first, note, text)
}

// textOf returns the start of an element. The two commonest kinds go without, as the writer gives them back as they were.
func textOf(e *element) string {
	if e.Name == "intension" || e.Name == "extension" {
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

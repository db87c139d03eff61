package model

// Statement is a constraint as its author wrote it, such as one element of a file or one row of a group.
// It gave the constraints numbered from First up to, but without, End.
type Statement struct {
	Label
	Note       string // its own, or that of its group or block; may be empty
	Text       string // the start of the element, on one line; empty if the reader has not kept it
	First, End int
}

// String names the statement as ConstraintName does, and adds its note.
func (s Statement) String() string {
	if s.Note == "" {
		return s.name(s.First)
	}
	return s.name(s.First) + ": " + s.Note
}

// Gather makes one statement of the constraints from the one numbered first to the latest. Any other constraint is
// a statement by itself. It does nothing if there are none, or if some of them have been gathered before.
func (m *Model) Gather(first int, note, text string) {
	end, n := len(m.constraints), len(m.gathered)
	plain := first == end-1 && note == "" && text == ""
	if !plain && first >= 0 && first < end && (n == 0 || m.gathered[n-1].End <= first) {
		m.gathered = append(m.gathered, Statement{m.labels[first], note, text, first, end})
	}
}

// Statements returns those of the model, in order.
func (m *Model) Statements() (statements []Statement) {
	for i, gathered := 0, m.gathered; i < len(m.labels); {
		s := Statement{Label: m.labels[i], First: i, End: i + 1}
		if len(gathered) > 0 && gathered[0].First == i {
			s, gathered = gathered[0], gathered[1:]
		}
		statements, i = append(statements, s), s.End
	}
	return statements
}

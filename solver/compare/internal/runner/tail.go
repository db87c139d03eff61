package runner

const (
	// shownOutput is how much of each stream of a failed solver is recorded.
	shownOutput = 2 << 10
	// maxAnswer bounds the text of a solution; it has room for millions of variables.
	maxAnswer = 64 << 20
)

// tail keeps the end of what is written to it.
type tail struct {
	limit  int
	buffer []byte
}

func (t *tail) Write(data []byte) (int, error) {
	t.buffer = append(t.buffer, data...)
	if len(t.buffer) > 2*t.limit {
		t.buffer = append(t.buffer[:0], t.bytes()...)
	}
	return len(data), nil
}

func (t *tail) bytes() []byte { return t.buffer[max(len(t.buffer)-t.limit, 0):] }

func (t *tail) text() string { return string(t.bytes()) }

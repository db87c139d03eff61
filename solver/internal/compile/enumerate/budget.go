package enumerate

// The sizes up to which a term is enumerated. The manual states them.
const (
	MaxTermSize    = 1 << 12
	MaxTableCells  = 1 << 20
	maxMatrixCells = 1 << 24
	// A function of one variable gets a domain of just its values while their matrix has at most this many cells.
	maxImageCells = 1 << 20
)

// The budgets are for a whole model. Whatever is within the free amounts is built even past them.
const (
	// FullWork is the budget of work when constraints are taken as written.
	FullWork = 1 << 31
	// FastWork is the budget when only speed matters.
	FastWork = 1 << 27

	mostBytes = 64 << 20
	freeBytes = 1 << 11
	freeWork  = 1 << 14
)

// budget bounds the work and the memory of all enumerations together.
type budget struct {
	mostWork   int64
	spentWork  *int64 // counted by the evaluator
	spentBytes int64
}

// afford reports whether an enumeration is within the budget, and if so charges its memory.
func (b *budget) afford(work, bytes int64) bool {
	if work > freeWork && *b.spentWork+work > b.mostWork || bytes > freeBytes && b.spentBytes+bytes > mostBytes {
		return false
	}
	b.spentBytes += bytes
	return true
}

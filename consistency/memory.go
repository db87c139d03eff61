package consistency

import "fmt"

const wordBytes = 8

// MemoryError reports an algorithm that would store more than Config.MemoryLimit.
type MemoryError struct {
	Need, Limit int64 // in bytes
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("the algorithm needs %d bytes, past the limit of %d", e.Need, e.Limit)
}

// fits reports whether the algorithm may store so many bytes in all.
func (c *checker) fits(bytes int64) bool { return c.MemoryLimit == 0 || bytes <= c.MemoryLimit }

// outOfMemory ends an algorithm that does not fit.
func (c *checker) outOfMemory(need int64) Outcome {
	c.err = &MemoryError{need, c.MemoryLimit}
	return Halted
}

// countValues returns the number of values to check.
func (c *checker) countValues() (count int64) {
	for _, x := range c.vars {
		count += int64(c.net.Size(x))
	}
	return count
}

// resized returns n zeros, in place if they fit.
func resized[T any](items []T, n int) []T {
	if n > cap(items) {
		return make([]T, n)
	}
	clear(items[:n])
	return items[:n]
}

// snapshotPool recycles snapshots, so that what is counted is what the process holds, with no garbage on top.
type snapshotPool struct {
	words int
	made  int64
	free  [][]uint64
}

func (p *snapshotPool) snapshotBytes() int64 { return int64(p.words) * wordBytes }

// bytesAfterGet returns what the pool will hold after one more get.
func (p *snapshotPool) bytesAfterGet() int64 {
	if len(p.free) > 0 {
		return p.made * p.snapshotBytes()
	}
	return (p.made + 1) * p.snapshotBytes()
}

func (p *snapshotPool) get() []uint64 {
	if last := len(p.free) - 1; last >= 0 {
		snapshot := p.free[last]
		p.free = p.free[:last]
		return snapshot
	}
	p.made++
	return make([]uint64, p.words)
}

func (p *snapshotPool) put(snapshot []uint64) { p.free = append(p.free, snapshot) }

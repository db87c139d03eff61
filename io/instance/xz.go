package instance

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
)

// xzGuard passes an xz file through, and stops at a block that asks for too large a dictionary:
// the decoder would allocate whatever a header says, up to 4 GB. Any other fault is left to the decoder.
type xzGuard struct {
	source    *bufio.Reader
	next      func(head []byte) (int, error) // gives the length of the section that starts with head
	pending   int                            // bytes left in the current section
	offset    int
	checkSize int
	integers  uint64 // left in the index
}

func newXZGuard(source *bufio.Reader) io.Reader {
	g := &xzGuard{source: source}
	g.next = g.stream
	return g
}

func (g *xzGuard) Read(p []byte) (int, error) {
	if g.pending == 0 {
		var head [48]byte // holds the fields of any header; zeros stand for what is past the end
		start, err := peek(g.source, len(head))
		if copy(head[:], start); err == nil {
			g.pending, err = g.next(head[:])
		}
		if err != nil {
			return 0, err
		}
	}
	n, err := g.source.Read(p[:min(len(p), g.pending)])
	g.pending, g.offset = g.pending-n, g.offset+n
	return n, err
}

// padded extends a length so that its section ends on a multiple of four bytes.
func (g *xzGuard) padded(length int) int { return length + -(g.offset+length)&3 }

func (g *xzGuard) stream(head []byte) (int, error) {
	if head[0] == 0 { // padding between streams
		return 4, nil
	}
	g.next, g.checkSize = g.block, 0
	if kind := head[7] & 0x0f; kind != 0 {
		g.checkSize = 4 << ((kind - 1) / 3)
	}
	return 12, nil
}

func (g *xzGuard) block(head []byte) (int, error) {
	if head[0] == 0 {
		records, length := binary.Uvarint(head[1:])
		g.next, g.integers = g.index, 2*records
		return 1 + max(length, 0), nil
	}
	// After the flags come two optional sizes, the filter's identifier and the size of its properties.
	fields := head[2:]
	for range 2 + head[1]>>7 + head[1]>>6&1 {
		_, length := binary.Uvarint(fields)
		fields = fields[max(length, 0):]
	}
	if code := min(fields[0], 40); uint64(2|code&1)<<(code/2+11) > largestDictionary {
		return 0, fmt.Errorf("it needs a dictionary of more than %d MiB", largestDictionary>>20)
	}
	g.next = g.chunk
	return 4 * (int(head[0]) + 1), nil
}

func (g *xzGuard) chunk(head []byte) (int, error) {
	size := func(at int) int { return int(binary.BigEndian.Uint16(head[at:])) + 1 }
	switch control := head[0]; {
	case control == 0: // the end of the block
		g.next = g.block
		return g.padded(1) + g.checkSize, nil
	case control < 0x80: // stored
		return 3 + size(1), nil
	case control < 0xc0:
		return 5 + size(3), nil
	}
	return 6 + size(3), nil // with new properties
}

func (g *xzGuard) index(head []byte) (int, error) {
	const checksumAndFooter = 4 + 12
	if g.integers == 0 {
		g.next = g.stream
		return g.padded(0) + checksumAndFooter, nil
	}
	g.integers--
	_, length := binary.Uvarint(head)
	return max(length, 1), nil
}

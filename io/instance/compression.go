package instance

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// largestDictionary is twice that of xz -9, and that of zstd --ultra -22.
const largestDictionary = 128 << 20

// peek returns the first bytes of r without consuming them, fewer if r is shorter.
func peek(r *bufio.Reader, n int) ([]byte, error) {
	head, err := r.Peek(n)
	if err == io.EOF {
		err = nil
	}
	return head, err
}

// decompress returns the content of r, which may be compressed.
func decompress(r io.Reader) (io.Reader, error) {
	source := bufio.NewReader(r)
	head, err := peek(source, lzma.HeaderLen)
	if err != nil {
		return nil, err
	}
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	var stream compressed
	switch {
	case starts("\x1f\x8b"):
		stream.format = "gzip"
		stream.content, err = gzip.NewReader(source)
	case starts("BZh"):
		stream = compressed{"bzip2", bzip2.NewReader(source)}
	case starts("\xfd7zXZ\x00"):
		stream.format = "xz"
		stream.content, err = xz.NewReader(newXZGuard(source))
	case starts("\x28\xb5\x2f\xfd"), len(head) > 4 && head[0]>>4 == 5 && string(head[1:4]) == "\x2a\x4d\x18":
		// With a concurrency of 1 the decoder starts no goroutine, and needs no closing.
		stream.format = "zstd"
		stream.content, err = zstd.NewReader(source,
			zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(largestDictionary))
	case isLZMA(head):
		stream.format = "lzma"
		stream.content, err = lzma.ReaderConfig{DictCap: largestDictionary}.NewReader(source)
	case starts("PK\x03\x04"):
		return nil, errors.New("this is a zip archive: unpack it first")
	default:
		return source, nil
	}
	if err != nil {
		return nil, stream.explain(err)
	}
	return stream, nil
}

// isLZMA recognises a format without a magic number, by a header that no text has.
func isLZMA(head []byte) bool {
	return len(head) == lzma.HeaderLen && head[1] == 0 && (head[0] == ']' || head[3]|head[4] != 0 && head[2] == 0) &&
		lzma.ValidHeader(head)
}

// compressed names its format in its errors.
type compressed struct {
	format  string
	content io.Reader
}

func (c compressed) Read(p []byte) (int, error) {
	n, err := c.content.Read(p)
	if err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a truncation
		err = c.explain(err)
	}
	return n, err
}

func (c compressed) explain(err error) error {
	return fmt.Errorf("cannot unpack the %s data: %w", c.format, err)
}

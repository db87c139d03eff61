package results

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/gofrs/flock"

	"github.com/gosac/gosac/internal/durable"
)

// File is a results file that is open for appending, by this process alone.
type File struct {
	file    *os.File
	lock    *flock.Flock
	records map[string]Record // by identity
}

// Open creates or reopens a results file, and cuts off a torn last line.
func Open(path string) (*File, error) {
	lock, err := acquire(path)
	if err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, errors.Join(err, lock.Close())
	}
	f := &File{file: file, lock: lock, records: map[string]Record{}}
	if err := f.recover(); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), f.Close())
	}
	return f, nil
}

func acquire(path string) (*flock.Flock, error) {
	locked := path
	if runtime.GOOS == "windows" {
		locked += ".lock" // a lock there also keeps readers out
	}
	lock, err := durable.Lock(locked)
	if errors.Is(err, durable.ErrLocked) {
		err = fmt.Errorf("%s is in use by another comparison: wait for it, or name another results file", path)
	}
	return lock, err
}

func (f *File) recover() error {
	records, size, err := scan(f.file)
	if err != nil {
		return err
	}
	for _, record := range records {
		f.records[record.Identity()] = record
	}
	if err := f.file.Truncate(size); err != nil {
		return err
	}
	if size == 0 {
		_, err = f.file.Seek(0, io.SeekStart)
		return err
	}
	// A record may have lost nothing but its newline.
	last := make([]byte, 1)
	if _, err := f.file.Seek(size-1, io.SeekStart); err != nil {
		return err
	}
	if _, err := f.file.Read(last); err != nil || last[0] == '\n' {
		return err
	}
	_, err = f.file.WriteString("\n")
	return err
}

// Lookup returns the record that can stand for the run.
func (f *File) Lookup(run Run) (Record, bool) {
	record, found := f.records[run.Identity()]
	return record, found
}

// Append puts a record on the disk, unless its run is there already.
func (f *File) Append(record Record) error {
	if _, found := f.records[record.Identity()]; found {
		return nil
	}
	if err := Encode(f.file, record); err != nil {
		return err
	}
	f.records[record.Identity()] = record
	return f.file.Sync()
}

// Close releases the file.
func (f *File) Close() error { return errors.Join(f.file.Close(), f.lock.Close()) }

// Encode writes a record as one line, in one write.
func Encode(w io.Writer, record Record) error {
	record.Format, record.Version = Format, Version
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(record)
}

// Read returns the records of a file, which another process may be appending to.
func Read(path string) ([]Record, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	records, _, err := scan(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return records, nil
}

// scan returns the records, and the size of the input without its torn last line.
func scan(r io.Reader) (records []Record, size int64, err error) {
	reader := bufio.NewReader(r)
	for number := 1; ; number++ {
		line, err := reader.ReadBytes('\n')
		last := errors.Is(err, io.EOF)
		if err != nil && !last {
			return nil, 0, err
		}
		// Somebody's one-line file, named by mistake, must not pass for a torn record and be cut off.
		ours := len(records) > 0 || bytes.HasPrefix(line, []byte("{"))
		if last && (len(line) == 0 || ours && !json.Valid(line)) {
			return records, size, nil
		}
		size += int64(len(line))
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		record, err := Decode(line)
		if err != nil {
			return nil, 0, fmt.Errorf("line %d: %w", number, err)
		}
		records = append(records, record)
	}
}

// Decode reads one line.
func Decode(line []byte) (Record, error) {
	// A newer version may give a field another type, so a decoding error comes second to the version.
	var record Record
	err := json.Unmarshal(line, &record)
	switch {
	case record.Format != Format:
		return Record{}, errors.New("not a record of gosac compare")
	case record.Version > Version:
		return Record{}, fmt.Errorf("results format version %d needs a newer gosac: this one reads up to version %d", record.Version, Version)
	case err != nil:
		return Record{}, fmt.Errorf("damaged record: %w", err)
	case record.Version < 1 || record.Key == "" || record.Outcome == "":
		return Record{}, errors.New("damaged record: no version, key or outcome")
	}
	return record, nil
}

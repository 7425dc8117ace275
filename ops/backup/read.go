package backup

import (
	"archive/tar"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Limits on what an archive may expand to.
const (
	maxEntryBytes = events.MaxActBytes + 2*batchBytes
	maxLogBytes   = 8 << 30 // of one project
	maxExpansion  = 200
)

// mostExpanded returns how many bytes an archive of some size may hold in all.
func mostExpanded(size int64) int64 { return max(64<<20, maxExpansion*size) }

var errLongLog = fault.Refuse("a log in a backup is at most %d GiB: stop the engine, and copy the data folder instead", maxLogBytes>>30)

var errExpands = fault.Refuse("it expands to over %d times its size, which no backup does: make one with engine backup", maxExpansion)

// A Sink takes what an archive holds. Either function may be nil.
type Sink struct {
	File func(project string, data []byte, like events.Digest) error
	Log  func(project string, acts [][]byte) error // once it has been checked whole
}

// Read checks an archive from end to end: each chain of acts, its head, and every file that is cited.
// It feeds sink as it goes, so to store nothing of a bad archive, read it once with none.
func Read(name string, data []byte, sink Sink) (*Contents, error) {
	zip, _ := zstd.NewReader(bytes.NewReader(data), zstd.WithDecoderConcurrency(1)) // only a bad option fails
	defer zip.Close()
	r := &reader{tar: tar.NewReader(zip), sink: sink, room: mostExpanded(int64(len(data)))}
	contents := new(Contents)
	if entry, text, err := r.next(); err != nil || entry != contentsEntry || json.Unmarshal(text, contents) != nil {
		return nil, fault.Place{File: name}.Refuse("this is no backup, or its start is damaged: make one with engine backup")
	}
	if contents.Version > version {
		return nil, fault.Place{File: name}.Refuse("this backup has version %d, and this build reads up to %d: use a newer one", contents.Version, version)
	}
	r.entry, r.body, r.err = r.next()
	for _, project := range contents.Projects {
		if err := r.project(project); errors.Is(r.err, errExpands) {
			return nil, fmt.Errorf("%s: %w", name, r.err)
		} else if err != nil {
			return nil, fmt.Errorf("%s: project %q: %w", name, project.Name, err)
		}
	}
	if _, err := io.Copy(io.Discard, io.LimitReader(zip, batchBytes)); err != nil || !errors.Is(r.err, io.EOF) {
		return nil, fault.New(fault.Damaged, "%s: the backup does not match its checksum: use another copy", name)
	}
	return contents, nil
}

type reader struct {
	tar  *tar.Reader
	sink Sink
	room int64 // for the entries to come

	// The entry at hand.
	entry string
	body  []byte
	err   error
}

func (r *reader) next() (entry string, body []byte, err error) {
	header, err := r.tar.Next()
	if err != nil {
		return "", nil, err
	}
	if header.Size > maxEntryBytes {
		return "", nil, tar.ErrFieldTooLong
	}
	const headerBytes = 512
	if r.room -= headerBytes + header.Size; r.room < 0 {
		return "", nil, errExpands
	}
	body = make([]byte, header.Size) // growing it would need twice the memory
	if _, err = io.ReadFull(r.tar, body); err != nil {
		return "", nil, io.ErrUnexpectedEOF
	}
	return header.Name, body, nil
}

func damaged(format string, args ...any) error {
	return fault.New(fault.Damaged, "the backup is damaged or cut short (%s): use another copy", fmt.Sprintf(format, args...))
}

func (r *reader) project(want Project) error {
	if r.err != nil || r.entry != projectEntry || string(r.body) != want.Name {
		return damaged("the project is not there")
	}
	log := chain{files: map[events.Digest]bool{}, keep: r.sink.Log != nil}
	for {
		if r.entry, r.body, r.err = r.next(); r.err != nil || r.entry == projectEntry {
			break
		}
		var like events.Digest
		if r.entry != fileEntry || len(r.body) < len(like) {
			if err := log.add(r.body); err != nil {
				return err
			}
			continue
		}
		data := r.body[copy(like[:], r.body):]
		if log.files[events.Sum(data)] = true; r.sink.File != nil {
			if err := r.sink.File(want.Name, data, like); err != nil {
				return err
			}
		}
	}
	if log.count != want.Acts || log.head != want.Head {
		return damaged("%d of its %d acts are there", log.count, want.Acts)
	}
	if r.sink.Log == nil {
		return nil
	}
	return r.sink.Log(want.Name, log.acts)
}

type chain struct {
	keep    bool
	acts    [][]byte // if they are kept
	count   uint64
	head    events.Digest
	bytes   int64
	files   map[events.Digest]bool
	decoder events.Decoder
}

func (c *chain) add(batch []byte) error {
	if c.bytes += int64(len(batch)); c.bytes > maxLogBytes {
		return errLongLog
	}
	for len(batch) > 0 {
		seq := c.count + 1
		size, n := binary.Uvarint(batch)
		if n <= 0 || size > uint64(len(batch)-n) {
			return damaged("act %d is cut short", seq)
		}
		stored := batch[n : n+int(size)]
		act, err := c.decoder.Decode(stored)
		if err != nil {
			return damaged("act %d: %v", seq, err)
		}
		if act.Seq != seq || act.Prev != c.head {
			return damaged("act %d does not follow the one before", seq)
		}
		for i := range act.Facts {
			for _, file := range act.Facts[i].Value.Files() {
				if !c.files[file.Digest] {
					return damaged("act %d lacks its file %s", seq, file.Name)
				}
			}
		}
		if c.keep {
			c.acts = append(c.acts, stored)
		}
		c.count, c.head, batch = seq, events.Sum(stored), batch[n+int(size):]
	}
	return nil
}

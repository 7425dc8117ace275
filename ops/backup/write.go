// Package backup writes and reads the archive of a store: a tar file, compressed
// with zstd, of each project's acts as they are stored and the files that they cite.
package backup

import (
	"archive/tar"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/ops/access"
)

// The names of entries, in the order in which they come. All but the first two are repeated. They are stored.
const (
	contentsEntry = "contents.json"
	projectEntry  = "project" // its name; the entries up to the next are its own
	fileEntry     = "file"    // the digest of a file that it is like, or zeros, and then its content
	actsEntry     = "acts"    // each after its length, as a varint

	version    = 1
	batchBytes = 4 << 20
)

// Contents says what an archive holds. It comes first, so that one which is cut short cannot pass for whole.
type Contents struct {
	Version  int                     `json:"version"`
	Projects []Project               `json:"projects"`
	Tokens   map[string]access.Token `json:"tokens,omitempty"` // by the hash of the secret
}

// A Project is one log, up to an act.
type Project struct {
	Name string        `json:"name"`
	Acts uint64        `json:"acts"`
	Head events.Digest `json:"head"`
}

// A Writer writes an archive. It keeps its first error until it is closed.
type Writer struct {
	out, expanded *counter
	zip           *zstd.Encoder
	tar           *tar.Writer
	acts          []byte
	logBytes      int64 // of the present project
	err           error
}

// NewWriter begins an archive.
func NewWriter(w io.Writer, contents Contents) *Writer {
	contents.Version = version
	out := &counter{Writer: w}
	zip, _ := zstd.NewWriter(out, zstd.WithEncoderConcurrency(1)) // only a bad option fails
	expanded := &counter{Writer: zip}
	archive := &Writer{out: out, expanded: expanded, zip: zip, tar: tar.NewWriter(expanded)}
	text, _ := json.Marshal(contents)
	archive.entry(contentsEntry, text)
	return archive
}

func (w *Writer) entry(name string, parts ...[]byte) {
	size := 0
	for _, part := range parts {
		size += len(part)
	}
	w.err = cmp.Or(w.err, w.tar.WriteHeader(&tar.Header{Name: name, Mode: 0o600, Size: int64(size)}))
	for _, part := range parts {
		_, err := w.tar.Write(part)
		w.err = cmp.Or(w.err, err)
	}
}

func (w *Writer) flush() {
	w.logBytes += int64(len(w.acts))
	if w.logBytes > maxLogBytes { // it could not be restored
		w.err = cmp.Or(w.err, errLongLog)
	}
	if len(w.acts) > 0 {
		w.entry(actsEntry, w.acts)
		w.acts = w.acts[:0]
	}
}

// Project begins the next project of the contents.
func (w *Writer) Project(name string) {
	w.flush()
	w.logBytes = 0
	w.entry(projectEntry, []byte(name))
}

// File adds a file, before the first act that cites it.
func (w *Writer) File(data []byte, like events.Digest) error {
	w.entry(fileEntry, like[:], data)
	return w.err
}

// Act adds the next act.
func (w *Writer) Act(stored []byte) error {
	w.acts = binary.AppendUvarint(w.acts, uint64(len(stored)))
	w.acts = append(w.acts, stored...)
	if len(w.acts) > batchBytes {
		w.flush()
	}
	return w.err
}

// Close ends the archive.
func (w *Writer) Close() error {
	w.flush()
	return cmp.Or(w.err, w.tar.Close(), w.zip.Close(), w.pad())
}

// pad adds frames that zstd skips, until the archive is too large to be taken for one that expands without bounds.
func (w *Writer) pad() error {
	const skippable, most = 0x184D2A50, 1 << 20 // RFC 8878, 3.1.2
	for w.expanded.bytes > mostExpanded(w.out.bytes) {
		size := min(most, w.expanded.bytes/maxExpansion+1-w.out.bytes)
		frame := binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(nil, skippable), uint32(size))
		if _, err := w.out.Write(append(frame, make([]byte, size)...)); err != nil {
			return err
		}
	}
	return nil
}

type counter struct {
	io.Writer
	bytes int64
}

func (c *counter) Write(data []byte) (int, error) {
	n, err := c.Writer.Write(data)
	c.bytes += int64(n)
	return n, err
}

package journal

import (
	"fmt"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/packed"
)

// layoutVersion is the format of frames, heads, marks and blobs. Later formats have changed only acts.
const layoutVersion = 1

const (
	// A frame is closed at either size, which keeps one act cheap to reach.
	maxFrameActs     = 256
	targetFrameBytes = 64 << 10

	// maxInlineBytes is the largest act that a frame holds and does not cite.
	maxInlineBytes = 256 << 10
	// frameSlack covers a frame's fields, the lengths of its acts and the
	// headers of its message.
	frameSlack   = 2 << 10
	maxBodyBytes = maxInlineBytes + frameSlack

	// Below this size, compressing costs more time than it saves.
	minCompressBytes = 8 << 10

	frameFields = 8
)

// A form says what a frame's body is. The values are stored.
type form uint8

const (
	formPlain form = iota // a msgpack array of the acts, each as binary data
	formZstd              // the same, compressed
	formCited             // the digest of a blob that is the one act
)

// A frame is the content of one message. Messages are named by their stream
// sequence, and a script by the message it begins at.
type frame struct {
	begin, end uint64 // the script's first and last messages; the frame at end commits it
	follows    uint64 // the committed script before this one, or 0
	first      uint64 // the number of the first act here
	count      uint64
	form       form
	body       []byte
}

func (f frame) holds(seq uint64) bool { return seq >= f.first && seq-f.first < f.count }

func (f frame) encode() []byte {
	w := packed.NewWriter(len(f.body) + 64)
	w.Array(frameFields)
	for _, n := range [...]uint64{layoutVersion, f.begin, f.end, f.follows, f.first, f.count, uint64(f.form)} {
		w.Uint(n)
	}
	w.Bytes(f.body)
	return w.Data()
}

// fill puts acts in the frame's body.
func (f *frame) fill(acts [][]byte, size int) {
	w := packed.NewWriter(size + 5*len(acts) + 3)
	w.Array(len(acts))
	for _, act := range acts {
		w.Bytes(act)
	}
	f.count, f.form, f.body = uint64(len(acts)), formPlain, w.Data()
	if size >= minCompressBytes {
		if small := frameEncoder().EncodeAll(f.body, nil); len(small) < size-size/8 {
			f.form, f.body = formZstd, small
		}
	}
}

// A frameReader decodes frames. What it returns shares memory with its input.
type frameReader struct {
	in packed.Reader
}

// frame decodes all of m but the body.
func (r *frameReader) frame(m message) (frame, error) {
	in := &r.in
	if err := beginVersioned(in, m.data, frameFields); err != nil {
		return frame{}, err
	}
	f := frame{
		begin: in.Uint(), end: in.Uint(), follows: in.Uint(),
		first: in.Uint(), count: in.Uint(), form: form(in.Byte()), body: in.Bytes(),
	}
	switch {
	case f.follows >= f.begin || f.begin > m.seq || m.seq > f.end:
		in.Failf("it claims to be in messages %d to %d, after %d", f.begin, f.end, f.follows)
	case f.first == 0 || f.count == 0 || f.count > maxFrameActs:
		in.Failf("it claims %d acts from number %d", f.count, f.first)
	case f.form > formCited, len(f.body) > maxBodyBytes,
		f.form == formCited && (f.count != 1 || len(f.body) != len(events.Digest{})):
		in.Failf("%d bytes for %d acts are not a body of form %d", len(f.body), f.count, f.form)
	}
	return f, in.Err()
}

// acts decodes a body that is not [formCited].
func (r *frameReader) acts(f frame) (acts [][]byte, err error) {
	body := f.body
	if f.form == formZstd {
		if body, err = frameDecoder().DecodeAll(body, nil); err != nil {
			return nil, fmt.Errorf("zstd: %w", err)
		}
	}
	r.in.Reset(body)
	r.in.Tuple(int(f.count))
	acts = make([][]byte, f.count)
	for i := range acts {
		acts[i] = r.in.Bytes()
	}
	return acts, r.in.Err()
}

// beginVersioned starts in on an array of fields values, the first of which is
// the format's version.
func beginVersioned(in *packed.Reader, data []byte, fields int) error {
	in.Reset(data)
	length, version := in.Array(), in.Uint()
	if version > events.FormatVersion {
		return &events.VersionError{Version: version}
	}
	if version == 0 || length != fields {
		in.Failf("%d fields of version %d are no known format", length, version)
	}
	return in.Err()
}

// The codecs are made on first use, since most commands need one at most.
// NATS and the hash chain make zstd's own checksum needless.
var (
	frameEncoder = sync.OnceValue(func() *zstd.Encoder {
		return must(zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest),
			zstd.WithEncoderCRC(false), zstd.WithSingleSegment(true), zstd.WithWindowSize(maxInlineBytes)))
	})
	frameDecoder = sync.OnceValue(func() *zstd.Decoder {
		return must(zstd.NewReader(nil, zstd.WithDecoderMaxMemory(maxBodyBytes)))
	})
)

// must is for constructors that fail only on constant options that are wrong.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

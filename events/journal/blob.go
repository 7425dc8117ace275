package journal

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/klauspost/compress/zstd"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/fault"
	"github.com/pentimento/pentimento/internal/packed"
)

// MaxBlobBytes is the size of the largest blob, and so of the largest act.
const MaxBlobBytes = 1 << 30

const (
	// maxChain is how many blobs a new one may need in order to be read,
	// itself included. It bounds both the work and the reach of damage.
	maxChain = 16
	// A lost blob that is stored again may lengthen the chains above it, so
	// readers allow more.
	maxReadChain = 4 * maxChain

	// A blob and its base must fit in the window together.
	maxWindowBytes = 128 << 20
	// plainWindowBytes is the window for a blob with no base.
	plainWindowBytes = 8 << 20

	baseDictionary = 1 // the zstd dictionary id of the base; stored
	blobFields     = 4
)

var (
	// ErrBlobMissing means that the project has no blob of that digest.
	ErrBlobMissing = fault.New(fault.Damaged, "is missing")
	// ErrBlobDamaged means that a blob cannot be rebuilt to match its digest.
	// Storing the content again mends it.
	ErrBlobDamaged = fault.New(fault.Damaged, "is damaged")
)

func isLost(err error) bool { return errors.Is(err, ErrBlobMissing) || errors.Is(err, ErrBlobDamaged) }

// PutBlob stores data under its digest, unless a good copy is there already.
// If like is not zero it names a blob that data probably resembles, and only
// the difference is stored; a hint that cannot be used is ignored.
func (j *Journal) PutBlob(ctx context.Context, data []byte, like events.Digest) (events.Digest, error) {
	if len(data) > MaxBlobBytes {
		return events.Digest{}, fault.Refuse("%d bytes are too many to store in one piece; the limit is 1 GiB", len(data))
	}
	digest := events.Sum(data)
	_, _, err := j.load(ctx, digest, nil)
	if !isLost(err) {
		return digest, err
	}
	var base []byte
	if like != (events.Digest{}) && errors.Is(err, ErrBlobMissing) {
		var chain []events.Digest
		if base, chain, err = j.load(ctx, like, nil); err != nil && !isLost(err) {
			return digest, err
		}
		if len(chain) >= maxChain || slices.Contains(chain, digest) || len(base)+len(data) > maxWindowBytes {
			base = nil
		}
	}
	stored, err := encodeBlob(data, like, base)
	if err == nil {
		err = j.putObject(ctx, digest.String(), stored)
	}
	if err != nil {
		return digest, fmt.Errorf("storing blob %s: %w", digest, err)
	}
	return digest, nil
}

// Blob returns the content that has the given digest. The error wraps
// [ErrBlobMissing] or [ErrBlobDamaged] if the store cannot supply it.
func (j *Journal) Blob(ctx context.Context, digest events.Digest) ([]byte, error) {
	data, _, err := j.load(ctx, digest, nil)
	return data, err
}

// load rebuilds a blob. It returns chain with that blob and its bases added.
func (j *Journal) load(ctx context.Context, digest events.Digest, chain []events.Digest) ([]byte, []events.Digest, error) {
	damaged := func(cause error) error {
		// The cause is not wrapped: a blob whose base is missing is not missing.
		return fmt.Errorf("blob %s %w: %s", digest, ErrBlobDamaged, cause.Error())
	}
	if len(chain) == maxReadChain || slices.Contains(chain, digest) {
		return nil, nil, damaged(errors.New("its chain of bases does not end"))
	}
	chain = append(chain, digest)
	stored, err := j.getObject(ctx, digest.String())
	if err != nil {
		return nil, nil, fmt.Errorf("blob %s %w", digest, err)
	}
	b, err := parseBlob(stored)
	if onlyNewer(err) != nil {
		return nil, nil, err
	} else if err != nil {
		return nil, nil, damaged(err)
	}
	var base []byte
	if b.base != (events.Digest{}) {
		if base, chain, err = j.load(ctx, b.base, chain); isLost(err) {
			return nil, nil, damaged(err)
		} else if err != nil {
			return nil, nil, err
		}
	}
	data, err := b.expand(base)
	if err != nil {
		return nil, nil, damaged(err)
	}
	if events.Sum(data) != digest {
		return nil, nil, damaged(errors.New("its content has another digest"))
	}
	return data, chain, nil
}

// A blob is the stored form of some content.
type blob struct {
	base events.Digest // of the blob that is the zstd dictionary, or zero
	size uint64
	body []byte
}

// encodeBlob compresses data, against base if that is not empty.
func encodeBlob(data []byte, like events.Digest, base []byte) ([]byte, error) {
	options := []zstd.EOption{
		zstd.WithEncoderConcurrency(1),
		zstd.WithEncoderCRC(false), zstd.WithLowerEncoderMem(true),
	}
	var cited []byte
	reach := min(len(data), plainWindowBytes)
	if len(base) > 0 {
		cited, reach = like[:], len(base)+len(data)
		// The better level is slow to set up, and earns that only by finding the base again.
		options = append(options, zstd.WithEncoderLevel(zstd.SpeedBetterCompression), zstd.WithEncoderDictRaw(baseDictionary, base))
	}
	window := 1 << bits.Len(uint(max(reach, zstd.MinWindowSize)-1))
	encoder, err := zstd.NewWriter(nil, append(options, zstd.WithWindowSize(window))...)
	if err != nil {
		return nil, err
	}
	body := encoder.EncodeAll(data, nil)
	w := packed.NewWriter(len(body) + 64)
	w.Array(blobFields)
	w.Uint(events.FormatVersion)
	w.Bytes(cited)
	w.Uint(uint64(len(data)))
	w.Bytes(body)
	return w.Data(), nil
}

func parseBlob(stored []byte) (blob, error) {
	var (
		in packed.Reader
		b  blob
	)
	if err := beginVersioned(&in, stored, blobFields); err != nil {
		return b, err
	}
	if base := in.Bytes(); len(base) == len(b.base) {
		b.base = events.Digest(base)
	} else if len(base) > 0 {
		in.Failf("%d bytes stand where a digest belongs", len(base))
	}
	if b.size, b.body = in.Uint(), in.Bytes(); b.size > MaxBlobBytes {
		in.Failf("it claims %d bytes", b.size)
	}
	return b, in.Err()
}

// expand decompresses b, to little more than the size it claims.
func (b blob) expand(base []byte) ([]byte, error) {
	options := []zstd.DOption{
		zstd.WithDecoderConcurrency(1),
		zstd.WithDecoderMaxMemory(min(2*max(b.size, zstd.MinWindowSize), MaxBlobBytes)), // a window is rounded up
	}
	if len(base) > 0 {
		options = append(options, zstd.WithDecoderDictRaw(baseDictionary, base))
	}
	decoder, err := zstd.NewReader(nil, options...)
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	data, err := decoder.DecodeAll(b.body, nil)
	if err == nil && uint64(len(data)) != b.size {
		err = fmt.Errorf("it has %d bytes and claims %d", len(data), b.size)
	}
	return data, err
}

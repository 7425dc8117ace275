package journal

import (
	"fmt"
	"math/bits"
	"slices"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/packed"
	"github.com/pentimento/pentimento/internal/base/parallel"
)

const (
	// A blob and its base must fit in the window together.
	maxWindowBytes = 128 << 20
	// A blob with no base is compressed in stretches.
	stretchBytes = 1 << 20

	baseDictionary = 1 // the zstd dictionary id of the base; stored
	blobFields     = 4
)

// A blob is the stored form of some content.
type blob struct {
	base events.Digest // of the blob that is the zstd dictionary, or zero
	size uint64
	body []byte
}

// encodeBlob compresses data, against base if that is not empty.
func encodeBlob(data []byte, like events.Digest, base []byte) ([]byte, error) {
	var cited, body []byte
	if len(base) == 0 {
		body = compressAlone(data)
	} else {
		// The better level is slow to set up, and earns that only by finding the base again.
		encoder, err := zstd.NewWriter(nil,
			zstd.WithEncoderConcurrency(1), zstd.WithEncoderCRC(false), zstd.WithLowerEncoderMem(true),
			zstd.WithEncoderLevel(zstd.SpeedBetterCompression), zstd.WithEncoderDictRaw(baseDictionary, base),
			zstd.WithWindowSize(1<<bits.Len(uint(max(len(base)+len(data), zstd.MinWindowSize)-1))))
		if err != nil {
			return nil, err
		}
		cited, body = like[:], encoder.EncodeAll(data, nil)
	}
	w := packed.NewWriter(len(body) + 64)
	w.Array(blobFields)
	w.Uint(layoutVersion)
	w.Bytes(cited)
	w.Uint(uint64(len(data)))
	w.Bytes(body)
	return w.Data(), nil
}

// plainEncoders are dear to make, and large enough to let go of.
var plainEncoders = sync.Pool{New: func() any {
	encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderCRC(false), zstd.WithLowerEncoderMem(true),
		zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(stretchBytes), zstd.WithSingleSegment(true)) // the options are sound
	return encoder
}}

// compressAlone makes a zstd frame of each stretch of data, on all cores.
func compressAlone(data []byte) []byte {
	frames := slices.Collect(slices.Chunk(data, stretchBytes))
	parallel.Start(len(frames), func(i int) {
		encoder := plainEncoders.Get().(*zstd.Encoder)
		defer plainEncoders.Put(encoder)
		frames[i] = encoder.EncodeAll(frames[i], nil)
	})()
	return slices.Concat(frames...)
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
	// Without room for all, the decoder copies what it has so far at each frame.
	const slack = 16 // that it wants beyond a frame's end
	data, err := decoder.DecodeAll(b.body, make([]byte, 0, b.size+slack))
	if err == nil && uint64(len(data)) != b.size {
		err = fmt.Errorf("it has %d bytes and claims %d", len(data), b.size)
	}
	return data, err
}

package journal

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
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
	digest := events.Sum(data)
	return digest, j.putBlob(ctx, digest, data, like)
}

func (j *Journal) putBlob(ctx context.Context, digest events.Digest, data []byte, like events.Digest) error {
	b, err := j.packBlob(ctx, digest, data, like)
	if err != nil {
		return err
	}
	return b.Put(ctx)
}

// A PackedBlob is ready to be stored.
type PackedBlob struct {
	journal *Journal
	digest  events.Digest
	stored  []byte // nil if a good copy is there
}

// PackBlob does the slow part of [Journal.PutBlob], and stores nothing.
func (j *Journal) PackBlob(ctx context.Context, data []byte, like events.Digest) (*PackedBlob, error) {
	return j.packBlob(ctx, events.Sum(data), data, like)
}

func (j *Journal) packBlob(ctx context.Context, digest events.Digest, data []byte, like events.Digest) (*PackedBlob, error) {
	if len(data) > MaxBlobBytes {
		return nil, fault.Refuse("%d bytes are too many to store in one piece; the limit is 1 GiB", len(data))
	}
	b := &PackedBlob{journal: j, digest: digest}
	_, _, err := j.load(ctx, j.files, b.digest, nil)
	if !isLost(err) {
		return b, err
	}
	var base []byte
	if like != (events.Digest{}) && errors.Is(err, ErrBlobMissing) {
		var chain []events.Digest
		if base, chain, err = j.load(ctx, j.files, like, nil); err != nil && !isLost(err) {
			return nil, err
		}
		if len(chain) >= maxChain || slices.Contains(chain, b.digest) || len(base)+len(data) > maxWindowBytes {
			base = nil
		}
	}
	b.stored, err = encodeBlob(data, like, base)
	return b, err
}

// Put stores the blob.
func (b *PackedBlob) Put(ctx context.Context) error {
	if b.stored == nil {
		return nil
	}
	if err := b.journal.putObject(ctx, b.digest.String(), b.stored); err != nil {
		return fmt.Errorf("storing blob %s: %w", b.digest, err)
	}
	return nil
}

// Blob returns the content that has the given digest. The error wraps
// [ErrBlobMissing] or [ErrBlobDamaged] if the store cannot supply it.
func (j *Journal) Blob(ctx context.Context, digest events.Digest) ([]byte, error) {
	data, _, err := j.load(ctx, j.files, digest, nil)
	if !isLost(err) {
		return data, err
	}
	err = j.retryOnReplicas(ctx, j.files, err, func(src source) (isDamage bool, err error) {
		data, _, err = j.load(ctx, src, digest, nil)
		return isLost(err), err
	})
	return data, err
}

// load rebuilds a blob. It returns chain with that blob and its bases added.
func (j *Journal) load(ctx context.Context, src source, digest events.Digest, chain []events.Digest) ([]byte, []events.Digest, error) {
	damaged := func(cause error) error {
		// The cause is not wrapped: a blob whose base is missing is not missing.
		return fmt.Errorf("blob %s %w: %s", digest, ErrBlobDamaged, cause.Error())
	}
	if len(chain) == maxReadChain || slices.Contains(chain, digest) {
		return nil, nil, damaged(errors.New("its chain of bases does not end"))
	}
	chain = append(chain, digest)
	stored, err := j.getObject(ctx, src, digest.String())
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
		if base, chain, err = j.load(ctx, src, b.base, chain); isLost(err) {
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

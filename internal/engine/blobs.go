package engine

import (
	"context"
	"slices"
	"sync"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/parallel"
)

// A blob is content that a pending act cites. Each of its functions does its work once.
type blob struct {
	data   []byte
	digest func() events.Digest
	pack   func() (*journal.PackedBlob, error)
}

// Store puts a file's content in the object store before the act is stored.
// It is kept as a difference from the blob that it is like, unless that is zero.
func (d *Decision) Store(data []byte, like events.Digest) {
	h := d.History
	blobs := h.project.blobs
	pack := sync.OnceValues(func() (*journal.PackedBlob, error) { return blobs.PackBlob(context.Background(), data, like) })
	// An import's file and its meshes are packed while deciding goes on. A later one may be like an earlier, and so waits for it to be stored.
	if !h.isDryRun && (len(h.blobs) == 0 || len(h.blobs) == 1 && like == events.Digest{}) {
		parallel.Go(func() { _, _ = pack() }) // putBlobs gets the same answer, or the same panic
	}
	h.blobs = append(h.blobs, blob{data, sync.OnceValue(func() events.Digest { return events.Sum(data) }), pack})
}

// File is like [Project.Blob], but also finds what pending acts cite.
func (h *History) File(ctx context.Context, digest events.Digest) ([]byte, error) {
	for _, b := range slices.Backward(h.blobs) {
		if b.digest() == digest {
			return b.data, nil
		}
	}
	return h.project.Blob(ctx, digest)
}

// putBlobs stores the files that the script cites. It needs no lock, since nothing refers to them yet.
func (d *decided) putBlobs(ctx context.Context) error {
	for i, b := range d.blobs {
		packed, err := b.pack()
		if err == nil {
			err = packed.Put(ctx)
		}
		if err != nil {
			return err
		}
		d.blobs[i] = blob{}
	}
	d.blobs = nil
	return nil
}

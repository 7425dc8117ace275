package engine

import (
	"context"
	"slices"
	"sync"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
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
	j := h.project.journal
	pack := sync.OnceValues(func() (*journal.PackedBlob, error) { return j.PackBlob(context.Background(), data, like) })
	// An import's file and its meshes are packed while deciding goes on. A later one may be like an earlier, and so waits for it to be stored.
	if !h.rehearsed && (len(h.blobs) == 0 || len(h.blobs) == 1 && like == events.Digest{}) {
		go pack() //nolint:errcheck // putBlobs gets the same answer
	}
	h.blobs = append(h.blobs, blob{data, sync.OnceValue(func() events.Digest { return events.Sum(data) }), pack})
}

// File is like [Project.Blob], but also finds what pending acts cite.
func (h *History) File(ctx context.Context, digest events.Digest) ([]byte, error) {
	for _, b := range slices.Backward(h.blobs) {
		if b.data != nil && b.digest() == digest {
			return b.data, nil
		}
	}
	return h.project.Blob(ctx, digest)
}

func (h *History) putBlobs(ctx context.Context) error {
	for i, b := range h.blobs {
		packed, err := b.pack()
		if err == nil {
			err = packed.Put(ctx)
		}
		if err != nil {
			return err
		}
		h.blobs[i] = blob{}
	}
	return nil
}

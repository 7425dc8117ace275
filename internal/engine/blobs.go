package engine

import (
	"context"
	"sync"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
)

// A blob packs, once, the content that a pending act cites.
type blob func() (*journal.PackedBlob, error)

// Store puts a file's content in the object store before the act is stored.
// It is kept as a difference from the blob that it is like, unless that is zero.
func (d *Decision) Store(data []byte, like events.Digest) {
	h := d.History
	j := h.project.journal
	pack := sync.OnceValues(func() (*journal.PackedBlob, error) { return j.PackBlob(context.Background(), data, like) })
	// The first is packed while deciding goes on. A later one may be like an earlier, and so waits for it to be stored.
	if len(h.blobs) == 0 && !h.rehearsed {
		go pack() //nolint:errcheck // putBlobs gets the same answer
	}
	h.blobs = append(h.blobs, pack)
}

func (h *History) putBlobs(ctx context.Context) error {
	for i, pack := range h.blobs {
		packed, err := pack()
		if err == nil {
			err = packed.Put(ctx)
		}
		if err != nil {
			return err
		}
		h.blobs[i] = nil
	}
	return nil
}

package journal

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"testing"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

func (r *rig) put(data []byte, like events.Digest) events.Digest {
	r.Helper()
	digest, err := r.PutBlob(r.Context(), data, like)
	r.ok(err)
	return digest
}

func (r *rig) wantBlob(digest events.Digest, want []byte) {
	r.Helper()
	if got, err := r.Blob(r.Context(), digest); err != nil || !bytes.Equal(got, want) {
		r.Fatalf("Blob gave %d bytes, %v; want the %d stored", len(got), err, len(want))
	}
}

func (r *rig) blobState() jetstream.StreamState {
	stream, err := r.store.js.Stream(r.Context(), blobStream)
	r.ok(err)
	return stream.CachedInfo().State
}

func TestBlobIsStoredOnce(t *testing.T) {
	r := newRig(t)
	previous := events.Digest{1} // a hint that names nothing
	for _, size := range []int{0, 1, 7, 1024, 1025, 5 << 20, 3} {
		data := noise(1, size)
		digest := r.put(data, previous)
		before := r.blobState().LastSeq
		if r.put(data, digest) != events.Sum(data) || r.blobState().LastSeq != before {
			t.Errorf("%d bytes were misnamed or stored again", size)
		}
		r.wantBlob(digest, data)
		previous = digest
	}
}

func TestRevisionsTakeATenth(t *testing.T) {
	r := newRig(t)
	var (
		like  events.Digest
		plain uint64
	)
	for i := 1; i <= 10; i++ {
		data, err := os.ReadFile(sharedtest.Path(t, fmt.Sprintf("ifc/revisions/r%02d.ifc", i)))
		r.ok(err)
		like, plain = r.put(data, like), plain+uint64(len(data))
		r.wantBlob(like, data)
	}
	stored := r.blobState().Bytes
	t.Logf("%d bytes are stored in %d: %.1f%%", plain, stored, 100*float64(stored)/float64(plain))
	if stored > plain/10 {
		t.Fail()
	}
}

func TestChainOfBasesIsBounded(t *testing.T) {
	r := newRig(t)
	data, like := noise(1, 20<<10), events.Digest{}
	for i := range maxChain + 2 {
		data[i]++
		like = r.put(data, like)
		if got, chain, err := r.load(t.Context(), r.files, like, nil); !bytes.Equal(got, data) || len(chain) != i%maxChain+1 {
			t.Fatalf("revision %d needs %d blobs, %v", i, len(chain), err)
		}
	}
}

func TestDamagedBlobIsFoundAndReplaced(t *testing.T) {
	data := noise(1, 3*chunkBytes/2)
	revised := append(bytes.Clone(data), "revised"...)
	for name, at := range map[string]int{"first chunk": 1000, "last chunk": len(data) - 1000} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			base := r.put(data, events.Digest{})
			next := r.put(revised, base)
			r.restart(r.atText(blobStream, data[at:at+16], flip))
			for _, digest := range []events.Digest{base, next} {
				if _, err := r.Blob(t.Context(), digest); !errors.Is(err, ErrBlobDamaged) {
					t.Errorf("Blob gave %v", err)
				}
			}
			r.put(data, next)
			r.wantBlob(base, data)
			r.wantBlob(next, revised)
		})
	}
}

func TestForgedBlobIsDamaged(t *testing.T) {
	r := newRig(t)
	digest := events.Sum([]byte("plan"))
	for _, stored := range [][]byte{
		[]byte("junk"),
		must(encodeBlob([]byte("section"), events.Digest{}, nil)),
		must(encodeBlob([]byte("plan"), digest, []byte("its own base"))),
	} {
		r.ok(r.putObject(t.Context(), digest.String(), stored))
		if _, err := r.Blob(t.Context(), digest); !errors.Is(err, ErrBlobDamaged) {
			t.Errorf("Blob gave %v", err)
		}
	}
}

func TestTheLibraryReadsTheObjectsThatAreStored(t *testing.T) {
	r := newRig(t)
	data := noise(1, 2*chunkBytes+100)
	digest := r.put(data, events.Digest{})
	objects, err := r.store.js.ObjectStore(r.Context(), r.bucket)
	r.ok(err)
	stored, err := objects.GetBytes(r.Context(), digest.String()) // which checks its own digest
	r.ok(err)
	b, err := parseBlob(stored)
	r.ok(err)
	if got, err := b.expand(nil); err != nil || !bytes.Equal(got, data) {
		t.Errorf("got %d bytes, %v; want the %d stored", len(got), err, len(data))
	}
}

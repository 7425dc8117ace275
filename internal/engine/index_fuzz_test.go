package engine

import (
	"path/filepath"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/atomicfile"
)

// FuzzIndex checks that an index which is read has a place for each act, and names no act that it lacks.
func FuzzIndex(f *testing.F) {
	p := &Project{name: "p"}
	cache, h := &diskCache{dir: f.TempDir(), warn: func(text string) { f.Fatal(text) }}, p.emptyHistory()
	for _, id := range []string{"", "a", "b"} {
		h.position.Seq++
		h.messages = h.messages.with(h.position.Seq)
		if err := h.add(&events.Act{Seq: h.position.Seq, Branch: "main", ID: id}, 0, journal.Entry{}); err != nil {
			f.Fatal(err)
		}
	}
	cache.saveIndex(h)
	if !cache.read(filepath.Join(cache.dir, indexFile), atomicfile.ReadChecked, func(data []byte) error {
		f.Add(append([]byte(nil), data...))
		return p.emptyHistory().readIndex(data)
	}) {
		f.Fatal("a sound index is not read")
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		h := p.emptyHistory()
		if h.readIndex(data) != nil {
			return
		}
		if n := h.timeline.Len(); uint64(len(h.places)/placeBytes) != n || uint64(len(h.messages)/messageBytes) != n || h.position.Seq != n {
			t.Fatalf("%d places for %d acts, up to act %d", len(h.places)/placeBytes, n, h.position.Seq)
		}
		for _, id := range h.ids {
			if id.seq == 0 || id.seq > h.timeline.Len() {
				t.Fatalf("an id names act %d of %d", id.seq, h.timeline.Len())
			}
		}
	})
}

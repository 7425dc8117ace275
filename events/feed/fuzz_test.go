package feed_test

import (
	"bytes"
	"testing"

	"github.com/pentimento/pentimento/events/feed"
)

// FuzzDecode checks that a message which is read can be passed on, and arrives the same.
func FuzzDecode(f *testing.F) {
	f.Add((&feed.Message{
		Project: "p", Seq: 7, Act: "require", Whole: &feed.Whole{Subject: "s", Bytes: 9},
		Changes: []feed.Change{{Entity: "slab", Path: "name", Before: []any{1.5, true}, After: map[string]any{"a": "b"}}},
		Stale:   []feed.Stale{{Entity: "slab", Changed: []feed.Shift{{Then: 6.0}}}},
	}).Encode())
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := feed.Decode(data)
		if err != nil {
			return
		}
		again, err := feed.Decode(m.Encode())
		if err != nil || !bytes.Equal(again.Encode(), m.Encode()) {
			t.Fatalf("%+v comes back as %+v: %v", m, again, err)
		}
	})
}

package aggregates_test

import (
	"testing"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

func TestMalformedCheckpointsAreRefused(t *testing.T) {
	type array = []any
	layers := array{array{1, 0, "", "", "", "", "", "", false}, array{2, 0, "", "", "", "", "", "", false}}
	entity := func(cells ...any) array { return array{"bay", cells, []byte{0x93, 0, 0xc3, 0xc3}, array{1}} }
	good := entity(0, 1, 0, 1, 1, 0)
	for name, c := range map[string]struct {
		version  int
		entities array
		ok       bool
	}{
		"nothing wrong":      {1, array{good}, true},
		"another version":    {2, array{good}, false},
		"an entity twice":    {1, array{good, good}, false},
		"an unknown layer":   {1, array{entity(0, 1, 0, 2, 1, 0)}, false},
		"cells out of order": {1, array{entity(1, 1, 0, 0, 1, 0)}, false},
		"a value too many":   {1, array{entity(0, 1, 0)}, false},
	} {
		data, err := msgpack.Marshal(array{c.version, 1, 3, layers, c.entities})
		must(t, err)
		var s aggregates.State
		if err := s.UnmarshalBinary(data); (err == nil) != c.ok || s.Entity("bay").Exists() != c.ok {
			t.Errorf("a checkpoint with %s gave the error %v, and %d entities", name, err, s.Size())
		}
	}
}

// FuzzCheckpoint asks that whatever is read is a state that can be used and saved.
func FuzzCheckpoint(f *testing.F) {
	h := bay(f)
	h.supply("arch", slab(1))
	h.commit(oiled)
	for _, s := range h.states {
		data, err := s.MarshalBinary()
		must(f, err)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var s aggregates.State
		if s.UnmarshalBinary(data) != nil {
			return
		}
		if got, want := reload(t, s).Dump(), s.Dump(); got != want {
			t.Fatalf("saving changed the state from\n%s\nto\n%s", want, got)
		}
		design.Of(s).Digest()
		d := s.Draft(s.Seq() + 1)
		d.Restore(h.now())
		d.Finish(new(events.Act))
	})
}

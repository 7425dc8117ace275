package backup

import (
	"errors"
	"io"
	"testing"
)

func TestALogThatCouldNotBeRestoredIsNotBackedUp(t *testing.T) {
	const act = "an act" // and a byte for its length
	for room, want := range map[int64]error{int64(len(act)) + 1: nil, int64(len(act)): errLongLog} {
		w := NewWriter(io.Discard, Contents{})
		w.Project("p")
		w.logBytes = maxLogBytes - room
		if err := errors.Join(w.Act([]byte(act)), w.Close()); !errors.Is(err, want) {
			t.Errorf("with room for %d bytes: got %v, want %v", room, err, want)
		}
	}
}

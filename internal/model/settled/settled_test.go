package settled_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/settled"
)

// pinned is a note as format 1 stores it. It must be read so for ever.
const pinned = "In conflict with taller over design.plate.depth: took theirs; ours was 200 mm, and theirs 250 mm."

func read(kind, branch, note string, origin uint64) []settled.Conflict {
	act := &events.Act{Kind: kind, Facts: []events.Fact{
		{Slot: events.Slot{Aspect: events.AspectMerge, Name: branch}},
		{Entity: "slab", Slot: events.Slot{Aspect: events.AspectNote}, Value: events.Text(note), Origin: origin},
	}}
	return settled.In(act, &act.Facts[1])
}

func TestTheSentenceIsPinned(t *testing.T) {
	if got := settled.Sentence("taller", "design.plate.depth", "theirs", "ours was 200 mm, and theirs 250 mm"); got != pinned {
		t.Errorf("got %q, want %q", got, pinned)
	}
}

func TestWhichNotesTellOfConflicts(t *testing.T) {
	const (
		reverted = "In conflict with before-7 over name: took ours; ours was a, and theirs b."
		wordy    = "In conflict with bridge over canal over name: took both; ours was a, and theirs b."
	)
	depth := settled.Conflict{Path: "design.plate.depth", Took: "theirs", Text: pinned}
	for _, c := range []struct {
		name, kind, branch, note string
		origin                   uint64
		want                     []settled.Conflict
	}{
		{"a merge", "merge", "taller", pinned, 0, []settled.Conflict{depth}},
		{"two, and a value of two lines", "merge", "taller", pinned + "\nits second line\n" + pinned, 0, []settled.Conflict{depth, depth}},
		{"a revert", "revert", "", reverted, 0, []settled.Conflict{{Path: "name", Took: "ours", Text: reverted}}},
		{"a branch with the word over", "merge", "bridge over canal", wordy, 0, []settled.Conflict{{Path: "name", Took: "both", Text: wordy}}},
		{"a person's note in those words", "note", "", pinned, 0, nil},
		{"such a note, brought in by a merge", "merge", "taller", pinned, 5, nil},
	} {
		if diff := cmp.Diff(c.want, read(c.kind, c.branch, c.note, c.origin)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func FuzzSentence(f *testing.F) {
	f.Add("taller", "design.plate.depth", "ours was a; over: took b")
	f.Fuzz(func(t *testing.T, branch, path, detail string) {
		got := read("merge", branch, settled.Sentence(branch, path, "ours", detail), 0)
		if strings.Contains(branch+path, "\n") || strings.Contains(path, ": took ") {
			return // no name holds a line break, and such a path cannot be told from the words after it
		}
		if len(got) == 0 || got[0].Path != path || got[0].Took != "ours" {
			t.Errorf("read back as %+v", got)
		}
	})
}

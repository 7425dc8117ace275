package renumber_test

import (
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/asread"
	"github.com/pentimento/pentimento/internal/model/renumber"
)

func TestOnlyTheActsOfTheScriptMove(t *testing.T) {
	note := func(name string) events.Fact {
		return events.Fact{Slot: events.Slot{Aspect: events.AspectNote, Name: name}}
	}
	record := func(since uint64, rereads ...uint64) events.Fact {
		r := asread.Record{File: "f", At: meshes.InPlace, Since: since, Rereads: rereads}
		return events.Fact{Slot: asread.Slot("s"), Source: "s", Value: r.Value()}
	}
	number := events.Fact{Slot: events.Slot{Aspect: events.AspectAttribute, Name: "9"}, Value: events.Number(9)}
	for name, test := range map[string]struct {
		fact, want events.Fact
		unmoved    int
	}{
		"an earlier origin":          {events.Fact{Origin: 8}, events.Fact{Origin: 8}, 1},
		"an origin in the script":    {events.Fact{Origin: 9}, events.Fact{Origin: 12}, 0},
		"an earlier note":            {note("8"), note("8"), 1},
		"a new note":                 {note("9"), note("12"), 0},
		"a source that begins":       {record(9), record(12), 0},
		"a source that is reread":    {record(2, 5, 10), record(2, 5, 13), 0},
		"a source that goes on":      {record(2, 5), record(2, 5), 1},
		"a number that names no act": {number, number, 1},
	} {
		unmoved := renumber.Unmoved([]events.Fact{test.fact}, 8)
		got := test.fact
		renumber.Shift{After: 8, By: 3}.Fact(&got)
		if got.Slot != test.want.Slot || got.Origin != test.want.Origin || !got.Value.Identical(test.want.Value) || unmoved != test.unmoved {
			t.Errorf("%s: got %v with %d unmoved, want %v with %d", name, got, unmoved, test.want, test.unmoved)
		}
	}
}

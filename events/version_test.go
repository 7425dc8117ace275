package events_test

import (
	"testing"

	"github.com/pentimento/pentimento/events"
)

func TestAnActIsWrittenInTheOldestFormatThatHoldsIt(t *testing.T) {
	const versionAt = 3 // after the header of an array of 16
	for aspect, want := range map[events.Aspect]byte{events.AspectExists: 1, events.AspectAlias: 1, events.AspectComputed: 2, events.AspectAlignment: 2, events.AspectGroup: 1, events.AspectMembership: 2, events.AspectSource: 1, events.AspectIssue: 2} {
		act := events.Act{Seq: 1, Facts: []events.Fact{{Slot: events.Slot{Aspect: aspect}}, {Slot: events.Slot{Aspect: events.AspectName}}}}
		if got := act.Encode()[versionAt]; got != want {
			t.Errorf("an act with a fact of %s has version %d, want %d", aspect, got, want)
		}
	}
}

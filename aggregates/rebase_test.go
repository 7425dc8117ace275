package aggregates_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/renumber"
)

func TestARebasedStateIsThatOfApplyingTheFacts(t *testing.T) {
	stood, fell := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		h := randomHistory(t, func(*history) {})
		for range 10 {
			base, last := h.now(), uint64(len(h.acts))
			move := func(d *aggregates.Draft) error {
				return byHand[rapid.SampledFrom(slices.Sorted(maps.Keys(byHand))).Draw(t, "kind")](mover{t, d})
			}
			reads := new(aggregates.ReadSet)
			d := base.WithReadSet(reads).Draft(last + 1)
			if move(d) != nil || h.try(move) != nil {
				continue
			}
			act := &events.Act{Seq: last + 2}
			ours := d.Finish(act).WithReadSet(nil)
			if reads.Differs(base, h.now()) {
				fell++
				continue
			}
			stood++
			for i := range act.Facts {
				renumber.Shift{After: last, By: 1}.Fact(&act.Facts[i])
			}
			replay := h.now().Replay()
			replay.Apply(act)
			checkInvariants(t, replay.State())
			if diff := cmp.Diff(replay.State().Dump(), ours.Rebased(base, h.now(), last, 1).Dump()); diff != "" {
				t.Fatal(diff)
			}
		}
	})
	if stood == 0 || fell == 0 {
		t.Errorf("%d acts stood and %d did not; want some of each", stood, fell)
	}
}

func TestAReadSetDiffersOnlyWhereItWasRead(t *testing.T) {
	h := newHistory(t)
	h.do(func(d *aggregates.Draft) error { return d.Create("whole", "", nil) })
	h.do(func(d *aggregates.Draft) error { return d.Create("other", "", nil) })
	h.do(func(d *aggregates.Draft) error { d.Note("other", "seen"); return nil })
	h.do(func(d *aggregates.Draft) error { return d.Create("new", "Hall", nil) })
	for _, test := range []struct {
		name           string
		read           func(s aggregates.State)
		byNote, byHall bool
	}{
		{"an entity that stays", func(s aggregates.State) { s.Entity("whole") }, false, false},
		{"one that changes", func(s aggregates.State) { s.Entity("other") }, true, false},
		{"one that is not there yet", func(s aggregates.State) { s.Entity("new") }, false, true},
		{"a name that nothing has yet", func(s aggregates.State) { _, _ = s.Find("Hall") }, false, true},
		{"all entities", func(s aggregates.State) { s.Entities() }, true, true},
		{"all notes", func(s aggregates.State) { s.Cells(events.AspectNote) }, true, false},
		{"its difference from another state", func(s aggregates.State) { aggregates.Differing(s, h.states[1]) }, true, true},
		{"its difference from its own draft", func(s aggregates.State) { aggregates.Differing(s, s.Draft(3).State) }, false, false},
	} {
		reads := new(aggregates.ReadSet)
		test.read(h.states[2].WithReadSet(reads))
		byNote, byHall := reads.Differs(h.states[2], h.states[3]), reads.Differs(h.states[3], h.states[4])
		if byNote != test.byNote || byHall != test.byHall {
			t.Errorf("%s: a note changes it: %t; a new entity: %t", test.name, byNote, byHall)
		}
	}
}

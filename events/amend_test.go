package events_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
)

func TestAmendGivesTheBytesOfEncode(t *testing.T) {
	const facts = 40
	for name, change := range map[string]func(a *events.Act){
		"nothing":            func(*events.Act) {},
		"a longer number":    func(a *events.Act) { a.Seq, a.Prev = 1<<40, filled(7) },
		"a shorter number":   func(a *events.Act) { a.Seq = 1 },
		"a longer last fact": func(a *events.Act) { a.Facts[facts-1].Value = events.Text(strings.Repeat("x", 5000)) },
		"both ends":          func(a *events.Act) { a.Why, a.Facts[facts-1].Value = "", events.Value{} },
	} {
		for _, n := range []int{0, facts / 2, facts - 1} {
			act := *pinnedAct
			act.Facts = slices.Repeat(act.Facts, facts)
			act.Facts[0].Slot.Aspect = events.AspectAlignment // of version 2
			got := act.Amend(act.Encode(), n, func() { change(&act) })
			if !bytes.Equal(got, act.Encode()) {
				t.Errorf("with %s changed and %d facts kept, the bytes differ", name, n)
			}
		}
	}
}

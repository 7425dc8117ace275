package words_test

import (
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/words"
)

func TestAGistLeadsWithTheDeedThatMattersMost(t *testing.T) {
	option := func(name string, status aggregates.Status) events.Fact {
		slot := events.Slot{Aspect: events.AspectAlternative, Alternative: events.Alternative("").Child("floor", name)}
		return events.Fact{Entity: "slab", Op: events.Set, Slot: slot, Value: events.Record(map[string]events.Value{"status": events.Text(string(status))})}
	}
	commit := events.Fact{Entity: "slab", Op: events.Set, Slot: events.Slot{Aspect: events.AspectCommitment, Name: "floor"}, Value: events.Text("timber")}
	note := func(text string) events.Fact {
		return events.Fact{Entity: "slab", Op: events.Set, Slot: events.Slot{Aspect: events.AspectNote}, Value: events.Text(text)}
	}
	for name, test := range map[string]struct {
		facts []events.Fact
		want  string
	}{
		"options alone": {
			[]events.Fact{option("timber", aggregates.Candidate), option("steel", aggregates.RuledOut)},
			"slab: timber candidate, steel ruled-out",
		},
		"exploring speaks for the options": {
			[]events.Fact{option("steel", aggregates.Candidate), note("see sketch"), option("timber", aggregates.Explored)},
			"slab: timber explored, see sketch",
		},
		"a commitment speaks for exploring": {
			[]events.Fact{option("steel", aggregates.RuledOut), option("timber", aggregates.Explored), commit},
			"slab: timber committed",
		},
		"a note that ends like a commitment is only a note": {
			[]events.Fact{option("steel", aggregates.Candidate), note("nothing is committed")},
			"slab: steel candidate, nothing is committed",
		},
	} {
		if got := words.Gist(&events.Act{Entities: []string{"slab"}, Facts: test.facts}); got != test.want {
			t.Errorf("%s: Gist = %q, want %q", name, got, test.want)
		}
	}
}

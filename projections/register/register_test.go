package register_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/register"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A story is a history of some doors, each of which has the options oak and steel for its leaf.
type story struct {
	memlog.Log
	t      *testing.T
	header events.Act // of the next acts
}

func leaf(name string) events.Alternative { return events.Alternative("").Child("leaf", name) }

// newStory begins with act 1, which makes a house with the doors front and back. A technology has proposed their options.
func newStory(t *testing.T) *story {
	s := &story{t: t, header: events.Act{Discipline: "architecture"}}
	s.do("create", func(d *aggregates.Draft) error {
		err := d.Create("house", "", nil)
		for _, door := range []string{"front", "back"} {
			err = errors.Join(err, d.Create(door, "", nil), d.AddPart(door, "house", ""))
			for _, option := range []string{"oak", "steel"} {
				d.Judge(door, leaf(option), aggregates.Standing{Status: aggregates.Candidate, Technology: option})
			}
		}
		return err
	})
	return s
}

func (s *story) do(kind string, decide func(*aggregates.Draft) error) {
	header := s.header
	header.Kind = kind
	s.Record(s.t, header, decide)
}

func (s *story) commit(option string, doors ...string) { s.commitIn("commit", option, doors...) }

func (s *story) commitIn(kind, option string, doors ...string) {
	s.do(kind, func(d *aggregates.Draft) (err error) {
		for _, door := range doors {
			err = errors.Join(err, d.Commit(door, leaf(option), false))
		}
		return err
	})
}

func (s *story) require(id string, width float64) {
	s.do("require", func(d *aggregates.Draft) error {
		return d.SetComponent(id, aggregates.Component{Unit: events.Function, Name: "use", Values: map[string]events.Value{"width": events.Number(width)}})
	})
}

func (s *story) onBranch(name string, work func()) {
	s.Branch(s.t, name)
	s.header.Branch = name
	work()
	s.header.Branch = ""
}

// read returns the register of main, and the deeds of its acts. It shows numbers to one decimal.
func (s *story) read(scope register.Scope, outdated ...stale.Entry) (*register.Register, []register.Deed) {
	last := s.Head(timeline.Main)
	b := register.NewBuilder(s, last, scope)
	var deeds []register.Deed
	err := s.Acts(s.t.Context(), slices.Sorted(s.Timeline().Ancestry(last.Seq())), func(act *events.Act) error {
		if deed := b.Add(act, s.State(s.Timeline().Parent(act.Seq)), s.State(act.Seq)); deed != nil {
			deeds = append(deeds, *deed)
		}
		return nil
	})
	if err != nil {
		s.t.Fatal(err)
	}
	r, err := b.Register(s.t.Context(), outdated, func(v events.Value) string { return fmt.Sprintf("%.1f", v.Number()) })
	if err != nil {
		s.t.Fatal(err)
	}
	return r, deeds
}

// describe writes an entry as "act entities choice status", and then whatever else it has to tell.
func describe(entry *register.Entry) string {
	var ids []string
	for _, label := range entry.Entities {
		ids = append(ids, label.ID)
	}
	text := fmt.Sprintf("%d %s %s %s", entry.Act.Seq, strings.Join(ids, "+"), entry.Choice.Name(), entry.Status)
	if entry.Ending != nil {
		text += fmt.Sprint(" in ", entry.Ending.Act.Seq)
	}
	if entry.Brought != nil {
		text += fmt.Sprint(", brought in ", entry.Brought.Seq)
	}
	for _, act := range entry.Revisits {
		text += fmt.Sprint(", revisited in ", act.Seq)
	}
	if entry.Stale {
		text += ", stale"
	}
	if !entry.ByPeople {
		text += ", by rule"
	}
	return text
}

func TestWhatTheRegisterHolds(t *testing.T) {
	for _, c := range []struct {
		name     string
		play     func(s *story)
		scope    register.Scope
		outdated []stale.Entry
		want     []string
	}{
		{name: "nothing committed", play: func(*story) {}},
		{
			name: "replaced, then renewed",
			play: func(s *story) { s.commit("oak", "front"); s.commit("steel", "front"); s.commit("steel", "front") },
			want: []string{"2 front oak replaced in 3", "3 front steel renewed in 4", "4 front steel stands"},
		},
		{
			name: "withdrawn",
			play: func(s *story) {
				s.commit("oak", "front")
				s.do("backtrack", func(d *aggregates.Draft) error { return d.Backtrack("front", aggregates.Address{}) })
			},
			want: []string{"2 front oak withdrawn in 3"},
		},
		{
			name: "revisited",
			play: func(s *story) {
				s.commit("oak", "front")
				s.do("revisit", func(d *aggregates.Draft) error {
					d.Rest("front", aggregates.GroundsOf(leaf("oak")), []aggregates.Reading{{Entity: "house", Path: aggregates.PathName}})
					return nil
				})
			},
			want: []string{"2 front oak stands, revisited in 3"},
		},
		{
			name:     "one of two is stale",
			play:     func(s *story) { s.commit("oak", "front", "back") },
			outdated: []stale.Entry{{Kind: stale.Commitment, Entity: "back", Key: leaf("oak"), Stamp: design.Stamp{Seq: 2}}},
			want:     []string{"2 front oak stands", "2 back oak stands, stale, by rule"},
		},
		{
			name: "people's decisions come first",
			play: func(s *story) { s.commitIn("revisit", "oak", "front"); s.commit("steel", "back") },
			want: []string{"3 back steel stands", "2 front oak stands, by rule"},
		},
		{
			name: "alike as they are shown",
			play: func(s *story) { s.require("front", 0.9); s.require("back", 0.901); s.commit("oak", "front", "back") },
			want: []string{"4 front+back oak stands"},
		},
		{
			name: "unlike in what was required",
			play: func(s *story) { s.require("front", 0.9); s.require("back", 0.8); s.commit("oak", "front", "back") },
			want: []string{"4 front oak stands", "4 back oak stands, by rule"},
		},
		{
			name: "merged, and listed once",
			play: func(s *story) {
				s.onBranch("fire", func() { s.commit("steel", "front") })
				s.do("merge", s.Merge("fire", merge.Ours))
			},
			want: []string{"3 front steel stands"},
		},
		{
			name: "left behind by a merge",
			play: func(s *story) {
				s.onBranch("fire", func() { s.commit("steel", "front") })
				s.commit("oak", "front")
				s.do("merge", s.Merge("fire", merge.Ours))
			},
			want: []string{"3 front steel not-merged", "4 front oak stands"},
		},
		{
			name: "picked",
			play: func(s *story) {
				s.onBranch("fire", func() { s.commit("steel", "front") })
				s.do("pick", func(d *aggregates.Draft) error {
					_, err := merge.Into(d, &merge.Request{Base: s.State(2), Theirs: s.State(3)})
					return err
				})
			},
			want: []string{"3 front steel stands, brought in 4"},
		},
		{
			name:  "of one entity",
			play:  func(s *story) { s.commit("oak", "front"); s.commit("oak", "back") },
			scope: register.Scope{Entity: "back"},
			want:  []string{"3 back oak stands"},
		},
		{
			name:  "of a whole",
			play:  func(s *story) { s.commit("oak", "front") },
			scope: register.Scope{Entity: "house"},
			want:  []string{"2 front oak stands"},
		},
		{
			name:  "of one discipline, which another overrides",
			play:  func(s *story) { s.commit("oak", "front"); s.header.Discipline = "fire"; s.commit("steel", "front") },
			scope: register.Scope{Discipline: "architecture"},
			want:  []string{"2 front oak replaced in 3"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newStory(t)
			c.play(s)
			r, _ := s.read(c.scope, c.outdated...)
			var got []string
			for i, entry := range r.Entries {
				got = append(got, describe(entry))
				for _, label := range entry.Entities {
					if n := r.Number(label.ID, entry.Choice, entry.Act.Seq); n != i+1 {
						t.Errorf("%s is in entry %d, and has the number %d", label.ID, i+1, n)
					}
				}
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestDecisionsWithinAnOptionThatIsNotTaken(t *testing.T) {
	for kind, want := range map[string]struct {
		entries  []string
		explored int
	}{
		"explore": {explored: 1},
		"commit":  {entries: []string{"3 side oak set-aside"}},
	} {
		s := newStory(t)
		s.do("elaborate", func(d *aggregates.Draft) error {
			porch := events.Alternative("").Child("entrance", "porch")
			err := errors.Join(d.Propose("house", "", "entrance", "porch"), d.Create("side", "", nil), d.AddPart("side", "house", porch))
			d.Judge("side", leaf("oak"), aggregates.Standing{Status: aggregates.Candidate, Technology: "oak"})
			return err
		})
		s.commitIn(kind, "oak", "side")
		r, _ := s.read(register.Scope{})
		var got []string
		for _, entry := range r.Entries {
			got = append(got, describe(entry))
		}
		if !slices.Equal(got, want.entries) || r.Explored != want.explored {
			t.Errorf("%s: got %q and %d left out, want %v", kind, got, r.Explored, want)
		}
	}
}

func TestAnEntryHasItsFiguresAndOptionsAsTheyWere(t *testing.T) {
	s := newStory(t)
	s.require("house", 8)
	s.require("front", 0.9)
	s.commit("steel", "front")
	s.require("front", 1.2)
	s.do("reject", func(d *aggregates.Draft) error {
		d.Reject("front", leaf("steel"), "too heavy")
		return nil
	})
	r, deeds := s.read(register.Scope{})
	entry := r.Entries[0]

	required := []register.Figure{{Path: "function.use.width", Value: events.Number(0.9), Changed: true, Now: events.Number(1.2)}}
	grounds := []register.Figure{{Entity: "house", Path: "function.use.width", Value: events.Number(8)}}
	if diff := cmp.Diff([][]register.Figure{required, grounds}, [][]register.Figure{entry.Requirements, entry.Grounds}); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	var options []string
	for _, option := range entry.Options {
		options = append(options, option.Name+" "+string(option.Status))
	}
	if want := []string{"steel committed", "oak candidate"}; !slices.Equal(options, want) {
		t.Errorf("the options are %q, want %q", options, want)
	}
	if want := []register.Deed{{Choice: leaf("steel")}, {Choice: leaf("steel"), Withdrawn: true}}; !slices.Equal(deeds, want) {
		t.Errorf("the deeds are %v, want %v", deeds, want)
	}
}

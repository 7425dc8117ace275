package merge_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/timeline"
)

// goBack returns what a backtrack in part makes of a log's head, and the kinds of the conflicts that it leaves open.
func goBack(t *testing.T, log *memlog.Log, to uint64, part merge.Part, take merge.Side) (aggregates.State, string) {
	t.Helper()
	head := log.Head(timeline.Main)
	d := head.Draft(log.Timeline().Len() + 1)
	open, err := merge.Back(t.Context(), d, log, head.Seq(), part, &merge.Request{Theirs: log.State(to), Otherwise: take})
	if err != nil {
		t.Fatal(err)
	}
	var kinds []string
	for _, c := range open {
		kinds = append(kinds, string(c.Kind))
	}
	return d.State, strings.Join(kinds, " ")
}

func TestWhoseValueIsLeftWhenADisciplineGoesBack(t *testing.T) {
	// Each word is an act on one value, by the discipline s or another. It sets a number, or with - drops it. The work of s goes back to the bar.
	for _, test := range []struct{ history, want string }{
		{"s1 | s2", "1"},
		{"s1 | s-", "1"},
		{"| s2", "none"},
		{"a1 | a2", "2"},
		{"a1 | a-", "none"},
		{"a1 | s2", "1"},
		{"a1 | s-", "1"},
		{"a1 | a2 s3", "2"},
		{"a1 | a- s3", "none"},
		{"| a2 s-", "2"},
		{"a1 | s2 a3", "3"},
		{"s1 | a2 s3", "1"},
		{"s1 | s2 a1", "1"},
		{"s1 | a2", "conflict: ours 2, theirs 1"},
		{"s1 | s2 a3", "conflict: ours 3, theirs 1"},
		{"s1 | a-", "conflict: ours none, theirs 1"},
	} {
		t.Run(test.history, func(t *testing.T) {
			log := new(memlog.Log)
			log.Record(t, events.Act{Discipline: "a"}, func(d *aggregates.Draft) error { return d.Create("slab", "", nil) })
			var to uint64
			for word := range strings.FieldsSeq(test.history) {
				if word == "|" {
					to = log.Timeline().Len()
					continue
				}
				var value events.Value
				if word[1] != '-' {
					value = events.Number(float64(word[1] - '0'))
				}
				log.Record(t, events.Act{Discipline: word[:1]}, func(d *aggregates.Draft) error {
					return d.SetComponent("slab", aggregates.Component{Unit: events.Design, Name: "plate", Values: map[string]events.Value{"layers": value}})
				})
			}
			left := func(take merge.Side) (value, conflicts string) {
				s, conflicts := goBack(t, log, to, merge.Part{Discipline: "s"}, take)
				if layers := s.Entity("slab").Designed("plate", "layers"); !layers.IsNull() {
					return layers.String(), conflicts
				}
				return "none", conflicts
			}
			got, conflicts := left("")
			if conflicts != "" {
				ours, _ := left(merge.Ours)
				theirs, _ := left(merge.Theirs)
				got = fmt.Sprintf("conflict: ours %s, theirs %s", ours, theirs)
			}
			if got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
		})
	}
}

func TestWhereEntitiesAreLeftWhenOneGoesBack(t *testing.T) {
	// Each word is an act: ab makes a a part of b, and a/b takes it out. Entities are made as they are named. The entity r goes back to the bar.
	for _, test := range []struct {
		name, history   string
		take            merge.Side
		conflicts, want string
	}{
		{name: "a new part goes", history: "ar | br cb", want: "ar"},
		{name: "unless another has it too", history: "ar | br bw", want: "ar bw"},
		{name: "a part that was let go returns", history: "ar | a/r", want: "ar"},
		{name: "one that was moved in goes home", history: "ar bw | b/w br cb", want: "ar bw cb"},
		{name: "the entity itself moves back", history: "rv | r/v rw", want: "rv"},
		{name: "a part that was moved out, ours", history: "ar | a/r aw", take: merge.Ours, conflicts: "value", want: "aw"},
		{name: "a part that was moved out, theirs", history: "ar | a/r aw", take: merge.Theirs, conflicts: "value", want: "ar"},
		{name: "a part that was moved out, both", history: "ar | a/r aw", take: merge.Both, conflicts: "value", want: "ar aw"},
		// Going home puts v in w, which is in v. Staying puts it in r, which goes back into v.
		{name: "wholes that have changed places, ours", history: "rv vw | r/v v/w wv vr", take: merge.Ours, conflicts: "cycle cycle", want: "vr wv"},
		{name: "wholes that have changed places, theirs", history: "rv vw | r/v v/w wv vr", take: merge.Theirs, conflicts: "cycle cycle", want: "rv vw"},
	} {
		t.Run(test.name, func(t *testing.T) {
			log := new(memlog.Log)
			var to uint64
			for word := range strings.FieldsSeq(test.history) {
				if word == "|" {
					to = log.Timeline().Len()
					continue
				}
				log.Record(t, events.Act{}, func(d *aggregates.Draft) error {
					part, whole := word[:1], word[len(word)-1:]
					_, _ = d.Create(part, "", nil), d.Create(whole, "", nil) // either may be there already
					if word[1] == '/' {
						return d.Unrelate(part, aggregates.PartOf, whole)
					}
					return d.AddPart(part, whole, "")
				})
			}
			part := merge.Part{Entities: []string{"r"}}
			if _, conflicts := goBack(t, log, to, part, ""); conflicts != test.conflicts {
				t.Errorf("the conflicts are %q, want %q", conflicts, test.conflicts)
			}
			s, _ := goBack(t, log, to, part, test.take)
			var links []string
			for _, e := range s.Entities() {
				for link := range e.Cells(events.AspectWhole) {
					links = append(links, e.ID()+link.Target)
				}
			}
			if got := strings.Join(links, " "); got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
		})
	}
}

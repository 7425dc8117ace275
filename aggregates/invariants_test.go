package aggregates_test

import (
	"fmt"
	"maps"
	"slices"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

// checkInvariants checks those of the package's invariants that one state can
// show. It reads cells, and leaves the state's indexes and searches alone.
func checkInvariants(t *rapid.T, s aggregates.State) {
	for _, e := range s.Everything() {
		checkNoCycle(t, s, []string{e.ID()})
		for _, cell := range e.Layers() {
			checkCell(t, s, e, cell)
		}
	}
}

func checkNoCycle(t *rapid.T, s aggregates.State, way []string) {
	for link := range s.Entity(way[len(way)-1]).Cells(events.AspectWhole) {
		if slices.Contains(way, link.Target) {
			t.Fatalf("invariant 1: the wholes %v lead back to %s", way, link.Target)
		}
		checkNoCycle(t, s, append(slices.Clip(way), link.Target))
	}
}

func checkCell(t *rapid.T, s aggregates.State, e *aggregates.Entity, cell *aggregates.Cell) {
	if cell.Source != "" || cell.Value.IsNull() {
		return
	}
	if cell.Target != "" && !s.Entity(cell.Target).Exists() {
		t.Fatalf("invariant 2: %s has the link %v, and its target does not exist", e.ID(), cell.Slot)
	}
	holder, within := e, cell.Alternative
	switch cell.Aspect {
	case events.AspectWhole:
		holder = s.Entity(cell.Target)
	case events.AspectAlternative:
		within = within.Parent()
	case events.AspectCommitment:
		a := within.Child(cell.Name, cell.Value.Text())
		if status := e.Value(events.Slot{Aspect: events.AspectAlternative, Alternative: a}).Field("status").Text(); status != "explored" {
			t.Fatalf("invariant 4: %s has committed %q, which is stored as %q", e.ID(), a, status)
		}
	case events.AspectShare:
		ours, theirs := handValues(e, &cell.Slot), handValues(s.Entity(cell.Target), &cell.Slot)
		if !maps.EqualFunc(ours, theirs, events.Value.Equal) {
			t.Fatalf("invariant 6: %s holds %v and shares with %s, which holds %v", e.ID(), ours, cell.Target, theirs)
		}
	}
	if within != "" && !slices.Contains(holder.Alternatives(), within) {
		t.Fatalf("invariant 3: %s has %v, and %s has no such alternative", e.ID(), cell.Slot, holder.ID())
	}
}

// handValues returns what people have set in the component that a share names.
func handValues(e *aggregates.Entity, share *events.Slot) map[string]events.Value {
	held := map[string]events.Value{}
	for c := range e.Cells(events.AspectAttribute) {
		if c.Source == "" && c.Unit == share.Unit && c.Component == share.Component && c.Alternative == "" {
			held[c.Name] = c.Value
		}
	}
	return held
}

// checkDimensions checks invariant 5 on the facts of an act made by hand.
func checkDimensions(t *rapid.T, after aggregates.State, act *events.Act) {
	dimension := func(v events.Value) units.Dimension {
		if v.Kind() == events.KindList {
			v = v.Items()[0]
		}
		return v.Quantity().Dimension
	}
	for _, fact := range act.Facts {
		if fact.Slot.Aspect != events.AspectAttribute || fact.Value.IsNull() {
			continue
		}
		for other := range after.Entity(fact.Entity).Cells(events.AspectAttribute) {
			if d := dimension(other.Value); other.Path() == fact.Slot.Path() && !d.IsZero() && d != dimension(fact.Value) {
				t.Fatalf("invariant 5: %s of %s is set to %s beside %s", other.Path(), fact.Entity, fact.Value, other.Value)
			}
		}
	}
}

// checkOtherLayers checks invariant 7.
func checkOtherLayers(t *rapid.T, before, after aggregates.State, source string) {
	others := func(s aggregates.State, id string) (cells []string) {
		for _, c := range s.Entity(id).Layers() {
			if c.Source != source {
				cells = append(cells, fmt.Sprint(c.Slot, c.Source, c.Value, c.Seq))
			}
		}
		return cells
	}
	for _, id := range ids {
		if was, is := others(before, id), others(after, id); !slices.Equal(was, is) {
			t.Fatalf("invariant 7: source %s changed the other layers of %s from %q to %q", source, id, was, is)
		}
	}
}

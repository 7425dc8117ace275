// Package overrides finds the values that people have set over a technology's, and from which its other results had followed.
package overrides

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// An Override is one such value.
type Override struct {
	Entity string // the one that was designed, or a part that the technology made
	Slot   events.Slot
	Value  events.Value

	// Name is what the technology's formula gives as it stands: a named value, a row that it picks, or the path of one
	// of its attributes. So the person's value can take that one's place. It is "" if the formulas have no such place.
	Name  string
	Field string // of the row
}

// Reading returns the reading by which grounds show that their results were worked out with the override.
func (o *Override) Reading() aggregates.Reading {
	return aggregates.Reading{Entity: o.Entity, As: o.Slot.Alternative, Path: aggregates.PathByHand + "." + aggregates.AttributePath(&o.Slot)}
}

// Of returns the overrides in an alternative of an entity, in the parts that its technology made, and in the entity itself where the technology accepts them.
func Of(s aggregates.State, e *aggregates.Entity, a events.Alternative) (found []Override) {
	if standing, _ := e.Standing(a); a == "" || standing.Status != "" && standing.Technology == "" {
		return nil
	}
	t := &technology{state: s, Technology: knowledge.Find(s, a.Name())}
	found = t.accepted(e, a)
	if e.Maker(a).Technology == "" {
		return found
	}
	for _, o := range takenOver(e, a, t.Field("refine")) {
		if t.relate(&o, "") {
			found = append(found, o)
		}
	}
	for _, kind := range t.Parts() {
		if !kind.Field("refine").IsNull() {
			found = append(found, t.inParts(e, a, kind)...)
		}
	}
	return found
}

// accepted returns the values that people have given the entity itself, in the components that the technology accepts.
// One that the alternative has by hand too gives way to that.
func (t *technology) accepted(e *aggregates.Entity, a events.Alternative) (found []Override) {
	for _, component := range knowledge.Texts(t.Field("accepts")) {
		formulas := t.Field("refine").Field(component)
		for _, o := range takenOver(e, "", events.Record(map[string]events.Value{component: formulas})) {
			held := o.Slot
			held.Alternative = a
			if e.IsTakenOver(held) {
				continue
			}
			isWorkedOut := knowledge.Formula{Value: formulas.Field(o.Slot.Name)}.Source() != ""
			if !t.relate(&o, "") && isWorkedOut {
				o.Name = o.Slot.Path()
				o.Field = ""
			}
			found = append(found, o)
		}
	}
	return found
}

// inParts lets a value take the place of the technology's only if all the parts of a kind have it.
func (t *technology) inParts(whole *aggregates.Entity, a events.Alternative, kind events.Value) (found []Override) {
	parts := 0
	for _, link := range t.state.LinksTo(whole.ID(), events.AspectWhole) {
		if link.Alternative != a {
			continue
		}
		if maker := link.From.Maker(""); maker.Technology != t.Name || maker.Part != kind.Field("part").Text() {
			continue
		}
		parts++
		for _, o := range takenOver(link.From, "", kind.Field("refine")) {
			if t.relate(&o, kind.Field("part").Text()) {
				found = append(found, o)
			}
		}
	}
	key := func(o *Override) string { return o.Slot.Path() + "=" + o.Value.String() }
	alike := map[string]int{}
	for i := range found {
		alike[key(&found[i])]++
	}
	for i := range found {
		if alike[key(&found[i])] < parts {
			found[i].Name = ""
		}
	}
	return found
}

// takenOver returns those of some components' attributes that a person has given a value, other than the very one that stands in the technology.
func takenOver(e *aggregates.Entity, a events.Alternative, components events.Value) (found []Override) {
	wrote := e.Maker(a).Wrote
	for component, attributes := range components.Fields() {
		for name, given := range attributes.Fields() {
			slot := events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: component, Name: name, Alternative: a}
			if value := e.Value(slot); !value.IsNull() && !value.Equal(given) && !slices.Contains(wrote, aggregates.AttributePath(&slot)) && e.IsTakenOver(slot) {
				found = append(found, Override{Entity: e.ID(), Slot: slot, Value: value})
			}
		}
	}
	return found
}

// Unseen returns what people have done to an alternative, and its grounds know nothing of:
// each override as a shift from no value, and the parts that they have removed as a shift to none.
func Unseen(s aggregates.State, e *aggregates.Entity, a events.Alternative) (shifts []aggregates.Shift) {
	isSeen := func(r aggregates.Reading) bool { return slices.Contains(e.Cell(aggregates.GroundsOf(a)).Readings(), r) }
	for _, o := range Of(s, e, a) {
		if reading := o.Reading(); !isSeen(reading) {
			shifts = append(shifts, aggregates.Shift{Reading: reading, Now: s.Read(reading)})
		}
	}
	var removed []events.Value
	for _, id := range Removed(s, e, a) {
		removed = append(removed, events.Text(id))
	}
	if reading := PartsReading(e.ID(), a); removed != nil && !isSeen(reading) {
		shifts = append(shifts, aggregates.Shift{Reading: reading, Then: events.List(removed...)})
	}
	return shifts
}

// Untested returns the path of a value that a person has set in place of one that a technology
// works out, and that none of the technology's evaluations or conditions goes by. It is "" if there is none.
func Untested(s aggregates.State, e *aggregates.Entity, a events.Alternative) string {
	t := &technology{state: s, Technology: knowledge.Find(s, e.Maker(a).Technology)}
	for _, o := range takenOver(e, a, t.Field("refine")) {
		if formula := (knowledge.Formula{Value: t.Field("refine").Field(o.Slot.Component).Field(o.Slot.Name)}); formula.Source() == "" {
			continue
		}
		t.relate(&o, "")
		if o.Field == "" && !t.uses(t.tests(), func(word string) bool { return word == o.Slot.Path() || word == o.Name }) {
			return o.Slot.Path()
		}
	}
	return ""
}

// Outdated reports whether a technology worked an alternative out from values that are no longer so.
func Outdated(s aggregates.State, e *aggregates.Entity, a events.Alternative) bool {
	return s.Shifted(e.Cell(aggregates.GroundsOf(a))) || len(Unseen(s, e, a)) > 0
}

// HasOldResults is like [Outdated], but is also true of results that a person has let stand: the decision is then theirs, but the figures are still old.
func HasOldResults(s aggregates.State, e *aggregates.Entity, a events.Alternative) bool {
	return e.Maker(a).Kept || Outdated(s, e, a)
}

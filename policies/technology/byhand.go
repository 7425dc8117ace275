package technology

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/policies/internal/overrides"
)

// A person may set a value over a technology's. The technology then works with that value in place of its own,
// and tests it. Where its formulas have no place for the value, its results stay stale until someone keeps them.

// Overrides returns the values that people have set over those of an alternative's technology since it ran,
// and from which its other results had followed. The parts that they have removed are one more.
func Overrides(s aggregates.State, id string, a events.Alternative) []aggregates.Shift {
	return overrides.Unseen(s, s.Entity(id), a)
}

func (d *Designer) outdated(id string, a events.Alternative) bool {
	return overrides.Outdated(d.State, d.Entity(id), a)
}

// byHand returns the value that a person has put in the place of a named value or an attribute.
func (t *team) byHand(name string) (events.Value, bool) {
	i := slices.IndexFunc(t.overrides, func(o overrides.Override) bool { return o.Name == name && o.Field == "" })
	if i < 0 {
		return events.Value{}, false
	}
	return t.overrides[i].Value, true
}

// chosenRows returns the rows that have the values which a person has set, or nil if there are no such values or rows.
// A name is enough to find its row, and the other values are then laid over it. Columns that are free may have values that no row has.
func (t *team) chosenRows(name, catalogue string, rows []events.Value, free []string) (chosen []events.Value) {
	fields := map[string]events.Value{}
	for _, o := range t.overrides {
		if o.Name == name {
			fields[o.Field] = o.Value
		}
	}
	if len(fields) == 0 {
		return nil
	}
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i] = row.Field("name").String()
	}
	wanted := fields["name"].Text()
	if i := spelling(names, wanted); i >= 0 {
		fields["name"] = rows[i].Field("name")
	}
	if fields["name"].IsNull() {
		chosen = rowsOfSizes(rows, fields, free)
	} else {
		chosen = rowsWith(rows, fields, func(field string) bool { return field != "name" })
	}
	if chosen == nil {
		t.unlisted[name] = " (no row of " + catalogue + " has it" + suggest.Hint(wanted, slices.Values(names)) + ")"
	}
	return chosen
}

// rowsWith lays some values over the rows that have them all, but for those that may differ.
func rowsWith(rows []events.Value, fields map[string]events.Value, mayDiffer func(field string) bool) (found []events.Value) {
	for _, row := range rows {
		fits := true
		for field, value := range fields {
			fits = fits && (value.Equal(row.Field(field)) || mayDiffer(field))
			row = row.With(field, value)
		}
		if fits {
			found = append(found, row)
		}
	}
	return found
}

// rowsOfSizes returns the rows that have some values. If there are none it resizes rows in their free columns, and names them so.
func rowsOfSizes(rows []events.Value, fields map[string]events.Value, free []string) []events.Value {
	if listed := rowsWith(rows, fields, func(string) bool { return false }); listed != nil {
		return listed
	}
	resized := rowsWith(rows, fields, func(field string) bool { return slices.Contains(free, field) })
	for i, row := range resized {
		resized[i] = row.With("name", nameBySizes(row, free))
	}
	return resized
}

// spelling returns the index of the name that a text spells in another way, or -1 if there is none or no need.
func spelling(names []string, text string) int {
	if text == "" || slices.Contains(names, text) {
		return -1
	}
	return slices.IndexFunc(names, func(name string) bool { return plainName(name) == plainName(text) })
}

// plainName takes no account of case and spaces: ipe 300 is IPE300.
func plainName(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), "")) }

func nameBySizes(row events.Value, columns []string) events.Value {
	sizes := make([]string, len(columns))
	for i, column := range columns {
		sizes[i] = row.Field(column).String()
	}
	return events.Text(strings.Join(sizes, " × "))
}

// misfit says which of the values that the entity itself has been given the technology cannot work with, or is "".
// All of those become grounds, so that an option which they rule out is tested again when they change.
func (t *team) misfit() (reason string) {
	for i := range t.overrides {
		o := &t.overrides[i]
		if o.Entity != t.self.ID || o.Slot.Alternative != "" {
			continue
		}
		t.reader.Read(o.Reading())
		if reason == "" && !t.follows(o) {
			reason = fmt.Sprintf("it cannot work with %s = %s, which was set by hand%s", o.Slot.Path(), o.Value, t.unlisted[o.Name])
		}
	}
	return reason
}

// follows reports whether the technology's results are worked out from an override. It is known once the rows are picked.
func (t *team) follows(o *overrides.Override) bool { return o.Name != "" && t.unlisted[o.Name] == "" }

// groundsOf returns what a team's results rest on. An override that they do not follow is among that only if someone has kept it.
func (d *Designer) groundsOf(t *team, keep bool) []aggregates.Reading {
	id, a := t.self.ID, t.self.As
	kept := maps.Collect(d.Entity(id).Cell(aggregates.GroundsOf(a)).Grounds())
	readings := slices.Clone(t.reader.Readings())
	for i := range t.overrides {
		o := &t.overrides[i]
		if keep || t.follows(o) || kept[o.Reading()].Equal(d.Read(o.Reading())) {
			readings = append(readings, o.Reading())
			continue
		}
		readings = slices.DeleteFunc(readings, func(r aggregates.Reading) bool { return r == o.Reading() })
		d.Warnf("%s cannot work with %s = %s of %s%s, so its results are still those of its own value: put that back, or revisit with keep and say why",
			t.Name, o.Slot.Path(), o.Value, o.Entity, t.unlisted[o.Name])
	}
	removed, parts := overrides.Removed(d.State, d.Entity(id), a), overrides.PartsReading(id, a)
	switch {
	case removed == nil:
	case keep || !t.hasResults() || kept[parts].Equal(d.Read(parts)):
		readings = append(readings, parts)
	default:
		d.Warnf("%s is still worked out with %s, which has been removed: put that back, or revisit with keep and say why", t.Name, strings.Join(removed, ", "))
	}
	return readings
}

// hasResults reports whether the technology says anything of the entity itself, beside what parts it has.
func (t *team) hasResults() bool {
	return len(t.Field("refine").Items())+len(t.Field("evaluate").Items()) > 0
}

// lags reports whether a team's results leave out something that people have done.
func (d *Designer) lags(t *team) bool {
	id, a := t.self.ID, t.self.As
	return slices.ContainsFunc(t.overrides, func(o overrides.Override) bool { return !t.follows(&o) }) ||
		t.hasResults() && overrides.Removed(d.State, d.Entity(id), a) != nil
}

// markKept notes that results are let stand, if running their technology again would give others.
func (d *Designer) markKept(id string, a events.Alternative) {
	undo, t := d.Savepoint(), d.team(id, a)
	changed, err := d.run(t)
	lags := d.lags(t)
	undo()
	maker := d.Entity(id).Maker(a)
	maker.Kept = changed || lags || err != nil
	d.SetMaker(id, a, maker)
}

// failsOnlyByHand reports whether a technology that has met an objection would apply, were it not for what people have set.
func (d *Designer) failsOnlyByHand(id string, a events.Alternative) bool {
	t := d.team(id, a)
	t.overrides = nil
	t.ignoresPeople = true
	reason, err := t.try()
	return reason == "" && err == nil
}

// warnOfChoice tells that a value set by hand fails the technology's own test, and stays all the same.
func (d *Designer) warnOfChoice(id string, a events.Alternative, reason string) {
	d.Warnf("what was set by hand in %s of %s stays, but fails: %s", a.Name(), id, reason)
}

package aggregates

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// maxAliases is how many of its other ids an entity keeps for each source. Some tools make new ones at every export.
const maxAliases = 16

// AliasSlot returns the slot which says that a source knows an entity by another id.
func AliasSlot(alias string) events.Slot { return events.Slot{Aspect: events.AspectAlias, Name: alias} }

// KnownTo returns the entity that a source means by an id. The source's own use of
// the id counts before anyone else's, and in each case an id before an alias.
func (s State) KnownTo(source, id string) *Entity {
	e := s.Entity(id)
	if !s.hasFiled(byAlias, id) || e.layer(&existsSlot, source) != nil {
		return e
	}
	slot := AliasSlot(id)
	for _, holder := range s.filed(byAlias, id) {
		switch other := s.Entity(holder); {
		case other.layer(&slot, source) != nil:
			return other
		case !e.Exists() && other.Exists():
			e = other
		}
	}
	return e
}

// pruneAliases follows the supply of an entity: its id no longer stands for another, and its oldest aliases go.
func (d *Draft) pruneAliases(source, id string) {
	if d.hasFiled(byAlias, id) {
		for _, holder := range d.filed(byAlias, id) {
			d.clearWhere(holder, func(c *Cell) bool { return c.Source == source && c.Slot == AliasSlot(id) })
		}
	}
	aliases := d.Entity(id).span(AliasSlot(""), func(c *Cell) bool { return c.Aspect == events.AspectAlias })
	if len(aliases) <= maxAliases {
		return
	}
	aliases = slices.DeleteFunc(slices.Clone(aliases), func(c *Cell) bool { return c.Source != source })
	slices.SortStableFunc(aliases, func(a, b *Cell) int { return cmp.Compare(b.Origin, a.Origin) })
	for _, cell := range aliases[min(maxAliases, len(aliases)):] {
		d.record(cell.clearing(id))
	}
}

// NoteFrom adds a remark in a source's layer. Unlike a person's, it does not keep an entity that leaves its file.
func (d *Draft) NoteFrom(source, id, text string) {
	d.record(events.Fact{Entity: id, Source: source, Slot: events.Slot{Aspect: events.AspectNote, Name: fmt.Sprint(d.seq)}, Value: events.Text(text)})
}

// MapIDs passes through a function whatever may be an entity's id in a supplied attribute: the name of
// a boundary or a connection, the frame of a placement, and any text that is as long as a GlobalId.
func MapIDs(component, name string, value events.Value, to func(id string) string) (string, events.Value) {
	const globalIDLength = 22
	switch {
	case components.IsByID(component):
		name = to(name)
	case component == components.Placement && name == "frame":
		return name, mapTexts(value, to)
	}
	return name, mapTexts(value, func(text string) string {
		if len(text) != globalIDLength {
			return text
		}
		return to(text)
	})
}

func mapTexts(value events.Value, to func(string) string) events.Value {
	switch value.Kind() {
	case events.KindText:
		return events.Text(to(value.Text()))
	case events.KindList:
		var items []events.Value // stays nil while nothing has changed
		for i, item := range value.Items() {
			if mapped := mapTexts(item, to); !mapped.Identical(item) {
				if items == nil {
					items = slices.Clone(value.Items())
				}
				items[i] = mapped
			}
		}
		if items != nil {
			return events.List(items...)
		}
	case events.KindRecord:
		fields := map[string]events.Value{}
		for name, field := range value.Fields() {
			fields[name] = mapTexts(field, to)
		}
		return events.Record(fields)
	}
	return value
}

// Rename replaces every id that the entity holds, and keeps its own former id as an alias.
// The maps and lists that it had are left as they were, since entities may share them.
func (s *Supplied) Rename(ids map[string]string) {
	to := func(id string) string { return cmp.Or(ids[id], id) }
	all := func(ids []string) []string {
		mapped := make([]string, len(ids))
		for i, id := range ids {
			mapped[i] = to(id)
		}
		return mapped
	}
	if id := to(s.ID); id != s.ID {
		beside := map[events.Slot]events.Value{AliasSlot(s.ID): yes}
		maps.Copy(beside, s.Beside)
		s.ID, s.Beside = id, beside
	}
	s.Wholes, s.Relations, s.Components = all(s.Wholes), maps.Clone(s.Relations), maps.Clone(s.Components)
	for relation, targets := range s.Relations {
		s.Relations[relation] = all(targets)
	}
	for component, values := range s.Components {
		changed := map[string]events.Value{}
		var gone []string
		for name, value := range values {
			if newName, newValue := MapIDs(component, name, value, to); newName != name || !newValue.Identical(value) {
				changed[newName], gone = newValue, append(gone, name)
			}
		}
		if gone != nil {
			values = maps.Clone(values)
			for _, name := range gone {
				delete(values, name)
			}
			maps.Copy(values, changed)
			s.Components[component] = values
		}
	}
}

package aggregates

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// PartOf is the relation that makes one entity a part of another.
const PartOf = "part-of"

// firstHandRank puts the classes that people give after those that sources supply.
const firstHandRank = 100

// Create adds an entity. Its name may be empty.
func (d *Draft) Create(id, name string, classes []string) error {
	if err := CheckName("the entity's id", id); err != nil {
		return err
	}
	if cell := d.Entity(id).Cell(existsSlot); cell != nil {
		return fault.Refuse("entity %q exists since act %d: choose another id", id, cell.Origin)
	}
	d.set(id, existsSlot, yes)
	if name != "" {
		if err := d.Rename(id, name); err != nil {
			return err
		}
	}
	return d.Classify(id, classes, nil)
}

// Rename sets an entity's name.
func (d *Draft) Rename(id, name string) error {
	if err := CheckName("the entity's name", name); err != nil {
		return err
	}
	d.set(id, nameSlot, events.Text(name))
	return nil
}

// Classify gives an entity some classes, and takes others away.
func (d *Draft) Classify(id string, add, drop []string) error {
	for _, class := range drop {
		if classes := d.Entity(id).Classes(); !slices.Contains(classes, class) {
			return fault.Refuse("%s has no class %q to drop%s", id, class, suggest.Choice(class, classes))
		}
		d.unset(id, classSlot(class))
	}
	rank := float64(firstHandRank)
	for cell := range d.Entity(id).Cells(events.AspectClass) {
		rank = max(rank, cell.Value.Number()+1)
	}
	for _, class := range add {
		if err := CheckName("a class", class); err != nil {
			return err
		}
		if d.Entity(id).Cell(classSlot(class)) == nil {
			d.set(id, classSlot(class), events.Number(rank))
			rank++
		}
	}
	return nil
}

func classSlot(class string) events.Slot { return events.Slot{Aspect: events.AspectClass, Name: class} }

func wholeSlot(whole string, holder events.Alternative) events.Slot {
	return events.Slot{Aspect: events.AspectWhole, Target: whole, Alternative: holder}
}

func relationSlot(relation, to string) events.Slot {
	return events.Slot{Aspect: events.AspectRelation, Name: relation, Target: to}
}

// AddPart makes one entity a part of another, directly or in one of the whole's alternatives.
func (d *Draft) AddPart(part, whole string, holder events.Alternative) error {
	if part == whole || d.hasFiled(byWhole, part) {
		if way := d.wayUp(whole, part); way != nil {
			return fault.Refuse("%s cannot be part of itself: it would be in %s", part, strings.Join(way, ", which is in "))
		}
	}
	d.set(part, wholeSlot(whole, holder), yes)
	return nil
}

// Relate adds a relationship from one entity to another.
func (d *Draft) Relate(id, relation, to string) error {
	if relation == PartOf {
		return d.AddPart(id, to, "")
	}
	if err := CheckName("the relation", relation); err != nil {
		return err
	}
	if id == to {
		return fault.Refuse("%s cannot be related to itself: name another entity", id)
	}
	d.set(id, relationSlot(relation, to), yes)
	return nil
}

// Unrelate takes a relationship away.
func (d *Draft) Unrelate(id, relation, to string) error {
	var others []string
	found := false
	for cell := range shown(d.Entity(id).cells) {
		name := cell.Name
		if cell.Aspect == events.AspectWhole {
			name = PartOf
		}
		switch {
		case cell.Target != to || cell.Aspect != events.AspectWhole && cell.Aspect != events.AspectRelation:
		case name == relation:
			d.unset(id, cell.Slot)
			found = true
		default:
			others = append(others, name)
		}
	}
	if !found {
		return fault.Refuse("%s has no relation %q to %s%s", id, relation, to, suggest.Choice(relation, others))
	}
	return nil
}

// Remove takes away an entity, the parts that it alone holds, and the links to them. It counts those parts.
func (d *Draft) Remove(id string) int {
	parts := d.heldOnlyBy(d.LinksTo(id, events.AspectWhole))
	for _, e := range append([]*Entity{d.Entity(id)}, parts...) {
		d.handOverShares(e.id)
		// What hides a source's cell stays, or creating the entity again could close a cycle of parts.
		d.clearWhere(e.id, func(c *Cell) bool {
			return c.Source == Inherited || c.Source == Computed || c.Source == "" && (!c.Value.IsNull() || len(e.layers(&c.Slot)) == 1)
		})
		d.unset(e.id, existsSlot)
		for _, from := range d.Linking(e.id) {
			d.clearWhere(from, func(c *Cell) bool { return c.Source == "" && c.Target == e.id && !c.Value.IsNull() })
		}
	}
	return len(parts)
}

func (d *Draft) clearWhere(id string, goes func(*Cell) bool) {
	var facts []events.Fact
	for _, cell := range d.Entity(id).cells {
		if goes(cell) {
			facts = append(facts, cell.clearing(id))
		}
	}
	d.record(facts...)
}

package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Entities that share a component each hold its values, and all but one link
// to that one, the hub. A change to any of them is made to all.

func shareSlot(component events.Slot, hub string) events.Slot {
	component.Aspect, component.Target = events.AspectShare, hub
	return component
}

func (s State) hub(id string, component events.Slot) string {
	for cell := range s.Entity(id).Cells(events.AspectShare) {
		if cell.Slot == shareSlot(component, cell.Target) {
			return cell.Target
		}
	}
	return id
}

// Sharers returns, in order, the other entities that share a component of id.
func (s State) Sharers(id string, component events.Slot) []string {
	hub := s.hub(id, component)
	all := []string{hub}
	for _, from := range s.filed(byShare, hub) {
		if s.Entity(from).Cell(shareSlot(component, hub)) != nil {
			all = append(all, from)
		}
	}
	slices.Sort(all)
	return slices.DeleteFunc(all, func(other string) bool { return other == id })
}

// Share replaces a component that id holds directly with the one of that name that owner holds.
// What a source supplies to owner is set by hand there too, or its next import would part the two.
func (d *Draft) Share(id, owner string, unit events.Unit, name string) error {
	c := Component{Unit: unit, Name: name, Values: map[string]events.Value{}}
	component, theirs := c.Slot(), d.Entity(owner)
	if theirs.Cell(component) == nil {
		return fault.Refuse("%s holds no component %s directly: give it one before others share it", owner, component.Path())
	}
	if id == owner {
		return fault.Refuse("%s cannot share with itself: name another entity", id)
	}
	d.Unshare(id, unit, name)
	for _, cell := range theirs.Members(component) {
		c.Values[cell.Name] = cell.Value
	}
	// Old values go first, so that their dimensions do not refuse the new.
	for _, cell := range d.Entity(id).Members(component) {
		if !cell.Value.Identical(c.Values[cell.Name]) {
			d.unset(id, cell.Slot)
		}
	}
	c.Help, c.Technology = theirs.Value(component).Field("help").Text(), theirs.Value(component).Field("technology").Text()
	d.set(id, shareSlot(component, d.hub(owner, component)), yes)
	return d.SetComponent(id, c)
}

// Unshare leaves id with its own copy of a component. The others go on sharing.
func (d *Draft) Unshare(id string, unit events.Unit, name string) {
	component := (&Component{Unit: unit, Name: name}).Slot()
	if hub := d.hub(id, component); hub != id {
		d.unset(id, shareSlot(component, hub))
		return
	}
	others := d.Sharers(id, component)
	for i, other := range others {
		d.unset(other, shareSlot(component, id))
		if i > 0 {
			d.set(other, shareSlot(component, others[0]), yes)
		}
	}
}

func (d *Draft) handOverShares(id string) {
	for _, link := range d.LinksTo(id, events.AspectShare) {
		d.Unshare(id, link.Unit, link.Component)
	}
}

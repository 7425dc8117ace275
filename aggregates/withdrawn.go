package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
)

// withdrawSupply clears a source's layer of an entity that has left its file.
// If that would take people's work with it, enough stays to tell what it was.
func (d *Draft) withdrawSupply(source, id string, inFile map[string]bool) {
	e := d.Entity(id)
	if len(e.layers(&existsSlot)) > 1 || !d.workedOn(e) {
		d.dropSupply(source, id)
		return
	}
	if e.layer(&withdrawnSlot, source) == nil {
		d.Warnf("%s has left the file but stays, marked %s, since people have added to it: remove it by hand if it should go", id, withdrawnSlot.Path())
	}
	husk := Supplied{
		Name:       e.Name(),
		Components: map[string]map[string]events.Value{withdrawnSlot.Component: {withdrawnSlot.Name: yes}},
	}
	husk.Classes = slices.DeleteFunc(e.Classes(), func(class string) bool { return e.Cell(classSlot(class)).Source != source })
	for cell := range e.Cells(events.AspectWhole) {
		if cell.Source == source && inFile[cell.Target] {
			husk.Wholes = append(husk.Wholes, cell.Target)
		}
	}
	d.supplyEntity(source, id, husk.cells(source))
}

// dropSupply clears a source's layer of an entity. If the entity goes with that, so does what tools have computed of it.
func (d *Draft) dropSupply(source, id string) {
	d.supplyEntity(source, id, nil)
	if len(d.Entity(id).layers(&existsSlot)) == 0 {
		d.clearWhere(id, func(c *Cell) bool { return c.Source == "" && !c.Value.IsNull() })
	}
}

// workedOn reports whether people have written anything on an entity, or linked another to it.
func (s State) workedOn(e *Entity) bool {
	return slices.ContainsFunc(e.cells, e.isPeoplesWork) || slices.ContainsFunc(s.Linking(e.id), func(from string) bool {
		other := s.Entity(from)
		return slices.ContainsFunc(other.cells, func(c *Cell) bool { return c.Target == e.id && other.isPeoplesWork(c) })
	})
}

func (e *Entity) isPeoplesWork(c *Cell) bool {
	switch {
	case c.Source != "" || c.Value.IsNull() || e.IsComputed(c.Slot):
		return false
	case c.Aspect == events.AspectComponent: // its values count for themselves
		return c.Value.Field("help").Text() != ""
	}
	return true
}

// DropAbandoned takes away the entities that have left their file, if the act has left nothing of people's on them. It is an act's last step but for its consequences.
func (d *Draft) DropAbandoned() {
	var ids []string
	for i := range d.facts {
		if fact := &d.facts[i]; fact.Source == "" || fact.Slot == withdrawnSlot {
			ids = d.appendIfLeft(ids, fact.Entity)
			ids = d.appendIfLeft(ids, fact.Slot.Target)
		}
	}
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		e := d.Entity(id)
		if d.workedOn(e) {
			continue
		}
		for _, mark := range e.layers(&withdrawnSlot) {
			if mark.IsImported() {
				d.dropSupply(mark.Source, id)
			}
		}
		if !d.Entity(id).Exists() {
			d.Warnf("%s goes: it has left its file, and nothing that people wrote is on it any more", id)
		}
	}
}

func (s State) appendIfLeft(ids []string, id string) []string {
	if id != "" && s.Entity(id).HasLeftAFile() {
		return append(ids, id)
	}
	return ids
}

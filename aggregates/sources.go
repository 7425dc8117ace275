package aggregates

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// A Layer is a design as one source has it, where other sources that share an entity may say otherwise.
// Values that only make sense together, such as an origin and the site that it is measured in, must be read from one.
type Layer struct {
	state  State
	source string
}

// Layer returns the design as a source has it.
func (s State) Layer(source string) Layer { return Layer{s, source} }

// Designed returns an attribute of an entity's design, or null. What people have set
// shows here too, and so does all of an entity that the source does not supply.
func (l Layer) Designed(id, component, name string) events.Value {
	e := l.state.Entity(id)
	slot := events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: component, Name: name}
	cell := e.Attribute(slot, "")
	if cell != nil && cell.IsImported() && l.supplies(e) {
		cell = e.layer(&slot, l.source)
	}
	if cell == nil {
		return events.Value{}
	}
	return cell.Value
}

// Whole returns the first whole that the source puts an entity in, or "".
func (l Layer) Whole(id string) string {
	e := l.state.Entity(id)
	for _, link := range l.state.LinksFrom(e, events.AspectWhole) {
		if !l.supplies(e) || e.layer(&link.Slot, l.source) != nil {
			return link.Target
		}
	}
	return ""
}

func (l Layer) supplies(e *Entity) bool {
	return l.source != "" && e.layer(&existsSlot, l.source) != nil
}

// PlacedBy returns the layer of the source whose origin of an entity shows, or else of the first to have supplied it.
func (s State) PlacedBy(e *Entity) Layer {
	origin := events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: components.Placement, Name: "origin"}
	for _, cell := range [...]*Cell{e.Cell(origin), e.Cell(existsSlot)} {
		if cell != nil && cell.IsImported() {
			return s.Layer(cell.Source)
		}
	}
	return s.Layer("")
}

// isSetting reports whether an entity is the project, a site, a building or a storey of an imported model.
func (s State) isSetting(e *Entity) bool { return roles.Setting.HasAny(s.Lineage(e.Classes()...)) }

// defersIn reports whether a source's changes to an entity stay beneath what another source says of it. That is so
// of a storey that each has drawn for itself: one discipline's datum must not move or rename everybody's floor.
func defersIn(e *Entity, source string) bool {
	first := e.Cell(existsSlot)
	if first == nil || !first.IsImported() || first.Source == source || !roles.ImportedStoreys.HasAny(e.Classes()) {
		return false
	}
	for range e.Cells(events.AspectAlias) {
		return true
	}
	return false
}

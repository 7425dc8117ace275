// Package change says whether a difference between two versions of an entity is a change of design, and of which
// kind, or only bookkeeping. All that must tell the two apart asks here.
//
// What is not listed as bookkeeping is design, so that a value which nobody thought of is never passed over.
// Colours, owner histories and the way a file writes a shape are not listed, as no import records them.
// Whether a difference of place or shape is only one of the frame of reference depends on the values too: see [Compare].
package change

import (
	"cmp"
	"regexp"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// A Kind is a way in which an entity can differ.
type Kind string

// The kinds.
const (
	Existence      Kind = "existence"
	Place          Kind = "place"
	Shape          Kind = "shape"
	Openings       Kind = "openings"
	Class          Kind = "class"
	Type           Kind = "type"
	Material       Kind = "material"
	Property       Kind = "property"
	Classification Kind = "classification"
	Document       Kind = "document"
	RoomName       Kind = "room-name" // or its number

	Link        Kind = "link"    // to other entities, which says nothing of the entity itself
	Opinion     Kind = "opinion" // a requirement or an evaluation
	Bookkeeping Kind = "bookkeeping"
)

// OfItself reports whether the kind is a change in what the entity itself is.
func (k Kind) OfItself() bool { return k != Link && k != Opinion && k != Bookkeeping }

// Of returns the kind of a difference in one slot of an entity, which has the given classes and all above them.
func Of(slot *events.Slot, lineage []string) Kind {
	switch slot.Aspect {
	case events.AspectExists:
		return Existence
	case events.AspectClass:
		return Class
	case events.AspectName:
		return ofName(lineage)
	case events.AspectWhole:
		return Bookkeeping // a move shows in the entity's place
	case events.AspectRelation:
		return Link
	}
	if slot.Unit != events.Design {
		return Opinion
	}
	return ofAttribute(slot.Component, slot.Name, lineage)
}

func ofName(lineage []string) Kind {
	if roles.Rooms.HasAny(lineage) {
		return RoomName
	}
	return Bookkeeping
}

var byComponent = map[string]Kind{
	components.Import:         Existence,
	components.Placement:      Place,
	components.Map:            Place,
	components.Shape:          Shape,
	components.Plan:           Shape,
	components.Type:           Type,
	components.Material:       Material,
	components.Classification: Classification,
	components.Documents:      Document,
	components.Boundaries:     Link,
	components.Junctions:      Link,
}

// exceptions are the attributes that are not of their component's kind.
var exceptions = map[[2]string]Kind{
	{components.IFC, "tag"}:             Bookkeeping,
	{components.Type, "tag"}:            Bookkeeping,
	{components.Placement, "frame"}:     Bookkeeping, // a site's id
	{components.Shape, "extent"}:        Bookkeeping, // how a designed shape is written
	{components.Shape, "min"}:           Place,
	{components.Shape, "max"}:           Place,
	{components.IFC, "object_type"}:     Type,
	{components.IFC, "predefined_type"}: Type,
}

// A predefined property set, such as a door's lining, has a name of its own, in which tools repeat the product's.
var (
	predefinedSet = regexp.MustCompile(`^Ifc\w+Properties$`)
	setName       = regexp.MustCompile(`^(\w+\.)?name( \(\d+\))?$`)
)

func ofAttribute(component, name string, lineage []string) Kind {
	if component == components.IFC && name == "long_name" {
		return ofName(lineage)
	}
	if predefinedSet.MatchString(component) && setName.MatchString(name) {
		return Bookkeeping
	}
	return cmp.Or(exceptions[[2]string{component, name}], byComponent[component], Property)
}

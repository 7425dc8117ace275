package ifc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
)

// A connection is what a relationship says of a link, such as that a beam's end is hinged.
type connection struct {
	to         *draft
	isJunction bool // of two walls, which says how they meet and nothing of either
	details    attributes
}

// describeConnections gives a record under the id of the other entity, or a list of them if it is joined more than once.
func (d *draft) describeConnections(junctions bool) attributes {
	if len(d.connections) == 0 {
		return nil
	}
	records := map[string][]events.Value{}
	for _, c := range d.connections {
		if c.isJunction == junctions {
			records[c.to.id] = append(records[c.to.id], events.Record(c.details))
		}
	}
	values := attributes{}
	for id, list := range records {
		slices.SortFunc(list, func(a, b events.Value) int { return cmp.Compare(digestOfValue(a), digestOfValue(b)) })
		list = slices.CompactFunc(list, events.Value.Equal)
		values[id] = list[0]
		if len(list) > 1 {
			values[id] = events.List(list...)
		}
	}
	return values
}

// A boundary is one face of a space.
type boundary struct {
	element *draft // nil if nothing bounds the space there
	nature  string // physical external
	rest    digest // of its surface, and all else
}

func (r *reader) bound(rel item) {
	space := r.draft(rel.ref("RelatingSpace"))
	if space == nil {
		return
	}
	rest := r.rest(rel, "Name", "RelatingSpace", "RelatedBuildingElement", "PhysicalOrVirtualBoundary", "InternalOrExternalBoundary", "ParentBoundary", "CorrespondingBoundary")
	// Boundaries refer to each other, so another is known by its surface alone.
	for _, attribute := range [...]string{"ParentBoundary", "CorrespondingBoundary"} {
		if other := rel.ref(attribute); other.Exists() {
			rest += digestOf(attribute).with(r.shapes.of(other.ref("ConnectionGeometry")))
		}
	}
	nature := rel.text("PhysicalOrVirtualBoundary") + " " + rel.text("InternalOrExternalBoundary")
	space.boundaries = append(space.boundaries, boundary{
		element: r.draft(rel.ref("RelatedBuildingElement")),
		nature:  strings.ToLower(strings.TrimSpace(strings.ReplaceAll(nature, notDefined, ""))),
		rest:    rest,
	})
}

// describeBoundaries lists the natures of a space's boundaries by the element
// behind them, and gives a digest that ties each surface to its nature.
func (d *draft) describeBoundaries() attributes {
	if len(d.boundaries) == 0 {
		return nil
	}
	natures, surfaces := map[string][]events.Value{}, map[string]digest{}
	for _, b := range d.boundaries {
		key := "(no element)"
		if b.element != nil {
			key = b.element.id
		}
		natures[key] = append(natures[key], events.Text(b.nature))
		if b.rest != 0 {
			surfaces[key] += b.rest.with(digestOf(b.nature))
		}
	}
	values := attributes{}
	for key, list := range natures {
		slices.SortFunc(list, compareValues)
		values[key] = events.List(list...)
	}
	var sum digest
	for _, ofElement := range surfaces {
		sum += digest(0).with(ofElement)
	}
	if sum != 0 {
		values["digest"] = sum.value()
	}
	return values
}

package ifc4

import (
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// relationSet holds the links that IFC has no relationship for.
const relationSet = ours + "Relations"

// A tie is a relationship of one instance with many objects. It is written last, when they are all known.
type tie struct {
	tieKey
	guid    string
	related []string
}

type tieKey struct{ class, relating string }

// A onceKey marks a relationship that a node may have only one of.
type onceKey struct {
	class string
	node  *node
}

// join adds an object to a tie. The name tells apart the ties of one class that an object may be the first of.
func (w *writer) join(class, relating, name string, n *node) {
	key := tieKey{class, relating}
	t := w.ties[key]
	if t == nil {
		t = &tie{tieKey: key, guid: derivedID(w.Project, n.guid, class, name)}
		w.ties[key], w.tieOrder = t, append(w.tieOrder, t)
	}
	t.related = append(t.related, n.ref)
}

func (w *writer) writeTies() {
	for _, t := range w.tieOrder {
		in := w.fill(t.class, nil).set("GlobalId", text(t.guid))
		slices.Sort(t.related)
		for _, a := range in.class.Attributes {
			if strings.HasPrefix(a.Name, "Relating") {
				in.set(a.Name, t.relating)
			} else if strings.HasPrefix(a.Name, "Related") && a.Name != "RelatedObjectsType" {
				in.set(a.Name, list(slices.Compact(t.related)...))
			}
		}
		w.add(t.class, in.args...)
	}
}

// pair writes a relationship of one object with one other.
func (w *writer) pair(class string, relating, related *node, name string, more ...string) {
	args := []string{text(derivedID(w.Project, relating.guid, related.guid, class, name)), unset, unset, unset}
	if class == "IfcRelConnectsElements" {
		args = append(args, unset)
	}
	args = append(append(args, relating.ref, related.ref), more...)
	for len(args) < len(w.fill(class, nil).args) {
		args = append(args, unset)
	}
	w.add(class, args...)
}

// first reports whether a node has had no relationship of a class yet, and notes that it now has.
func (w *writer) first(class string, n *node) bool {
	had := w.once[onceKey{class, n}]
	w.once[onceKey{class, n}] = true
	return !had
}

// relate writes how a node stands to others. What IFC has no relationship for becomes a property.
func (w *writer) relate(n *node) {
	w.settle(n)
	if n.entity == nil {
		return
	}
	others := map[string][]string{}
	for _, whole := range n.wholes {
		if !w.belong(n, whole) {
			others[aggregates.PartOf] = append(others[aggregates.PartOf], whole.guid)
		}
	}
	for _, link := range w.Design.LinksFrom(n.entity, events.AspectRelation) {
		if to := w.byID[link.Target]; to != nil && !w.link(n, link.Name, to) {
			others[link.Name] = append(others[link.Name], to.guid)
		}
	}
	values := bag{}
	maps.Copy(values, n.relations)
	for name, guids := range others {
		for _, earlier := range values[name].Items() {
			if !slices.Contains(guids, earlier.Text()) {
				guids = append(guids, earlier.Text())
			}
		}
		values[name] = texts(guids)
	}
	w.propertySet(n, relationSet, values)
}

// settle writes a node's place in the tree.
func (w *writer) settle(n *node) {
	switch {
	case n.host != nil && n.is("IfcFeatureElementAddition"):
		w.pair("IfcRelProjectsElement", n.host, n, "")
	case n.host != nil:
		w.pair("IfcRelVoidsElement", n.host, n, "")
	case n.whole != nil && n.is("IfcPort"):
		w.join("IfcRelNests", n.whole.ref, "", n)
	case n.whole != nil:
		w.join("IfcRelAggregates", n.whole.ref, "", n)
	}
	if n.container != nil {
		w.join("IfcRelContainedInSpatialStructure", n.container.ref, "", n)
	}
	if n.fills != nil && w.first("fills", n) {
		w.pair("IfcRelFillsElement", n.fills, n, "")
	}
}

// belong ties a node to a whole other than those that it hangs from.
func (w *writer) belong(n, whole *node) bool {
	switch {
	case whole == n.host, whole == n.whole, whole == n.container, n.fills != nil && whole == n.fills.host:
		return true
	case whole.is("IfcGroup"):
		return w.link(n, "member-of", whole)
	case n.is("IfcGroup") && whole.is("IfcSpatialElement"):
		return w.link(n, "serves", whole)
	case whole.is("IfcSpatialElement"): // an opening is wherever its host is
		return n.host != nil || w.isWithin(n.container, whole) || w.isWithin(n.whole, whole) || w.link(n, "referenced-in", whole)
	}
	return w.link(n, "covers", whole) || w.link(n, "assigned-to", whole)
}

// link writes a relation, if IFC allows it between such objects.
func (w *writer) link(from *node, name string, to *node) bool {
	between := func(relation, holder, target string) bool {
		return name == relation && from.is(holder) && to.is(target)
	}
	joined := func(class string) { w.join(class, to.ref, to.guid, from) }
	switch {
	case from == to:
		return false
	case (name == "voids" || name == "projects-from") && to == from.host:
	case between("fills", "IfcElement", "IfcOpeningElement") && from.isSolid() && w.first(name, from):
		w.pair("IfcRelFillsElement", to, from, "")
	case between("member-of", "IfcObject", "IfcGroup") && (!to.is("IfcZone") || from.is("IfcZone") || from.is("IfcSpace") || from.is("IfcSpatialZone")):
		joined("IfcRelAssignsToGroup")
	case between("assigned-to", "IfcObject", "IfcProduct"):
		joined("IfcRelAssignsToProduct")
	case between("referenced-in", "IfcProduct", "IfcSpatialElement") && (from.is("IfcSpace") || !from.is("IfcSpatialStructureElement")):
		joined("IfcRelReferencedInSpatialStructure")
	case between("serves", "IfcSystem", "IfcSpatialElement"):
		w.join("IfcRelServicesBuildings", from.ref, from.guid, to)
	case between("covers", "IfcCovering", "IfcSpace") && w.first("covers a space", from):
		joined("IfcRelCoversSpaces")
	case between("covers", "IfcCovering", "IfcElement") && w.first(name, from):
		joined("IfcRelCoversBldgElements")
	case between("controls", "IfcDistributionControlElement", "IfcDistributionFlowElement") && w.first(name, from):
		joined("IfcRelFlowControlElements")
	case between("connects", "IfcElement", "IfcElement"):
		w.pair("IfcRelConnectsElements", from, to, "")
	case between("connects", "IfcPort", "IfcPort") && w.first("connects to", from) && w.first("connected from", to):
		w.pair("IfcRelConnectsPorts", from, to, "")
	case between("connects", "IfcStructuralMember", "IfcStructuralConnection"):
		w.pair("IfcRelConnectsStructuralMember", from, to, "")
	case (between("acts-on", "IfcStructuralActivity", "IfcStructuralItem") || between("acts-on", "IfcStructuralActivity", "IfcElement")) && w.first(name, from):
		w.pair("IfcRelConnectsStructuralActivity", to, from, "")
	case between("interferes-with", "IfcElement", "IfcElement"):
		w.pair("IfcRelInterferesElements", from, to, "", unset, unset, enum("U"))
	case between("bounded-by", "IfcSpace", "IfcElement"), between("bounded-by", "IfcExternalSpatialElement", "IfcElement"):
		w.bound(from, to, "")
	case between("bounds", "IfcCovering", "IfcSpace") && len(from.wholes) == 1 && from.wholes[0].is("IfcElement"):
		w.bound(to, from.wholes[0], from.guid) // the surface of a plan's wall
		return w.link(from, "covers", to)
	default:
		return false
	}
	return true
}

// bound writes the boundaries between a space and an element, one for each nature that the space lists.
func (w *writer) bound(space, element *node, name string) {
	natures := space.entity.Designed(components.Boundaries, element.entity.ID()).Items()
	if len(natures) == 0 {
		natures = []events.Value{events.Text("physical")}
	}
	for i, nature := range natures {
		matter, side := notDefined, notDefined
		for word := range strings.FieldsSeq(strings.ToUpper(nature.Text())) {
			switch word {
			case "PHYSICAL", "VIRTUAL":
				matter = word
			case "INTERNAL", "EXTERNAL", "EXTERNAL_EARTH", "EXTERNAL_WATER", "EXTERNAL_FIRE":
				side = word
			}
		}
		if element.is("IfcVirtualElement") {
			matter = "VIRTUAL"
		} else if matter == "VIRTUAL" && !element.is("IfcOpeningElement") {
			matter = notDefined
		}
		w.pair("IfcRelSpaceBoundary", space, element, name+whole(int64(i)), unset, enum(matter), enum(side))
	}
}

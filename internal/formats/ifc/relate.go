package ifc

import "slices"

// A tie says how a class of relationship joins entities. The holder is the
// dependent side, so that adding a window changes neither wall nor storey.
type tie struct {
	holder, target string // attributes of the relationship
	name           string // of the relation, if any
	part           bool   // whether the holder is a part of the target
}

// ties also apply to the subtypes of their classes.
var ties = map[string][]tie{
	"IfcRelContainedInSpatialStructure":  {{"RelatedElements", "RelatingStructure", "", true}},
	"IfcRelAggregates":                   {{"RelatedObjects", "RelatingObject", "", true}},
	"IfcRelNests":                        {{"RelatedObjects", "RelatingObject", "", true}},
	"IfcRelConnectsPortToElement":        {{"RelatingPort", "RelatedElement", "", true}},
	"IfcRelVoidsElement":                 {{"RelatedOpeningElement", "RelatingBuildingElement", "voids", true}},
	"IfcRelProjectsElement":              {{"RelatedFeatureElement", "RelatingElement", "projects-from", true}},
	"IfcRelAdheresToElement":             {{"RelatedSurfaceFeatures", "RelatingElement", "adheres-to", true}},
	"IfcRelFillsElement":                 {{"RelatedBuildingElement", "RelatingOpeningElement", "fills", false}},
	"IfcRelAssignsToGroup":               {{"RelatedObjects", "RelatingGroup", "member-of", false}},
	"IfcRelAssignsToProduct":             {{"RelatedObjects", "RelatingProduct", "assigned-to", false}},
	"IfcRelReferencedInSpatialStructure": {{"RelatedElements", "RelatingStructure", "referenced-in", false}},
	"IfcRelServicesBuildings":            {{"RelatingSystem", "RelatedBuildings", "serves", false}},
	"IfcRelSpaceBoundary":                {{"RelatingSpace", "RelatedBuildingElement", "bounded-by", false}},
	"IfcRelCoversBldgElements":           {{"RelatedCoverings", "RelatingBuildingElement", "covers", false}},
	"IfcRelCoversSpaces": {
		{"RelatedCoverings", "RelatingSpace", "covers", false},
		{"RelatedCoverings", "RelatedSpace", "covers", false}, // IFC2X3
	},
	"IfcRelConnectsElements":              {{"RelatingElement", "RelatedElement", "connects", false}},
	"IfcRelConnectsPorts":                 {{"RelatingPort", "RelatedPort", "connects", false}},
	"IfcRelConnectsStructuralMember":      {{"RelatingStructuralMember", "RelatedStructuralConnection", "connects", false}},
	"IfcRelConnectsStructuralActivity":    {{"RelatedStructuralActivity", "RelatingElement", "acts-on", false}},
	"IfcRelConnectsStructuralElement":     {{"RelatedStructuralMember", "RelatingElement", "assigned-to", false}},
	"IfcRelFlowControlElements":           {{"RelatedControlElements", "RelatingFlowElement", "controls", false}},
	"IfcRelInterferesElements":            {{"RelatingElement", "RelatedElement", "interferes-with", false}},
	"IfcRelPositions":                     {{"RelatedProducts", "RelatingPositioningElement", "positioned-by", false}},
	"IfcRelConnectsWithRealizingElements": {{"RealizingElements", "RelatingElement", "joins", false}, {"RealizingElements", "RelatedElement", "joins", false}},
}

// An aspect is a kind of data that relationships give to an instance.
type aspect uint8

const (
	typeAspect aspect = iota
	setAspect
	materialAspect
	classificationAspect
	documentAspect
)

// An attachment is one aspect of one instance.
type attachment struct {
	instance int
	aspect   aspect
}

// givers are the relationships that give data to their RelatedObjects.
var givers = map[string]struct {
	attribute string
	aspect    aspect
}{
	"IfcRelDefinesByType":            {"RelatingType", typeAspect},
	"IfcRelDefinesByProperties":      {"RelatingPropertyDefinition", setAspect},
	"IfcRelAssociatesMaterial":       {"RelatingMaterial", materialAspect},
	"IfcRelAssociatesClassification": {"RelatingClassification", classificationAspect},
	"IfcRelAssociatesDocument":       {"RelatingDocument", documentAspect},
}

// follow records what a relationship says.
func (r *reader) follow(rel item) {
	understood := r.tieAll(rel)
	for _, class := range rel.class.Lineage {
		if giver, ok := givers[class]; ok {
			r.give(rel, giver.attribute, giver.aspect)
			understood = true
		}
		switch class {
		case "IfcRelSpaceBoundary":
			r.bound(rel)
		case "IfcMaterialProperties":
			r.attach(rel.ref("Material"), setAspect, rel)
			understood = true
		case "IfcRelDeclares": // lists the types of a library, whether or not they are used
			understood = true
		}
	}
	if !understood {
		r.relateUnread(rel)
	}
}

func (r *reader) give(rel item, attribute string, a aspect) {
	given := slices.Collect(rel.refs(attribute))
	rest := r.rest(rel, "Name", "Description", "RelatedObjects", attribute)
	for object := range rel.refs("RelatedObjects") {
		r.attach(object, a, given...)
		switch {
		case r.draft(object) == nil && !object.is("IfcTypeObject"):
			r.relate(object, rel, rest+r.argumentDigest(rel, rel.class.Position(attribute)))
		case rest != 0:
			r.relate(object, rel, rest)
		}
	}
}

func (r *reader) attach(to item, a aspect, given ...item) {
	if key := (attachment{to.Index(), a}); to.Exists() && r.spend(len(given)) {
		r.attached[key] = append(r.attached[key], given...)
	}
}

// given returns what relationships gave to any of the holders.
func (r *reader) given(a aspect, holders ...item) (all []item) {
	for _, holder := range holders {
		if found := r.attached[attachment{holder.Index(), a}]; r.spend(len(found)) {
			all = append(all, found...)
		}
	}
	return all
}

// tieAll reports whether a relationship is of a class that joins entities.
func (r *reader) tieAll(rel item) bool {
	var all []tie
	for _, class := range rel.class.Lineage {
		all = append(all, ties[class]...)
	}
	if len(all) == 0 {
		return false
	}
	var details bag
	if !rel.is("IfcRelSpaceBoundary") { // which has a component of its own
		ends := []string{"Name", "Description", "RelatedObjectsType"}
		for _, t := range all {
			ends = append(ends, t.holder, t.target)
		}
		r.describe(rel, "", 0, &details, ends...)
	}
	if details.unread != 0 {
		details.add("unread", details.unread.value())
	}
	for _, t := range all {
		r.tie(rel, t, details.settle())
	}
	return true
}

func (r *reader) tie(rel item, t tie, details attributes) {
	for from := range rel.refs(t.holder) {
		for to := range rel.refs(t.target) {
			if !r.spend(1 + len(details)) {
				return
			}
			holder, target := r.draft(from), r.draft(to)
			if holder == nil || target == nil {
				r.relate(from, rel, r.shapes.of(to)+digestOfAttributes(details))
				r.relate(to, rel, r.shapes.of(from).with(digestOfAttributes(details)))
				continue
			}
			if rel.is("IfcRelConnectsPorts") && !hasFlow(holder) && !hasFlow(target) && target.id < holder.id {
				holder, target = target, holder
			}
			if t.part {
				holder.wholes = append(holder.wholes, target)
			}
			if t.name != "" && holder != target {
				holder.links = append(holder.links, link{t.name, target})
			}
			if len(details) > 0 {
				holder.connections = append(holder.connections, connection{target, rel.is("IfcRelConnectsPathElements"), details})
			}
		}
	}
}

// hasFlow reports whether a port gives a meaning to the order in which it is connected to another.
func hasFlow(port *draft) bool {
	flow := port.text("FlowDirection")
	return flow == "SOURCE" || flow == "SINK"
}

func (r *reader) draft(it item) *draft {
	if !it.Exists() {
		return nil
	}
	return r.draftOf[it.Index()]
}

// breakCycles sorts each draft's wholes and drops those that would make it a
// part of itself. It needs the drafts sorted by their final ids, so that the
// order of the file does not choose the link that goes.
func (r *reader) breakCycles() {
	type visit struct {
		part *draft
		next int // among its wholes
	}
	state := make(map[*draft]visitState, len(r.drafts))
	var path []visit
	enter := func(d *draft) {
		slices.SortFunc(d.wholes, byID)
		d.wholes, state[d], path = slices.Compact(d.wholes), open, append(path, visit{part: d})
	}
	for _, start := range r.drafts {
		if state[start] == unseen {
			enter(start)
		}
		for len(path) > 0 {
			v := &path[len(path)-1]
			d := v.part
			if v.next == len(d.wholes) {
				d.wholes = slices.DeleteFunc(d.wholes, func(whole *draft) bool { return whole == nil })
				state[d], path = done, path[:len(path)-1]
				continue
			}
			whole := d.wholes[v.next]
			if v.next++; state[whole] == open {
				r.warn(d.Line(), "%s would be a part of itself, so it is not made a part of %s", d, whole)
				d.wholes[v.next-1] = nil
			} else if state[whole] == unseen {
				enter(whole)
			}
		}
	}
}

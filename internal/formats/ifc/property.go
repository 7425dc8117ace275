package ifc

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/components"
)

// maxComplexDepth is how deeply complex properties may nest.
const maxComplexDepth = 16

// fillSets makes a component of each property or quantity set. Sets of one name
// are merged, and an object's own properties lie over those of its types.
func (r *reader) fillSets(d *draft, types []item) {
	inherited := r.given(setAspect, types...)
	for _, t := range types {
		if r.spend(t.get("HasPropertySets").Len()) {
			inherited = slices.AppendSeq(inherited, t.refs("HasPropertySets"))
		}
	}
	for _, sets := range [...][]item{inherited, r.given(setAspect, d.item)} {
		byName := map[string][]item{}
		for _, set := range sets {
			if !r.spend(1) {
				return
			}
			name := setName(set)
			byName[name] = append(byName[name], set)
		}
		for name, sets := range byName {
			d.set(name, overlay(d.components[name], r.merged(sets, setAspect, r.describeSet)))
		}
	}
}

func setName(set item) string {
	name := set.text("Name")
	switch {
	case components.IsReserved(name):
		return name + " (set)"
	case members(set) == "":
		// Tools give a door's lining and its panels the door's own name.
		return set.class.Name
	}
	return nameOr(name)
}

// members returns the attribute that lists what a set or a complex property
// holds. The predefined sets, such as a door's lining, have none.
func members(set item) string {
	for _, attribute := range [...]string{"HasProperties", "Quantities", "HasQuantities", "Properties", "ExtendedProperties"} {
		if set.class.Position(attribute) >= 0 {
			return attribute
		}
	}
	return ""
}

func (r *reader) describeSet(set item, into *bag) {
	if members(set) == "" {
		// The panels of a door have a set each, and are told apart by their position.
		prefix := ""
		if position := set.text("PanelPosition"); position != "" && position != notDefined {
			prefix = strings.ToLower(position) + "."
		}
		r.describe(set, prefix, 0, into, "Material")
		return
	}
	r.describeMembers(set, "", nil, into)
}

// describeMembers names the parts of a complex property Outer.Inner. Within
// holds the complex properties on the way here, as one may contain itself.
func (r *reader) describeMembers(set item, prefix string, within []int, into *bag) {
	for p := range set.refs(members(set)) {
		name := prefix + nameOr(p.text("Name"))
		if !r.spend(1 + len(within) + len(name)/bytesPerWork) {
			return
		}
		switch {
		case p.is("IfcPropertySingleValue"):
			into.add(name, r.value(p.get("NominalValue"), "", p.ref("Unit")))
		case p.is("IfcPhysicalSimpleQuantity"):
			at := p.class.Position("Unit") + 1
			into.add(name, r.value(p.Arg(at), attributeAt(p.class, at).Measure, p.ref("Unit")))
		case members(p) == "":
			r.describeProperty(p, name, into)
		case len(within) >= maxComplexDepth || slices.Contains(within, p.Index()):
			r.warn(p.Line(), "the property %.80q contains itself or is nested more than %d deep; it is cut short there", name, maxComplexDepth)
		default:
			r.describeMembers(p, name+".", append(within, p.Index()), into)
		}
	}
}

// describeProperty adds the rarer kinds of property.
func (r *reader) describeProperty(p item, name string, into *bag) {
	part := func(suffix, attribute, unit string) {
		if v := p.get(attribute); v.Kind() != step.Null {
			into.add(name+suffix, r.value(v, "", p.ref(unit)))
		}
	}
	switch {
	case p.is("IfcPropertyEnumeratedValue"):
		chosen := p.get("EnumerationValues")
		if chosen.Len() <= 1 {
			chosen = chosen.At(0)
		}
		into.add(name, r.value(chosen, "", p.ref("EnumerationReference").ref("Unit")))
	case p.is("IfcPropertyListValue"):
		into.add(name, r.value(p.get("ListValues"), "", p.ref("Unit")))
	case p.is("IfcPropertyBoundedValue"):
		into.add(name, r.value(p.get("SetPointValue"), "", p.ref("Unit")))
		part(".lower", "LowerBoundValue", "Unit")
		part(".upper", "UpperBoundValue", "Unit")
	case p.is("IfcPropertyTableValue"):
		into.add(name, r.value(p.get("DefinedValues"), "", p.ref("DefinedUnit")))
		part(".at", "DefiningValues", "DefiningUnit")
	case p.is("IfcPropertyReferenceValue"):
		to := p.ref("PropertyReference")
		into.add(name, events.Text(to.text("Name")))
		r.describe(to, name+".", 1, into, "Name")
	default:
		r.describe(p, strings.ToLower(p.class.Name)+".", 1, into)
	}
}

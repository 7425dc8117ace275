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
	type layers struct{ inherited, own []item }
	byName := map[string]layers{}
	for i, sets := range [...][]item{inherited, r.given(setAspect, d.item)} {
		for _, set := range sets {
			if !r.spend(1) {
				return
			}
			name := setName(set)
			l := byName[name]
			if i == 0 {
				l.inherited = append(l.inherited, set)
			} else {
				l.own = append(l.own, set)
			}
			byName[name] = l
		}
	}
	for name, l := range byName {
		r.overlaid(d, name, l.inherited, l.own, setAspect, r.describeSet)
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
	into.unread += r.rest(set, "Name", "Material", members(set))
	r.describeMembers(set, "", nil, into)
}

// describeMembers makes the parts of a complex property its details, Outer.Inner. Path and within
// are the names and the instances of the complex properties on the way here, as one may contain itself.
func (r *reader) describeMembers(set item, path string, within []int, into *bag) {
	for p := range set.refs(members(set)) {
		name := nameOr(p.text("Name"))
		if !r.spend(1 + len(within) + (len(path)+len(name))/bytesPerWork) {
			return
		}
		switch {
		case p.is("IfcPropertySingleValue"):
			into.addEntry(name, r.entry(p.get("NominalValue"), "", p.ref("Unit")))
			into.addUnread(name, r.rest(p, "Name", "NominalValue", "Unit"))
		case p.is("IfcPhysicalSimpleQuantity"):
			at := p.class.Position("Unit") + 1
			amount := attributeAt(p.class, at)
			into.addEntry(name, r.entry(p.Arg(at), amount.Measure, p.ref("Unit")))
			into.addUnread(name, r.rest(p, "Name", "Unit", amount.Name))
		case members(p) == "":
			r.describeProperty(p, name, into)
		case len(within) >= maxComplexDepth || slices.Contains(within, p.Index()):
			r.warn(p.Line(), "the property %.80q contains itself or is nested more than %d deep; it is cut short there", path+name, maxComplexDepth)
		default:
			parts := bag{unread: r.rest(p, "Name", members(p))}
			r.describeMembers(p, path+name+".", append(within, p.Index()), &parts)
			into.addDetailed(name, events.Value{}, &parts)
		}
	}
}

// describeProperty adds the rarer kinds of property.
func (r *reader) describeProperty(p item, name string, into *bag) {
	var details bag
	read := []string{"Name"}
	value := func(v step.Value, unit item) events.Value {
		e := r.entry(v, "", unit)
		details.addAll("", e.details)
		return e.value
	}
	get := func(attribute string) step.Value {
		read = append(read, attribute)
		return p.get(attribute)
	}
	detail := func(name, attribute, unit string) {
		if v := get(attribute); v.Kind() != step.Null {
			if e := r.entry(v, "", r.item(get(unit))); v.Kind() == step.Typed || !isUnset(v, e.value) {
				details.addEntry(name, e)
			}
		}
	}
	var head events.Value
	switch {
	case p.is("IfcPropertyEnumeratedValue"):
		chosen := get("EnumerationValues")
		if chosen.Len() <= 1 {
			chosen = chosen.At(0)
		}
		head = value(chosen, p.ref("EnumerationReference").ref("Unit"))
	case p.is("IfcPropertyListValue"):
		head = value(get("ListValues"), r.item(get("Unit")))
	case p.is("IfcPropertyBoundedValue"):
		head = value(get("SetPointValue"), r.item(get("Unit")))
		detail("lower", "LowerBoundValue", "Unit")
		detail("upper", "UpperBoundValue", "Unit")
	case p.is("IfcPropertyTableValue"):
		head = value(get("DefinedValues"), r.item(get("DefinedUnit")))
		detail("at", "DefiningValues", "DefiningUnit")
		detail("interpolation", "CurveInterpolation", "")
		detail("expression", "Expression", "")
	case p.is("IfcPropertyReferenceValue"):
		to := r.item(get("PropertyReference"))
		head = events.Text(to.text("Name"))
		r.describe(to, "", 1, &details, "Name")
	default:
		r.describe(p, "", 1, &details)
		into.addDetailed(strings.ToLower(p.class.Name), head, &details)
		return
	}
	details.unread += r.rest(p, read...)
	into.addDetailed(name, head, &details)
}

package ifc

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

const (
	notDefined = "NOTDEFINED"

	maxDetail    = 4 // references followed from an instance to describe it
	maxListDepth = 8 // lists nested more deeply are flattened
)

// apart are the attributes that describe leaves out: they are kept in another
// form, or say how the file was written and not what was designed.
var apart = map[string]bool{
	"GlobalId": true, "OwnerHistory": true, "ObjectPlacement": true, "Representation": true,
	"RepresentationMaps": true, "RepresentationContexts": true, "UnitsInContext": true, "HasPropertySets": true,
	"UAxes": true, "VAxes": true, "WAxes": true, "ShapeAspectStyle": true, "SourceCRS": true, "MapUnit": true,
}

// describe adds the attributes of an instance that are set, and those of the
// instances it refers to, under names such as site_address.town.
func (r *reader) describe(it item, prefix string, depth int, into *bag, except ...string) {
	if !it.Exists() || depth > maxDetail || !r.spend(it.Args().Len()) {
		return
	}
	for i := range it.Args().Len() {
		v := it.Arg(i)
		if v.Kind() == step.Null {
			continue
		}
		a := attributeAt(it.class, i)
		if apart[a.Name] || slices.Contains(except, a.Name) {
			continue
		}
		if v.Kind() == step.Ref || v.At(0).Kind() == step.Ref {
			for each := range v.Items() {
				r.describeReferred(r.item(each), prefix+a.Key, depth+1, into)
			}
		} else if value := r.value(v, a.Measure, item{}); !isUnset(v, value) {
			into.add(prefix+a.Key, value)
		}
	}
}

func (r *reader) describeReferred(it item, name string, depth int, into *bag) {
	switch {
	case !r.spend(1):
	case it.is("IfcRoot"):
		into.add(name, events.Text(it.text("GlobalId")))
	case it.is("IfcObjectPlacement"), it.is("IfcRepresentationItem") && !it.is("IfcDirection"):
		if d := r.shapes.of(it); d != 0 {
			into.add(name, d.value())
		}
	case it.is("IfcDirection"):
		into.add(name, direction(it, vector{}).directionValue())
	default:
		r.describe(it, name+".", depth, into)
	}
}

// attributeAt also names the arguments that the schema does not know.
func attributeAt(c *ifcschema.Class, i int) ifcschema.Attribute {
	if i < len(c.Attributes) {
		return c.Attributes[i]
	}
	return ifcschema.Attribute{Key: fmt.Sprintf("attribute_%d", i+1)}
}

// isUnset reports whether an attribute says no more than $ would.
func isUnset(written step.Value, v events.Value) bool {
	switch v.Kind() {
	case events.KindText:
		return v.Text() == "" || written.Kind() == step.Enum && v.Text() == notDefined
	case events.KindList:
		return len(v.Items()) == 0
	default:
		return false
	}
}

// value converts an argument. A type written around it overrides the measure,
// and ownUnit, if any, overrides the project's. A null gives an empty text.
func (r *reader) value(v step.Value, measure string, ownUnit item) events.Value {
	return r.appendValue(nil, v, measure, ownUnit, 0)[0]
}

func (r *reader) appendValue(to []events.Value, v step.Value, measure string, ownUnit item, depth int) []events.Value {
	if v.Kind() == step.Typed {
		measure, v = measureOfType(v.Type()), v.Bare()
	}
	if x, ok := v.Number(); ok {
		return append(to, r.units.of(measure, ownUnit).quantity(x))
	}
	text := v.Text()
	r.spend(len(text) / bytesPerWork)
	switch {
	case v.Kind() == step.Enum && (text == "T" || text == "TRUE" || text == "F" || text == "FALSE"):
		return append(to, events.Bool(text[0] == 'T'))
	case v.Kind() == step.Enum && text == "U":
		return append(to, events.Text("UNKNOWN"))
	case v.Kind() != step.List || !r.spend(v.Len()):
		return append(to, events.Text(text))
	case measure == compoundAngleMeasure:
		return append(to, compoundAngle(v))
	}
	var items []events.Value
	for each := range v.Items() {
		items = r.appendValue(items, each, measure, ownUnit, depth+1)
	}
	if depth >= maxListDepth {
		return append(to, items...)
	}
	return append(to, events.List(items...))
}

// compoundAngle reads degrees, minutes, seconds and millionths of a second.
func compoundAngle(v step.Value) events.Value {
	const stepsPerDegreeOfLatitude = 1e9 // 0.1 mm on the ground
	var degrees float64
	for i, perDegree := range [...]float64{1, 60, 3600, 3600e6} {
		x, _ := v.At(i).Number()
		degrees += x / perDegree
	}
	return events.Quantity(roundTo(degrees, stepsPerDegreeOfLatitude)*degree, angle, "deg")
}

// own returns the attributes of an object itself.
func (r *reader) own(object item) attributes {
	var b bag
	r.describe(object, "", 0, &b, "Name")
	return b.settle()
}

// describeType leaves out the type's GlobalId, which tools make anew.
func (r *reader) describeType(it item, into *bag) {
	into.add("class", events.Text(it.class.Name))
	r.describe(it, "", 0, into)
}

// describeClassification gives the code under the name of its system.
func (r *reader) describeClassification(reference item, into *bag) {
	const maxLevels = 32
	system := reference
	for level := 0; level < maxLevels && system.is("IfcClassificationReference"); level++ {
		system = system.ref("ReferencedSource")
	}
	name := nameOr(system.text("Name"))
	switch {
	case reference.is("IfcClassificationReference"):
		into.add(name, events.Text(cmp.Or(reference.text("Identification"), reference.text("ItemReference"))))
		r.describe(reference, name+".", 0, into, "Identification", "ItemReference", "ReferencedSource")
	case !reference.is("IfcClassification"):
		r.describe(reference, "", 0, into)
		return
	case system.text("Edition") == "":
		into.add(name, events.Text(""))
	}
	if edition := system.text("Edition"); edition != "" {
		into.add(name+".edition", events.Text(edition))
	}
}

// describeDocument gives a document's location under its name.
func (r *reader) describeDocument(it item, into *bag) {
	whole := it.ref("ReferencedDocument")
	name := nameOr(it.text("Name"), it.text("Identification"), it.text("ItemReference"), whole.text("Name"))
	into.add(name, events.Text(cmp.Or(it.text("Location"), whole.text("Location"))))
}

// georeference says where a project's coordinates lie on the earth.
func (r *reader) georeference(project item) attributes {
	var b bag
	for context := range project.refs("RepresentationContexts") {
		if north := direction(context.ref("TrueNorth"), yAxis); north.roundDirection() != yAxis {
			b.add("true_north", north.directionValue())
		}
		if world := r.shapes.frame(context.ref("WorldCoordinateSystem")); world.rounded() != identity {
			b.addAll("world_", world.describe())
		}
	}
	offsets := map[string]string{"Eastings": "eastings", "Northings": "northings", "OrthogonalHeight": "orthogonal_height"}
	for _, conversion := range r.conversions {
		r.describe(conversion, "", 0, &b, slices.Collect(maps.Keys(offsets))...)
		for attribute, key := range offsets {
			if v := conversion.get(attribute); v.Kind() != step.Null {
				b.add(key, r.value(v, lengthMeasure, conversion.ref("TargetCRS").ref("MapUnit")))
			}
		}
	}
	return b.settle()
}

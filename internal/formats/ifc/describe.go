package ifc

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

const (
	notDefined = "NOTDEFINED"

	maxDetail    = 4 // references followed from an instance to describe it
	maxListDepth = 8 // lists nested more deeply are flattened
)

// apart are the attributes that describe leaves out: they are read in another way, or are bookkeeping.
var apart = map[string]bool{
	"GlobalId": true, "OwnerHistory": true, "ObjectPlacement": true, "Representation": true,
	"RepresentationMaps": true, "RepresentationContexts": true, "UnitsInContext": true, "HasPropertySets": true,
	"UAxes": true, "VAxes": true, "WAxes": true, "ShapeAspectStyle": true, "MapUnit": true,
}

// describe adds the attributes of an instance that are set, and those of the
// instances it refers to, under names such as site_address.town.
func (r *reader) describe(it item, prefix string, depth int, into *bag, except ...string) {
	if !it.Exists() || !r.spend(it.Args().Len()) {
		return
	}
	into.addUnread(prefix, r.related[it.Index()])
	for i := range it.Args().Len() {
		v := it.Arg(i)
		if v.Kind() == step.Null {
			continue
		}
		a := attributeAt(it.class, i)
		switch name := prefix + a.Key; {
		case apart[a.Name] || slices.Contains(except, a.Name):
		case v.Kind() == step.Ref:
			r.describeReferred(r.item(v), name, depth+1, into)
		case !refers(v):
			if e := r.entry(v, a.Measure, item{}); !isUnset(v, e.value) {
				into.addEntry(name, e)
			}
		case v.At(0).Kind() != step.Ref:
			into.addUnread(name, r.argumentDigest(it, i))
		case v.Len() == 1:
			r.describeReferred(r.item(v.At(0)), name, depth+1, into)
		default:
			r.describeColumns(v, a.IsSet, name, depth+1, into)
		}
	}
}

// refers reports whether a value holds a reference, however deep.
func refers(v step.Value) bool {
	v = v.Bare()
	for i := range v.Len() {
		if refers(v.At(i)) {
			return true
		}
	}
	return v.Kind() == step.Ref
}

func (r *reader) describeReferred(it item, name string, depth int, into *bag) {
	switch {
	case !it.Exists() || !r.spend(1):
	case isEntity(it.class):
		into.add(name, events.Text(it.text("GlobalId")))
	case it.is("IfcDirection"):
		into.add(name, direction(it, vector{}).directionValue())
	case it.is("IfcObjectPlacement"), it.is("IfcRepresentationItem"):
		if d := r.shapes.of(it); d != 0 {
			into.add(name, d.value())
		}
	case depth > maxDetail:
		into.addUnread(name, r.shapes.of(it))
	default:
		r.describe(it, name+".", depth, into)
	}
}

// describeColumns gives each attribute of a list of instances as a list, so that the values of one
// instance keep one position: the time of a reading and its value, say. What an instance lacks is an empty text.
func (r *reader) describeColumns(list step.Value, isSet bool, name string, depth int, into *bag) {
	var rows []*description
	for v := range list.Items() {
		var b bag
		r.describeReferred(r.item(v), name, depth, &b)
		rows = append(rows, b.description())
	}
	if isSet {
		slices.SortFunc(rows, func(a, b *description) int {
			return cmp.Or(cmp.Compare(digestOfAttributes(a.settled), digestOfAttributes(b.settled)), cmp.Compare(a.unread, b.unread))
		})
	}
	columns := map[string][]events.Value{}
	for i, row := range rows {
		into.addUnread(strconv.Itoa(i), row.unread)
		for key, v := range row.settled {
			if columns[key] == nil {
				if !r.spend(len(rows)) {
					return
				}
				columns[key] = slices.Repeat([]events.Value{events.Text("")}, len(rows))
			}
			columns[key][i] = v
		}
	}
	for key, column := range columns {
		into.add(key, events.List(column...))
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

// entry converts an argument. A type written around it overrides the measure, and ownUnit, if any,
// overrides the project's. A null gives an empty text. A unit that SI cannot express, such as a currency, is a detail,
// and so is that of a text.
func (r *reader) entry(v step.Value, measure string, ownUnit item) (e entry) {
	c := converter{reader: r, ownUnit: ownUnit}
	var one [1]events.Value
	e.value = c.append(one[:0], v, measure, 0)[0]
	if len(c.unitNames) > 0 {
		e.details = attributes{"unit": events.Text(strings.Join(c.unitNames, ", "))}
	}
	return e
}

// A converter makes the value of one argument.
type converter struct {
	*reader
	ownUnit   item
	unitNames []string // in the order of their first use
}

func (c *converter) noteUnit(name string) {
	if name != "" && !slices.Contains(c.unitNames, name) {
		c.unitNames = append(c.unitNames, name)
	}
}

func (c *converter) append(to []events.Value, v step.Value, measure string, depth int) []events.Value {
	if v.Kind() == step.Typed {
		measure, v = measureOfType(v.Type()), v.Bare()
	}
	if x, ok := v.Number(); ok {
		u := c.units.of(measure, c.ownUnit)
		c.noteUnit(u.name)
		return append(to, u.quantity(x))
	}
	text := v.Text()
	c.spend(len(text) / bytesPerWork)
	if c.ownUnit.Exists() && v.Kind() == step.String && text != "" {
		c.noteUnit(c.units.of(measure, c.ownUnit).label())
	}
	switch {
	case v.Kind() == step.Enum && (text == "T" || text == "TRUE" || text == "F" || text == "FALSE"):
		return append(to, events.Bool(text[0] == 'T'))
	case v.Kind() == step.Enum && text == "U":
		return append(to, events.Text("UNKNOWN"))
	case v.Kind() != step.List || !c.spend(v.Len()):
		return append(to, events.Text(text))
	case measure == compoundAngleMeasure:
		return append(to, compoundAngle(v))
	}
	items := make([]events.Value, 0, v.Len())
	for i := range v.Len() {
		items = c.append(items, v.At(i), measure, depth+1)
	}
	if depth >= maxListDepth {
		return append(to, items...)
	}
	return append(to, events.List(items...))
}

// compoundAngle reads degrees, minutes, seconds and millionths of a second.
func compoundAngle(v step.Value) events.Value {
	const stepsPerDegree = 3600e6
	var degrees float64
	for i, perDegree := range [...]float64{1, 60, 3600, stepsPerDegree} {
		x, _ := v.At(i).Number()
		degrees += x / perDegree
	}
	return events.Quantity(roundTo(degrees, stepsPerDegree)*degree, angle, "deg")
}

// describeType leaves out the type's GlobalId, which tools make anew.
func (r *reader) describeType(it item, into *bag) {
	into.add("class", events.Text(it.class.Name))
	r.describe(it, "", 0, into)
}

package ifc4

import (
	"encoding/json"
	"maps"
	"strings"

	"golang.org/x/text/currency"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

// quantities are the kinds that a set of quantities can hold.
var quantities = map[units.Dimension]string{
	{}: "IfcQuantityCount", {Length: 1}: "IfcQuantityLength", {Length: 2}: "IfcQuantityArea", {Length: 3}: "IfcQuantityVolume",
	{Mass: 1}: "IfcQuantityWeight", {Time: 1}: "IfcQuantityTime",
}

// propertySet gives an object a set. Objects with equal sets share one.
func (w *writer) propertySet(n *node, name string, values bag) {
	if len(values) == 0 {
		return
	}
	class, args := "IfcPropertySet", []string{text(derivedID(w.Project, n.guid, "set", name)), unset, label(name), unset}
	if areQuantities(name, values) {
		class, args = "IfcElementQuantity", append(args, unset, list(each(values.names(), func(name string) string {
			q := values[name].Quantity()
			return w.shared(quantities[q.Dimension], label(name), unset, unset, number(q.SI), unset)
		})...))
	} else {
		args = append(args, w.properties(values))
	}
	w.join("IfcRelDefinesByProperties", w.sharedFrom(1, class, args), name, n)
}

// areQuantities goes by a set's name and content, since a design does not keep which sets were of quantities.
func areQuantities(set string, values bag) bool {
	for _, v := range values {
		if v.Kind() != events.KindNumber || v.Number() < 0 || quantities[v.Quantity().Dimension] == "" {
			return false
		}
	}
	return strings.HasPrefix(set, "Qto_") || strings.Contains(set, "Quantities") || set == "takeoff"
}

func (w *writer) properties(values bag) string {
	var written []string
	isCurrency := map[string]bool{}
	for _, name := range values.names() { // a name sorts before its details
		if isCurrency[name] {
			continue
		}
		code := currencyOf(values[name], values[name+unitDetail])
		isCurrency[name+unitDetail] = code != ""
		written = append(written, w.property(name, values[name], code))
	}
	return list(written...)
}

// unitDetail ends the name of the value that gives another's unit.
const unitDetail = ".unit"

// currencyOf returns the ISO 4217 code of a plain number, or of a list of them, that has one for its unit.
func currencyOf(v, unit events.Value) string {
	amounts := []events.Value{v}
	if v.Kind() == events.KindList && len(v.Items()) > 0 {
		amounts = v.Items()
	}
	isPlain := func(v events.Value) bool { return v.Kind() == events.KindNumber && v.Quantity().Dimension.IsZero() }
	if known, err := currency.ParseISO(unit.Text()); err != nil || known.String() != unit.Text() || !every(amounts, isPlain) {
		return ""
	}
	return unit.Text()
}

// property writes a value, as money if it has the code of a currency.
func (w *writer) property(name string, v events.Value, code string) string {
	items := v.Items()
	switch {
	case v.Kind() == events.KindRecord && len(items) > 0:
		return w.shared("IfcComplexProperty", label(name), unset, label(name), w.properties(maps.Collect(v.Fields())))
	case v.Kind() == events.KindList && len(items) == 0: // IfcOpenShell fails a list without values by its rule WR31
		return w.shared("IfcPropertySingleValue", label(name), unset, unset, unset)
	case v.Kind() == events.KindList && every(items, func(item events.Value) bool { return areAlike(item, items[0]) }):
		measure, unit := w.measureOf(code, items...)
		return w.shared("IfcPropertyListValue", label(name), unset, list(each(items, measure.write)...), unit)
	case v.Kind() == events.KindAttachment:
		v = events.Text(v.File().Name)
	case !areAlike(v, v):
		plain, _ := json.Marshal(v) // every value has that form
		v = events.Text(string(plain))
	}
	measure, unit := w.measureOf(code, v)
	return w.shared("IfcPropertySingleValue", label(name), unset, measure.write(v), unit)
}

// areAlike reports whether two values are simple, and of one kind.
func areAlike(a, b events.Value) bool {
	simple := a.Kind() == events.KindNumber || a.Kind() == events.KindText || a.Kind() == events.KindBool
	return simple && a.Kind() == b.Kind() && a.Quantity().Dimension == b.Quantity().Dimension
}

// A measure is the type that is written round a value.
type measure string

// measureOf returns the type that suits some values that are alike, and their unit if the project's will not do.
func (w *writer) measureOf(code string, values ...events.Value) (m measure, unit string) {
	switch dimension := values[0].Quantity().Dimension; {
	case code != "":
		return "IFCMONETARYMEASURE", w.shared("IfcMonetaryUnit", label(code))
	case values[0].Kind() == events.KindBool:
		return "IFCBOOLEAN", unset
	case every(values, isLabel):
		return "IFCLABEL", unset
	case values[0].Kind() == events.KindText:
		return "IFCTEXT", unset
	case dimension.IsZero() && every(values, isWhole):
		return "IFCINTEGER", unset
	case dimension.IsZero():
		return "IFCREAL", unset
	default:
		for _, u := range projectUnits {
			isMoment := strings.Contains(values[0].Quantity().Unit, "N") // N·m and J have one dimension
			if u.dimension == dimension && (u.measure != "ENERGY" || !isMoment) {
				return measure("IFC" + u.measure + "MEASURE"), unset
			}
		}
		return "IFCREAL", w.derivedUnit(dimension, userDefined, label(dimension.Symbol()))
	}
}

func (m measure) write(v events.Value) string {
	bare := number(v.Number())
	switch m {
	case "IFCBOOLEAN":
		bare = boolean(v.Bool())
	case "IFCLABEL", "IFCTEXT":
		bare = text(v.Text())
	case "IFCINTEGER":
		bare = whole(int64(v.Number()))
	}
	return string(m) + list(bare)
}

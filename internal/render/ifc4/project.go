package ifc4

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/geometry/meshes"
)

type projectUnit struct {
	measure   string
	dimension units.Dimension
	name      string // of an SI unit; "" for one that is derived
}

// projectUnits has one measure for each dimension: where several share one, the commonest in buildings.
// The first six are the base units, in the order of a dimension's fields.
var projectUnits = []projectUnit{
	{"LENGTH", units.Dimension{Length: 1}, "METRE"},
	{"MASS", units.Dimension{Mass: 1}, "GRAM"},
	{"TIME", units.Dimension{Time: 1}, "SECOND"},
	{"THERMODYNAMICTEMPERATURE", units.Dimension{Temperature: 1}, "KELVIN"},
	{"ELECTRICCURRENT", units.Dimension{Current: 1}, "AMPERE"},
	{"PLANEANGLE", units.Dimension{Angle: 1}, "RADIAN"},
	{"AREA", units.Dimension{Length: 2}, "SQUARE_METRE"},
	{"VOLUME", units.Dimension{Length: 3}, "CUBIC_METRE"},
	{"FORCE", units.Dimension{Length: 1, Mass: 1, Time: -2}, "NEWTON"},
	{"PRESSURE", units.Dimension{Length: -1, Mass: 1, Time: -2}, "PASCAL"},
	{"ENERGY", units.Dimension{Length: 2, Mass: 1, Time: -2}, "JOULE"},
	{"POWER", units.Dimension{Length: 2, Mass: 1, Time: -3}, "WATT"},
	{"FREQUENCY", units.Dimension{Time: -1}, "HERTZ"},
	{"ELECTRICVOLTAGE", units.Dimension{Length: 2, Mass: 1, Time: -3, Current: -1}, "VOLT"},
	{"TORQUE", units.Dimension{Length: 2, Mass: 1, Time: -2}, ""}, // told from energy by the unit that people see
	{"ACCELERATION", units.Dimension{Length: 1, Time: -2}, ""},
	{"AREADENSITY", units.Dimension{Length: -2, Mass: 1}, ""},
	{"HEATFLUXDENSITY", units.Dimension{Mass: 1, Time: -3}, ""},
	{"LINEARFORCE", units.Dimension{Mass: 1, Time: -2}, ""},
	{"LINEARVELOCITY", units.Dimension{Length: 1, Time: -1}, ""},
	{"MASSDENSITY", units.Dimension{Length: -3, Mass: 1}, ""},
	{"MASSFLOWRATE", units.Dimension{Mass: 1, Time: -1}, ""},
	{"MASSPERLENGTH", units.Dimension{Length: -1, Mass: 1}, ""},
	{"MOMENTOFINERTIA", units.Dimension{Length: 4}, ""},
	{"SPECIFICHEATCAPACITY", units.Dimension{Length: 2, Time: -2, Temperature: -1}, ""},
	{"THERMALCONDUCTIVITY", units.Dimension{Length: 1, Mass: 1, Time: -3, Temperature: -1}, ""},
	{"THERMALRESISTANCE", units.Dimension{Mass: -1, Time: 3, Temperature: 1}, ""},
	{"THERMALTRANSMITTANCE", units.Dimension{Mass: 1, Time: -3, Temperature: -1}, ""},
	{"VOLUMETRICFLOWRATE", units.Dimension{Length: 3, Time: -1}, ""},
}

func (f *file) unit(u projectUnit) string {
	kind, prefix := u.measure+"UNIT", unset
	switch u.measure {
	case "THERMALCONDUCTIVITY":
		kind = "THERMALCONDUCTANCEUNIT"
	case "MASS":
		prefix = enum("KILO")
	}
	if u.name == "" {
		return f.derivedUnit(u.dimension, kind, unset)
	}
	return f.shared("IfcSIUnit", "*", enum(kind), prefix, enum(u.name))
}

func (f *file) derivedUnit(d units.Dimension, kind, name string) string {
	var elements []string
	for i, exponent := range [...]int8{d.Length, d.Mass, d.Time, d.Temperature, d.Current, d.Angle} {
		if exponent != 0 {
			elements = append(elements, f.shared("IfcDerivedUnitElement", f.unit(projectUnits[i]), whole(int64(exponent))))
		}
	}
	return f.shared("IfcDerivedUnit", list(elements...), enum(kind), name)
}

// situate gives the project its units, its contexts and its place on the earth.
func (w *writer) situate(project instance, values bag) {
	north := unset
	if v := aggregates.VecOf(values["true_north"]).Flat(); v.Len() > 0 {
		north = w.add("IfcDirection", list(number(v[0]), number(v[1])))
		delete(values, "true_north")
	}
	w.model = w.add("IfcGeometricRepresentationContext", unset, text("Model"), "3", number(1e-5), w.axes(meshes.InPlace), north)
	within := func(name, view string) string {
		return w.add("IfcGeometricRepresentationSubContext", text(name), text("Model"), "*", "*", "*", "*", w.model, unset, enum(view), unset)
	}
	w.body, w.axis = within("Body", "MODEL_VIEW"), within("Axis", "GRAPH_VIEW")
	project.set("RepresentationContexts", list(w.model)).set("UnitsInContext", w.add("IfcUnitAssignment", list(each(projectUnits, w.unit)...)))
	if values["eastings"].IsNull() {
		return
	}
	// The source's scale took its own length unit to the map's, and both are now metres. It stays as a property.
	scale, system := values.take("scale"), values.takeBeneath("target_crs.")
	target := w.share(w.fill("IfcProjectedCRS", system).set("MapUnit", w.unit(projectUnits[0])))
	w.share(w.fill("IfcMapConversion", values).set("SourceCRS", w.model).set("TargetCRS", target).set("Scale", mapScale(scale.Number())))
	values.putBeneath("target_crs.", system)
	if !scale.IsNull() {
		values["scale"] = scale
	}
}

// mapScale keeps a scale that corrects for the projection, and not one that converts units.
func mapScale(given float64) string {
	if given > 0.99 && given < 1.01 {
		return number(given)
	}
	return unset
}

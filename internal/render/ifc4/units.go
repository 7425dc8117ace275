package ifc4

import "github.com/pentimento/pentimento/events/units"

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

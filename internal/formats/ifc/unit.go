package ifc

import (
	"math"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

const (
	degree = math.Pi / 180

	maxUnitDepth = 8 // units defined by other units
	maxUnitParts = 16
)

// A unit converts the numbers of a file: SI = x*factor + offset.
type unit struct {
	factor, offset float64
	dimension      units.Dimension
	symbol         string // that people see; empty for SI
}

// quantity converts x and rounds it as suits its dimension.
func (u unit) quantity(x float64) events.Value {
	return events.Quantity(u.rounded(x), u.dimension, u.symbol)
}

func (u unit) rounded(x float64) float64 {
	si := float64(x*u.factor) + u.offset
	switch u.dimension {
	case length:
		return roundLength(si)
	case angle:
		return roundAngle(si)
	case area, volume, plain:
		if math.Abs(si) < negligible {
			return 0
		}
	}
	if u.dimension == plain {
		return roundDigits(si, plainDigits)
	}
	return roundDigits(si, measureDigits)
}

// A unitTable holds the units of one file.
type unitTable struct {
	project map[string]unit // by measure
	parsed  map[int]unit    // by instance
}

func newUnitTable(assignment item) *unitTable {
	t := &unitTable{project: map[string]unit{}, parsed: map[int]unit{}}
	for it := range assignment.refs("Units") {
		measure := measureOfUnit(it.text("UnitType"))
		dimension, known := measures[measure]
		u, ok := t.parse(it, 0)
		// Of two units for one measure, the order in the file must not choose.
		if old, twice := t.project[measure]; !known || !ok || twice && old.factor >= u.factor {
			continue
		}
		if u.dimension != dimension { // tools leave factors out of derived units
			u.dimension, u.symbol = dimension, symbolFor(dimension, u.factor, u.offset)
		}
		t.project[measure] = u
	}
	return t
}

// of returns the unit of a measure: its own if it has one, else the project's, else SI.
func (t *unitTable) of(measure string, own item) unit {
	if u, ok := t.parse(own, 0); ok {
		return u
	}
	if u, ok := t.project[measure]; ok {
		return u
	}
	return unit{factor: 1, dimension: measures[measure]}
}

func (t *unitTable) parse(it item, depth int) (unit, bool) {
	if !it.Exists() || depth > maxUnitDepth {
		return unit{}, false
	}
	u, seen := t.parsed[it.Index()]
	if !seen {
		switch {
		case it.is("IfcSIUnit"):
			u = siUnit(it.text("Prefix"), it.text("Name"))
		case it.is("IfcConversionBasedUnit"):
			u = t.converted(it, depth)
		case it.is("IfcDerivedUnit"):
			u = t.derived(it, depth)
		}
		u.symbol = symbolFor(u.dimension, u.factor, u.offset)
		t.parsed[it.Index()] = u
	}
	return u, u.factor > 0 && !math.IsInf(u.factor, 0)
}

func siUnit(prefix, name string) unit {
	measure, known := siNames[name]
	if !known {
		return unit{}
	}
	u, power := unit{dimension: measures[measure]}, prefixes[prefix]
	switch name {
	case "SQUARE_METRE", "CUBIC_METRE":
		power *= int(u.dimension.Length)
	case "GRAM":
		power -= 3
	case "DEGREE_CELSIUS":
		u.offset = 273.15
	}
	u.factor = math.Pow10(power)
	return u
}

func (t *unitTable) converted(it item, depth int) unit {
	// Files disagree on which way the factor and offset of this one run.
	if strings.Contains(strings.ToUpper(it.text("Name")), "FAHRENHEIT") {
		return unit{factor: 5.0 / 9, offset: 459.67 * 5 / 9, dimension: temperature}
	}
	conversion := it.ref("ConversionFactor")
	u, _ := t.parse(conversion.ref("UnitComponent"), depth+1)
	u.factor *= conversion.number("ValueComponent", 0)
	u.offset -= it.number("ConversionOffset", 0) * u.factor
	if u.dimension == angle && math.Abs(u.factor/degree-1) < 0.01 { // often written as 0.01745
		u.factor = degree
	}
	return u
}

// derived multiplies units. A temperature among them is a difference, and has no offset.
func (t *unitTable) derived(it item, depth int) unit {
	if it.get("Elements").Len() > maxUnitParts {
		return unit{}
	}
	u := unit{factor: 1}
	for element := range it.refs("Elements") {
		part, ok := t.parse(element.ref("Unit"), depth+1)
		exponent := element.number("Exponent", 1)
		if !ok || math.Abs(exponent) > maxUnitParts {
			return unit{}
		}
		u.factor *= math.Pow(part.factor, exponent)
		u.dimension = u.dimension.Mul(part.dimension.Pow(int(exponent)))
	}
	return u
}

// familiar are the units, other than plain SI, in which values are shown if the file uses them.
var familiar = strings.Fields(`mm cm km in ft yd mi mm2 cm2 in2 ft2 mm3 L cm3 in3 ft3 yd3 mm4 cm4 in4 deg °C °F
	g t lb min h kN MN lbf kip kPa MPa GPa psi ksi psf kN/m kN*m kW kJ kWh L/s m3/h lb/ft3`)

func symbolFor(dimension units.Dimension, factor, offset float64) string {
	for _, symbol := range familiar {
		u, ok := units.Lookup(symbol)
		if ok && u.Dimension == dimension && math.Abs(u.ToSI(1)-factor-offset) < 1e-5*factor {
			return u.Symbol
		}
	}
	return ""
}

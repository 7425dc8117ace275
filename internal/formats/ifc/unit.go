package ifc

import (
	"cmp"
	"fmt"
	"math"
	"slices"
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
	name           string // of the part that no dimension expresses: EUR, pallet, lx
}

// quantity converts x and rounds it as suits its dimension.
func (u unit) quantity(x float64) events.Value {
	return events.Quantity(u.rounded(x), u.dimension, u.symbol)
}

// label names a unit in full, for a value that cannot be converted.
func (u unit) label() string {
	base := cmp.Or(u.name, u.dimension.Symbol())
	switch {
	case u.name == "" && u.symbol != "":
		return u.symbol
	case u.factor == 1:
		return base
	}
	return strings.TrimSpace(fmt.Sprintf("%.7g %s", u.factor, base))
}

func (u unit) si(x float64) float64 { return float64(x*u.factor) + u.offset }

// rounded converts a value, and drops only what could be noise.
func (u unit) rounded(x float64) float64 {
	const (
		stepsPerMetre = 1e6 // for all but the thinnest layers
		thin          = 1e-4
		noLength      = 5e-9
		stepsPerCoin  = 1e3
	)
	si := u.si(x)
	switch size := math.Abs(si); u.dimension {
	case length:
		if size < noLength {
			return 0
		} else if size < thin {
			return roundDigits(si, 3)
		}
		return roundTo(si, stepsPerMetre)
	case angle:
		return roundAngle(si)
	case area, volume:
		if size < negligible {
			return 0
		}
	case plain:
		if size < negligible {
			return 0
		} else if size > 1e6 {
			return roundTo(si, stepsPerCoin)
		}
		return roundDigits(si, plainDigits)
	}
	return roundDigits(si, measureDigits)
}

// roundedInShape converts a number of a shape, which is compared only as finely as it is built.
func (u unit) roundedInShape(x float64) float64 {
	switch u.dimension {
	case plain:
		return roundTo(x, stepsPerRatio)
	case length:
		return roundLength(u.si(x))
	}
	return u.rounded(x)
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
		if it.is("IfcMonetaryUnit") {
			measure, known = monetaryMeasure, true
		}
		u, ok := t.parse(it, 0)
		if measure == lengthMeasure && u.name != "" {
			continue
		}
		// Of two units for one measure, the order in the file must not choose.
		if old, twice := t.project[measure]; !known || !ok || twice && cmp.Or(cmp.Compare(old.factor, u.factor), strings.Compare(old.name, u.name)) >= 0 {
			continue
		}
		if u.dimension != dimension { // tools leave factors out of derived units
			u.dimension, u.symbol = dimension, symbolFor(dimension, u.factor, u.offset)
			u.name = cmp.Or(dimensionless[measure], u.name)
		}
		t.project[measure] = u
	}
	return t
}

// of returns the unit of a measure: its own if it has one, else the project's, else SI.
func (t *unitTable) of(measure string, own item) unit {
	if u, ok := t.parse(own, 0); ok {
		if measure == monetaryMeasure && u.name == "" {
			u.name = t.project[monetaryMeasure].name
		}
		return u
	}
	if u, ok := t.project[measure]; ok {
		return u
	}
	return unit{factor: 1, dimension: measures[measure], name: dimensionless[measure]}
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
		case it.is("IfcMonetaryUnit"):
			u = unit{factor: 1, name: it.text("Currency")}
		case it.is("IfcContextDependentUnit"):
			u = unit{factor: 1, name: nameOr(it.text("Name"))}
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
	u := unit{dimension: measures[measure], name: dimensionless[measure]}
	power := prefixes[prefix]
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
	u, ok := t.parse(conversion.ref("UnitComponent"), depth+1)
	u.factor *= conversion.number("ValueComponent", 0)
	if !ok || u.factor <= 0 { // all that is known of it is its name
		return unit{factor: 1, name: nameOr(it.text("Name"))}
	}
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
	var names []string
	for element := range it.refs("Elements") {
		part, ok := t.parse(element.ref("Unit"), depth+1)
		exponent := element.number("Exponent", 1)
		if !ok || math.Abs(exponent) > maxUnitParts {
			return unit{}
		}
		u.factor *= math.Pow(part.factor, exponent)
		u.dimension = u.dimension.Mul(part.dimension.Pow(int(exponent)))
		if part.name != "" && exponent != 1 {
			names = append(names, fmt.Sprintf("%s^%g", part.name, exponent))
		} else if part.name != "" {
			names = append(names, part.name)
		}
	}
	slices.Sort(names)
	u.name = strings.Join(names, " ")
	if own := strings.TrimSpace(it.text("UserDefinedType")); it.text("UnitType") == "USERDEFINED" && saysMore(own, u.dimension) {
		u.name = own
	}
	return u
}

// saysMore reports whether the name of a unit tells something that its dimension does not, as EUR/m2 does and kN/m does not.
func saysMore(name string, dimension units.Dimension) bool {
	known, ok := units.Lookup(name)
	return name != "" && name != dimension.Symbol() && (!ok || known.Dimension != dimension)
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

// Package units reads and writes quantities in SI and US customary units.
//
// A [Quantity] holds its value in coherent SI units, so arithmetic needs no
// conversion, and remembers the unit that a person used, so they see it again.
package units

import "math"

// A Dimension holds the exponents of the base units. The order is stored.
// The zero Dimension is that of a plain number.
type Dimension struct {
	Length, Mass, Time, Temperature, Current, Angle int8
}

// Mul returns the dimension of a product. Exponents stop at ±127: they never
// wrap round to look like those of an everyday quantity.
func (d Dimension) Mul(e Dimension) Dimension { return d.times(e, 1) }

// Div returns the dimension of a quotient.
func (d Dimension) Div(e Dimension) Dimension { return d.times(e, -1) }

// Pow returns the dimension of the nth power.
func (d Dimension) Pow(n int) Dimension { return Dimension{}.times(d, int(saturate(n))) }

// times returns d·eⁿ.
func (d Dimension) times(e Dimension, n int) Dimension {
	add := func(a, b int8) int8 { return saturate(int(a) + n*int(b)) }
	return Dimension{
		add(d.Length, e.Length), add(d.Mass, e.Mass), add(d.Time, e.Time),
		add(d.Temperature, e.Temperature), add(d.Current, e.Current), add(d.Angle, e.Angle),
	}
}

func saturate(n int) int8 { return int8(max(-math.MaxInt8, min(n, math.MaxInt8))) }

// IsZero reports whether d is the dimension of a plain number.
func (d Dimension) IsZero() bool { return d == Dimension{} }

// String names the dimension for use in a sentence: "a length", "a pressure".
// One that has no name is given by its SI symbol.
func (d Dimension) String() string {
	if k, ok := kinds[d]; ok {
		return k.name
	}
	return typeset(d.Symbol())
}

// Symbol returns the coherent SI unit of d in the form that [Lookup] gives:
// "m", "Pa", "N·m", "kg/m3". That of a plain number is empty.
func (d Dimension) Symbol() string {
	if k, ok := kinds[d]; ok {
		return k.symbol
	}
	return spell([]factor{
		{"kg", int(d.Mass)}, {"m", int(d.Length)}, {"s", int(d.Time)},
		{"K", int(d.Temperature)}, {"A", int(d.Current)}, {"rad", int(d.Angle)},
	})
}

var (
	length      = Dimension{Length: 1}
	mass        = Dimension{Mass: 1}
	duration    = Dimension{Time: 1}
	temperature = Dimension{Temperature: 1}
	current     = Dimension{Current: 1}
	angle       = Dimension{Angle: 1}

	area      = length.Pow(2)
	volume    = length.Pow(3)
	frequency = duration.Pow(-1)
	speed     = length.Div(duration)
	flow      = volume.Div(duration)
	force     = mass.Mul(speed).Div(duration)
	pressure  = force.Div(area)
	energy    = force.Mul(length)
	power     = energy.Div(duration)
	voltage   = power.Div(current)
	uValue    = power.Div(area).Div(temperature)
)

// A kind is a dimension that has a name.
type kind struct {
	name   string
	symbol string   // the coherent SI unit
	usual  []string // the units to show it in, smallest first; none means symbol
}

var kinds = map[Dimension]kind{
	{}:                                {"a plain number", "", nil},
	length:                            {"a length", "m", nil},
	area:                              {"an area", "m2", nil},
	volume:                            {"a volume", "m3", nil},
	length.Pow(4):                     {"a second moment of area", "m4", []string{"mm4", "cm4", "m4"}},
	mass:                              {"a mass", "kg", nil},
	mass.Div(length):                  {"a mass per length", "kg/m", nil},
	mass.Div(area):                    {"a mass per area", "kg/m2", nil},
	mass.Div(volume):                  {"a density", "kg/m3", nil},
	mass.Div(duration):                {"a mass flow", "kg/s", nil},
	duration:                          {"a time", "s", nil},
	frequency:                         {"a frequency", "Hz", nil},
	speed:                             {"a speed", "m/s", nil},
	speed.Div(duration):               {"an acceleration", "m/s2", nil},
	flow:                              {"a flow", "m3/s", []string{"L/s", "m3/s"}},
	force:                             {"a force", "N", []string{"N", "kN"}},
	force.Div(length):                 {"a force per length", "N/m", []string{"N/m", "kN/m"}},
	pressure:                          {"a pressure", "Pa", []string{"Pa", "kPa", "MPa", "GPa"}},
	force.Div(volume):                 {"a unit weight", "N/m3", []string{"N/m3", "kN/m3"}},
	energy:                            {"a moment or an energy", "N·m", []string{"N·m", "kN·m"}},
	force.Mul(area):                   {"a bending stiffness", "N·m2", []string{"N·m2", "kN·m2"}},
	energy.Div(angle):                 {"a rotational stiffness", "N·m/rad", []string{"N·m/rad", "kN·m/rad"}},
	power:                             {"a power", "W", []string{"W", "kW", "MW"}},
	power.Div(area):                   {"a power per area", "W/m2", nil},
	power.Div(temperature):            {"a thermal conductance", "W/K", nil},
	uValue:                            {"a U-value", "W/(m2·K)", nil},
	uValue.Pow(-1):                    {"an R-value", "m2·K/W", nil},
	uValue.Mul(length):                {"a thermal conductivity", "W/(m·K)", nil},
	energy.Div(mass).Div(temperature): {"a specific heat", "J/(kg·K)", nil},
	temperature:                       {"a temperature", "K", nil},
	current:                           {"a current", "A", nil},
	voltage:                           {"a voltage", "V", nil},
	angle:                             {"an angle", "rad", []string{"deg"}},
}

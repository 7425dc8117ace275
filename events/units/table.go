package units

import (
	"math"
	"strings"
)

// The US customary units, exact by definition.
const (
	inch       = 0.0254
	foot       = 12 * inch
	pound      = 0.45359237
	gravity    = 9.80665
	poundForce = pound * gravity
	kip        = 1000 * poundForce
	gallon     = 231 * inch * inch * inch
	btu        = 1055.05585262 // International Table
	rankine    = 5.0 / 9
	hour       = 3600.0
)

// feetInches is the symbol of a length written as 12'-6".
const feetInches = "ft-in"

// definitions lists the simple units. Symbols are stored with quantities, so
// they never change. The other spellings are read in any letter case.
//
//nolint:misspell // American spellings are input
var definitions = []struct {
	symbol    string
	dimension Dimension
	scale     float64
	spellings string
}{
	{"%", Dimension{}, 0.01, "percent pct"},
	{"‰", Dimension{}, 0.001, "permille"},
	{"ppm", Dimension{}, 1e-6, ""},

	{"nm", length, 1e-9, ""},
	{"µm", length, 1e-6, "um μm micron microns micrometre micrometres micrometer micrometers"},
	{"mm", length, 1e-3, "millimetre millimetres millimeter millimeters"},
	{"cm", length, 1e-2, "centimetre centimetres centimeter centimeters"},
	{"dm", length, 0.1, ""},
	{"m", length, 1, "metre metres meter meters"},
	{"km", length, 1e3, "kilometre kilometres kilometer kilometers"},
	{"in", length, inch, "inch inches"},
	{"ft", length, foot, "foot feet"},
	{"yd", length, 3 * foot, "yds yard yards"},
	{"mi", length, 5280 * foot, "mile miles"},
	{"ha", area, 1e4, "hectare hectares"},
	{"acre", area, 43560 * foot * foot, "acres"},
	{"mL", volume, 1e-6, "millilitre millilitres milliliter milliliters"},
	{"L", volume, 1e-3, "ℓ litre litres liter liters"},
	{"gal", volume, gallon, "gallon gallons"},

	{"mg", mass, 1e-6, ""},
	{"g", mass, 1e-3, "gram grams"},
	{"kg", mass, 1, "kgs kilogram kilograms"},
	{"Mg", mass, 1e3, ""},
	{"t", mass, 1e3, "tonne tonnes"},
	{"oz", mass, pound / 16, "ounce ounces"},
	{"lb", mass, pound, "lbs lbm pound pounds"},
	{"gCO2e", mass, 1e-3, ""},
	{"kgCO2e", mass, 1, ""},
	{"tCO2e", mass, 1e3, ""},

	{"s", duration, 1, "sec secs second seconds"},
	{"min", duration, 60, "mins minute minutes"},
	{"h", duration, hour, "hr hrs hour hours"},
	{"d", duration, 24 * hour, "day days"},
	{"wk", duration, 7 * 24 * hour, "week weeks"},
	{"yr", duration, 365.25 * 24 * hour, "yrs year years"},
	{"Hz", frequency, 1, "hertz"},
	{"kHz", frequency, 1e3, ""},
	{"ach", frequency, 1 / hour, ""},
	{"mph", speed, 5280 * foot / hour, ""},
	{"fpm", speed, foot / 60, ""},
	{"cfm", flow, foot * foot * foot / 60, ""},
	{"gpm", flow, gallon / 60, ""},

	{"mN", force, 1e-3, ""},
	{"N", force, 1, "newton newtons"},
	{"daN", force, 10, ""},
	{"kN", force, 1e3, "kilonewton kilonewtons"},
	{"MN", force, 1e6, "meganewton meganewtons"},
	{"kgf", force, gravity, ""},
	{"tf", force, 1e3 * gravity, ""},
	{"lbf", force, poundForce, ""},
	{"kip", force, kip, "kips"},
	{"plf", force.Div(length), poundForce / foot, ""},
	{"klf", force.Div(length), kip / foot, ""},
	{"Pa", pressure, 1, "pascal pascals"},
	{"hPa", pressure, 100, ""},
	{"kPa", pressure, 1e3, "kilopascal kilopascals"},
	{"MPa", pressure, 1e6, "megapascal megapascals"},
	{"GPa", pressure, 1e9, "gigapascal gigapascals"},
	{"mbar", pressure, 100, ""},
	{"bar", pressure, 1e5, ""},
	{"psf", pressure, poundForce / (foot * foot), ""},
	{"ksf", pressure, kip / (foot * foot), ""},
	{"psi", pressure, poundForce / (inch * inch), ""},
	{"ksi", pressure, kip / (inch * inch), ""},
	{"inwg", pressure, 1000 * gravity * inch, "inwc"},
	{"pcf", force.Div(volume), poundForce / (foot * foot * foot), ""},
	{"kcf", force.Div(volume), kip / (foot * foot * foot), ""},

	{"J", energy, 1, "joule joules"},
	{"kJ", energy, 1e3, ""},
	{"MJ", energy, 1e6, ""},
	{"GJ", energy, 1e9, ""},
	{"Wh", energy, hour, ""},
	{"kWh", energy, 1e3 * hour, ""},
	{"MWh", energy, 1e6 * hour, ""},
	{"GWh", energy, 1e9 * hour, ""},
	{"Btu", energy, btu, "btus"},
	{"kBtu", energy, 1e3 * btu, ""},
	{"MMBtu", energy, 1e6 * btu, ""},
	{"therm", energy, 1e5 * btu, "therms"},
	{"mW", power, 1e-3, ""},
	{"W", power, 1, "watt watts"},
	{"kW", power, 1e3, "kilowatt kilowatts"},
	{"MW", power, 1e6, "megawatt megawatts"},
	{"hp", power, 550 * foot * poundForce, "horsepower"},
	{"MBH", power, 1e3 * btu / hour, ""},
	{"TR", power, 12000 * btu / hour, ""},
	{"VA", power, 1, ""},
	{"kVA", power, 1e3, ""},
	{"mA", current, 1e-3, ""},
	{"A", current, 1, "amp amps ampere amperes"},
	{"kA", current, 1e3, ""},
	{"V", voltage, 1, "volt volts"},
	{"kV", voltage, 1e3, ""},

	{"K", temperature, 1, "kelvin"},
	{"°C", temperature, 1, "degC celsius ℃"},
	{"°F", temperature, rankine, "degF fahrenheit ℉"},
	{"rad", angle, 1, "radian radians"},
	{"mrad", angle, 1e-3, ""},
	{"deg", angle, math.Pi / 180, "° degree degrees"},
}

// offsets gives, for a scale that does not start at absolute zero, how many
// of its degrees lie below its own zero.
var offsets = map[string]float64{"°C": 273.15, "°F": 459.67}

// runOns are compound units that people write as one word.
var runOns = map[string][]factor{
	"Nm":   {{"N", 1}, {"m", 1}},
	"Nmm":  {{"N", 1}, {"mm", 1}},
	"kNm":  {{"kN", 1}, {"m", 1}},
	"kNcm": {{"kN", 1}, {"cm", 1}},
	"kNmm": {{"kN", 1}, {"mm", 1}},
	"MNm":  {{"MN", 1}, {"m", 1}},
	"mK":   {{"m", 1}, {"K", 1}},
	"kgK":  {{"kg", 1}, {"K", 1}},
	"sqm":  {{"m", 2}},
	"sqft": {{"ft", 2}},
	"sf":   {{"ft", 2}},
	"cf":   {{"ft", 3}},
	"cy":   {{"yd", 3}},
	"kph":  {{"km", 1}, {"h", -1}},
	"Btuh": {{"Btu", 1}, {"h", -1}},
}

// idioms are compounds in which the trade means a force by "lb".
var idioms = map[string]bool{
	"lb/ft2": true, "lb/in2": true, "lb·ft": true, "ft·lb": true, "lb·in": true, "in·lb": true,
}

// letters gives the meaning of a lone letter that is not a symbol, but is
// plain enough inside a compound: w/m2k, k-ft, Btu/(h·ft2·F), kWh/m2a.
var letters = map[string]string{
	"w": "W", "n": "N", "j": "J", "S": "s", "H": "h", "k": "K", "C": "°C", "F": "°F", "a": "yr", "y": "yr",
}

var (
	simple   = map[string]Unit{}     // by symbol
	spelling = map[string]string{}   // symbols by other spellings, in lower case
	folded   = map[string][]string{} // symbols and run-ons by their lower case
)

func init() {
	fold := func(word string) {
		lower := strings.ToLower(word)
		folded[lower] = append(folded[lower], word)
	}
	for _, d := range definitions {
		simple[d.symbol] = Unit{d.symbol, d.dimension, d.scale, offsets[d.symbol]}
		fold(d.symbol)
		for word := range strings.FieldsSeq(strings.ToLower(d.spellings)) {
			spelling[word] = d.symbol
		}
	}
	for word := range runOns {
		fold(word)
	}
}

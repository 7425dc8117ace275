package ifc

import (
	"strings"

	"github.com/pentimento/pentimento/events/units"
)

// A measure goes by the middle of its type's name: LENGTH for IfcLengthMeasure.
const (
	lengthMeasure        = "LENGTH"
	angleMeasure         = "PLANEANGLE"
	monetaryMeasure      = "MONETARY"
	compoundAngleMeasure = "COMPOUNDPLANEANGLE"
)

var (
	plain       = units.Dimension{}
	length      = units.Dimension{Length: 1}
	area        = units.Dimension{Length: 2}
	volume      = units.Dimension{Length: 3}
	angle       = units.Dimension{Angle: 1}
	temperature = units.Dimension{Temperature: 1}
)

func measureOfType(name string) string {
	name = strings.TrimSuffix(strings.TrimPrefix(name, "IFC"), "MEASURE")
	return strings.TrimPrefix(strings.TrimPrefix(name, "POSITIVE"), "NONNEGATIVE")
}

func measureOfUnit(unitType string) string {
	switch unitType {
	case "THERMALCONDUCTANCEUNIT":
		return "THERMALCONDUCTIVITY"
	case "SECTIONAREAINTEGRALUNIT":
		return "SECTIONALAREAINTEGRAL"
	}
	return strings.TrimSuffix(unitType, "UNIT")
}

// measures are those that have units. We have no dimension for light or for
// amount of substance, so they are plain numbers of their SI units.
var measures = map[string]units.Dimension{
	"ABSORBEDDOSE":                        {Length: 2, Time: -2},
	"ACCELERATION":                        {Length: 1, Time: -2},
	"AMOUNTOFSUBSTANCE":                   {},
	"ANGULARVELOCITY":                     {Time: -1, Angle: 1},
	"AREA":                                {Length: 2},
	"AREADENSITY":                         {Length: -2, Mass: 1},
	"CURVATURE":                           {Length: -1, Angle: 1},
	"DOSEEQUIVALENT":                      {Length: 2, Time: -2},
	"DYNAMICVISCOSITY":                    {Length: -1, Mass: 1, Time: -1},
	"ELECTRICCAPACITANCE":                 {Length: -2, Mass: -1, Time: 4, Current: 2},
	"ELECTRICCHARGE":                      {Time: 1, Current: 1},
	"ELECTRICCONDUCTANCE":                 {Length: -2, Mass: -1, Time: 3, Current: 2},
	"ELECTRICCURRENT":                     {Current: 1},
	"ELECTRICRESISTANCE":                  {Length: 2, Mass: 1, Time: -3, Current: -2},
	"ELECTRICVOLTAGE":                     {Length: 2, Mass: 1, Time: -3, Current: -1},
	"ENERGY":                              {Length: 2, Mass: 1, Time: -2},
	"FORCE":                               {Length: 1, Mass: 1, Time: -2},
	"FREQUENCY":                           {Time: -1},
	"HEATFLUXDENSITY":                     {Mass: 1, Time: -3},
	"HEATINGVALUE":                        {Length: 2, Time: -2},
	"ILLUMINANCE":                         {},
	"INDUCTANCE":                          {Length: 2, Mass: 1, Time: -2, Current: -2},
	"INTEGERCOUNTRATE":                    {Time: -1},
	"IONCONCENTRATION":                    {Length: -3, Mass: 1},
	"ISOTHERMALMOISTURECAPACITY":          {Length: 3, Mass: -1},
	"KINEMATICVISCOSITY":                  {Length: 2, Time: -1},
	"LENGTH":                              {Length: 1},
	"LINEARFORCE":                         {Mass: 1, Time: -2},
	"LINEARMOMENT":                        {Length: 1, Mass: 1, Time: -2},
	"LINEARSTIFFNESS":                     {Mass: 1, Time: -2},
	"LINEARVELOCITY":                      {Length: 1, Time: -1},
	"LUMINOUSFLUX":                        {},
	"LUMINOUSINTENSITY":                   {},
	"MAGNETICFLUX":                        {Length: 2, Mass: 1, Time: -2, Current: -1},
	"MAGNETICFLUXDENSITY":                 {Mass: 1, Time: -2, Current: -1},
	"MASS":                                {Mass: 1},
	"MASSDENSITY":                         {Length: -3, Mass: 1},
	"MASSFLOWRATE":                        {Mass: 1, Time: -1},
	"MASSPERLENGTH":                       {Length: -1, Mass: 1},
	"MODULUSOFELASTICITY":                 {Length: -1, Mass: 1, Time: -2},
	"MODULUSOFLINEARSUBGRADEREACTION":     {Length: -1, Mass: 1, Time: -2},
	"MODULUSOFROTATIONALSUBGRADEREACTION": {Length: 1, Mass: 1, Time: -2, Angle: -1},
	"MODULUSOFSUBGRADEREACTION":           {Length: -2, Mass: 1, Time: -2},
	"MOISTUREDIFFUSIVITY":                 {Length: 3, Time: -1},
	"MOMENTOFINERTIA":                     {Length: 4},
	"PLANARFORCE":                         {Length: -1, Mass: 1, Time: -2},
	"PLANEANGLE":                          {Angle: 1},
	"POWER":                               {Length: 2, Mass: 1, Time: -3},
	"PRESSURE":                            {Length: -1, Mass: 1, Time: -2},
	"RADIOACTIVITY":                       {Time: -1},
	"ROTATIONALFREQUENCY":                 {Time: -1},
	"ROTATIONALMASS":                      {Length: 2, Mass: 1},
	"ROTATIONALSTIFFNESS":                 {Length: 2, Mass: 1, Time: -2, Angle: -1},
	"SECTIONALAREAINTEGRAL":               {Length: 5},
	"SECTIONMODULUS":                      {Length: 3},
	"SHEARMODULUS":                        {Length: -1, Mass: 1, Time: -2},
	"SOLIDANGLE":                          {},
	"SOUNDPOWER":                          {Length: 2, Mass: 1, Time: -3},
	"SOUNDPRESSURE":                       {Length: -1, Mass: 1, Time: -2},
	"SPECIFICHEATCAPACITY":                {Length: 2, Time: -2, Temperature: -1},
	"TEMPERATUREGRADIENT":                 {Length: -1, Temperature: 1},
	"TEMPERATURERATEOFCHANGE":             {Time: -1, Temperature: 1},
	"THERMALADMITTANCE":                   {Mass: 1, Time: -3, Temperature: -1},
	"THERMALCONDUCTIVITY":                 {Length: 1, Mass: 1, Time: -3, Temperature: -1},
	"THERMALEXPANSIONCOEFFICIENT":         {Temperature: -1},
	"THERMALRESISTANCE":                   {Mass: -1, Time: 3, Temperature: 1},
	"THERMALTRANSMITTANCE":                {Mass: 1, Time: -3, Temperature: -1},
	"THERMODYNAMICTEMPERATURE":            {Temperature: 1},
	"TIME":                                {Time: 1},
	"TORQUE":                              {Length: 2, Mass: 1, Time: -2},
	"VAPORPERMEABILITY":                   {Time: 1},
	"VOLUME":                              {Length: 3},
	"VOLUMETRICFLOWRATE":                  {Length: 3, Time: -1},
	"WARPINGCONSTANT":                     {Length: 6},
	"WARPINGMOMENT":                       {Length: 3, Mass: 1, Time: -2},
}

// dimensionless names the units of the measures that are plain numbers to us.
var dimensionless = map[string]string{
	"AMOUNTOFSUBSTANCE": "mol", "ILLUMINANCE": "lx", "LUMINOUSFLUX": "lm", "LUMINOUSINTENSITY": "cd", "SOLIDANGLE": "sr",
	"SOUNDPOWERLEVEL": "dB", "SOUNDPRESSURELEVEL": "dB", "PH": "pH",
}

// siNames gives the measure of each SI unit.
var siNames = map[string]string{
	"AMPERE": "ELECTRICCURRENT", "BECQUEREL": "RADIOACTIVITY", "CANDELA": "LUMINOUSINTENSITY",
	"COULOMB": "ELECTRICCHARGE", "CUBIC_METRE": "VOLUME", "DEGREE_CELSIUS": "THERMODYNAMICTEMPERATURE",
	"FARAD": "ELECTRICCAPACITANCE", "GRAM": "MASS", "GRAY": "ABSORBEDDOSE",
	"HENRY": "INDUCTANCE", "HERTZ": "FREQUENCY", "JOULE": "ENERGY",
	"KELVIN": "THERMODYNAMICTEMPERATURE", "LUMEN": "LUMINOUSFLUX", "LUX": "ILLUMINANCE",
	"METRE": "LENGTH", "MOLE": "AMOUNTOFSUBSTANCE", "NEWTON": "FORCE",
	"OHM": "ELECTRICRESISTANCE", "PASCAL": "PRESSURE", "RADIAN": "PLANEANGLE",
	"SECOND": "TIME", "SIEMENS": "ELECTRICCONDUCTANCE", "SIEVERT": "DOSEEQUIVALENT",
	"SQUARE_METRE": "AREA", "STERADIAN": "SOLIDANGLE", "TESLA": "MAGNETICFLUXDENSITY",
	"VOLT": "ELECTRICVOLTAGE", "WATT": "POWER", "WEBER": "MAGNETICFLUX",
}

// prefixes gives powers of ten.
var prefixes = map[string]int{
	"EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
	"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}

package units

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// The SI values are exact, or the seven digits of NIST Special Publication 811.
func TestParse(t *testing.T) {
	for _, c := range []struct {
		text  string
		si    float64
		shown string
	}{
		{"9m", 9, "9 m"}, {"−3\u00a0metres", -3, "-3 m"}, {"1\u2009200 MM", 1.2, "1200 mm"},
		{"30 feet", 9.144, "30 ft"}, {`12'-6"`, 3.81, `12'-6"`}, {"12′ 6½″", 3.8227, `12'-6 1/2"`},
		{"-1 ft 6 in", -0.4572, `-1'-6"`}, {`3/4"`, 0.01905, "0.75 in"}, {"1234.5678 m", 1234.5678, "1234.5678 m"},
		{"4,8 kpa", 4800, "4.8 kPa"}, {"1,200,000 N", 1.2e6, "1200000 N"}, {"1.200,5 KN", 1200500, "1200.5 kN"},
		{"2.5 kN/m^2", 2500, "2.5 kN/m²"}, {"2 kN m⁻²", 2000, "2 kN/m²"}, {"2e5 N/mm2", 2e11, "200000 N/mm²"},
		{"3 kNm", 3000, "3 kN·m"}, {"1 k-ft", 1355.818, "1 kip·ft"}, {"1 lb/ft2", 47.88026, "1 lbf/ft²"},
		{"1 psf", 47.88026, "1 psf"}, {"1 ksi", 6.894757e6, "1 ksi"}, {"1 plf", 14.59390, "1 plf"},
		{"1 pcf", 157.0875, "1 pcf"}, {"1 in4", 4.162314e-7, "1 in⁴"}, {"1 sq ft", 0.09290304, "1 ft²"},
		{"1 cfm", 4.719474e-4, "1 cfm"}, {"1 gpm", 6.309020e-5, "1 gpm"}, {"1 hp", 745.6999, "1 hp"},
		{"0.18 w/m2k", 0.18, "0.18 W/(m²·K)"}, {"1 Btu/(h·ft²·°F)", 5.678263, "1 Btu/(h·ft²·°F)"},
		{"68 °F", 293.15, "68 °F"}, {"0 deg C", 273.15, "0 °C"}, {"180°", math.Pi, "180°"},
		{"5 %", 0.05, "5%"}, {"3 kg CO₂e/m2", 3, "3 kgCO₂e/m²"}, {"2 l/s", 0.002, "2 L/s"},
	} {
		q, ok, err := Parse(c.text)
		if !ok || math.Abs(q.SI/c.si-1) > 5e-7 || q.String() != c.shown {
			t.Errorf("Parse(%q) = %v (%g), %v, %v; want %s (%g)", c.text, q, q.SI, ok, err, c.shown, c.si)
		}
	}
	if q, _, _ := Parse("30 ft"); q != (Quantity{9.144, Dimension{Length: 1}, "ft"}) {
		t.Errorf("30 ft = %#v, want exactly 9.144 m", q)
	}
}

func TestNotAQuantity(t *testing.T) {
	for text, mend := range map[string]string{
		"3 bedrooms": "", "C30/37": "", "2A": "", "W12x26": "", "1st": "", "12": "", "1990s": "", "1 in 12": "",
		"3m-4m": "", "2 m high": "", "1,200 people": "", "2023-11-13": "", "": "",
		"1,200 mm": "1200 or 1.200", "5 mw": "MW or mW", "5 mPa": "MPa", "4 tons": "metric",
		"1e999 m": "too large", "-300 °C": "absolute zero", `5'-14"`: "fewer than 12", `1/0"`: "fraction",
	} {
		_, ok, err := Parse(text)
		if ok || (err == nil) != (mend == "") || err != nil && !strings.Contains(err.Error(), mend) {
			t.Errorf("Parse(%q) = %v, %v; want mend %q", text, ok, err, mend)
		}
	}
}

func TestUsualUnits(t *testing.T) {
	for _, c := range [][2]string{
		{Quantity{3.5e8, pressure, "ft"}.String(), "350 MPa"},
		{Range(Quantity{500, pressure, ""}, Quantity{2000, pressure, ""}), "0.5 to 2 kPa"},
		{length.Pow(5).String(), "m⁵"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
	for d, k := range kinds {
		if u, ok := Lookup(k.symbol); !d.IsZero() && (!ok || u != Unit{k.symbol, d, 1, 0}) {
			t.Errorf("Lookup(%q) = %+v, want the coherent unit of %v", k.symbol, u, d)
		}
	}
}

func TestFormatThenParse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := float64(rapid.IntRange(0, 99999).Draw(t, "hundredths")) / 100
		for _, d := range definitions {
			want := Quantity{Round(simple[d.symbol].ToSI(f)), d.dimension, d.symbol}
			if got, _, err := Parse(want.String()); got != want {
				t.Fatalf("Parse(%q) = %#v, %v; want %#v", want, got, err, want)
			}
		}
		q := Quantity{f, length, feetInches}
		if got, _, _ := Parse(q.String()); math.Abs(got.SI-f) > lengthStep/2 {
			t.Fatalf("Parse(%q) = %g, want %g", q, got.SI, f)
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`12'-6 1/2"`, "1,200.5 W/(m²·K)", "-4e3 kN per m", "0A²", "2 K^-2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		q, ok, _ := Parse(text)
		if u, known := Lookup(q.Unit); ok && (!known || u.Dimension != q.Dimension || math.IsNaN(q.SI-q.SI)) {
			t.Errorf("Parse(%q) = %#v, which is not finite or has a unit that does not read back", text, q)
		}
	})
}

package figure_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/model/figure"
)

func in(f float64, symbol string) events.Value {
	unit, ok := units.Lookup(symbol)
	if !ok {
		panic("no unit " + symbol)
	}
	return events.Quantity(unit.ToSI(f), unit.Dimension, symbol)
}

var plain = events.Number

func TestText(t *testing.T) {
	for _, test := range []struct {
		value events.Value
		want  string
	}{
		{plain(0.52075812), "0.52"},
		{plain(557.90625 / 433), "1.29"},
		{plain(0.004321987), "0.0043"},
		{plain(-2.0 / 3), "-0.67"},
		{in(557.90625, "kN"), "557.9 kN"},
		{in(12.0535714, "mm"), "12.05 mm"},
		{in(5.4706231, "mm"), "5.47 mm"},
		{in(7583.0417, "kg"), "7583 kg"},
		{in(75831.917, "kg"), "75832 kg"},
		{in(9.9996123, "kN"), "10 kN"},
		{in(100.0/3, "deg"), "33.33°"},
		{in(0.7/3, "m"), "0.233 m"},
		{in(1000.0/3, "m"), "333.333 m"},
		{in(1e-12/3, "kN"), "3.33e-13 kN"},
		{plain(math.MaxFloat64), "1.7976931348623157e+308"},

		// What was typed, surveyed or counted.
		{in(181.25, "kN"), "181.25 kN"},
		{in(12345, "mm"), "12345 mm"},
		{in(5412345.678, "m"), "5412345.678 m"},
		{plain(512345.6789), "512345.6789"},
		{plain(123456789012345), "123456789012345"},
		{plain(0.375), "0.375"},
		{plain(0.1 + 0.2), "0.3"},
		{in(0, "°C"), "0 °C"},
		{in(21.5, "°C"), "21.5 °C"},
		{in(12.5, "ft-in"), `12'-6"`},

		// Ratios near 1.
		{plain(1.00412345), "1.004"},
		{plain(0.99971234), "0.9997"},
		{plain(1.00000012345), "1.0000001"},
		{plain(1 + 1e-15), "1"},
		{in(100.0123456, "%"), "100.01%"},

		{events.List(plain(1.0/3), events.Text("0.333333333")), "[0.33, 0.333333333]"},
		{events.Record(map[string]events.Value{"sag": in(10.0/3, "mm")}), "{sag: 3.33 mm}"},
	} {
		if got := figure.Text(test.value); got != test.want {
			t.Errorf("Text(%v) = %s, want %s", test.value, got, test.want)
		}
	}
}

func TestApart(t *testing.T) {
	for _, test := range []struct {
		a, b events.Value
		want string
	}{
		{plain(0.52075812), plain(0.77865912), "0.52 0.78"},
		{plain(0.52075812), plain(0.52412345), "0.521 0.524"},
		{plain(0.51751234), plain(0.518), "0.5175 0.518"},
		{plain(0.52491234), plain(0.52512345), "0.5249 0.5251"},
		{plain(1.0 / 3), plain(1.0 / 3), "0.33 0.33"},
		{in(20.0012345, "mm"), in(0.02, "m"), "20.001 mm 0.02 m"},
		{events.List(plain(0.52075812)), events.List(plain(0.52412345)), "[0.521] [0.524]"},
		{plain(1.0 / 3), events.Text("open"), "0.33 open"},
	} {
		if a, b := figure.Apart(test.a, test.b); a+" "+b != test.want {
			t.Errorf("Apart(%v, %v) = %s %s, want %s", test.a, test.b, a, b, test.want)
		}
	}
}

func TestFiguresCompareAsTheirValuesDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		x := random.NormFloat64() * math.Pow10(random.IntN(12)-6)
		y := x * (1 + (0.5+random.Float64())*float64(1-2*random.IntN(2))*math.Pow10(-1-random.IntN(9)))
		a, b := figure.Apart(plain(x), plain(y))
		readX, errX := strconv.ParseFloat(a, 64)
		readY, errY := strconv.ParseFloat(b, 64)
		if errX != nil || errY != nil || cmp.Compare(readX, readY) != cmp.Compare(x, y) || math.Abs(readX/x-1) > 0.05 {
			t.Fatalf("Apart(%v, %v) = %s, %s", x, y, a, b)
		}
	}
}

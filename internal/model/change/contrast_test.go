package change_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/model/change"
)

func TestContrastLosesNoDifference(t *testing.T) {
	short := func(v events.Value) string { return fmt.Sprintf("%.12s", v.Rounded()) }
	length := func(si float64) events.Value { return events.Quantity(si, units.Dimension{Length: 1}, "mm") }
	long, lead := strings.Repeat("é", 200), "…"+strings.Repeat("é", 40)
	for want, values := range map[string][2]events.Value{
		"1 → 2":                         {events.Number(1), events.Number(2)},
		"7 → “7”":                       {events.Number(7), events.Text("7")},
		"“7” → 8":                       {events.Text("7"), events.Number(8)},
		"7 → 8":                         {events.Text("7"), events.Text("8")},
		"1.0000001 → 1.0000002":         {events.Number(1.0000001), events.Number(1.0000002)},
		"2500.001 mm → 2500.002 mm":     {length(2.500001), length(2.500002)},
		"[2500.001 mm] → [2500.002 mm]": {events.List(length(2.500001)), events.List(length(2.500002))},
		lead + "30 → " + lead + "90":    {events.Text(long + "30"), events.Text(long + "90")},
		lead + " → " + lead + "!":       {events.Text(long), events.Text(long + "!")},
	} {
		if got := change.Contrast(values[0], values[1], short); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

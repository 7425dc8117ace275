package ifc4

import (
	"bufio"
	"fmt"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/formats/ifc"
)

func TestMoneyHasItsCurrencyAndIsReadBack(t *testing.T) {
	for _, c := range []struct {
		value   events.Value
		unit    string
		isMoney bool
	}{
		{events.Number(45), "EUR", true},
		{events.Number(1234567.89), "JPY", true},
		{events.List(events.Number(1), events.Number(2.5)), "USD", true},
		{events.Number(45), "PCS", false},
		{events.Number(45), "cup", false},
		{events.Text("on request"), "EUR", false},
		{events.Quantity(45, units.Dimension{Length: -2}, ""), "EUR/m2", false},
	} {
		var out strings.Builder
		w := &writer{file: file{out: bufio.NewWriter(&out), seen: map[[16]byte]int{}}}
		properties := w.properties(bag{"X": c.value, "X.unit": events.Text(c.unit)})
		if err := w.out.Flush(); err != nil {
			t.Fatal(err)
		}
		written := out.String()
		if strings.Contains(written, "IFCMONETARYMEASURE") != c.isMoney || strings.Contains(written, "'X.unit'") == c.isMoney {
			t.Errorf("%v %s is written as\n%s", c.value, c.unit, written)
		}
		m, err := ifc.Read("", fmt.Appendf(nil, `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;%s
			#90=IFCWALL('0Wall00000000000000000',$,$,$,$,$,$,$,$);#91=IFCPROPERTYSET('',$,'Cost',$,%s);
			#92=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#90),#91);ENDSEC;END-ISO-10303-21;`, written, properties), ifc.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := m.Entities[0].Components["Cost"]; len(got) != 2 || !got["X"].Equal(c.value) || got["X.unit"].Text() != c.unit {
			t.Errorf("%v %s is read back as %v", c.value, c.unit, got)
		}
	}
}

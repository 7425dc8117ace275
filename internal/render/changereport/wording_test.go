package changereport

import (
	"fmt"
	"testing"

	"github.com/pentimento/pentimento/events"
)

func TestPropertyNamesAreWords(t *testing.T) {
	for name, want := range map[string]string{
		"FireRating": "fire rating", "IsExternal": "external", "overall_height": "overall height", "Sill Height": "sill height",
		"U-Value": "U-Value", "HVACZone": "HVAC zone", "Price.unit": "price unit", "Höhe": "höhe", "Is": "is",
	} {
		if got := inWords(name); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func TestValuesAreToldAsPeopleReadThem(t *testing.T) {
	length := func(metres float64) events.Value { return events.Quantity(metres, metre.Dimension, "") }
	for _, c := range []struct {
		before, after events.Value
		want          string
	}{
		{length(0.2), length(0.25), "x 200 mm → 250 mm"},
		{length(0.9), length(1.2), "x 0.9 m → 1.2 m"},
		{events.List(length(0.1), length(0.05)), events.List(length(0.1)), "x 100 mm, 50 mm → 100 mm"},
		{events.Bool(true), events.Bool(false), "x yes → no"},
		{events.Text(""), events.Text("Oak"), "x blank → Oak"},
		{events.Text("Oak"), events.Value{}, "x removed (was Oak)"},
		{events.Text(`{"a": 1}`), events.Text(`{"a": 2}`), "x changed in a way that cannot be described"},
		{events.Text("9f86d081884c7d659a2f"), events.Text("none"), "x changed in a way that cannot be described"},
		{events.Text("Wall:Brick:123456"), events.Text("Wall:Block:123457"), "x Wall Brick → Wall Block"},
		{events.Text("Wall:Brick:123456"), events.Text("Wall:Brick:654321"), "x is another Wall Brick"},
	} {
		if got := contrast("x", c.before, c.after); got != c.want {
			t.Errorf("%v to %v is %q, want %q", c.before, c.after, got, c.want)
		}
	}
}

func TestAPageHoldsOnlySoMuch(t *testing.T) {
	var lines []*ElementLine
	for i := range maxMembers + 7 {
		lines = append(lines, &ElementLine{Entity: fmt.Sprint("a", i), Class: "IfcBeam", phrases: []phrase{{added, "added"}}})
	}
	for i := range maxEntries + 3 {
		lines = append(lines, &ElementLine{Entity: fmt.Sprint("b", i), Class: "IfcWall", phrases: []phrase{{moved, fmt.Sprint("moved ", i)}}})
	}
	r := &Report{sections: arrange(lines)}
	r.abridge()
	entries := r.sections[0].Storeys[0].entries()
	if len(entries) != maxEntries || len(entries[0].Shown) != maxMembers || len(entries[0].Lines) != maxMembers+7 {
		t.Errorf("it holds %d lines, and %d of the %d elements of the first", len(entries), len(entries[0].Shown), len(entries[0].Lines))
	}
}

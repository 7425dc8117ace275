package events_test

import (
	"bytes"
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

func metres(m float64, unit string) events.Value {
	return events.Quantity(m, units.Dimension{Length: 1}, unit)
}

// storedValues gives each kind of value with its bytes, worked out from the msgpack specification.
var storedValues = []struct {
	value     events.Value
	hex, json string
}{
	{events.Value{}, "c0", "null"},
	{events.Bool(false), "c2", "false"},
	{events.Bool(true), "c3", "true"},
	{events.Number(-3), "fd", "-3"},
	{events.Number(0.25), "cb 3fd0000000000000", "0.25"},
	{events.Number(math.Copysign(0, -1)), "00", "0"},
	{events.Text(""), "a0", `""`},
	{events.Text("é"), "a2 c3a9", `"é"`},
	{metres(6, "ft"), "94 01 06 c406 010000000000 a2 6674", "6"},
	{events.Quantity(0.5, units.Dimension{}, "%"), "94 01 cb3fe0000000000000 c406 000000000000 a1 25", "0.5"},
	{
		events.Quantity(1, units.Dimension{Length: -1, Mass: 2, Time: -3, Temperature: 4, Current: 5, Angle: 6}, ""),
		"94 01 01 c406 ff02fd040506 a0", "1",
	},
	{events.List(), "91 00", "[]"},
	{events.List(events.Value{}, events.List(events.Number(1))), "93 00 c0 92 00 01", "[null,[1]]"},
	{events.Record(nil), "80", "{}"},
	{
		events.Record(map[string]events.Value{"b": events.Number(2), "a": events.Number(1), "gone": {}}),
		"82 a161 01 a162 02", `{"a":1,"b":2}`,
	},
	{
		events.Attachment(events.File{Name: "a", MediaType: "b/c", Size: 256, Digest: filled(0x33)}),
		"95 02 a161 a3622f63 cd0100 c420" + strings.Repeat("33", 32),
		`{"name":"a","media_type":"b/c","size":256,"digest":"` + strings.Repeat("33", 32) + `"}`,
	},
}

func TestEveryKindOfValueHasItsForms(t *testing.T) {
	for _, c := range storedValues {
		if got, err := c.value.MarshalBinary(); err != nil || !bytes.Equal(got, unhex(t, c.hex)) {
			t.Errorf("%s is stored as %x (%v), want %s", c.json, got, err, c.hex)
		}
		var read events.Value
		if err := read.UnmarshalBinary(unhex(t, c.hex)); err != nil || !read.Identical(c.value) {
			t.Errorf("%s reads as %s (%v), want %s", c.hex, read, err, c.json)
		}
		if got, err := json.Marshal(c.value); err != nil || string(got) != c.json {
			t.Errorf("%s is %s in JSON (%v), want %s", c.hex, got, err, c.json)
		}
	}
}

func TestMalformedValuesAreRefused(t *testing.T) {
	for name, text := range map[string]string{
		"no tag": "90", "an unknown tag": "91 03", "a short quantity": "92 01 06", "bare bytes": "c4 01 00",
		"NaN": "cb 7ff8000000000000", "five exponents": "94 01 06 c405 0100000000 a0",
		"fields out of order": "82 a162 01 a161 02", "a field twice": "82 a161 01 a161 02", "a null field": "81 a161 c0",
	} {
		if err := new(events.Value).UnmarshalBinary(unhex(t, text)); err == nil {
			t.Errorf("a value with %s was read", name)
		}
	}
}

func TestEqualIgnoresTheUnitShownAndIdenticalDoesNot(t *testing.T) {
	for _, c := range []struct {
		a, b  events.Value
		equal bool
	}{
		{metres(2, "m"), metres(2, "ft"), true},
		{events.List(metres(2, "m")), events.List(events.Number(2)), true},
		{metres(2, ""), events.Quantity(2, units.Dimension{Mass: 1}, ""), false},
		{events.Number(1), events.Bool(true), false},
		{events.Text(""), events.Value{}, false},
		{events.List(), events.Record(nil), false},
	} {
		if c.a.Equal(c.b) != c.equal || c.b.Equal(c.a) != c.equal || c.a.Identical(c.b) {
			t.Errorf("%s and %s: want Equal to be %t, and Identical false", c.a, c.b, c.equal)
		}
	}
}

package design_test

import (
	"crypto/sha256"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

func TestTheDigestHasTheBytesThatTheFormatGives(t *testing.T) {
	d := aggregates.State{}.Draft(1)
	if err := d.Create("b", "B", []string{"beam"}); err != nil {
		t.Fatal(err)
	}
	if err := d.SetComponent("b", aggregates.Component{Unit: events.Design, Name: "s", Values: map[string]events.Value{"d": events.Number(0.5)}}); err != nil {
		t.Fatal(err)
	}
	d.Note("b", "a note has no part in it")

	const n = "\x00\x00\x00"
	want := sha256.Sum256([]byte(n + "\x01b" + n + "\x03" +
		n + "\x01" + n + "\x07classes" + "l" + n + "\x01" + "s" + n + "\x04beam" +
		n + "\x03" + n + "\x06design" + n + "\x01s" + n + "\x01d" + "n\x3f\xe0\x00\x00\x00\x00\x00\x00" +
		n + "\x01" + n + "\x04name" + "s" + n + "\x01B"))
	if got := design.Of(d.Finish(new(events.Act))).Digest(); got != want {
		t.Errorf("digest %s, want %x", got, want)
	}
}

package imports_test

import (
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/policies/imports"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/policies/protocols"
	"github.com/pentimento/pentimento/projections/timeline"
)

// schedule learns a protocol of one table, whose rows are rooms with a number and a finish.
func schedule(d *aggregates.Draft) error {
	role := func(name string, path ...string) events.Value {
		return events.Record(map[string]events.Value{
			"role": events.Text(name), "value": events.Text("text"), "path": events.Text(string(aggregates.PathOf(path...))), "unique": events.Bool(name == "room"),
		})
	}
	room := events.Record(map[string]events.Value{
		"name": events.Text("room"), "class": events.List(events.Text("room")), "table": events.Text("rooms"),
		"has": events.List(role("room", "id"), role("finish", "design", "finish", "floor")),
	})
	definition := events.Record(map[string]events.Value{"objects": events.List(room)})
	d.Learn([]aggregates.Piece{{Kind: aggregates.KindProtocol, Name: "schedule", Definition: definition}})
	return nil
}

// recordRooms imports rows such as "hall=tile den=oak".
func recordRooms(d *aggregates.Draft, source, rows string) error {
	p, err := protocols.Known(d.State, "schedule")
	if err != nil {
		return err
	}
	set := p.Schema()
	for row := range strings.FieldsSeq(rows) {
		room, finish, _ := strings.Cut(row, "=")
		set[0].Add("", events.Text(room), events.Text(finish))
	}
	file := imports.Tables{Protocol: p, Source: source, Entity: "flat", File: events.Attachment(events.File{Name: rows})}
	return file.RecordModel(d, set)
}

func TestTablesAreARevisionOfTheirSource(t *testing.T) {
	for _, c := range []struct{ name, source, rows, want, refusal string }{
		{name: "a value changes", rows: "den=cork hall=tile", want: "den=cork hall=tile"},
		{name: "a row leaves", rows: "hall=tile", want: "hall=tile"},
		{name: "the source is the entity by default", source: "flat", rows: "hall=tile", want: "hall=tile"},
		{name: "another source lies beside it", source: "client", rows: "loft=wool", want: "den=oak hall=tile loft=wool"},
		{name: "the protocol is broken", rows: "hall=tile hall=oak", refusal: "hall"},
	} {
		t.Run(c.name, func(t *testing.T) {
			log := new(memlog.Log)
			log.Record(t, events.Act{}, schedule)
			log.Record(t, events.Act{}, func(d *aggregates.Draft) error { return recordRooms(d, "", "den=oak hall=tile") })

			d := log.Head(timeline.Main).Draft(3)
			err := recordRooms(d, c.source, c.rows)
			if c.refusal != "" {
				if err == nil || !strings.Contains(err.Error(), c.refusal) {
					t.Fatalf("got %v, want a refusal that names %s", err, c.refusal)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, e := range d.Entities() {
				if finish := e.Designed("finish", "floor"); !finish.IsNull() {
					got = append(got, e.ID()+"="+finish.Text())
				}
			}
			if strings.Join(got, " ") != c.want {
				t.Errorf("the design has %q, want %q", got, c.want)
			}
		})
	}
}

package events_test

import (
	"fmt"
	"log"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

// Each act holds the digest of the stored bytes of the one before.
func ExampleAct_Encode() {
	first := (&events.Act{Seq: 1, Kind: "create", Branch: "main", Author: "ana", Date: time.Date(2026, 3, 2, 9, 0, 0, 0, time.UTC)}).Encode()
	span := events.Slot{Aspect: events.AspectAttribute, Unit: events.Function, Component: "loading", Name: "span"}
	second := (&events.Act{
		Seq: 2, Prev: events.Sum(first), Kind: "require", Branch: "main", Author: "ben", Date: time.Date(2026, 3, 3, 9, 0, 0, 0, time.UTC),
		Entities: []string{"slab"}, Facts: []events.Fact{{Entity: "slab", Slot: span, Value: events.Number(6)}},
	}).Encode()

	act, err := new(events.Decoder).Decode(second)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(act.Author, act.Facts[0].Slot.Path(), act.Facts[0].Value, act.Prev == events.Sum(first))
	// Output: ben function.loading.span 6 true
}

// People see a quantity in its own unit, and programs in SI.
func ExampleQuantity() {
	q, _, err := units.Parse("30 ft")
	if err != nil {
		log.Fatal(err)
	}
	span := events.Quantity(q.SI, q.Dimension, q.Unit)
	fmt.Printf("%v is %.3f\n", span, span.Number())
	// Output: 30 ft is 9.144
}

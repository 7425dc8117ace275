package aggregates

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// Grounds are the values that an alternative, an evaluation or a derived value rests on. They
// are stored as a list with a record for each entity read: entity, as, and values by path.
// Each value is wrapped in a list of one, since a record cannot hold null.

// GroundsOf returns the slot of an alternative's grounds.
func GroundsOf(a events.Alternative) events.Slot {
	return events.Slot{Aspect: events.AspectGrounds, Alternative: a}
}

// GroundsAt returns the slot of the grounds of a component or an attribute.
func GroundsAt(slot events.Slot) events.Slot { return withAspect(slot, events.AspectGrounds) }

func withAspect(slot events.Slot, aspect events.Aspect) events.Slot {
	slot.Aspect = aspect
	return slot
}

// Rest records that something of an entity rests on some readings, with the values that they have now.
func (d *Draft) Rest(id string, grounds events.Slot, readings []Reading) {
	readings = slices.SortedFunc(slices.Values(readings), func(a, b Reading) int {
		return cmp.Or(cmp.Compare(a.Entity, b.Entity), cmp.Compare(a.As, b.As))
	})
	var reads []events.Value
	for len(readings) > 0 {
		first, values := readings[0], map[string]events.Value{}
		for ; len(readings) > 0 && readings[0].Entity == first.Entity && readings[0].As == first.As; readings = readings[1:] {
			values[string(readings[0].Path)] = events.List(d.Read(readings[0]))
		}
		reads = append(reads, events.Record(map[string]events.Value{
			"entity": events.Text(first.Entity), "as": events.Text(string(first.As)), "values": events.Record(values),
		}))
	}
	d.set(id, grounds, events.List(reads...))
}

// Grounds yields what a cell of grounds rests on, and the value that each reading had.
func (c *Cell) Grounds() iter.Seq2[Reading, events.Value] {
	return func(yield func(Reading, events.Value) bool) {
		for _, read := range c.Value.Items() {
			reading := Reading{Entity: read.Field("entity").Text(), As: events.Alternative(read.Field("as").Text())}
			for path, wrapped := range read.Field("values").Fields() {
				if reading.Path = Path(path); len(wrapped.Items()) == 1 && !yield(reading, wrapped.Items()[0]) {
					return
				}
			}
		}
	}
}

// Readings returns what a cell of grounds rests on.
func (c *Cell) Readings() (readings []Reading) {
	for reading := range c.Grounds() {
		readings = append(readings, reading)
	}
	return readings
}

// A Shift is a value that is no longer as it was read.
type Shift struct {
	Reading
	Then, Now events.Value
}

// Shifted reports whether any of a cell's grounds has changed.
func (s State) Shifted(grounds *Cell) bool {
	for reading, then := range grounds.Grounds() {
		if !then.Equal(s.Read(reading)) {
			return true
		}
	}
	return false
}

// Shifts returns those of a cell's grounds that have changed, attribute by attribute.
func (s State) Shifts(grounds *Cell) (shifts []Shift) {
	var compare func(r Reading, then, now events.Value)
	compare = func(r Reading, then, now events.Value) {
		switch {
		case then.Equal(now):
		case then.Kind() != events.KindRecord && now.Kind() != events.KindRecord:
			if !slices.ContainsFunc(shifts, func(s Shift) bool { return s.Reading == r }) {
				shifts = append(shifts, Shift{r, then, now})
			}
		default:
			fields := maps.Collect(then.Fields())
			maps.Insert(fields, now.Fields())
			for _, name := range slices.Sorted(maps.Keys(fields)) {
				compare(Reading{r.Entity, r.As, r.Path + "." + PathOf(name)}, then.Field(name), now.Field(name))
			}
		}
	}
	for reading, then := range grounds.Grounds() {
		compare(reading, then, s.Read(reading))
	}
	return shifts
}

// Resting returns the entities that have an alternative or an evaluation which has read id.
func (s State) Resting(id string) []string { return s.resting.get(id) }

// Deriving returns the entities that have a derived value which has read id.
func (s State) Deriving(id string) []string { return s.deriving.get(id) }

// Derives reports whether any derived value has read anything.
func (s State) Derives() bool { return s.deriving.sets.Len() > 0 }

package aggregates

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/change"
)

// Grounds are the values that an alternative, an evaluation or a derived value rests on. They
// are stored as a list with a record for each entity read: entity, as, and values by path.
// Each value is wrapped in a list of one, since a record cannot hold null.

// GroundsOf returns the slot of an alternative's grounds.
func GroundsOf(a events.Alternative) events.Slot {
	return events.Slot{Aspect: events.AspectGrounds, Alternative: a}
}

// StatedGroundsOf returns the slot of what a person rested an alternative on, beside any that its technology read.
func StatedGroundsOf(a events.Alternative) events.Slot {
	return events.Slot{Aspect: events.AspectGrounds, Condition: "stated", Alternative: a}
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
		reads = append(reads, groundsRecord(first, values, d.inWorld(first, values)))
	}
	if reads == nil {
		d.unset(id, grounds)
		return
	}
	d.set(id, grounds, events.List(reads...))
}

func groundsRecord(of Reading, values map[string]events.Value, inWorld events.Value) events.Value {
	return events.Record(map[string]events.Value{
		"entity": events.Text(of.Entity), "as": events.Text(string(of.As)), "values": events.Record(values), inWorldField: inWorld,
	})
}

// Reaffirm records that a commitment has been looked at in this act, though its grounds read as they did.
func (d *Draft) Reaffirm(id string, a events.Alternative) {
	slot := StatedGroundsOf(a)
	d.record(events.Fact{Entity: id, Slot: slot, Value: events.List(d.Entity(id).Value(slot).Items()...)})
}

// Grounds yields what a cell of grounds rests on, and the value that each reading had. A nil cell rests on nothing.
func (c *Cell) Grounds() iter.Seq2[Reading, events.Value] {
	return c.groundsWhere(func(string) bool { return true })
}

// GroundsIn is like [Cell.Grounds], for what was read of one entity.
func (c *Cell) GroundsIn(id string) iter.Seq2[Reading, events.Value] {
	return c.groundsWhere(func(entity string) bool { return entity == id })
}

func (c *Cell) groundsWhere(wanted func(entity string) bool) iter.Seq2[Reading, events.Value] {
	return func(yield func(Reading, events.Value) bool) {
		if c == nil {
			return
		}
		for _, read := range c.Value.Items() {
			entity := read.Field("entity").Text()
			if !wanted(entity) {
				continue
			}
			reading := Reading{Entity: entity, As: events.Alternative(read.Field("as").Text())}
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

// Matters reports whether the grounds of an alternative or an evaluation are those of e's
// design as it stands, or of an evaluation that may yet inform a decision which is open.
func (e *Entity) Matters(grounds *Cell) bool {
	a := grounds.Alternative
	for ; grounds.Unit == events.Evaluation && a != "" && !e.Holds(a, ""); a = a.Parent() {
		if standing, _ := e.Standing(a); standing.Status == RuledOut || e.Answer(a) != "" && e.Answer(a) != a {
			return false
		}
	}
	return e.Holds(a, "")
}

// A Shift is a value that is no longer as it was read.
type Shift struct {
	Reading
	Then, Now events.Value
}

// Shifted reports whether any of a cell's grounds has changed. For a decision or an evaluation, that is as [State.Shifts] has it.
func (s State) Shifted(grounds *Cell) bool {
	for reading, then := range grounds.Grounds() {
		if then.Equal(s.Read(reading)) {
			continue
		}
		if grounds.Name != "" || !Path(events.Design.String()).Covers(reading.Path) {
			return true
		}
		return len(s.Shifts(grounds)) > 0
	}
	return false
}

// Shifts returns those of some cells' grounds that have changed, attribute by attribute.
// Bookkeeping counts only where it was read by name, and not as part of a whole design or component.
func (s State) Shifts(cells ...*Cell) (shifts []Shift) {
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
				if field := (Reading{r.Entity, r.As, r.Path + "." + PathOf(name)}); !s.isBookkeeping(field) {
					compare(field, then.Field(name), now.Field(name))
				}
			}
		}
	}
	for _, grounds := range cells {
		for reading, then := range grounds.Grounds() {
			compare(reading, s.inPresentFrame(grounds, reading, then), s.Read(reading))
		}
	}
	return shifts
}

func (s State) isBookkeeping(r Reading) bool {
	slot, ok := AttributeAt(r.Path.Parts())
	return ok && slot.Unit == events.Design && change.Of(&slot, s.Lineage(s.Entity(r.Entity).Classes()...)) == change.Bookkeeping
}

// Resting returns the entities that have an alternative or an evaluation which has read id.
func (s State) Resting(id string) []string { return s.filed(byGround, id) }

// Deriving returns the entities that have a derived value which has read id.
func (s State) Deriving(id string) []string { return s.filed(byInput, id) }

// Derives reports whether any derived value has read anything.
func (s State) Derives() bool {
	if s.indexes[byInput].sets.Len() > 0 {
		return true
	}
	s.reads.addIndex(byInput)
	return false
}

// LastChange returns the act that is behind a shift, as far as the state can tell.
func (s State) LastChange(shift Shift) uint64 {
	e, parts := s.Entity(shift.Entity), shift.Path.Parts()
	if len(parts) > 1 && parts[0] == PathShared {
		return s.lastDemand(shift)
	}
	if len(parts) > 1 && parts[0] == PathByHand {
		parts = parts[1:]
	}
	cell := e.Cell(knowledgeSlot(Kind(parts[0]), parts[len(parts)-1]))
	if shift.Entity == "" && parts[0] == PathPlane {
		cell = e.Cell(planeSlot(parts[1]))
	} else if slot, ok := AttributeAt(parts); ok {
		if cell = e.Attribute(slot, shift.As); cell == nil {
			cell = e.Cell(ComponentOf(&slot)) // which dates the dropping of an attribute
		} else if commitment := e.Commitment(cell.Alternative); commitment != nil && commitment.Seq > cell.Seq {
			cell = commitment
		}
	}
	if cell != nil {
		return cell.Seq
	}
	// A list of entities changes when one of them does.
	var latest uint64
	for _, pair := range [...][2]events.Value{{shift.Then, shift.Now}, {shift.Now, shift.Then}} {
		others := map[string]bool{}
		for _, id := range pair[1].Items() {
			others[id.Text()] = true
		}
		for _, id := range pair[0].Items() {
			if !others[id.Text()] && id.Text() != "" {
				latest = max(latest, s.Entity(id.Text()).Changed())
			}
		}
	}
	return cmp.Or(latest, e.Changed(), s.seq)
}

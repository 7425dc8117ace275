package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
)

// Formula returns the cell of the expression that derives an attribute, or nil.
func (e *Entity) Formula(attribute events.Slot) *Cell {
	return e.Cell(withAspect(attribute, events.AspectFormula))
}

// Derive records what a formula comes to, in the formula's own layer, for its
// entity and those that share the component. Null takes the attribute away.
func (d *Draft) Derive(id string, formula *Cell, value events.Value) {
	slot := withAspect(formula.Slot, events.AspectAttribute)
	holders := []string{id}
	if formula.Source == "" {
		holders = append(holders, d.Sharers(id, ComponentOf(&slot))...)
	}
	for _, holder := range holders {
		switch has := d.Entity(holder).layer(&slot, formula.Source); {
		case value.IsNull() && has != nil:
			d.record(has.clearing(holder))
		case !value.IsNull() && (has == nil || !has.Value.Identical(value)):
			if has != nil {
				if conformed, ok := conform(value, dimensionOf(has.Value)); ok {
					value = conformed
				}
			}
			if has == nil || !has.Value.Identical(value) {
				d.record(events.Fact{Entity: holder, Slot: slot, Source: formula.Source, Value: value})
			}
		}
	}
}

func (d *Draft) dropFormula(id string, attribute events.Slot) {
	slot := withAspect(attribute, events.AspectFormula)
	if cell := d.Entity(id).layer(&slot, ""); cell != nil {
		d.record(cell.clearing(id))
		d.unset(id, GroundsAt(attribute))
	}
}

// Inherited is the source of the attributes that an entity has from its classes.
const Inherited = "(class)"

// A Bequest is an attribute that a class hands down: a value, or the formula for one.
type Bequest struct {
	Slot    events.Slot // of the attribute
	Value   events.Value
	Formula string
}

// Inherit makes the layer of an entity's classes hold some bequests, by facts for the
// difference alone. Of two for one attribute the first counts.
func (d *Draft) Inherit(id string, bequests []Bequest) {
	has, wanted := d.Entity(id), &Entity{id: id}
	add := func(slot events.Slot, value events.Value) {
		if i, found := wanted.search(&slot, Inherited); !found {
			wanted.cells = slices.Insert(wanted.cells, i, &Cell{layer: &layer{Slot: slot, Source: Inherited}, Value: value})
		}
	}
	for i, b := range bequests {
		if slices.ContainsFunc(bequests[:i], func(earlier Bequest) bool { return earlier.Slot == b.Slot }) {
			continue
		}
		add(ComponentOf(&b.Slot), events.Record(nil))
		if b.Formula == "" {
			add(b.Slot, b.Value)
			continue
		}
		add(withAspect(b.Slot, events.AspectFormula), events.Text(b.Formula))
		if derived := has.layer(&b.Slot, Inherited); derived != nil {
			add(b.Slot, derived.Value) // until it is derived again
		}
	}
	var facts []events.Fact
	for _, cell := range has.cells {
		if cell.Source == Inherited && wanted.layer(&cell.Slot, Inherited) == nil {
			facts = append(facts, cell.clearing(id))
			if grounds := has.Cell(GroundsAt(cell.Slot)); cell.Aspect == events.AspectFormula && grounds != nil && has.Cell(cell.Slot) == cell {
				facts = append(facts, grounds.clearing(id))
			}
		}
	}
	for _, cell := range wanted.cells {
		if old := has.layer(&cell.Slot, Inherited); old == nil || !old.Value.Identical(cell.Value) {
			facts = append(facts, cell.fact(id))
		}
	}
	d.record(facts...)
}

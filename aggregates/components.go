package aggregates

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Component is a change to one component of an entity.
type Component struct {
	Unit        events.Unit
	Alternative events.Alternative // that holds it; never set for a function
	Condition   string             // of an evaluation
	Name        string

	Values     map[string]events.Value // others stay; null drops one
	Formulas   map[string]string       // expressions that derive attributes; a value given later replaces one
	Help       string                  // "" keeps what is there
	Technology string
	Computed   bool // of an evaluation: a tool has worked the values out from the design
}

// ComponentAt returns a change, with no values yet, to the component that a slot is in.
func ComponentAt(slot events.Slot) Component {
	return Component{Unit: slot.Unit, Alternative: slot.Alternative, Condition: slot.Condition, Name: slot.Component, Values: map[string]events.Value{}}
}

// Slot returns the component's slot.
func (c *Component) Slot() events.Slot {
	return events.Slot{Aspect: events.AspectComponent, Unit: c.Unit, Condition: c.Condition, Component: c.Name, Alternative: c.Alternative}
}

// SetComponent changes a component of an entity, and of all that share it.
func (d *Draft) SetComponent(id string, c Component) error {
	if err := CheckName("the component's name", c.Name); err != nil {
		return err
	}
	if c.Unit == events.Evaluation {
		if err := CheckName("the condition", c.Condition); err != nil {
			return err
		}
	}
	valued, derived := sortedKeys(c.Values), sortedKeys(c.Formulas)
	names := slices.Concat(valued, derived)
	for _, holder := range append([]string{id}, d.Sharers(id, c.Slot())...) {
		before := d.Entity(holder)
		if err := d.setOwnComponent(holder, &c, valued); err != nil {
			return err
		}
		for _, name := range names {
			d.dropFormula(holder, attributeOf(c.Slot(), name))
		}
		d.markComputed(before, &c, names)
		if c.Technology == "" {
			d.takeOver(before, c.Slot(), names)
		}
	}
	for _, name := range derived {
		if err := CheckName("an attribute's name", name); err != nil {
			return err
		}
		d.set(id, withAspect(attributeOf(c.Slot(), name), events.AspectFormula), events.Text(c.Formulas[name]))
	}
	return nil
}

// sortedKeys allocates once, where going by iterators does four times.
func sortedKeys[V any](m map[string]V) []string {
	keys := make([]string, 0, len(m))
	for key := range m {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return keys
}

func (d *Draft) setOwnComponent(id string, c *Component, names []string) error {
	component, dropped := c.Slot(), false
	d.facts = slices.Grow(d.facts, len(names))
	for _, name := range names {
		slot, value := attributeOf(component, name), c.Values[name]
		if !value.IsNull() {
			if err := d.setAttribute(id, slot, value); err != nil {
				return err
			}
			continue
		}
		if e := d.Entity(id); e.Cell(slot) == nil && e.Cell(withAspect(slot, events.AspectFormula)) == nil {
			d.Warnf("%s has no %s to drop", id, slot.Path())
			continue
		}
		d.dropAttribute(id, slot)
		dropped = true
	}

	e := d.Entity(id)
	if len(e.Members(component))+len(c.Formulas) == 0 {
		if len(c.Values) == 0 {
			return fault.Refuse("%s has no component %s: give it values", id, component.Path())
		}
		d.unset(id, component)
		d.unset(id, withAspect(component, events.AspectGrounds))
		return nil
	}
	was := e.Cell(component)
	if was != nil && (was.Source == Inherited || was.Source == Computed) {
		was = nil // the component is the entity's own from now on, whatever becomes of its classes
	}
	if was != nil && !dropped && c.Help == "" && c.Technology == "" {
		return nil
	}
	about := textRecord(map[string]string{
		"help":       cmp.Or(c.Help, e.Value(component).Field("help").Text()),
		"technology": cmp.Or(c.Technology, e.Value(component).Field("technology").Text()),
	})
	switch {
	case was == nil:
		d.record(events.Fact{Entity: id, Slot: component, Value: about})
	case dropped || !about.Identical(was.Value):
		// The origin stays the act that made the component. A dropped attribute has no cell left to date the change.
		d.record(events.Fact{Entity: id, Slot: component, Value: about, Origin: was.Origin})
	}
	return nil
}

// dropAttribute takes a value away. One that stood over a class's formula gives way to that again.
func (d *Draft) dropAttribute(id string, slot events.Slot) {
	e := d.Entity(id)
	own, formula := e.layer(&slot, ""), withAspect(slot, events.AspectFormula)
	if own != nil && !own.Value.IsNull() && e.layer(&formula, Inherited) != nil {
		d.record(own.clearing(id))
		return
	}
	d.unset(id, slot)
}

func (d *Draft) setAttribute(id string, slot events.Slot, value events.Value) error {
	if err := CheckName("an attribute's name", slot.Name); err != nil {
		return err
	}
	for offer := range shown(d.Entity(id).offers(slot)) {
		var ok bool
		if value, ok = conform(value, dimensionOf(offer.Value)); !ok {
			return fault.Refuse("%s of %s is %s (%s), and %q is not: correct the unit, or drop the attribute first with null",
				slot.Path(), id, dimensionOf(offer.Value), offer.Value, value)
		}
	}
	if strings.Contains(slot.Condition+slot.Component+slot.Name, ".") {
		for other := range d.Entity(id).Attributes(slot.Alternative) {
			if (other.Component != slot.Component || other.Condition != slot.Condition) && other.Path() == slot.Path() {
				return fault.Refuse("%s of %s is already the path of %s in component %s: choose a name without a dot", slot.Path(), id, other.Name, other.Component)
			}
		}
	}
	d.set(id, slot, value)
	d.warnIfHidden(id, slot)
	return nil
}

// warnIfHidden tells that a committed alternative's value shows in place of one that has just been set.
func (d *Draft) warnIfHidden(id string, slot events.Slot) {
	shows := d.Entity(id).Attribute(slot, slot.Alternative)
	if shows.Alternative == slot.Alternative {
		return
	}
	mend := "refine that to change it"
	accepted := textsOf(d.Definition(KindTechnology, shows.Alternative.Name()).Field("accepts"))
	if slot.Alternative == "" && slices.Contains(accepted, slot.Component) && !d.Entity(id).IsTakenOver(shows.Slot) {
		mend = "revisit it to take the new value and check it"
	}
	d.Warnf("%s of %s stays %s, which the committed alternative %s gives: %s", slot.Path(), id, shows.Value, shows.Alternative, mend)
}

// dimensionOf returns the dimension of a quantity, or the one that all items of a list have.
func dimensionOf(v events.Value) (dimension units.Dimension) {
	if v.Kind() != events.KindList {
		return v.Quantity().Dimension
	}
	for i, item := range v.Items() {
		if i == 0 {
			dimension = dimensionOf(item)
		} else if dimensionOf(item) != dimension {
			return units.Dimension{}
		}
	}
	return dimension
}

// conform reports whether v can have a dimension, and gives it to v's bare numbers.
func conform(v events.Value, dimension units.Dimension) (events.Value, bool) {
	switch q := v.Quantity(); {
	case dimension.IsZero() || q.Dimension == dimension:
		return v, true
	case v.Kind() == events.KindNumber && q.Dimension.IsZero() && q.Unit == "":
		return events.Quantity(q.SI, dimension, ""), true
	case v.Kind() != events.KindList:
		return v, false
	}
	items := slices.Clone(v.Items())
	for i := range items {
		var ok bool
		if items[i], ok = conform(items[i], dimension); !ok {
			return v, false
		}
	}
	return events.List(items...), true
}

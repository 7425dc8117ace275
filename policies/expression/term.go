package expression

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Term is what an expression, or a part of one, comes to: a value, an object, or a list that may hold objects.
type Term struct {
	Value  events.Value
	Object Object
	items  []Term

	absent  string // of null: what is not there
	literal bool   // of a number: it was written bare, and so may stand for a quantity in SI
	vague   bool   // of a number: its dimension is not known
}

// An Object is something whose members are looked up only when they are needed.
// If it also has a method Names() []string, a misspelt member gets a suggestion from those.
type Object interface {
	// Member returns a member. If the object can have none of that name, ok is false.
	Member(name string) (t Term, ok bool, err error)
	// Call is like Member, for a method.
	Call(name string, args []Term) (t Term, ok bool, err error)
	// Settled returns the object as a value.
	Settled() Term
}

// Of returns a value as a term.
func Of(v events.Value) Term { return Term{Value: v} }

// Constant returns a value that someone has written down. If it is a bare number, it may stand for a quantity.
func Constant(v events.Value) Term {
	return Term{Value: v, literal: v.Kind() == events.KindNumber && v.Quantity().Dimension.IsZero()}
}

// Named returns a value which, if it is null, is missed by name.
func Named(name string, v events.Value) Term { return Term{Value: v, absent: name} }

// ListOf returns a list.
func ListOf(items []Term) Term { return Term{Value: emptyList, items: items} }

var emptyList = events.List()

// A Missing is the error of using a value that is not there.
type Missing struct{ Name string }

func (m *Missing) Error() string { return m.Name + " is not given" }

// Settled returns the term with its objects turned into values.
func (t Term) Settled() Term {
	switch {
	case t.Object != nil:
		return t.Object.Settled()
	case t.items != nil:
		values := make([]events.Value, len(t.items))
		for i, item := range t.items {
			values[i] = item.Settled().Value
		}
		return Of(events.List(values...))
	}
	return t
}

// Given returns the term as a value to store, which must not be null.
func (t Term) Given() (events.Value, error) {
	switch t = t.Settled(); {
	case t.Value.IsNull():
		return t.Value, t.isNot("a value")
	case t.Value.Kind() == events.KindNumber:
		q := t.Value.Quantity()
		return events.Quantity(units.Round(q.SI), q.Dimension, q.Unit), nil
	case !storable(t.Value, events.MaxValueDepth):
		return t.Value, fault.Refuse("an attribute cannot hold a map, nor lists more than %d deep: pick one value of it", events.MaxValueDepth)
	}
	return t.Value, nil
}

func storable(v events.Value, depth int) bool {
	for _, item := range v.Items() {
		if depth == 0 || !storable(item, depth-1) {
			return false
		}
	}
	return v.Kind() != events.KindRecord
}

func (t Term) isNot(wanted string) error {
	switch {
	case t.Value.IsNull() && t.absent != "":
		return fault.Refuse("%w", &Missing{t.absent})
	case t.Value.IsNull():
		return fault.Refuse("%w", &Missing{wanted})
	}
	return fault.Refuse("%s is needed here, not %.60q", wanted, t.Value)
}

func (t Term) as(kind events.Kind, wanted string) (Term, error) {
	if t.Object != nil {
		t = t.Settled()
	}
	if t.Value.Kind() != kind {
		return t, t.isNot(wanted)
	}
	return t, nil
}

// Number returns a number, in SI units.
func (t Term) Number() (float64, error) {
	t, err := t.as(events.KindNumber, "a number")
	return t.Value.Number(), err
}

// Text returns a text.
func (t Term) Text() (string, error) {
	t, err := t.as(events.KindText, "a text")
	return t.Value.Text(), err
}

// Bool returns a boolean.
func (t Term) Bool() (bool, error) {
	t, err := t.as(events.KindBool, "true or false")
	return t.Value.Bool(), err
}

// Items returns the items of a list.
func (t Term) Items() ([]Term, error) {
	t, err := t.as(events.KindList, "a list")
	if t.items != nil || err != nil {
		return t.items, err
	}
	items := make([]Term, len(t.Value.Items()))
	for i, item := range t.Value.Items() {
		items[i] = Of(item)
	}
	return items, nil
}

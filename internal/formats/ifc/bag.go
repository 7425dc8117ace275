package ifc

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
)

// unnamed stands in for an empty name.
const unnamed = "(unnamed)"

// A bag gathers attributes whose names may collide.
type bag struct {
	first attributes
	later map[string][]events.Value
}

func (b *bag) add(name string, v events.Value) {
	old, taken := b.first[name]
	switch {
	case b.first == nil:
		b.first = attributes{name: v}
	case !taken:
		b.first[name] = v
	case old.Identical(v):
	case b.later == nil:
		b.later = map[string][]events.Value{name: {v}}
	default:
		b.later[name] = append(b.later[name], v)
	}
}

func (b *bag) addAll(prefix string, values attributes) {
	for name, v := range values {
		b.add(prefix+name, v)
	}
}

// pour adds all that another bag holds, under the names it was given.
func (b *bag) pour(other *bag) {
	b.addAll("", other.first)
	for name, values := range other.later {
		for _, v := range values {
			b.add(name, v)
		}
	}
}

// settle returns the attributes. Different values under one name are numbered,
// "Width" and "Width (2)", in an order that depends on the values alone.
func (b *bag) settle() attributes {
	if len(b.later) == 0 {
		return b.first
	}
	settled := maps.Clone(b.first)
	for _, name := range slices.Sorted(maps.Keys(b.later)) {
		values := append(slices.Clone(b.later[name]), b.first[name])
		slices.SortFunc(values, compareValues)
		values = slices.CompactFunc(values, events.Value.Identical)
		settled[name] = values[0]
		for n, rest := 2, values[1:]; len(rest) > 0; n++ {
			if numbered := fmt.Sprintf("%s (%d)", name, n); settled[numbered].IsNull() {
				settled[numbered], rest = rest[0], rest[1:]
			}
		}
	}
	return settled
}

// compareValues is a total order, in which an empty text comes last.
func compareValues(a, b events.Value) int {
	rank := func(v events.Value) int {
		switch {
		case v.Kind() == events.KindText && v.Text() == "":
			return -1
		case v.Bool():
			return 1
		}
		return 0
	}
	x, y := a.Quantity(), b.Quantity()
	order := cmp.Or(cmp.Compare(rank(b), rank(a)), cmp.Compare(a.Kind(), b.Kind()), cmp.Compare(x.SI, y.SI),
		strings.Compare(a.Text(), b.Text()), slices.CompareFunc(a.Items(), b.Items(), compareValues))
	if order != 0 || x == y {
		return order
	}
	return cmp.Or(strings.Compare(x.Dimension.Symbol(), y.Dimension.Symbol()), strings.Compare(x.Unit, y.Unit))
}

// A describer puts what an instance says into a bag.
type describer func(it item, into *bag)

// A description is what one instance says. It keeps its bag, since numbered
// names would be numbered again if they were merged with another's.
type description struct {
	bag
	settled attributes
	size    int // values in the bag
}

// recall returns what an instance says, working it out only once.
func (r *reader) recall(it item, a aspect, describe describer) *description {
	key := attachment{it.Index(), a}
	d := r.memo[key]
	if d == nil {
		d = new(description)
		describe(it, &d.bag)
		d.settled, d.size = d.settle(), len(d.first)
		for _, values := range d.later {
			d.size += len(values)
		}
		r.memo[key] = d
	}
	if !r.spend(d.size) {
		return new(description)
	}
	return d
}

// merged returns what several instances say together.
func (r *reader) merged(items []item, a aspect, describe describer) attributes {
	if len(items) == 1 {
		return r.recall(items[0], a, describe).settled
	}
	var b bag
	for _, it := range items {
		b.pour(&r.recall(it, a, describe).bag)
	}
	return b.settle()
}

// inherited returns an aspect of an object or, if it has none, of its types.
func (r *reader) inherited(object item, types []item, a aspect, describe describer) attributes {
	given := r.given(a, object)
	if len(given) == 0 {
		given = r.given(a, types...)
	}
	return r.merged(given, a, describe)
}

// overlaid returns an aspect of an object laid over that of its types.
func (r *reader) overlaid(object item, types []item, a aspect, describe describer) attributes {
	return overlay(r.merged(r.given(a, types...), a, describe), r.merged(r.given(a, object), a, describe))
}

// overlay changes neither of its arguments, and may return one.
func overlay(below, above attributes) attributes {
	switch {
	case len(below) == 0:
		return above
	case len(above) == 0:
		return below
	}
	both := maps.Clone(below)
	maps.Copy(both, above)
	return both
}

// nameOr returns the first of the names that is not blank.
func nameOr(names ...string) string {
	for _, name := range names {
		if strings.TrimSpace(name) != "" {
			return name
		}
	}
	return unnamed
}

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

// A bag gathers attributes whose names may collide. No name is in both of its maps.
type bag struct {
	plain  attributes // the names that have one value, and no details
	others map[string][]entry
	unread digest // of what its instances say besides
}

// An entry is a value with the details that belong to it, such as a price and its currency. The value may be null.
type entry struct {
	value   events.Value
	details attributes
}

func compareEntries(a, b entry) int {
	return cmp.Or(compareValues(a.value, b.value), cmp.Compare(digestOfAttributes(a.details), digestOfAttributes(b.details)))
}

func (b *bag) add(name string, v events.Value) { b.addEntry(name, entry{value: v}) }

// addDetailed adds a value with all that another bag holds as its details.
func (b *bag) addDetailed(name string, v events.Value, details *bag) {
	b.addEntry(name, entry{v, details.settle()})
	b.addUnread(name, details.unread)
}

func (b *bag) addEntry(name string, e entry) {
	old, taken := b.plain[name]
	switch isPlain := len(e.details) == 0 && b.others[name] == nil; {
	case e.value.IsNull() && len(e.details) == 0, isPlain && taken && old.Identical(e.value):
		return
	case isPlain && !taken:
		if b.plain == nil {
			b.plain = attributes{}
		}
		b.plain[name] = e.value
		return
	case b.others == nil:
		b.others = map[string][]entry{}
	}
	if taken {
		delete(b.plain, name)
		b.others[name] = []entry{{value: old}}
	}
	b.others[name] = append(b.others[name], e)
}

func (b *bag) addAll(prefix string, values attributes) {
	for name, v := range values {
		b.add(prefix+name, v)
	}
}

// addUnread notes what is not read of the thing with some name.
func (b *bag) addUnread(name string, d digest) {
	if d != 0 {
		b.unread += digestOf(name).with(d)
	}
}

// pour adds all that another bag holds, under the names it was given.
func (b *bag) pour(other *bag) {
	b.addAll("", other.plain)
	for name, entries := range other.others {
		for _, e := range entries {
			b.addEntry(name, e)
		}
	}
	b.unread += other.unread
}

func (b *bag) has(name string) bool { return !b.plain[name].IsNull() || b.others[name] != nil }

func (b *bag) size() int {
	n := len(b.plain)
	for _, entries := range b.others {
		for _, e := range entries {
			n += 1 + len(e.details)
		}
	}
	return n
}

// settle returns the attributes, with details under names such as Price.unit. Different entries under
// one name are numbered, "Width" and "Width (2)", in an order that depends on their content alone.
func (b *bag) settle() attributes {
	if len(b.others) == 0 {
		return b.plain
	}
	settled := make(attributes, b.size())
	maps.Copy(settled, b.plain)
	next := map[string]int{}
	numbered := func(name string) string {
		for {
			next[name] = max(next[name], 1) + 1
			if free := fmt.Sprintf("%s (%d)", name, next[name]); settled[free].IsNull() && !b.has(free) {
				return free
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(b.others)) {
		entries := slices.SortedFunc(slices.Values(b.others[name]), compareEntries)
		entries = slices.CompactFunc(entries, func(a, b entry) bool { return compareEntries(a, b) == 0 })
		for i, e := range entries {
			head := name
			if i > 0 {
				head = numbered(name)
			}
			if !e.value.IsNull() {
				settled[head] = e.value
			}
			for _, detail := range slices.Sorted(maps.Keys(e.details)) {
				key := head + "." + detail
				if !settled[key].IsNull() || b.has(key) {
					key = numbered(key)
				}
				settled[key] = e.details[detail]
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

// nameOr returns the first of the names that is not blank.
func nameOr(names ...string) string {
	for _, name := range names {
		if strings.TrimSpace(name) != "" {
			return name
		}
	}
	return unnamed
}

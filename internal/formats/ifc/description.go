package ifc

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// A describer puts what an instance says into a bag.
type describer func(it item, into *bag)

// A description is what some instances say. It keeps its bag, since numbered names would be
// numbered again if they were merged with another's. Descriptions are shared, and never changed.
type description struct {
	bag
	settled attributes
	size    int // values in the bag
}

var nothing = new(description)

func (b *bag) description() *description { return &description{*b, b.settle(), b.size()} }

// recall returns what an instance says, working it out only once.
func (r *reader) recall(it item, a aspect, describe describer) *description {
	key := attachment{it.Index(), a}
	d := r.memo[key]
	if d == nil {
		var b bag
		describe(it, &b)
		d = b.description()
		r.memo[key] = d
	}
	if !r.spend(d.size) {
		return nothing
	}
	return d
}

// merged returns what several instances say together.
func (r *reader) merged(items []item, a aspect, describe describer) *description {
	switch len(items) {
	case 0:
		return nothing
	case 1:
		return r.recall(items[0], a, describe)
	}
	var b bag
	var unread, wholes []digest
	for _, it := range items {
		d := r.recall(it, a, describe)
		b.pour(&d.bag)
		unread = append(unread, d.unread)
		wholes = append(wholes, digest(0).with(digestOfAttributes(d.settled)))
	}
	b.unread = sumOfDistinct(unread)
	// Once two names are numbered, the numbers no longer tell which values came together.
	if b.collisions() > 1 {
		b.unread += sumOfDistinct(wholes)
	}
	return b.description()
}

func (b *bag) collisions() (n int) {
	for _, entries := range b.others {
		if slices.ContainsFunc(entries[1:], func(e entry) bool { return compareEntries(e, entries[0]) != 0 }) {
			n++
		}
	}
	return n
}

func sumOfDistinct(digests []digest) (sum digest) {
	slices.Sort(digests)
	for _, d := range slices.Compact(digests) {
		sum += d
	}
	return sum
}

// overlay lays what an object says over what its type says. It also returns the type's entries that are overridden by other ones.
func overlay(below, above *description) (both *description, overridden attributes) {
	switch {
	case below == nothing:
		return above, nil
	case above == nothing:
		return below, nil
	}
	shown := bag{plain: maps.Clone(above.plain), others: maps.Clone(above.others), unread: sumOfDistinct([]digest{below.unread, above.unread})}
	var hidden bag
	lay := func(name string, e entry) {
		isSame := func(other entry) bool { return compareEntries(e, other) == 0 }
		switch own := above.plain[name]; {
		case !above.has(name):
			shown.addEntry(name, e)
		case own.IsNull() && !slices.ContainsFunc(above.others[name], isSame), !own.IsNull() && (len(e.details) > 0 || !own.Equal(e.value)):
			hidden.addEntry(name, e)
		}
	}
	for name, v := range below.plain {
		lay(name, entry{value: v})
	}
	for name, entries := range below.others {
		for _, e := range entries {
			lay(name, e)
		}
	}
	return shown.description(), hidden.settle()
}

// overlaid gives a draft a component: one aspect of it, laid over that of its types.
func (r *reader) overlaid(d *draft, component string, inherited, own []item, a aspect, describe describer) {
	both, overridden := overlay(r.merged(inherited, a, describe), r.merged(own, a, describe))
	d.describe(component, both)
	d.keepOverridden(component, overridden)
}

// keepOverridden notes, with a draft's type, the values that it does not take from that.
func (d *draft) keepOverridden(component string, values attributes) {
	if len(values) == 0 {
		return
	}
	if d.overridden == nil {
		d.overridden = attributes{}
	}
	for name, v := range values {
		d.overridden[component+"."+name] = v
	}
}

// with returns some attributes and more, and changes neither.
func with(values, more map[string]events.Value) attributes {
	if len(more) == 0 {
		return values
	}
	both := maps.Clone(more)
	maps.Copy(both, values)
	return both
}

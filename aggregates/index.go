package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/hamt"
)

// An index files entity ids under keys.
type index struct {
	sets hamt.Map[idSet]
}

// An idSet is never empty. Most have one id; the rest are in a trie, so that
// adding a part to a storey does not cost more as the storey fills.
type idSet struct {
	one  string
	rest hamt.Map[struct{}]
}

// get returns the ids under a key, in order.
func (x *index) get(key string) []string {
	set, ok := x.sets.Get(key)
	if !ok {
		return []string{}
	}
	ids := append(make([]string, 0, 1+set.rest.Len()), set.one)
	for id := range set.rest.All() {
		ids = append(ids, id)
	}
	slices.Sort(ids)
	return ids
}

func (x *index) add(owner *hamt.Owner, key, id string) {
	set, ok := x.sets.Get(key)
	if !ok {
		x.sets = x.sets.Set(owner, key, idSet{one: id})
	} else if _, known := set.rest.Get(id); !known && id != set.one {
		x.sets = x.sets.Set(owner, key, idSet{set.one, set.rest.Set(owner, id, struct{}{})})
	}
}

func (x *index) remove(owner *hamt.Owner, key, id string) {
	set, ok := x.sets.Get(key)
	switch {
	case !ok:
		return
	case id == set.one && set.rest.Len() == 0:
		x.sets = x.sets.Delete(owner, key)
		return
	case id == set.one:
		for id = range set.rest.All() { // any other moves up
			break
		}
		set.one = id
	}
	x.sets = x.sets.Set(owner, key, idSet{set.one, set.rest.Delete(owner, id)})
}

// An indexKind names one of a state's indexes, by what its keys are.
type indexKind uint8

const (
	// The targets of links. They are apart, so that a storey's parts do not slow the search for its sharers.
	byWhole indexKind = iota
	byRelation
	byShare

	byName    // any layer's name
	byAlias   // another id that a source has used
	bySource  // an import that supplies the entity
	byGroup   // a group's name
	byOverlap // a group's name, for those of its members that are in another too
	inSame    // "", for the members of all groups of the kind Same
	byPlan    // a layout, a place or a space
	byGround  // an entity that a decision or an evaluation has read
	byInput   // an entity that a derived value has read

	indexKinds
	noIndex = indexKinds
)

func byTarget(aspect events.Aspect) indexKind {
	switch aspect {
	case events.AspectRelation:
		return byRelation
	case events.AspectShare:
		return byShare
	}
	return byWhole
}

// filed returns the ids under a key of an index, in order.
func (s *State) filed(kind indexKind, key string) []string {
	s.reads.add(key, readOfIndex(kind))
	return s.indexes[kind].get(key)
}

func (s *State) hasFiled(kind indexKind, key string) bool {
	s.reads.add(key, readOfIndex(kind))
	_, ok := s.indexes[kind].sets.Get(key)
	return ok
}

// filing returns the index in which a cell puts its entity, if any, and under what key. Grounds have a key for each entity read.
func filing(c *Cell) (x indexKind, key string, reads []events.Value) {
	switch {
	case c.Target != "":
		return byTarget(c.Aspect), c.Target, nil
	case c.Aspect == events.AspectName:
		return byName, c.Value.Text(), nil
	case c.Aspect == events.AspectAlias:
		return byAlias, c.Name, nil
	case c.Aspect == events.AspectExists && c.Source != "":
		return bySource, c.Source, nil
	case c.Aspect == events.AspectPlan && c.Name == "":
		return byPlan, "", nil
	case c.Aspect.IsMembership():
		return byGroup, groupIn(c).Name, nil
	case c.Aspect != events.AspectGrounds || len(c.Value.Items()) == 0:
		return noIndex, "", nil
	case c.Name != "":
		return byInput, "", c.Value.Items()
	}
	return byGround, "", c.Value.Items()
}

func eachKey(c *Cell, visit func(x indexKind, key string)) {
	x, key, reads := filing(c)
	if x == byPlan {
		new(elementOf("", c.Value)).eachKey(func(key string) { visit(x, key) })
	} else if x != noIndex && reads == nil {
		visit(x, key)
	}
	for _, read := range reads {
		if id := read.Field("entity").Text(); id != "" {
			visit(x, id)
			continue
		}
		for path := range read.Field("values").Fields() {
			visit(x, projectKey(Path(path)))
		}
	}
}

func (s *State) file(owner *hamt.Owner, e *Entity, c *Cell) {
	eachKey(c, func(x indexKind, key string) { s.indexes[x].add(owner, key, e.id) })
	if c.Aspect.IsMembership() {
		s.refileOverlaps(owner, e, c)
	}
}

// unfile takes back the entries for a cell that e has lost, but for those that its other cells make too.
func (s *State) unfile(owner *hamt.Owner, e *Entity, lost *Cell) {
	from, _, _ := filing(lost)
	if from == noIndex {
		return
	}
	if lost.Aspect.IsMembership() {
		s.refileOverlaps(owner, e, lost)
	}
	gone := map[string]bool{}
	eachKey(lost, func(_ indexKind, key string) { gone[key] = true })
	for _, c := range e.cells {
		if x, _, _ := filing(c); x == from {
			eachKey(c, func(_ indexKind, key string) { delete(gone, key) })
		}
	}
	for key := range gone {
		s.indexes[from].remove(owner, key, e.id)
	}
}

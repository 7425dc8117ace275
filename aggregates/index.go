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

func (x *index) has(key string) bool {
	_, ok := x.sets.Get(key)
	return ok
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

// linkAspects are the aspects whose slots have a target.
var linkAspects = [...]events.Aspect{events.AspectWhole, events.AspectRelation, events.AspectShare}

const linkKinds = len(linkAspects)

func (s *State) linksOf(aspect events.Aspect) *index {
	return &s.links[max(0, slices.Index(linkAspects[:], aspect))]
}

// filing returns the index in which a cell puts its entity, if any, and under what key. Grounds have a key for each entity read.
func (s *State) filing(c *Cell) (x *index, key string, reads []events.Value) {
	switch {
	case c.Target != "":
		return s.linksOf(c.Aspect), c.Target, nil
	case c.Aspect == events.AspectName:
		return &s.names, c.Value.Text(), nil
	case c.Aspect == events.AspectAlias:
		return &s.aliases, c.Name, nil
	case c.Aspect == events.AspectExists && c.Source != "":
		return &s.supplies, c.Source, nil
	case c.Aspect == events.AspectPlan && c.Name == "":
		return &s.plans, "", nil
	case c.Aspect.IsMembership():
		return &s.groups, groupIn(c).Name, nil
	case c.Aspect != events.AspectGrounds || len(c.Value.Items()) == 0:
		return nil, "", nil
	case c.Name != "":
		return &s.deriving, "", c.Value.Items()
	}
	return &s.resting, "", c.Value.Items()
}

func (s *State) eachKey(c *Cell, visit func(x *index, key string)) {
	x, key, reads := s.filing(c)
	if x == &s.plans {
		new(elementOf("", c.Value)).eachKey(func(key string) { visit(x, key) })
	} else if x != nil && reads == nil {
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
	s.eachKey(c, func(x *index, key string) { x.add(owner, key, e.id) })
	if c.Aspect.IsMembership() {
		s.refileOverlaps(owner, e, c)
	}
}

// unfile takes back the entries for a cell that e has lost, but for those that its other cells make too.
func (s *State) unfile(owner *hamt.Owner, e *Entity, lost *Cell) {
	from, _, _ := s.filing(lost)
	if from == nil {
		return
	}
	if lost.Aspect.IsMembership() {
		s.refileOverlaps(owner, e, lost)
	}
	gone := map[string]bool{}
	s.eachKey(lost, func(_ *index, key string) { gone[key] = true })
	for _, c := range e.cells {
		if x, _, _ := s.filing(c); x == from {
			s.eachKey(c, func(_ *index, key string) { delete(gone, key) })
		}
	}
	for key := range gone {
		from.remove(owner, key, e.id)
	}
}

package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates/internal/hamt"
	"github.com/pentimento/pentimento/events"
)

// An index files entity ids under keys. Each set is a trie too, so that adding
// a part to a storey does not cost more as the storey fills.
type index struct {
	sets hamt.Map[hamt.Map[struct{}]]
}

// get returns the ids under a key, in order.
func (x *index) get(key string) []string {
	set, _ := x.sets.Get(key)
	ids := make([]string, 0, set.Len())
	for id := range set.All() {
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
	set, _ := x.sets.Get(key)
	if _, ok := set.Get(id); !ok {
		x.sets = x.sets.Set(owner, key, set.Set(owner, id, struct{}{}))
	}
}

func (x *index) remove(owner *hamt.Owner, key, id string) {
	set, _ := x.sets.Get(key)
	if set = set.Delete(owner, id); set.Len() == 0 {
		x.sets = x.sets.Delete(owner, key)
	} else {
		x.sets = x.sets.Set(owner, key, set)
	}
}

// linkAspects are the aspects whose slots have a target.
var linkAspects = [...]events.Aspect{events.AspectWhole, events.AspectRelation, events.AspectShare}

const linkKinds = len(linkAspects)

func (s *State) linksOf(aspect events.Aspect) *index {
	return &s.links[max(0, slices.Index(linkAspects[:], aspect))]
}

// filing returns the index in which a cell puts its entity, if any, and under what key.
func (s *State) filing(c *Cell) (*index, string) {
	switch {
	case c.Target != "":
		return s.linksOf(c.Aspect), c.Target
	case c.Aspect == events.AspectName:
		return &s.names, c.Value.Text()
	case c.Aspect == events.AspectExists && c.Source != "":
		return &s.supplies, c.Source
	}
	return nil, ""
}

func (s *State) file(owner *hamt.Owner, e *Entity, c *Cell) {
	if x, key := s.filing(c); x != nil {
		x.add(owner, key, e.id)
	}
}

// unfile takes back the entry for a cell that e has lost, unless another of its cells makes the same one.
func (s *State) unfile(owner *hamt.Owner, e *Entity, lost *Cell) {
	x, key := s.filing(lost)
	if x != nil && !slices.ContainsFunc(e.cells, func(c *Cell) bool { y, k := s.filing(c); return y == x && k == key }) {
		x.remove(owner, key, e.id)
	}
}

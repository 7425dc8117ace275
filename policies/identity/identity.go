// Package identity recognises the entities of an imported file that have only been given new ids.
//
// Those that have left the file are compared with those that have come, by digests of what they are.
// A pair is matched only if each is the other's one answer under some rule, so twins are never
// told apart by their ids or their order, and the work is close to linear.
package identity

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
)

// Findings are what became of the new ids in a file.
type Findings struct {
	Matches []Match // in order of the old id
	Doubts  []Doubt // in order of the new id

	skipped int // new entities whose room was not compared with that of the old
}

// A Match is an entity that has been recognised under a new id.
type Match struct{ Old, New, Reason string }

// A Doubt is a new entity that may be one of those that have left.
type Doubt struct {
	New    string
	Old    []string // the first few
	Others int      // how many more there are
	Reason string
}

// Recognise gives a file's entities the ids under which the design knows them: by their
// aliases and, if match is set, by what they are. The entities keep their order.
func Recognise(s aggregates.State, source string, entities []aggregates.Supplied, match bool) Findings {
	ids := byAlias(s, source, entities)
	var found Findings
	if match {
		found = compare(s, source, entities, ids)
	}
	for _, m := range found.Matches {
		ids[m.New] = m.Old
	}
	if len(ids) > 0 {
		for i := range entities {
			entities[i].Rename(ids)
		}
	}
	return found
}

// byAlias maps the ids that are aliases. If a file holds several ids of one entity they
// are several things: its own id keeps the entity or, failing that, its latest alias.
func byAlias(s aggregates.State, source string, entities []aggregates.Supplied) map[string]string {
	claims := map[string]string{}
	for i := range entities {
		id := entities[i].ID
		e := s.KnownTo(source, id)
		if e.ID() == id {
			continue
		}
		since := func(alias string) uint64 { return e.Cell(aggregates.AliasSlot(alias)).Origin }
		if rival, ok := claims[e.ID()]; !ok || cmp.Or(cmp.Compare(since(id), since(rival)), cmp.Compare(rival, id)) > 0 {
			claims[e.ID()] = id
		}
	}
	for i := range entities {
		delete(claims, entities[i].ID)
	}
	ids := make(map[string]string, len(claims))
	for id, alias := range claims {
		ids[alias] = id
	}
	return ids
}

func compare(s aggregates.State, source string, entities []aggregates.Supplied, aliases map[string]string) Findings {
	before, after := newModel(), newModel()
	for _, id := range s.SuppliedIDs(source) {
		before.nodes[id] = &node{id: id}
	}
	for i := range entities {
		n := &node{id: entities[i].ID}
		after.nodes[n.id] = n
		switch id := cmp.Or(aliases[n.id], n.id); {
		case before.nodes[id] != nil:
			pair(before.nodes[id], n)
		case id != n.id || s.Entity(id).Exists():
			n.known = textDigest(id) // it comes back, or another source has it
		default:
			after.open = append(after.open, n)
		}
	}
	before.open = slices.DeleteFunc(slices.Collect(maps.Values(before.nodes)), (*node).settled)
	if len(before.open) == 0 || len(after.open) == 0 {
		return Findings{}
	}

	for e := range s.Supplies(source) {
		before.describe(e, after)
	}
	for i := range entities {
		after.describe(&entities[i], before)
	}
	severalFrames := len(before.frames) > 1 || len(after.frames) > 1
	before.finish(severalFrames)
	after.finish(severalFrames)

	m := matcher{before: before, after: after}
	m.run()
	slices.SortFunc(m.matches, func(a, b Match) int { return cmp.Compare(a.Old, b.Old) })
	doubts, skipped := m.doubts()
	return Findings{Matches: m.matches, Doubts: doubts, skipped: skipped}
}

package loadpath

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// A technology may name the points at which a part rests, and those at which it bears others.
// Such a part is a member of a structure: the nearest whole above it that has no points itself.
// Within a structure, whatever bears at a point supports whatever rests there, and nothing else.

func hasPoints(m *aggregates.Maker) bool { return len(m.RestsAt)+len(m.BearsAt) > 0 }

// StructureOf returns the structure of which an entity is a member, or "".
func StructureOf(s aggregates.State, id string) (structure string) {
	for e := s.Entity(id); hasPoints(new(e.Maker(""))); e = s.Entity(structure) {
		link := makersLink(s, e)
		if link == nil {
			break
		}
		structure = link.Target
	}
	return structure
}

// FollowsPoints reports whether a link is one that points decide, and not people.
func FollowsPoints(s aggregates.State, from, relation, to string) bool {
	if relation != Supports {
		return false
	}
	structure := StructureOf(s, from)
	return structure != "" && structure == StructureOf(s, to)
}

// makersLink returns the link from a part to the whole whose technology made it, or nil.
func makersLink(s aggregates.State, part *aggregates.Entity) *aggregates.Cell {
	technology := part.Maker("").Technology
	for _, link := range s.LinksFrom(part, events.AspectWhole) {
		if link.Alternative.Name() == technology {
			return link.Cell
		}
	}
	return nil
}

// Bearings returns every member of a structure, with those that it supports.
func Bearings(s aggregates.State, structure string) map[string][]string {
	members := membersOf(s, structure, nil)
	resting := map[string][]*member{}
	for _, m := range members {
		for _, point := range m.RestsAt {
			resting[point] = append(resting[point], m)
		}
	}
	bearings := make(map[string][]string, len(members))
	for _, bearer := range members {
		var ids []string
		for _, point := range bearer.BearsAt {
			for _, borne := range resting[point] {
				if bearer != borne && !areRivals(bearer, borne) {
					ids = append(ids, borne.id)
				}
			}
		}
		bearings[bearer.id] = ids
	}
	return bearings
}

type member struct {
	id string
	aggregates.Maker
	way []events.Slot // the links that hold it, from the structure down
}

func membersOf(s aggregates.State, whole string, way []events.Slot) (members []*member) {
	for _, link := range s.LinksTo(whole, events.AspectWhole) {
		maker := link.From.Maker("")
		if !hasPoints(&maker) || makersLink(s, link.From) != link.Cell {
			continue
		}
		m := &member{link.From.ID(), maker, append(slices.Clip(way), link.Slot)}
		members = append(members, m)
		members = append(members, membersOf(s, m.id, m.way)...)
	}
	return members
}

// areRivals reports whether two members hang from different answers to one decision.
func areRivals(a, b *member) bool {
	for i := range min(len(a.way), len(b.way)) {
		if a.way[i].Target != b.way[i].Target {
			return false
		}
		for x := a.way[i].Alternative; x != ""; x = x.Parent() {
			for y := b.way[i].Alternative; y != ""; y = y.Parent() {
				if x != y && x.Question() == y.Question() {
					return true
				}
			}
		}
	}
	return false
}

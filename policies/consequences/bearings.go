package consequences

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/internal/loadpath"
)

// A technology may name the points at which a part rests, and those at which it bears others. Whatever bears at a
// point supports whatever rests there. So a column finds its girders, whichever technology ran first, and on whichever branch.

// A bearing is one part that supports another.
type bearing struct{ bearer, borne string }

// linkBearings makes the links for the points that parts have gained, and takes away those for the points that they have lost.
// Any other link that people have made or taken away stays so.
func linkBearings(d *aggregates.Draft, before aggregates.State, facts []events.Fact) error {
	moved := map[string]bool{}
	restored := map[string]bool{} // from another state, along with the links among them
	for i := range facts {
		if fact := &facts[i]; fact.Slot.Aspect == events.AspectMaker && fact.Slot.Alternative == "" {
			was, is := before.Entity(fact.Entity).Maker(""), d.Entity(fact.Entity).Maker("")
			if !slices.Equal(was.RestsAt, is.RestsAt) || !slices.Equal(was.BearsAt, is.BearsAt) {
				moved[fact.Entity] = true
				restored[fact.Entity] = fact.Origin != 0
			}
		}
	}
	if len(moved) == 0 {
		return nil
	}
	were, are := bearingsOf(before, moved), bearingsOf(d.State, moved)
	for _, b := range onlyIn(were, are) {
		if restored[b.bearer] && restored[b.borne] || !slices.Contains(loadpath.Borne(d.Entity(b.bearer)), b.borne) {
			continue
		}
		if err := d.Unrelate(b.bearer, loadpath.Supports, b.borne); err != nil {
			return err
		}
	}
	for _, b := range onlyIn(are, were) {
		if restored[b.bearer] && restored[b.borne] {
			continue
		}
		if err := d.Relate(b.bearer, loadpath.Supports, b.borne); err != nil {
			return err
		}
	}
	return nil
}

func onlyIn(these, others []bearing) []bearing {
	isOther := make(map[bearing]bool, len(others))
	for _, b := range others {
		isOther[b] = true
	}
	return slices.DeleteFunc(slices.Clone(these), func(b bearing) bool { return isOther[b] })
}

// bearingsOf returns the bearings that some parts have a share in.
func bearingsOf(s aggregates.State, parts map[string]bool) (all []bearing) {
	seen := map[string]bool{}
	for _, id := range slices.Sorted(maps.Keys(parts)) {
		root := structureOf(s, s.Entity(id))
		if root == id || seen[root] {
			continue
		}
		seen[root] = true
		members := membersOf(s, root, nil)
		resting := map[string][]*member{}
		for _, m := range members {
			for _, point := range m.RestsAt {
				resting[point] = append(resting[point], m)
			}
		}
		for _, bearer := range members {
			for _, point := range bearer.BearsAt {
				for _, borne := range resting[point] {
					if (parts[bearer.id] || parts[borne.id]) && bearer != borne && !areRivals(bearer, borne) {
						all = append(all, bearing{bearer.id, borne.id})
					}
				}
			}
		}
	}
	return all
}

func hasPoints(m *aggregates.Maker) bool { return len(m.RestsAt)+len(m.BearsAt) > 0 }

// structureOf returns the entity within which a part's points have their meaning: the nearest whole above that has none itself.
func structureOf(s aggregates.State, e *aggregates.Entity) string {
	for hasPoints(new(e.Maker(""))) {
		link := makersLink(s, e)
		if link == nil {
			break
		}
		e = s.Entity(link.Target)
	}
	return e.ID()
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

// A member is a part that has points.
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

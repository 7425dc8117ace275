package consequences

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/internal/loadpath"
)

// linkBearings makes the links in each structure that some facts have touched just those that its parts' points call for.
// So they are right whichever technology ran first, and whatever a merge or a backtrack has put together.
func linkBearings(d *aggregates.Draft, before aggregates.State, facts []events.Fact) error {
	structures := map[string]bool{}
	for i := range facts {
		if fact := &facts[i]; movesBearings(before, d.State, fact) {
			structures[loadpath.StructureOf(before, fact.Entity)] = true
			structures[loadpath.StructureOf(d.State, fact.Entity)] = true
		}
	}
	delete(structures, "")
	for _, structure := range slices.Sorted(maps.Keys(structures)) {
		bearings := loadpath.Bearings(d.State, structure)
		for _, id := range slices.Sorted(maps.Keys(bearings)) {
			if err := relink(d, id, bearings); err != nil {
				return err
			}
		}
	}
	return nil
}

func movesBearings(before, after aggregates.State, fact *events.Fact) bool {
	if fact.Slot.Aspect != events.AspectMaker {
		return fact.Slot.Aspect == events.AspectRelation && fact.Slot.Name == loadpath.Supports
	}
	was, is := before.Entity(fact.Entity).Maker(""), after.Entity(fact.Entity).Maker("")
	return !slices.Equal(was.RestsAt, is.RestsAt) || !slices.Equal(was.BearsAt, is.BearsAt)
}

// relink leaves alone a member's links to anything that is not of its structure.
func relink(d *aggregates.Draft, id string, bearings map[string][]string) error {
	for _, borne := range loadpath.Borne(d.Entity(id)) {
		if _, isMember := bearings[borne]; !isMember || slices.Contains(bearings[id], borne) {
			continue
		}
		if err := d.Unrelate(id, loadpath.Supports, borne); err != nil {
			return err
		}
	}
	for _, borne := range bearings[id] {
		if err := d.Relate(id, loadpath.Supports, borne); err != nil {
			return err
		}
	}
	return nil
}

// FollowsPoints reports whether a link between two entities is decided by the points that their technologies gave them, so that people cannot make or break it.
func FollowsPoints(s aggregates.State, from, relation, to string) bool {
	return loadpath.FollowsPoints(s, from, relation, to)
}

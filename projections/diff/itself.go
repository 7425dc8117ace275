package diff

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/design"
)

// PathOpenings is the path of a change to one of the openings in an entity.
const PathOpenings = "openings"

// Itself returns the changes of design in one entity, as it would be in both states if supposed were committed.
// It leaves out bookkeeping, links, requirements and evaluations. An entity that has come or gone has that change alone.
// A change in one file counts even if another file's copy keeps it from showing.
//
// The values of a change to its openings are that opening's id, or null for one that came or went.
func Itself(before, after aggregates.State, id string, supposed events.Alternative) []Change {
	was, is := before.Entity(id), after.Entity(id)
	if isThere(was) != isThere(is) {
		return []Change{{Entity: id, Path: aggregates.PathExists, Before: events.Bool(isThere(was)), After: events.Bool(isThere(is))}}
	}
	var changes []Change
	if was != is {
		// An entity that has ceased to be a room is judged as one.
		lineage := slices.Concat(before.Lineage(was.Classes()...), after.Lineage(is.Classes()...))
		changes = differences(id, ownFacets(was, supposed, lineage), ownFacets(is, supposed, lineage))
		InWorld(changes, before.Entity, after.Entity, supposed)
		changes = slices.DeleteFunc(changes, func(c Change) bool { return c.Bookkeeping })
		changes = append(changes, covered(was, is, supposed, lineage)...)
	}
	return append(changes, openingChanges(before, after, id, supposed)...)
}

func isThere(e *aggregates.Entity) bool { return e.Exists() && !e.IsWithdrawn() }

func ownFacets(e *aggregates.Entity, supposed events.Alternative, lineage []string) []design.Facet {
	facets := design.Facets(e, supposed, func(*aggregates.Cell) bool { return false })
	return slices.DeleteFunc(facets, func(f design.Facet) bool { return !isOwnValue(&f.Cells[0].Slot, lineage) })
}

// openingsIn returns those that a file cuts from an entity, and those that were designed as its parts.
func openingsIn(s aggregates.State, id string, supposed events.Alternative) []*aggregates.Entity {
	openings, host := s.Openings(id), s.Entity(id)
	if _, designed := host.Box(supposed); !designed || len(host.Sources()) > 0 {
		return openings
	}
	for _, link := range s.LinksTo(id, events.AspectWhole) {
		if host.Holds(link.Alternative, supposed) && roles.DesignedOpenings.HasAny(link.From.Classes()) {
			openings = append(openings, link.From)
		}
	}
	return openings
}

// openingChanges pairs openings by shape and place, so that one which has only got a new id is no change.
func openingChanges(before, after aggregates.State, id string, supposed events.Alternative) (changes []Change) {
	gone := openingsIn(before, id, supposed)
	var come []*aggregates.Entity
	for _, is := range openingsIn(after, id, supposed) {
		i := slices.IndexFunc(gone, func(was *aggregates.Entity) bool {
			return openingWords(before, after, id, was, is) == ""
		})
		if i < 0 {
			come = append(come, is)
			continue
		}
		gone = slices.Delete(gone, i, i+1)
	}
	for _, is := range come {
		c := Change{Entity: id, Path: PathOpenings, After: events.Text(is.ID()), Words: "opening added"}
		if i := slices.IndexFunc(gone, func(was *aggregates.Entity) bool { return was.ID() == is.ID() }); i >= 0 {
			c.Before = c.After
			c.Words = "opening " + openingWords(before, after, id, gone[i], is)
			gone = slices.Delete(gone, i, i+1)
		}
		changes = append(changes, c)
	}
	for _, was := range gone {
		changes = append(changes, Change{Entity: id, Path: PathOpenings, Before: events.Text(was.ID()), Words: "opening removed"})
	}
	return changes
}

package overrides

import (
	"slices"
	"strconv"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// Removed returns the ids that a technology gave to those of its parts which people have since removed.
// An id is a guess where the part had an unusual one.
func Removed(s aggregates.State, e *aggregates.Entity, a events.Alternative) (ids []string) {
	maker := e.Maker(a)
	planned := slices.DeleteFunc(maker.Wrote, func(path aggregates.Path) bool { return !aggregates.Path(aggregates.PathParts).Covers(path) })
	if len(planned) == 0 {
		return nil
	}
	present := map[aggregates.Path]bool{}
	for _, link := range s.LinksTo(e.ID(), events.AspectWhole) {
		if link.Alternative == a {
			made := link.From.Maker("")
			present[aggregates.PathOf(aggregates.PathParts, made.Part, strconv.Itoa(made.Index))] = true
		}
	}
	for _, path := range planned {
		if present[path] {
			continue
		}
		parts := path.Parts()
		id := e.ID() + "." + parts[1]
		if numbered := id + "-" + parts[2]; s.Entity(numbered).Changed() != 0 {
			id = numbered
		}
		ids = append(ids, id)
	}
	return ids
}

// PartsReading is the reading by which grounds show that someone has kept a design without some of its parts.
func PartsReading(id string, a events.Alternative) aggregates.Reading {
	return aggregates.Reading{Entity: id, As: a, Path: aggregates.PathParts}
}

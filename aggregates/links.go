package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
)

// A Link is a cell of one entity that has another as its target.
type Link struct {
	From *Entity
	*Cell
}

// LinksFrom returns e's links of an aspect to entities that exist.
func (s State) LinksFrom(e *Entity, aspect events.Aspect) (links []Link) {
	for cell := range e.Cells(aspect) {
		if s.Entity(cell.Target).Exists() {
			links = append(links, Link{e, cell})
		}
	}
	return links
}

// LinksTo returns the links of an aspect that lead to id, ordered by where they come from.
func (s State) LinksTo(id string, aspect events.Aspect) (links []Link) {
	for _, from := range s.filed(byTarget(aspect), id) {
		e := s.Entity(from)
		if !e.Exists() {
			continue
		}
		for cell := range e.Cells(aspect) {
			if cell.Target == id {
				links = append(links, Link{e, cell})
			}
		}
	}
	return links
}

// Linking returns, in order, every id that has a cell with id as its target.
func (s State) Linking(id string) (ids []string) {
	ids = slices.Concat(s.filed(byWhole, id), s.filed(byRelation, id), s.filed(byShare, id))
	slices.Sort(ids)
	return slices.Compact(ids)
}

// CurrentFunc returns a function that tells whether an entity is in the current
// design: it exists, and either has no whole or is held by a current whole,
// directly or through committed alternatives. The function remembers its
// answers, and is for one goroutine.
func (s State) CurrentFunc() func(id string) bool {
	known := map[string]bool{}
	var current func(id string) bool
	current = func(id string) bool {
		answer, ok := known[id]
		if ok {
			return answer
		}
		known[id] = false // ends the search if a foreign log holds a cycle
		e := s.Entity(id)
		wholes := s.LinksFrom(e, events.AspectWhole)
		answer = len(wholes) == 0
		for _, link := range wholes {
			answer = answer || s.Entity(link.Target).Holds(link.Alternative, "") && current(link.Target)
		}
		known[id] = answer && e.Exists()
		return known[id]
	}
	return current
}

// wayUp returns the ids from part up to whole, both included, or nil if part is not beneath whole.
// It follows links to removed entities too, since those can come back.
func (s State) wayUp(part, whole string) []string {
	seen := map[string]bool{}
	var climb func(id string) []string
	climb = func(id string) []string {
		if id == whole {
			return []string{id}
		}
		if seen[id] {
			return nil
		}
		seen[id] = true
		for cell := range s.Entity(id).Cells(events.AspectWhole) {
			if way := climb(cell.Target); way != nil {
				return append([]string{id}, way...)
			}
		}
		return nil
	}
	return climb(part)
}

// heldOnlyBy returns the entities that hang on the given part links alone, all the way down.
func (s State) heldOnlyBy(links []Link) (parts []*Entity) {
	cutLinks := map[string]int{}
	for ; len(links) > 0; links = links[1:] {
		part := links[0].From
		cutLinks[part.id]++
		if cutLinks[part.id] == len(s.LinksFrom(part, events.AspectWhole)) {
			parts = append(parts, part)
			links = append(links, s.LinksTo(part.id, events.AspectWhole)...)
		}
	}
	return parts
}

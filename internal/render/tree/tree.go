// Package tree walks the wholes and parts of a design, and draws them as text.
package tree

import (
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

// A Tree is some entities and their parts. It is really a graph, since a part may have several wholes.
type Tree struct {
	Design   *design.Design
	Roots    []*aggregates.Entity
	Supposed events.Alternative // of the roots
	Depth    *int               // nil for no limit
	only     map[string]bool    // nil for all
}

// Of returns the tree of one entity.
func Of(d *design.Design, root *aggregates.Entity) *Tree {
	return &Tree{Design: d, Roots: []*aggregates.Entity{root}}
}

// Tops returns those of some entities that are part of nothing.
func Tops(d *design.Design, members []*aggregates.Entity) []*aggregates.Entity {
	return slices.DeleteFunc(slices.Clone(members), func(e *aggregates.Entity) bool {
		return len(d.LinksFrom(e, events.AspectWhole)) > 0
	})
}

// Narrow keeps some members. Each then hangs from the nearest of them above it.
func (t *Tree) Narrow(members []*aggregates.Entity) {
	t.only = map[string]bool{}
	for _, e := range members {
		t.only[e.ID()] = true
	}
	t.Roots = t.nearest(t.Roots)
}

func (t *Tree) nearest(row []*aggregates.Entity) (kept []*aggregates.Entity) {
	if t.only == nil {
		return row
	}
	for seen := map[string]bool{}; len(row) > 0; row = row[1:] {
		e := row[0]
		if !seen[e.ID()] && t.only[e.ID()] {
			kept = append(kept, e)
		} else if !seen[e.ID()] {
			for _, id := range t.Design.Parts(e, "") {
				row = append(row, t.Design.Entity(id))
			}
		}
		seen[e.ID()] = true
	}
	return kept
}

// Parts returns the parts of an entity that lies at a level of the tree. The roots are at level 0.
func (t *Tree) Parts(e *aggregates.Entity, level int) []*aggregates.Entity {
	var supposed events.Alternative
	if level == 0 {
		supposed = t.Supposed
	}
	var parts []*aggregates.Entity
	for _, id := range t.Design.Parts(e, supposed) {
		parts = append(parts, t.Design.Entity(id))
	}
	return t.nearest(parts)
}

func (t *Tree) ends(level int) bool { return t.Depth != nil && level >= *t.Depth }

// Members returns the entities of the tree, ordered by id.
func (t *Tree) Members() []*aggregates.Entity {
	seen := map[string]*aggregates.Entity{}
	for level, row := 0, t.Roots; len(row) > 0; level++ {
		var next []*aggregates.Entity
		for _, e := range row {
			if seen[e.ID()] == nil && !t.ends(level) {
				next = append(next, t.Parts(e, level)...)
			}
			seen[e.ID()] = e
		}
		row = next
	}
	return slices.SortedFunc(maps.Values(seen), func(a, b *aggregates.Entity) int { return strings.Compare(a.ID(), b.ID()) })
}

// IsSurface reports whether an entity is one side of a wall, which a tree does not show.
func IsSurface(e *aggregates.Entity) bool { return e.Element().Role == aggregates.RoleSurface }

// WholesAbove returns the ids of all that an entity is part of, however far up.
func WholesAbove(d *design.Design, id string) map[string]bool {
	above := map[string]bool{}
	for queue := []string{id}; len(queue) > 0; queue = queue[1:] {
		for _, link := range d.LinksFrom(d.Entity(queue[0]), events.AspectWhole) {
			if !above[link.Target] {
				above[link.Target] = true
				queue = append(queue, link.Target)
			}
		}
	}
	return above
}

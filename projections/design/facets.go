// Package design presents a state as people think of it: the current design,
// with alternatives and sources resolved to one value in each place.
package design

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// A Facet is one value of an entity that has a path. Digests, diffs and
// explanations are all made of facets, so they agree on what a design is.
type Facet struct {
	Parts []string // of the path, kept apart because names may contain dots
	Value events.Value
	Cells []*aggregates.Cell // that give the value
}

// Path returns the facet's path.
func (f *Facet) Path() string { return strings.Join(f.Parts, ".") }

// within reports whether the facet is at a path or beneath it.
func (f *Facet) within(path string) bool {
	for _, part := range f.Parts {
		rest, ok := strings.CutPrefix(path, part)
		if !ok || rest == "" {
			return ok
		}
		if path, ok = strings.CutPrefix(rest, "."); !ok {
			return false
		}
	}
	return false
}

// Facets returns an entity's facets as they would be if supposed were
// committed, ordered by their parts. Of its links it takes those that counts accepts.
func Facets(e *aggregates.Entity, supposed events.Alternative, counts func(link *aggregates.Cell) bool) (facets []Facet) {
	if !e.Exists() {
		return nil
	}
	for cell := range e.Cells(events.AspectName) {
		facets = append(facets, Facet{[]string{aggregates.PathName}, cell.Value, []*aggregates.Cell{cell}})
	}
	// Cells come ordered by name and target, so each list is a sorted set.
	var items []events.Value
	list := func(cell *aggregates.Cell, item string, parts ...string) {
		if len(facets) == 0 || !slices.Equal(facets[len(facets)-1].Parts, parts) {
			facets, items = append(facets, Facet{Parts: parts}), nil
		}
		if len(items) == 0 || items[len(items)-1].Text() != item {
			items = append(items, events.Text(item))
		}
		last := &facets[len(facets)-1]
		last.Value, last.Cells = events.List(items...), append(last.Cells, cell)
	}
	for cell := range e.Cells(events.AspectClass) {
		list(cell, cell.Name, aggregates.PathClasses)
	}
	for cell := range e.Cells(events.AspectWhole) {
		if counts(cell) {
			list(cell, cell.Target, aggregates.PathWholes)
		}
	}
	for cell := range e.Cells(events.AspectRelation) {
		if counts(cell) {
			list(cell, cell.Target, aggregates.PathRelations, cell.Name)
		}
	}
	for cell := range e.Attributes(supposed) {
		parts := []string{cell.Unit.String(), cell.Component, cell.Name}
		if cell.Unit == events.Evaluation {
			parts = slices.Insert(parts, 1, cell.Condition)
		}
		facets = append(facets, Facet{parts, cell.Value, []*aggregates.Cell{cell}})
	}
	slices.SortFunc(facets, func(a, b Facet) int { return slices.Compare(a.Parts, b.Parts) })
	return facets
}

// Beneath returns the facets at or beneath a path, and their value: that of the
// one facet, or records that nest as the paths do. With no such facet the value is null.
func Beneath(facets []Facet, path string) ([]Facet, events.Value) {
	var picked []Facet
	for _, facet := range facets {
		if facet.Path() == path {
			return []Facet{facet}, facet.Value
		}
		if facet.within(path) {
			picked = append(picked, facet)
		}
	}
	if picked == nil {
		return nil, events.Value{}
	}
	return picked, nest(picked, path)
}

func nest(facets []Facet, path string) events.Value {
	fields := map[string]events.Value{}
	for _, facet := range facets {
		depth := 1
		for strings.Join(facet.Parts[:depth], ".") != path {
			depth++
		}
		name := facet.Parts[depth]
		if _, done := fields[name]; !done {
			_, fields[name] = Beneath(facets, path+"."+name)
		}
	}
	return events.Record(fields)
}

// NoSuchPath returns the error for a path that none of an entity's facets has.
func NoSuchPath(e *aggregates.Entity, facets []Facet, path string) error {
	for cell := range e.Cells(events.AspectAttribute) {
		if cell.Path() == path {
			return fault.New(fault.NotFound, "%s has %s only in alternative %q, which is not committed: ask for that alternative",
				e.ID(), path, cell.Alternative.Name())
		}
	}
	var known []string
	for _, facet := range facets {
		for depth := range facet.Parts {
			known = append(known, strings.Join(facet.Parts[:depth+1], "."))
		}
	}
	return fault.New(fault.NotFound, "%s has no %s%s", e.ID(), path, suggest.Hint(path, slices.Values(known)))
}

package merge

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/policies/layouts"
)

// structureOf returns the cells that a sheet has worked out for an entity. One that a version has too keeps its origin.
func (s *storey) structureOf(sheet *aggregates.Draft, id string, sources [3]string) (cells []*aggregates.Cell) {
	el := sheet.Entity(id).Element()
	for _, cell := range sheet.Entity(id).Layers() {
		if !layouts.IsStructure(sheet.State, &el, cell) {
			continue
		}
		var known *aggregates.Cell
		for k, source := range sources {
			if c := s.states[k].Entity(source).Layer(cell.Slot, cell.Source); source != "" && c != nil && c.Value.Identical(cell.Value) && (known == nil || c.Origin > known.Origin) {
				known = c
			}
		}
		cells = append(cells, cmp.Or(known, cell))
	}
	return cells
}

// conformLevel gives all three versions some of the structure of a sheet's level.
func (s *storey) conformLevel(drafts [3]*aggregates.Draft, sheet *aggregates.Draft, sort func(*aggregates.Cell) bool) {
	level := sheet.Entity(s.id).Element()
	cells := slices.DeleteFunc(s.structureOf(sheet, s.id, [3]string{s.id, s.id, s.id}), func(c *aggregates.Cell) bool { return !sort(c) })
	for _, d := range drafts {
		if d.Entity(s.id).Exists() {
			d.Transplant(s.id, func(c *aggregates.Cell) bool { return sort(c) && layouts.IsStructure(d.State, &level, c) }, cells...)
		}
	}
}

// conform gives all three versions a merged plan. Each entity gets what a version says of the wall or room that it is, or is part of, there.
func (s *storey) conform(drafts [3]*aggregates.Draft, c *contested, merged *layouts.Merged, sheet *aggregates.Draft) {
	for _, el := range merged.Elements {
		sources := merged.Sources[el.ID]
		structure := s.structureOf(sheet, el.ID, sources)
		for k, d := range drafts {
			from := k
			if sources[k] == "" {
				from = plans.Base
			}
			switch {
			case sources == [3]string{}:
				d.Transplant(el.ID, all, sheet.Entity(el.ID).Layers()...)
			case sources[from] != "":
				d.Transplant(el.ID, all, append(s.wordsOn(from, sources[from], el.ID), structure...)...)
			case d.Entity(el.ID).Element().Level == s.id: // it has the id for something else
				d.Transplant(el.ID, all)
			}
		}
	}
	for k, d := range drafts {
		for _, el := range layouts.Elements(c.Versions[k]) {
			if _, stays := merged.Sources[el.ID]; !stays && d.Entity(el.ID).Exists() {
				d.Remove(el.ID)
			}
		}
	}
	s.conformLevel(drafts, sheet, func(cell *aggregates.Cell) bool {
		return cell.Aspect == events.AspectPlan && cell.Name != "" && slices.ContainsFunc(c.Versions[:], func(p aggregates.Plan) bool { return p.In == cell.Alternative })
	})
}

// wordsOn returns the cells of a version's element that are not its structure, for an entity to hold.
func (s *storey) wordsOn(k int, id, holder string) []*aggregates.Cell {
	e := s.states[k].Entity(id)
	el := e.Element()
	return slices.DeleteFunc(slices.Clone(e.Layers()), func(c *aggregates.Cell) bool {
		return layouts.IsStructure(s.states[k], &el, c) || c.Target == holder || id != holder && c.Aspect == events.AspectAlias
	})
}

package questions

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/projections/design"
)

type show struct {
	ask.Subject
	Path string `json:"path" form:"arg" about:"path" doc:"a value or a component, such as design.plate.depth; or shape, for its volume, area and length"`
	ask.Supposing
	Depth *int `json:"depth" doc:"how many levels of parts the text shows; 1 by default"`
}

// A Shown is an entity in full or, if a path was given, only the value there.
type Shown struct {
	design.Detail

	value *events.Value
	tree  tree.Tree
}

func (q *show) answer(ctx context.Context, s *ask.Scope) (*Shown, error) {
	about := q.Entity
	if q.Depth != nil && *q.Depth > 1 {
		about = ""
	}
	quantities := quantitiesAt(q.Path)
	if quantities != nil {
		about = ""
	}
	m, err := s.Around(ctx, q.At, about)
	if err != nil {
		return nil, err
	}
	e, err := m.Find(q.Entity)
	if err != nil {
		return nil, err
	}
	supposed, err := q.Supposed(e)
	if err != nil {
		return nil, err
	}
	if q.Path == "" {
		parts := tree.Tree{Design: m.Design, Roots: []*aggregates.Entity{e}, Supposed: supposed, Depth: cmp.Or(q.Depth, new(1))}
		return &Shown{Detail: m.Detail(m.History.Timeline(), e, supposed), tree: parts}, nil
	}
	if quantities != nil {
		return showQuantities(s, m, e, supposed, quantities)
	}
	facets := m.Facets(e, supposed)
	picked, value := design.Beneath(facets, q.Path)
	if picked == nil {
		return nil, design.NoSuchPath(e, facets, q.Path)
	}
	warnIfPartial(s, e, picked)
	return &Shown{value: &value}, nil
}

// warnIfPartial marks a total that is asked for alone, without the attribute beside it that says so.
func warnIfPartial(s *ask.Scope, e *aggregates.Entity, picked []design.Facet) {
	if len(picked) == 1 && evaluators.IsPartial(e, picked[0].Cells[0]) {
		s.Warn("this total is partial: it lacks a part that is not designed yet")
	}
}

// MarshalJSON writes the entity or the value.
func (s *Shown) MarshalJSON() ([]byte, error) {
	if s.value != nil {
		return json.Marshal(s.value)
	}
	return json.Marshal(s.Detail)
}

// Text writes the entity or the value.
func (s *Shown) Text(p *page.Page) {
	if s.value != nil {
		words.WriteValue(p, *s.value)
		return
	}
	p.Linef("%s", words.Called(design.Label{ID: s.ID, Name: s.Name}))
	p.Indented(func() { p.Table(s.outline()) })
	if !s.Current {
		p.Linef("This is not in the current design: an alternative that holds it is not committed.")
	}
	for i := range s.Components {
		words.WriteComponent(p, &s.Components[i])
	}
	if len(s.Parts) > 0 {
		p.Section("Parts", func() { s.tree.Write(p) })
	}
	for _, note := range s.Notes {
		p.Section("Note: "+words.Signed(note.Stamp), func() { p.Quote(note.Text) })
	}
}

func (s *Shown) outline() (rows [][]string) {
	const most = 12
	add := func(what string, names []string) {
		if len(names) > 0 {
			rows = append(rows, []string{what, page.Some(names, most)})
		}
	}
	labels := func(ids []string) (names []string) {
		for _, id := range ids {
			names = append(names, words.Called(design.Label{ID: id, Name: s.tree.Design.Entity(id).Name()}))
		}
		return names
	}
	add("classes", s.Classes)
	add("part of", labels(s.PartOf))
	for _, relation := range slices.Sorted(maps.Keys(s.Relations)) {
		add(relation+" →", labels(s.Relations[relation]))
	}
	for _, relation := range slices.Sorted(maps.Keys(s.RelatedBy)) {
		add(relation+" ←", labels(s.RelatedBy[relation]))
	}
	for _, group := range s.Groups {
		members := page.Count(len(s.tree.Design.GroupMembers(group.Name)), "member")
		add("group", []string{fmt.Sprintf("%s (%s, %s)", group.Name, group.Kind, members)})
	}
	add("imported from", s.Sources)
	return rows
}

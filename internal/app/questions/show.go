package questions

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/design"
)

type show struct {
	subject
	Path string `json:"path" form:"arg" about:"path" doc:"a value or a component, such as design.plate.depth"`
	supposing
	Depth *int `json:"depth" doc:"how many levels of parts the text shows; 1 by default"`
}

// A Shown is an entity in full or, if a path was given, only the value there.
type Shown struct {
	design.Detail

	value *events.Value
	tree  tree
}

func (q *show) ask(ctx context.Context, s *Scope) (*Shown, error) {
	about := q.Entity
	if q.Depth != nil && *q.Depth > 1 {
		about = ""
	}
	m, err := s.around(ctx, q.At, about)
	if err != nil {
		return nil, err
	}
	e, err := m.Find(q.Entity)
	if err != nil {
		return nil, err
	}
	supposed, err := q.supposed(e)
	if err != nil {
		return nil, err
	}
	if q.Path == "" {
		parts := tree{design: m.Design, roots: []*aggregates.Entity{e}, supposed: supposed, depth: cmp.Or(q.Depth, new(1))}
		return &Shown{Detail: m.Detail(m.history.Timeline(), e, supposed), tree: parts}, nil
	}
	facets := m.Facets(e, supposed)
	picked, value := design.Beneath(facets, q.Path)
	if picked == nil {
		return nil, design.NoSuchPath(e, facets, q.Path)
	}
	return &Shown{value: &value}, nil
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
		writeValue(p, *s.value)
		return
	}
	p.Linef("%s", called(design.Label{ID: s.ID, Name: s.Name}))
	p.Indented(func() { p.Table(s.outline()) })
	if !s.Current {
		p.Linef("This is not in the current design: an alternative that holds it is not committed.")
	}
	for i := range s.Components {
		writeComponent(p, &s.Components[i])
	}
	if len(s.Parts) > 0 {
		p.Section("Parts", func() { s.tree.write(p) })
	}
	for _, note := range s.Notes {
		p.Section("Note: "+signed(note.Stamp), func() { p.Quote(note.Text) })
	}
}

func (s *Shown) outline() (rows [][]string) {
	const most = 12
	add := func(what string, words []string) {
		if len(words) > 0 {
			rows = append(rows, []string{what, page.Some(words, most)})
		}
	}
	labels := func(ids []string) (words []string) {
		for _, id := range ids {
			words = append(words, called(design.Label{ID: id, Name: s.tree.design.Entity(id).Name()}))
		}
		return words
	}
	add("classes", s.Classes)
	add("part of", labels(s.PartOf))
	for _, relation := range slices.Sorted(maps.Keys(s.Relations)) {
		add(relation+" →", labels(s.Relations[relation]))
	}
	for _, relation := range slices.Sorted(maps.Keys(s.RelatedBy)) {
		add(relation+" ←", labels(s.RelatedBy[relation]))
	}
	if s.Group.Name != "" {
		add("group", []string{fmt.Sprintf("%s (%s, %s)", s.Group.Name, s.Group.Kind, page.Count(len(s.tree.design.GroupMembers(s.Group.Name)), "member"))})
	}
	add("imported from", s.Sources)
	return rows
}

func writeComponent(p *page.Page, c *design.Component) {
	about := []string{signed(c.Created)}
	if c.Changed.Seq != c.Created.Seq {
		about = append(about, "changed by "+signed(c.Changed))
	}
	heading := c.Path
	if c.Alternative != "" {
		heading += " of " + c.Alternative + " (" + string(c.Status) + ")"
	}
	if c.Technology != "" {
		about = append(about, "by technology "+c.Technology)
	}
	if len(c.SharedWith) > 0 {
		about = append(about, "shared with "+page.Some(c.SharedWith, 6))
	}
	p.Section(heading+" · "+strings.Join(about, "; "), func() {
		p.Quote(c.Help)
		var rows [][]string
		for _, cell := range c.Cells {
			if aggregates.IsShape(&cell.Slot, aggregates.ShapeCells) {
				continue
			}
			rows = append(rows, []string{cell.Name, brief(cell.Value), origin(c, cell)})
		}
		p.Table(rows)
	})
}

func origin(c *design.Component, cell *aggregates.Cell) string {
	text := c.Formulas[cell.Name]
	if text != "" {
		text = "= " + text + " "
	}
	if cell.Source == aggregates.Inherited {
		text += "(from its class)"
	}
	return text
}

func writeValue(p *page.Page, v events.Value) {
	switch {
	case v.IsMatrix():
		var rows [][]string
		for _, row := range v.Items() {
			var cells []string
			for _, item := range row.Items() {
				cells = append(cells, item.String())
			}
			rows = append(rows, cells)
		}
		p.Table(rows)
	case v.Kind() == events.KindRecord:
		for name, field := range v.Fields() {
			if field.Kind() != events.KindRecord {
				p.Linef("%s: %s", name, field)
				continue
			}
			p.Linef("%s:", name)
			p.Indented(func() { writeValue(p, field) })
		}
	default:
		for line := range strings.SplitSeq(v.String(), "\n") {
			p.Linef("%s", line)
		}
	}
}

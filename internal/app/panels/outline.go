package panels

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/search"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/views"
)

type outline struct {
	ask.When
	View   string   `json:"view" doc:"only what this discipline sees"`
	Open   []string `json:"open" doc:"the entities whose parts are listed; by default, those at the top"`
	Closed []string `json:"closed" doc:"those whose parts are not"`
	Reveal string   `json:"reveal" doc:"an entity whose wholes are opened"`
	Search string   `json:"search" doc:"instead, the entities that find gives for these words"`
}

// An Outline is the rows of a tree of parts that are open to view.
type Outline struct {
	Rows []OutlineRow `json:"rows"`
	More int          `json:"more"` // rows that are left out
}

// An OutlineRow is one entity.
type OutlineRow struct {
	design.Label
	Depth  int    `json:"depth"`
	Choice string `json:"choice,omitempty"` // its committed alternatives
	Parts  int    `json:"part_count"`
	Open   bool   `json:"open"`

	Matched string `json:"matched,omitempty"` // where a search found its words, if not in the label
}

const (
	maxOutlineRows  = 1500
	maxOutlineParts = 300 // of one whole
)

func (q *outline) answer(ctx context.Context, s *ask.Scope) (*Outline, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	members := slices.DeleteFunc(m.Members(), tree.IsSurface)
	t := &tree.Tree{Design: m.Design, Roots: tree.Tops(m.Design, members)}
	if q.View != "" {
		view := views.Of(m.History.Timeline(), m.State, q.View)
		members = slices.DeleteFunc(members, func(e *aggregates.Entity) bool { return !view.Sees(e) })
		t.Narrow(members)
	}
	if strings.TrimSpace(q.Search) != "" {
		hits, err := search.Among(m.State, members, q.Search)
		return outlineOf(t, hits), err
	}
	o := &outliner{outline: q, tree: t, answer: Outline{Rows: []OutlineRow{}}, above: tree.WholesAbove(m.Design, q.Reveal)}
	o.list(t.Roots, 0)
	return &o.answer, nil
}

// outlineOf lists what a search found, in its order.
func outlineOf(t *tree.Tree, hits []search.Hit) *Outline {
	shown := min(len(hits), maxOutlineParts)
	found := &Outline{Rows: make([]OutlineRow, shown), More: len(hits) - shown}
	for i, hit := range hits[:shown] {
		e := hit.Entity
		parts := slices.DeleteFunc(t.Parts(e, 0), tree.IsSurface)
		found.Rows[i] = OutlineRow{Label: design.LabelOf(e), Choice: tree.Choices(e), Parts: len(parts), Matched: hit.BeyondLabel()}
	}
	return found
}

type outliner struct {
	*outline
	tree   *tree.Tree
	above  map[string]bool
	answer Outline
}

func (o *outliner) list(row []*aggregates.Entity, level int) {
	partsOf := func(e *aggregates.Entity) []*aggregates.Entity {
		return slices.DeleteFunc(o.tree.Parts(e, level), tree.IsSurface)
	}
	slices.SortStableFunc(row, tree.InReadingOrder)
	isWhole := map[*aggregates.Entity]int{}
	for _, e := range row {
		if level == 0 && len(partsOf(e)) > 0 {
			isWhole[e] = 1
		}
	}
	slices.SortStableFunc(row, func(a, b *aggregates.Entity) int { return cmp.Compare(isWhole[b], isWhole[a]) })
	for i, e := range row {
		if id := e.ID(); len(o.answer.Rows) >= maxOutlineRows || i >= maxOutlineParts && id != o.Reveal && !o.above[id] {
			o.answer.More++
			continue
		}
		parts := partsOf(e)
		// A lone whole, as a site is, says nothing until it is opened.
		opens := o.above[e.ID()] || slices.Contains(o.Open, e.ID()) || len(row) == 1 && len(parts) <= 20 || level == 0 && len(isWhole) <= 3
		opens = opens && len(parts) > 0 && !slices.Contains(o.Closed, e.ID())
		o.answer.Rows = append(o.answer.Rows, OutlineRow{Label: design.LabelOf(e), Depth: level, Choice: tree.Choices(e), Parts: len(parts), Open: opens})
		if opens {
			o.list(parts, level+1)
		}
	}
}

// Text lists the rows.
func (o *Outline) Text(p *page.Page) {
	for _, row := range o.Rows {
		p.Linef("%s%s", strings.Repeat("  ", min(row.Depth, tree.MaxIndent)), words.Called(row.Label))
	}
}

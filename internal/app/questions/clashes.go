package questions

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/shapes"
	"github.com/pentimento/pentimento/projections/views"
)

type findClashes struct {
	ask.When
	View    string `json:"view" doc:"only clashes of what this discipline sees"`
	Against string `json:"against" doc:"only clashes with what this discipline sees"`
	As      string `json:"as" doc:"grow every shape as this discipline does"`
}

// Clashes are pairs of entities that run into each other, and a count of what was compared. As JSON they are the pairs alone.
type Clashes struct {
	pairs     []shapes.Clash
	compared  int
	inViews   []viewCount // of those compared
	unchecked []string
}

type viewCount struct {
	view   string
	shapes int
}

func (q *findClashes) answer(ctx context.Context, s *ask.Scope) (*Clashes, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	if err := m.NeedViews(q.View, q.Against, q.As); err != nil {
		return nil, err
	}
	t := m.History.Timeline()
	sees := func(discipline string, e *aggregates.Entity) bool {
		return discipline == "" || views.Of(t, m.State, discipline).Sees(e)
	}
	check := shapes.ClashCheck{
		State: m.State, Discipline: q.As, Continue: ctx.Err,
		Wanted:   func(a, b *aggregates.Entity) bool { return sees(q.View, a) && sees(q.Against, b) },
		Mesh:     func(e *aggregates.Entity) (*meshes.Mesh, meshes.Placement, error) { return s.MeshOf(ctx, m, e, q.As) },
		PlacedBy: func(e *aggregates.Entity) string { return ownership.ShapedBy(t, e) },
	}
	entities := slices.DeleteFunc(m.Members(), func(e *aggregates.Entity) bool { return !sees(q.View, e) && !sees(q.Against, e) })
	answer := new(Clashes)
	answer.pairs, err = check.Clashes(entities)
	compared, unchecked := check.Coverage()
	answer.compared = len(compared)
	answer.unchecked = unchecked
	for _, view := range slices.Compact([]string{q.View, q.Against}) {
		if view != "" {
			seen := slices.DeleteFunc(slices.Clone(compared), func(e *aggregates.Entity) bool { return !sees(view, e) })
			answer.inViews = append(answer.inViews, viewCount{view, len(seen)})
		}
	}
	return answer, err
}

// MarshalJSON writes the pairs.
func (c *Clashes) MarshalJSON() ([]byte, error) { return ask.Marshal(c.pairs) }

// Text lists the clashes, and counts what could not be compared.
func (c *Clashes) Text(p *page.Page) {
	var rows [][]string
	for _, clash := range c.pairs {
		rows = append(rows, []string{clash.A, clash.B, words.Measure(clash.Dimension, clash.Measure), "at " + clash.At.String()})
	}
	p.Table(rows)
	p.Gap()
	if i := slices.IndexFunc(c.inViews, func(in viewCount) bool { return in.shapes == 0 }); i >= 0 {
		p.Linef("Nothing was compared: the view %s has no solid shape.", c.inViews[i].view)
		return
	}
	found := page.Count(len(c.pairs), "clashing pair") + "."
	if len(c.pairs) == 0 {
		found = "Nothing clashes."
	}
	if len(c.unchecked) == 0 {
		p.Linef("%s %s, and none is unchecked.", found, c.coverage())
		return
	}
	p.Linef("%s %s, and %d could not be checked, for want of a solid shape: %s.", found, c.coverage(), len(c.unchecked), page.Some(c.unchecked, 2))
}

// coverage says how many shapes were compared.
func (c *Clashes) coverage() string {
	all := page.Count(c.compared, "shape") + " compared"
	var shares []string
	for _, in := range c.inViews {
		shares = append(shares, fmt.Sprintf("%d in the view %s", in.shapes, in.view))
	}
	if shares == nil {
		return all
	}
	return all + " (" + strings.Join(shares, ", ") + ")"
}

// Err makes the command fail if there are any.
func (c *Clashes) Err() error {
	if len(c.pairs) == 0 {
		return nil
	}
	return fault.Refuse("the design has %s", page.Count(len(c.pairs), "clashing pair"))
}

package exports

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/render/drawing"
	"github.com/pentimento/pentimento/internal/render/svg"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/projections/spaces"
)

var shadings = map[string]func(context.Context, *ask.Moment, *spaces.Survey) (*drawing.Shading, error){"integration": byIntegration, "score": byScore}

func (q *export) picture(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	shade, known := shadings[strings.ToLower(q.Colour)]
	if !known && q.Colour != "" {
		return nil, fault.New(fault.Usage, "rooms cannot be coloured by %q%s", q.Colour, suggest.Choice(q.Colour, slices.Sorted(maps.Keys(shadings))))
	}
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	layouts, err := q.layouts(m)
	if err != nil {
		return nil, err
	}
	sheet := &drawing.Sheet{Title: s.Project.Name(), Subtitle: fmt.Sprintf("At act %d of %s", m.Point.Seq, m.Point.Branch)}
	survey, levels, err := s.Plans(ctx, m, layouts)
	sheet.Levels = levels
	if err == nil && q.Against != "" {
		err = q.overlay(ctx, s, sheet, layouts)
	}
	if err == nil && len(sheet.Levels) == 0 {
		err = fault.New(fault.NotFound, "there is no plan of %s at act %d: draw one with the acts level and wall, or trace one", cmp.Or(q.Entity, sheet.Title), m.Point.Seq)
	}
	if err == nil && known {
		sheet.Shading, err = shade(ctx, m, survey)
	}
	return ask.NewDownload(svg.MediaType, sheet.Write), err
}

func (q *export) layouts(m *ask.Moment) ([]aggregates.Layout, error) {
	if q.Entity == "" && q.Alternative != "" {
		return nil, fault.New(fault.Usage, "an alternative belongs to an entity: name the level")
	} else if q.Entity == "" {
		return spaces.Beneath(m.State, nil, ""), nil
	}
	e, err := m.Find(q.Entity)
	if err != nil {
		return nil, err
	}
	supposed, err := q.Supposed(e)
	return spaces.Beneath(m.State, e, supposed), err
}

// overlay gives each level the plan that the same question would have drawn in the other state.
// If the entity or the alternative was not there yet, that is the level's current plan then.
func (q *export) overlay(ctx context.Context, s *ask.Scope, sheet *drawing.Sheet, now []aggregates.Layout) error {
	m, err := s.At(ctx, q.Against)
	if err != nil {
		return err
	}
	layouts, err := q.layouts(m)
	if err != nil {
		layouts = nil
		for _, layout := range now {
			layouts = append(layouts, slices.DeleteFunc(spaces.Beneath(m.State, nil, ""), func(l aggregates.Layout) bool { return l.Level != layout.Level })...)
		}
	}
	_, earlier, err := s.Plans(ctx, m, layouts)
	for _, level := range sheet.Levels {
		level.Before = &drawing.Level{}
	}
	for _, before := range earlier {
		if i := slices.IndexFunc(sheet.Levels, func(l *drawing.Level) bool { return l.ID == before.ID }); i >= 0 {
			sheet.Levels[i].Before = before
		} else {
			sheet.Levels = append(sheet.Levels, &drawing.Level{ID: before.ID, Name: before.Name + " (removed)", Before: before})
		}
	}
	sheet.Subtitle += fmt.Sprintf(", against act %d of %s", m.Point.Seq, m.Point.Branch)
	return err
}

func byIntegration(ctx context.Context, _ *ask.Moment, survey *spaces.Survey) (*drawing.Shading, error) {
	access := survey.Access()
	shading := &drawing.Shading{Name: "integration", Caption: "Integration (1/RRA), not counting the outside", Values: map[string]float64{}, Decimals: 2}
	if access.CountsOutside() {
		shading.Caption = "Integration (1/RRA), counting the outside"
	}
	for _, space := range survey.Spaces {
		if ctx.Err() != nil {
			break
		}
		if rra := access.DepthOf(space.ID).RRA; rra != nil {
			shading.Values[space.ID] = 1 / *rra // infinite for a room that opens on every other
		}
	}
	return shading, ctx.Err()
}

// byScore takes the marks of the evaluator and condition that last changed one, since those of two cannot share a legend.
func byScore(_ context.Context, m *ask.Moment, survey *spaces.Survey) (*drawing.Shading, error) {
	var latest *aggregates.Cell
	for _, space := range survey.Spaces {
		for cell := range m.Entity(space.ID).Attributes("") {
			if cell.Unit == events.Evaluation && cell.Name == "total" && evaluators.ByCriteria(m.State, cell.Component) && (latest == nil || cell.Seq > latest.Seq) {
				latest = cell
			}
		}
	}
	if latest == nil {
		return nil, fault.New(fault.NotFound, "no room here has a score: evaluate the level with an evaluator first")
	}
	shading := &drawing.Shading{Name: "score", Values: map[string]float64{}, Low: 80, High: 100}
	shading.Caption = fmt.Sprintf("Score out of 100 by %s (%s), as of act %d", latest.Component, latest.Condition, latest.Seq)
	for _, space := range survey.Spaces {
		if cell := m.Entity(space.ID).Attribute(latest.Slot, ""); cell != nil {
			shading.Values[space.ID] = cell.Value.Number()
			shading.Low = min(shading.Low, 10*math.Floor(cell.Value.Number()/10)) // from 0, fair rooms would all look alike
		}
	}
	return shading, nil
}

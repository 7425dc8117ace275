package questions

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/spaces"
)

type listSpaces struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"a level or storey, a whole that has those, or one space; by default all levels"`
	ask.When
	ask.Supposing
}

// A Room is a space, and how deep it lies.
type Room struct {
	*spaces.Space
	spaces.Depth
}

// Rooms are the spaces and walls of some levels.
type Rooms struct {
	Spaces         []Room            `json:"spaces"`
	Walls          []*spaces.Wall    `json:"walls"`
	Openings       []*spaces.Opening `json:"openings"`
	OutsideCounted bool              `json:"outside_counted"` // in depths, because something leads to it

	names map[string]string
}

// surveyOf returns that of an entity, or of the whole design if the address is empty.
func surveyOf(m *ask.Moment, address string, as *ask.Supposing) (*spaces.Survey, *aggregates.Entity, error) {
	if address == "" {
		return spaces.Of(m.State, spaces.Beneath(m.State, nil, "")), m.Project(), nil
	}
	e, err := m.Find(address)
	var supposed events.Alternative
	if err == nil {
		supposed, err = as.Supposed(e)
	}
	if err != nil {
		return nil, nil, err
	}
	return spaces.Of(m.State, spaces.Beneath(m.State, e, supposed)), e, nil
}

func (q *listSpaces) answer(ctx context.Context, s *ask.Scope) (*Rooms, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	survey, e, err := surveyOf(m, q.Entity, &q.Supposing)
	if err != nil {
		return nil, err
	}
	access := survey.Access()
	wanted := func(ids ...string) bool { return survey.Space(e.ID()) == nil || slices.Contains(ids, e.ID()) }
	r := &Rooms{Spaces: []Room{}, OutsideCounted: access.CountsOutside(), names: map[string]string{}}
	for _, space := range survey.Spaces {
		r.names[space.ID] = space.Name
		if wanted(space.ID) && ctx.Err() == nil {
			r.Spaces = append(r.Spaces, Room{space, access.DepthOf(space.ID)})
		}
	}
	r.Walls = slices.DeleteFunc(append([]*spaces.Wall{}, survey.Walls...), func(w *spaces.Wall) bool { return !wanted(w.Line.Sides[:]...) })
	faced := map[string]bool{}
	r.Walls = slices.DeleteFunc(r.Walls, func(w *spaces.Wall) bool {
		faced[w.ID] = true
		return spaces.IsStorey(m.Entity(w.Level))
	})
	for _, wall := range survey.Imported {
		if faced[wall.ID] || wanted() {
			r.Walls = append(r.Walls, wall)
		}
	}
	r.Openings = slices.DeleteFunc(append([]*spaces.Opening{}, survey.Openings...), func(o *spaces.Opening) bool { return !wanted(o.Between[:]...) })
	return r, ctx.Err()
}

// Text lists the spaces, and sums up the walls.
func (r *Rooms) Text(p *page.Page) {
	if len(r.Spaces)+len(r.Walls) == 0 {
		p.Linef("There is no plan.")
		return
	}
	figure := func(f *float64) string {
		if f == nil {
			return "–"
		}
		return fmt.Sprintf("%.2f", *f)
	}
	named := func(ids []string) string {
		names := make([]string, len(ids))
		for i, id := range ids {
			names[i] = cmp.Or(r.names[id], id)
		}
		return page.Some(names, 5)
	}
	rows := [][]string{{"space", "m²", "depth", "RA", "RRA", "leads to"}}
	total := 0.0
	for _, room := range r.Spaces {
		rows = append(rows, []string{cmp.Or(room.Name, room.ID), figure(&room.Area), figure(room.Mean), figure(room.RA), figure(room.RRA), named(room.Connected)})
		total += room.Area
	}
	p.Table(rows)
	lengths := map[bool]float64{}
	for _, wall := range r.Walls {
		lengths[wall.External] += wall.Length
	}
	outside := "does not count"
	if r.OutsideCounted {
		outside = "counts"
	}
	p.Gap()
	p.Linef("%.2f m² in %s; %.2f m of external walls and %.2f m of internal. The outside %s in depths.",
		total, page.Count(len(r.Spaces), "space"), lengths[true], lengths[false], outside)
}

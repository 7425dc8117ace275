package rooms

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/spaces"
)

// A Surveyor answers the functions of plans for one state. It is for one goroutine.
type Surveyor struct {
	*reading.Entity
	surveys map[aggregates.Layout]*surveyed
}

type surveyed struct {
	*spaces.Survey
	*spaces.Access
}

// For returns a Surveyor that reads as an entity does. If that is a level, its layout is the one that it is supposed to have.
func For(e *reading.Entity) *Surveyor { return &Surveyor{e, map[aggregates.Layout]*surveyed{}} }

// surveySteps is what each wall of a survey costs.
const surveySteps = 100

// survey returns that of a layout, and of the levels that stairs connect it with.
func (s *Surveyor) survey(layout aggregates.Layout) (*surveyed, error) {
	if known := s.surveys[layout]; known != nil {
		return known, nil
	}
	all := spaces.Connected(*s.State, layout)
	for _, l := range all {
		s.Read(aggregates.Reading{Entity: l.Level, As: l.In, Path: aggregates.PathPlan})
	}
	survey := spaces.Of(*s.State, all)
	if spaces.IsStorey(s.State.Entity(layout.Level)) {
		s.readImported(all, survey)
	}
	known := &surveyed{survey, survey.Access()}
	for _, l := range all {
		s.surveys[l] = known
	}
	return known, s.Budget.Spend(surveySteps * len(survey.Walls))
}

// readImported lists what the survey of imported storeys rests on.
func (s *Surveyor) readImported(storeys []aggregates.Layout, survey *spaces.Survey) {
	var ids []string
	for _, storey := range storeys {
		s.Read(aggregates.Reading{Entity: storey.Level, Path: aggregates.PathParts})
	}
	for _, space := range survey.Spaces {
		ids = append(ids, space.ID)
	}
	for _, wall := range survey.Imported {
		ids = append(ids, wall.ID)
	}
	for _, o := range survey.Openings {
		ids = append(ids, o.ID)
	}
	for _, id := range ids {
		s.Read(aggregates.Reading{Entity: id, Path: aggregates.PathOf(events.Design.String(), aggregates.ShapeComponent)})
	}
}

// imported returns a storey, or what is in one, as a subject.
func (s *Surveyor) imported(id, storey string) (subject, error) {
	el := aggregates.Element{Layout: aggregates.Layout{Level: storey}, Wall: plans.Wall{ID: id}}
	v, err := s.survey(el.Layout)
	if i := slices.IndexFunc(v.Openings, func(o *spaces.Opening) bool { return o.ID == id }); i >= 0 {
		el.To = v.Openings[i].Wall
	} else if id == storey {
		el.Role = aggregates.RoleLevel
	}
	return subject{el, v}, err
}

// A subject is what a function is asked of: a level or an element, or the outside.
type subject struct {
	aggregates.Element
	*surveyed
}

func (s *Surveyor) subject(t expression.Term) (subject, error) {
	e, err := s.EntityIn(t)
	if err != nil {
		return subject{}, err
	}
	el := s.State.Entity(e.ID).Element()
	switch el.Role {
	case "":
		if storey := spaces.StoreyOf(*s.State, s.State.Entity(e.ID)); storey != "" {
			return s.imported(e.ID, storey)
		}
		return subject{}, fault.Refuse("%s is no level, and no part of a plan", e.ID)
	case aggregates.RoleLevel:
		if e.ID == s.ID {
			e = s.Entity
		}
		el.Layout, _ = s.State.Entity(e.ID).Layout(e.As)
		s.Read(aggregates.Reading{Entity: e.ID, As: e.As, Path: aggregates.PathPlan})
	}
	v, err := s.survey(el.Layout)
	return subject{el, v}, err
}

// holds reports whether a level is the subject, or the subject is among some ids.
func (of *subject) holds(level string, ids ...string) bool {
	return of.Role == aggregates.RoleLevel && level == of.ID || slices.Contains(ids, of.ID)
}

func (of *subject) spaces() (ids []string) {
	for _, space := range of.Spaces {
		if of.holds(space.Level, space.ID) || slices.Contains(of.Sides[:], space.ID) {
			ids = append(ids, space.ID)
		}
	}
	for _, face := range of.Walls {
		if of.Role == "" && face.ID == of.ID && !slices.Contains(ids, face.Line.Sides[0]) { // of an imported wall
			ids = append(ids, face.Line.Sides[0])
		}
	}
	for _, o := range of.Openings {
		if o.ID == of.ID {
			ids = o.Between[:]
		}
	}
	return ids
}

func (of *subject) walls(wanted func(*spaces.Wall) bool) (ids []string) {
	seen := map[string]bool{"": true}
	for _, wall := range slices.Concat(of.Walls, of.Imported) {
		if !seen[wall.ID] && of.holds(wall.Level, append(wall.Line.Sides[:], wall.ID)...) && wanted(wall) {
			seen[wall.ID], ids = true, append(ids, wall.ID)
		}
	}
	return ids
}

func (of *subject) space() *spaces.Space { return cmp.Or(of.Space(of.ID), new(spaces.Space)) }

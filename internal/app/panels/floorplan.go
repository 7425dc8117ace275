package panels

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/drawing"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/layouts"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/policies/rooms"
	"github.com/pentimento/pentimento/projections/spaces"
)

type floorPlan struct {
	ask.When
	Level  string `json:"level" doc:"the id of a level; the lowest if there is no such level in this state"`
	Layout string `json:"layout" doc:"one of its layouts; the current one if there is no such layout"`
}

// A FloorPlan is one layout of a level, with what is needed to edit it. Lengths are in metres.
type FloorPlan struct {
	Seq      uint64              `json:"seq"`
	Levels   []FloorLevel        `json:"levels"`
	FreeID   string              `json:"free_id" doc:"an id that a new level may take"`
	Level    string              `json:"level" doc:"empty if there is none"`
	Layouts  []string            `json:"layouts"`
	Layout   string              `json:"layout"`
	Walls    []FloorWall         `json:"walls"`
	Openings []FloorOpening      `json:"openings"`
	Spaces   []FloorSpace        `json:"spaces"`
	Columns  []FloorColumn       `json:"columns"`
	Types    map[string][]string `json:"types" doc:"the learnt kinds of space, wall, door, window, column and finish"`
	Scores   []FloorScore        `json:"scores" doc:"by each evaluator of plans; none is recorded"`
}

// A FloorElement is what all things in a plan have.
type FloorElement struct {
	ID      string   `json:"id"`
	Name    string   `json:"name"`
	Classes []string `json:"classes"`
}

// A FloorLevel is a level that can be drawn on.
type FloorLevel struct {
	FloorElement
	Elevation float64 `json:"elevation"`
	Height    float64 `json:"height"`
}

// A FloorWall is one stretch of a wall.
type FloorWall struct {
	FloorElement
	Ends      [][2]float64    `json:"ends"`
	Run       string          `json:"run" doc:"shared by the stretches that move together"`
	Thickness float64         `json:"thickness" doc:"0 if it is virtual, or the face of a room"`
	Cut       [][2]float64    `json:"cut,omitempty" doc:"its outline, if it has a thickness"`
	Virtual   bool            `json:"virtual"`
	Surfaces  [2]FloorElement `json:"surfaces" doc:"left, then right"`
	Sides     [2]string       `json:"sides" doc:"the space before each surface; empty for the outside"`
}

// A FloorOpening is a door, a window or the like.
type FloorOpening struct {
	FloorElement
	Kind  string       `json:"kind"`
	Ends  [][2]float64 `json:"ends" doc:"its jambs, that of the hinge first"`
	Depth float64      `json:"depth"`
	Swing float64      `json:"swing" doc:"1 if it opens to the left of the way from its hinge, -1 to the right, otherwise 0"`
}

// A FloorSpace is a room.
type FloorSpace struct {
	FloorElement
	Rings  [][][2]float64 `json:"rings" doc:"its outline, then its holes"`
	Middle [2]float64     `json:"middle" doc:"a point well within it"`
	Area   float64        `json:"area"`
}

// A FloorColumn is a column.
type FloorColumn struct {
	FloorElement
	At [2]float64 `json:"at"`
}

// A FloorScore is a mark out of 100, or the reason why there is none.
type FloorScore struct {
	Evaluator string      `json:"evaluator"`
	Total     *float64    `json:"total"`
	Lost      []FloorLoss `json:"lost" doc:"the worst first"`
	Problem   string      `json:"problem,omitempty"`
}

// A FloorLoss is some points of a mark.
type FloorLoss struct {
	Points float64 `json:"points"`
	Aspect string  `json:"aspect"`
	Reason string  `json:"reason"`
}

func (q *floorPlan) answer(ctx context.Context, s *ask.Scope) (*FloorPlan, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	f := &FloorPlan{
		Seq: m.Point.Seq, FreeID: "ground", Types: typesOfElements(m.State), Levels: []FloorLevel{}, Layouts: []string{},
		Walls: []FloorWall{}, Openings: []FloorOpening{}, Spaces: []FloorSpace{}, Columns: []FloorColumn{}, Scores: []FloorScore{},
	}
	for _, level := range m.Levels() {
		if level.ID == q.Level || m.Current(level.ID) {
			f.Levels = append(f.Levels, FloorLevel{floorElement(m, level.ID), level.Base, level.Height})
		}
		if level.ID == q.Level || f.Level == "" && m.Current(level.ID) {
			f.Level = level.ID
		}
	}
	for n := max(1, len(f.Levels)); m.Entity(f.FreeID).Changed() != 0 || f.FreeID == "ground" && f.Level != ""; n++ {
		f.FreeID = fmt.Sprintf("level-%d", n)
	}
	if f.Level == "" {
		return f, nil
	}
	level := m.Entity(f.Level)
	var supposed events.Alternative
	for _, a := range level.Alternatives() {
		if a.Decision() != "layout" {
			continue
		}
		f.Layouts = append(f.Layouts, a.Name())
		if standing, _ := level.Standing(a); a.Name() == q.Layout || supposed == "" && standing.Status == aggregates.Committed {
			supposed = a
			f.Layout = a.Name()
		}
	}
	layout, _ := level.Layout(supposed)
	_, drawn, err := s.Plans(ctx, m, []aggregates.Layout{layout})
	if err != nil {
		return nil, err
	}
	f.trace(m, drawn[0])
	f.score(ctx, m.State, supposed)
	return f, ctx.Err()
}

func floorElement(m *ask.Moment, id string) FloorElement {
	return FloorElement{id, m.Entity(id).Name(), append([]string{}, m.Entity(id).Classes()...)}
}

func inPlan(points ...geometry.Vec) [][2]float64 {
	flat := make([][2]float64, len(points))
	for i, p := range points {
		flat[i] = [2]float64{p[0], p[1]}
	}
	return flat
}

func (f *FloorPlan) trace(m *ask.Moment, level *drawing.Level) {
	for _, drawn := range level.Walls {
		el := m.Entity(drawn.ID).Element()
		if el.Role != aggregates.RoleWall {
			continue
		}
		wall := FloorWall{FloorElement: floorElement(m, el.ID), Ends: inPlan(el.Ends[:]...), Run: cmp.Or(el.Run, el.ID), Virtual: el.Virtual, Sides: el.Sides}
		for side := range wall.Surfaces {
			wall.Surfaces[side] = floorElement(m, layouts.SurfaceOf(el.ID, side))
		}
		if !drawn.Behind && !drawn.Virtual {
			wall.Thickness = drawn.Thickness
			wall.Cut = inPlan(drawn.Cut[0]...)
		}
		f.Walls = append(f.Walls, wall)
	}
	for _, o := range level.Openings {
		f.Openings = append(f.Openings, FloorOpening{floorElement(m, o.ID), o.Kind, inPlan(o.Jambs[:]...), o.Depth, o.Swing})
	}
	for _, room := range level.Rooms {
		space := FloorSpace{floorElement(m, room.ID), [][][2]float64{}, inPlan(spaces.Middle(room.Rings))[0], room.Area}
		for _, ring := range room.Rings {
			space.Rings = append(space.Rings, inPlan(ring...))
		}
		f.Spaces = append(f.Spaces, space)
	}
	for _, column := range level.Columns {
		f.Columns = append(f.Columns, FloorColumn{floorElement(m, column.ID), inPlan(m.Entity(column.ID).Element().Ends[0])[0]})
	}
}

func typesOfElements(s aggregates.State) map[string][]string {
	types := map[string][]string{"space": {}, "wall": {}, "door": {}, "window": {}, "column": {}, "finish": {}}
	for _, class := range s.KnownNames(aggregates.KindClass) {
		for _, above := range s.Lineage(class)[1:] {
			if kinds, wanted := types[above]; wanted {
				types[above] = append(kinds, class)
			}
		}
	}
	return types
}

func (f *FloorPlan) score(ctx context.Context, s aggregates.State, supposed events.Alternative) {
	for _, name := range s.KnownNames(aggregates.KindEvaluator) {
		level := (&reading.Reader{State: &s, Budget: expression.NewBudget()}).Entity(f.Level, supposed)
		definition := s.Definition(aggregates.KindEvaluator, name)
		classes := knowledge.Texts(definition.Field("for"))
		if ctx.Err() != nil || !evaluators.ByCriteria(s, name) || len(classes) > 0 && !slices.ContainsFunc(classes, level.Is) {
			continue
		}
		score := FloorScore{Evaluator: name, Lost: []FloorLoss{}}
		if marks, err := rooms.Score(definition, level); err != nil {
			score.Problem = err.Error()
		} else if len(marks) > 0 {
			score.Total = &marks[0].Total
			for _, loss := range marks[0].Losses {
				score.Lost = append(score.Lost, FloorLoss(loss))
			}
		}
		f.Scores = append(f.Scores, score)
	}
}

// Text lists the rooms and the marks.
func (f *FloorPlan) Text(p *page.Page) {
	for _, space := range f.Spaces {
		p.Linef("%s: %.2f m²", cmp.Or(space.Name, space.ID), space.Area)
	}
	for _, score := range f.Scores {
		if score.Total != nil {
			p.Linef("%s: %.1f", score.Evaluator, *score.Total)
		}
	}
}

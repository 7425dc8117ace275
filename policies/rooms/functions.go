// Package rooms gives expressions the spaces of a plan, and scores plans by criteria.
package rooms

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/layouts"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/spaces"
)

// lists are the functions that give entities. Classes may follow the subject.
var lists = map[string]func(of *subject) []string{
	"spaces":         (*subject).spaces,
	"walls":          func(of *subject) []string { return of.walls(func(*spaces.Wall) bool { return true }) },
	"external_walls": func(of *subject) []string { return of.walls(func(w *spaces.Wall) bool { return w.External }) },
	"adjacent":       func(of *subject) []string { return of.space().Adjacent },
	"connected":      func(of *subject) []string { return of.space().Connected },
	"islands":        func(of *subject) []string { return of.space().Around },
	"surfaces": func(of *subject) (ids []string) {
		for _, surface := range of.space().Outline.Surfaces {
			if of.Role != "" { // an imported room's are no entities
				ids = append(ids, layouts.SurfaceOf(surface.ID, surface.Side))
			}
		}
		if of.Role == aggregates.RoleWall {
			ids = []string{layouts.SurfaceOf(of.ID, 0), layouts.SurfaceOf(of.ID, 1)}
		}
		return ids
	},
	"openings": func(of *subject) (ids []string) {
		for _, o := range of.Openings {
			if of.holds(o.Element.Level, o.Wall, o.Between[0], o.Between[1]) {
				ids = append(ids, o.ID)
			}
		}
		return ids
	},
	"contiguous": func(of *subject) []string {
		line := plans.Wall{Ends: [2]geometry.Vec{of.Ends[0].Sub(of.Along().Times(plans.MaxLength)), of.Ends[0].Add(of.Along().Times(plans.MaxLength))}}
		var ids []string
		for _, wall := range of.Walls {
			if of.Run != "" && wall.Line.Run == of.Run && max(line.Distance(wall.Line.Ends[0]), line.Distance(wall.Line.Ends[1])) < 0.01 {
				ids = append(ids, wall.ID)
			}
		}
		return ids
	},
}

func number(f *float64) events.Value {
	if f == nil {
		return events.Value{}
	}
	return events.Number(*f)
}

func depth(pick func(spaces.Depth) *float64) func(*subject) events.Value {
	return func(of *subject) events.Value {
		if of.Space(of.ID) == nil {
			return events.Value{}
		}
		return number(pick(of.DepthOf(of.ID)))
	}
}

func matrix(neighbours func(*spaces.Space) []string) func(*subject) events.Value {
	return func(of *subject) events.Value {
		ids, rows := of.spaces(), []events.Value{}
		for _, id := range ids {
			row := make([]events.Value, len(ids))
			for i, other := range ids {
				row[i] = events.Number(map[bool]float64{true: 1}[slices.Contains(neighbours(cmp.Or(of.Space(id), new(spaces.Space))), other)])
			}
			rows = append(rows, events.List(row...))
		}
		return events.List(rows...)
	}
}

var values = map[string]func(of *subject) events.Value{
	"mean_depth":   depth(func(d spaces.Depth) *float64 { return d.Mean }),
	"ra":           depth(func(d spaces.Depth) *float64 { return d.RA }),
	"rra":          depth(func(d spaces.Depth) *float64 { return d.RRA }),
	"adjacency":    matrix(func(s *spaces.Space) []string { return s.Adjacent }),
	"connectivity": matrix(func(s *spaces.Space) []string { return s.Connected }),
	"wall_surface": (*subject).wallSurface,
	"floor_area":   (*subject).floorArea,
	"breadth":      (*subject).breadth,
	"faces":        (*subject).faces,
}

// wallSurface is the area of the sides of real walls that face a room, less their openings.
func (of *subject) wallSurface() events.Value {
	total := 0.0
	counts := func(level, space, wall string) bool { return of.Space(space) != nil && of.holds(level, space, wall) }
	for _, wall := range of.Walls {
		for _, space := range wall.Line.Sides {
			if !wall.Virtual && counts(wall.Level, space, wall.ID) {
				total += wall.Length * wall.Height
			}
		}
	}
	for _, o := range of.Openings {
		for _, space := range o.Between {
			if counts(o.Element.Level, space, o.Wall) {
				total -= o.Area
			}
		}
	}
	return aggregates.MeasureValue(total, 2)
}

// faces lists the points of the compass to which a space's external walls look, or an opening's.
func (of *subject) faces() events.Value {
	var words []events.Value
	for _, wall := range of.Walls {
		for side, space := range wall.Line.Sides {
			if wall.External && of.Space(space) != nil && of.holds(wall.Level, space, wall.ID) || wall.ID == of.To && of.Space(space) != nil && wall.External {
				out := wall.Line.Along().Cross(geometry.Up).Times(float64(1 - 2*side))
				if word := compass(out); !slices.ContainsFunc(words, word.Equal) {
					words = append(words, word)
				}
			}
		}
	}
	return events.List(words...)
}

// Names lists the functions of plans.
func Names() []string { return slices.Clone(functionNames) }

var functionNames = slices.Concat(slices.Sorted(maps.Keys(lists)), slices.Sorted(maps.Keys(values)), []string{"path", "steps", "route", "walk", "visible", "vertices", "glazing", "outlook"})

// Call calls one of [Names], or one of the entity's own functions.
func (s *Surveyor) Call(name string, args []expression.Term) (t expression.Term, ok bool, err error) {
	if !slices.Contains(functionNames, name) {
		return s.Entity.Call(name, args)
	}
	if len(args) == 0 {
		return t, true, fault.Refuse("%s needs a level, a space or a wall", name)
	}
	if slices.Contains([]string{"path", "steps", "route", "walk", "visible"}, name) {
		t, err = s.between(name, args)
		return t, true, err
	}
	of, err := s.subject(args[0])
	if err == nil {
		size := len(of.Walls)
		if name == "adjacency" || name == "connectivity" {
			size = 10 * len(of.Spaces) * len(of.Spaces)
		}
		err = s.Budget.Spend(size)
	}
	switch {
	case err != nil:
		return t, true, err
	case name == "vertices":
		return expression.Of(s.vertices(&of)), true, nil
	case name == "glazing" || name == "outlook":
		glazing, outlook := s.daylight(&of, args[1:])
		return expression.Of(map[string]events.Value{"glazing": glazing, "outlook": outlook}[name]), true, nil
	case values[name] != nil:
		return expression.Named(name+" of "+of.ID, values[name](&of)), true, nil
	}
	return s.entities(lists[name](&of), args[1:]), true, nil
}

// entities leaves out what has none of some classes, if there are any. The outside is an entity with nothing but that id, and counts as that class.
func (s *Surveyor) entities(ids []string, classes []expression.Term) expression.Term {
	var found []*reading.Entity
	for _, id := range ids {
		e := s.Reader.Entity(id, "")
		if len(classes) == 0 || slices.ContainsFunc(classes, func(class expression.Term) bool {
			name := class.Value.Text()
			imported := roles.ImportedAs(name)
			return e.Is(name) || id == spaces.Outside && name == id || imported != "" && e.Is(imported)
		}) {
			found = append(found, e)
		}
	}
	return reading.List(found)
}

func (s *Surveyor) between(name string, args []expression.Term) (expression.Term, error) {
	if len(args) != 2 {
		return expression.Term{}, fault.Refuse("%s takes two spaces", name)
	}
	ids, v := [2]string{spaces.Outside, spaces.Outside}, (*surveyed)(nil)
	for i, arg := range args {
		if arg.Settled().Value.Text() == spaces.Outside && name != "visible" {
			continue
		}
		of, err := s.subject(arg)
		if err != nil {
			return expression.Term{}, err
		}
		if v = cmp.Or(v, of.surveyed); of.Space(of.ID) == nil {
			return expression.Term{}, fault.Refuse("%s takes two spaces, and %s is none", name, of.ID)
		}
		ids[i] = of.ID
	}
	none := expression.Named("a way from "+ids[0]+" to "+ids[1], events.Value{})
	if v == nil || ids[1] != spaces.Outside && v.Space(ids[1]) == nil {
		return none, nil
	}
	cost := map[string]int{"visible": 2000, "walk": 200, "route": 200}[name]
	if err := s.Budget.Spend((1 + cost) * len(v.Walls)); err != nil {
		return none, err
	}
	if name == "visible" {
		return expression.Of(events.Number(v.Visible(ids[0], ids[1]))), nil
	}
	metres, way := 0.0, v.Path(ids[0], ids[1])
	if cost > 0 {
		metres, way = v.Walk(ids[0], ids[1])
	}
	switch {
	case way == nil:
		return none, nil
	case name == "steps":
		return expression.Of(events.Number(float64(len(way) - 1))), nil
	case name == "walk":
		return expression.Of(aggregates.MeasureValue(metres, 1)), nil
	}
	return s.entities(way, nil), nil
}

// vertices lists those of the subject's walls, each with whether the nearest levels above and below have one there too.
func (s *Surveyor) vertices(of *subject) events.Value {
	base, current := s.State.Entity(of.Level).Element().Base, s.State.CurrentFunc()
	var below, above string
	for _, level := range s.State.Levels() {
		if current(level.ID) && level.Base < base {
			below = level.ID
		} else if current(level.ID) && level.Base > base && above == "" {
			above = level.ID
		}
	}
	has := func(level string, at geometry.Vec) events.Value {
		s.Read(aggregates.Reading{Entity: cmp.Or(level, of.Level), Path: aggregates.PathPlan})
		layout, _ := s.State.Entity(level).Layout("")
		return events.Bool(slices.ContainsFunc(plans.Read(aggregates.Plan{State: s.State, Layout: layout}).WallsNear(at, plans.Snap), func(w plans.Wall) bool {
			return min(w.Ends[0].Sub(at).Len(), w.Ends[1].Sub(at).Len()) <= plans.Snap
		}))
	}
	var items []events.Value
	seen := map[geometry.Vec]bool{}
	for _, id := range of.walls(func(*spaces.Wall) bool { return true }) {
		el := s.State.Entity(id).Element()
		for _, at := range el.Ends {
			if !seen[at] && el.Role != "" {
				seen[at], items = true, append(items, events.Record(map[string]events.Value{
					"at": aggregates.PointValue(at.Add(geometry.Up.Times(base))), "above": has(above, at), "below": has(below, at),
				}))
			}
		}
	}
	return events.List(items...)
}

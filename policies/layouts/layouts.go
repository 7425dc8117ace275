// Package layouts decides the acts that edit a floor plan, and keeps its entities, their shapes and their measures in step.
package layouts

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/components"
)

// UsualHeight is that of a level which is given none.
const UsualHeight = 3.0

const maxGap = 2.0

// A Drawer edits one layout within one act.
type Drawer struct {
	*aggregates.Draft
	plan  aggregates.Plan
	level aggregates.Element
	taken map[string]bool // ids that are given out, and not yet created
}

// Open returns the drawer of a level's layout: that in an alternative or, given none, that of its current design.
func Open(d *aggregates.Draft, level string, in events.Alternative) (*Drawer, error) {
	e := d.Entity(level)
	if e.Element().Role != aggregates.RoleLevel {
		return nil, fault.Refuse("%s is no level: make it one with the act level", level)
	}
	layout, signature := e.Layout(in)
	if in != "" && layout.In != in {
		if !signature.IsNull() {
			return nil, fault.Refuse("%s has a plan already that %q would lie on: make that one alternative with layout, and copy it to another", level, in.Name())
		}
		layout.In = in
	}
	return drawerOf(d, layout), nil
}

func drawerOf(d *aggregates.Draft, layout aggregates.Layout) *Drawer {
	return &Drawer{d, aggregates.Plan{State: &d.State, Layout: layout}, d.Entity(layout.Level).Element(), map[string]bool{}}
}

// SetLevel makes an entity a level, or changes one with all that stands on it.
func SetLevel(d *aggregates.Draft, id string, elevation, height, gap float64) error {
	switch role := d.Entity(id).Element().Role; {
	case role != "" && role != aggregates.RoleLevel:
		return fault.Refuse("%s is a %s, and cannot be a level too: choose another id", id, role)
	case height < 0.01 || gap < 0 || gap > maxGap:
		return fault.Refuse("a level is at least 10 mm high, and its gap is from 0 to %g m: check the units", maxGap)
	}
	d.SetElement(id, aggregates.Element{Role: aggregates.RoleLevel, Base: elevation, Height: height, Gap: gap})
	values := map[string]events.Value{"elevation": length(elevation), "height": length(height)}
	if gap > 0 {
		values["gap"] = length(gap)
	}
	describe(d, id, values)
	for _, a := range append(d.Entity(id).Alternatives(), "") {
		dr := drawerOf(d, aggregates.Layout{Level: id, In: a})
		if err := dr.checkOpenings(); err != nil {
			return err
		}
		dr.describeAll()
	}
	return d.Classify(id, []string{string(aggregates.RoleLevel)}, nil)
}

func length(f float64) events.Value { return aggregates.MeasureValue(f, 1) }

func point(p geometry.Vec) events.Value { return events.List(length(p[0]), length(p[1])) }

func describe(d *aggregates.Draft, id string, values map[string]events.Value) {
	d.Compute(id, (&aggregates.Component{Unit: events.Design, Name: components.Plan}).Slot(), values)
}

func (dr *Drawer) describeAll() {
	for _, wall := range dr.plan.All(aggregates.RoleWall) {
		dr.describeWall(wall.Wall)
	}
	for _, space := range dr.plan.All(aggregates.RoleSpace) {
		dr.describeSpace(space.ID, plans.OutlineOf(space.ID, dr.plan.Bounding(space.ID)))
	}
	for _, role := range [...]aggregates.Role{aggregates.RoleOpening, aggregates.RoleColumn, aggregates.RoleStair} {
		for _, el := range dr.plan.All(role) {
			dr.setFitting(el)
		}
	}
}

// standing returns what a point, a line or a convex floor covers between two heights above the level.
func (dr *Drawer) standing(points []geometry.Vec, base, height float64) cells.Piece {
	return cells.Piece{Points: points}.Moved(geometry.Up.Times(dr.level.Base + base)).Swept(geometry.Up.Times(height))
}

// fresh returns an id that is free: a stem, or that with a number after it.
func (dr *Drawer) fresh(stem string) string {
	id := stem
	for n := 2; dr.taken[id] || dr.Entity(id).Exists() || id != stem && dr.Entity(id).Changed() != 0; n++ {
		id = fmt.Sprintf("%s-%d", stem, n)
	}
	dr.taken[id] = true
	return id
}

// NewID returns an id for something that nobody has named. It holds the act's number, so no other branch makes the same.
func (dr *Drawer) NewID(what string) string {
	return dr.fresh(fmt.Sprintf("%s.%s%d", dr.plan.Level, what, dr.Number()))
}

// add makes an entity that is part of the layout.
func (dr *Drawer) add(id string, classes ...string) error {
	return cmp.Or(dr.Create(id, "", classes), dr.AddPart(id, dr.plan.Level, dr.plan.In))
}

// remove takes away an element, and the openings in it.
func (dr *Drawer) remove(id string) {
	for _, opening := range dr.openingsIn(id) {
		dr.SetElement(opening.ID, aggregates.Element{})
		dr.Remove(opening.ID)
	}
	dr.SetElement(id, aggregates.Element{})
	dr.Remove(id)
}

// openingsIn goes by place, since people may take an opening out of its wall's parts.
func (dr *Drawer) openingsIn(id string) []aggregates.Element {
	wall, reach := dr.Entity(id).Element(), openingReach
	if wall.Role != aggregates.RoleWall {
		return nil
	}
	if dr.level.Gap > 0 {
		reach = looseReach
	}
	around := dr.plan.Around(geometry.BoxOf(wall.Ends[:]...).Grown(reach), aggregates.RoleOpening)
	return slices.DeleteFunc(around, func(el aggregates.Element) bool { return el.To != id })
}

// Remove takes an element out of its plan: a wall with all its run unless alone, a room with the walls that only it has.
func Remove(d *aggregates.Draft, el aggregates.Element, alone bool) error {
	dr := drawerOf(d, el.Layout)
	switch el.Role {
	case aggregates.RoleSurface:
		return fault.Refuse("%s is one side of a wall, and goes only with it: remove the wall", el.ID)
	case aggregates.RoleSpace:
		return dr.edit(nil, func(ed *plans.Editor) error { return ed.EraseSpace(el.ID) })
	case aggregates.RoleWall:
		return dr.edit(nil, func(ed *plans.Editor) error {
			if ed.Erase(el.Wall); !alone && el.ID == el.Run {
				ed.Erase(plans.Read(dr.plan).Run(el.Wall)...)
			}
			return nil
		})
	}
	dr.remove(el.ID)
	return nil
}

// Move moves an element: a wall with all its run unless alone, and a column with the vertex that it stands at.
func Move(d *aggregates.Draft, el aggregates.Element, by geometry.Vec, alone bool) error {
	dr, by := drawerOf(d, el.Layout), by.Flat()
	switch el.Role {
	case aggregates.RoleWall:
		return dr.edit(nil, func(ed *plans.Editor) error {
			if alone {
				return ed.Move([]plans.Wall{el.Wall}, by)
			}
			return ed.Move(ed.Run(el.Wall), by)
		})
	case aggregates.RoleOpening:
		el.Ends = [2]geometry.Vec{el.Ends[0].Add(by), el.Ends[1].Add(by)}
		return dr.fit(el, openingReach, false)
	case aggregates.RoleColumn, aggregates.RoleStair:
		if _, ok := dr.vertexNear(el.Ends[0], plans.Snap); ok && el.Role == aggregates.RoleColumn {
			return dr.MoveVertex(el.Ends[0], by)
		}
		el.Ends = [2]geometry.Vec{el.Ends[0].Add(by).Tidy(), el.Ends[1].Add(by).Tidy()}
		dr.setFitting(el)
		return nil
	}
	return fault.Refuse("%s is no wall, opening, column or stair of a plan: move the walls of a room, and the planes of a shape", el.ID)
}

func (dr *Drawer) vertexNear(at geometry.Vec, reach float64) (vertex geometry.Vec, ok bool) {
	for _, wall := range plans.Read(dr.plan).WallsNear(at, reach) {
		for _, end := range wall.Ends {
			if distance := end.Sub(at).Len(); distance <= reach {
				vertex, ok, reach = end, true, distance
			}
		}
	}
	return vertex, ok
}

// MoveVertex moves the vertex at a point.
func (dr *Drawer) MoveVertex(at, by geometry.Vec) error {
	vertex, ok := dr.vertexNear(at.Flat(), openingReach)
	if !ok {
		return fault.Refuse("no walls of %s end at %s: give the point of a corner", dr.plan.Level, plans.Where(at))
	}
	return dr.edit(nil, func(ed *plans.Editor) error { return ed.MoveVertex(vertex, by) })
}

// SpaceAt returns the space round a point.
func (dr *Drawer) SpaceAt(at geometry.Vec) (string, error) {
	plan := plans.Read(dr.plan)
	if walls := plan.WallsNear(at.Flat(), plans.Snap); len(walls) > 0 {
		return "", fault.Refuse("%s is on the wall %s: give a point within the space", plans.Where(at), walls[0].ID)
	}
	if space := plan.SpaceAt(at.Flat()); space != plans.Outside {
		return space, nil
	}
	return "", fault.Refuse("%s is outside, on %s: close the walls round it first", plans.Where(at), dr.plan.Level)
}

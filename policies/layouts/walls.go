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
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// boundsRelation is the relation of a surface to its space.
const boundsRelation = "bounds"

// SurfaceOf returns the id of one side of a wall.
func SurfaceOf(wall string, side int) string { return wall + [...]string{".left", ".right"}[side] }

// Draw adds walls through some points. Each new stretch is passed to dress, which may be nil.
func (dr *Drawer) Draw(id string, through []geometry.Vec, virtual bool, dress func(wall string) error) error {
	if id == "" {
		id = dr.NewID("wall")
		delete(dr.taken, id)
	} else if dr.Entity(id).Exists() {
		return fault.Refuse("entity %q exists: choose another id, or move it", id)
	}
	err := dr.edit(dress, func(ed *plans.Editor) error {
		for i := range through[1:] {
			run := dr.fresh(id)
			delete(dr.taken, run)
			if _, err := ed.Draw(run, through[i], through[i+1], virtual); err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil && !dr.Entity(id).Exists() {
		dr.Warnf("there is a wall all along that line already, so %s is not made", id)
	}
	return err
}

// SetVirtual makes a wall virtual, or real.
func SetVirtual(d *aggregates.Draft, el aggregates.Element, virtual bool) error {
	return drawerOf(d, el.Layout).edit(nil, func(ed *plans.Editor) error {
		ed.SetVirtual(el.Wall, virtual)
		return nil
	})
}

// edit records what is done with an editor.
func (dr *Drawer) edit(dress func(wall string) error, do func(*plans.Editor) error) error {
	ed := plans.Edit(dr.plan, plans.Rules{NewWall: dr.fresh, NewSpace: func() string { return dr.NewID("space") }, Weight: dr.weight})
	if err := do(ed); err != nil {
		return err
	}
	result, outlines := ed.Result(), map[string]plans.Outline{}
	for _, space := range result.Spaces {
		outlines[space] = ed.Outline(space)
	}
	if err := dr.recordSpaces(&result, outlines); err != nil {
		return err
	}
	var openings []aggregates.Element
	for _, change := range result.Walls {
		if change.Was != nil && change.Is != nil && (change.Was.Ends != change.Is.Ends || change.Is.Virtual) {
			for _, opening := range dr.openingsIn(change.Is.ID) {
				openings = append(openings, carried(opening, change))
			}
		}
		if err := dr.recordWall(change, dress); err != nil {
			return err
		}
	}
	dr.shiftColumns(result.Shifted)
	// All are out of the way before any is put back.
	for _, opening := range openings {
		dr.SetElement(opening.ID, aggregates.Element{})
	}
	for _, opening := range openings {
		if err := dr.fit(opening, 10*plans.Snap, dr.level.Gap > 0); err != nil {
			return fmt.Errorf("%w; move or remove it first", err)
		}
	}
	return nil
}

// weight makes a space that people have worked on outlive one that they have not.
func (dr *Drawer) weight(space string) (weight int) {
	e := dr.Entity(space)
	for cell := range e.Attributes("") {
		if cell.Unit == events.Function && cell.Source == "" {
			weight = 1
		}
	}
	return weight + min(1, len(e.Name()))
}

func (dr *Drawer) recordSpaces(result *plans.Result, outlines map[string]plans.Outline) error {
	for _, id := range result.Spaces {
		if outlines[id].Surfaces == nil {
			continue
		}
		if !dr.Entity(id).Exists() {
			if err := dr.add(id, string(aggregates.RoleSpace)); err != nil {
				return err
			}
			dr.SetElement(id, aggregates.Element{Role: aggregates.RoleSpace, Layout: dr.plan.Layout})
			from := result.SplitFrom[id]
			for from != plans.Outside && dr.Entity(from).Changed() == 0 {
				from = result.SplitFrom[from]
			}
			dr.trace(id, "split_from", from)
		}
		dr.describeSpace(id, outlines[id])
	}
	for _, id := range result.Spaces {
		if outlines[id].Surfaces != nil || !dr.Entity(id).Exists() {
			continue
		}
		heir := result.JoinedTo[id]
		for heir != plans.Outside && outlines[heir].Surfaces == nil {
			heir = result.JoinedTo[heir]
		}
		if heir != plans.Outside {
			if name := dr.Entity(id).Name(); name != "" {
				dr.Warnf("%s is now part of %s", name, cmp.Or(dr.Entity(heir).Name(), heir))
			}
			dr.trace(heir, "joined", id)
		}
		dr.remove(id)
	}
	return nil
}

// trace records what an entity came from, by id, since that may be gone.
func (dr *Drawer) trace(id, how, from string) {
	if from == plans.Outside {
		return
	}
	slot := events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: "lineage", Name: how}
	values, component := map[string]events.Value{}, aggregates.ComponentOf(&slot)
	for _, cell := range dr.Entity(id).Members(component) {
		values[cell.Name] = cell.Value
	}
	values[how] = events.List(append(slices.Clip(values[how].Items()), events.Text(from))...)
	dr.Compute(id, component, values)
}

func (dr *Drawer) describeSpace(id string, outline plans.Outline) {
	perimeter := 0.0
	for _, surface := range outline.Surfaces {
		if surface.Sides[0] != surface.Sides[1] {
			perimeter += surface.Length()
		}
	}
	describe(dr.Draft, id, map[string]events.Value{"area": aggregates.MeasureValue(outline.Area, 2), "perimeter": length(perimeter)})
	var floors, solids []cells.Piece
	for _, triangle := range polygons.Triangles(outline.Rings) {
		floors = append(floors, cells.Piece{Points: triangle[:]})
	}
	for _, floor := range cells.Of(floors...) {
		solids = append(solids, dr.standing(floor.Points, 0, dr.level.Height))
	}
	dr.SetShape(id, "", cells.Of(solids...))
}

func (dr *Drawer) recordWall(change plans.Change, dress func(wall string) error) error {
	if change.Is == nil {
		if lost := len(dr.openingsIn(change.Was.ID)); lost > 0 {
			dr.Warnf("the openings in %s go with it: %d", change.Was.ID, lost)
		}
		dr.remove(change.Was.ID)
		return nil
	}
	wall := *change.Is
	if change.Was == nil {
		if err := dr.addWall(wall, change.Parent, dress); err != nil {
			return err
		}
	}
	dr.SetElement(wall.ID, aggregates.Element{Role: aggregates.RoleWall, Layout: dr.plan.Layout, Wall: wall})
	dr.describeWall(wall)
	return dr.relateSurfaces(wall)
}

func (dr *Drawer) relateSurfaces(wall plans.Wall) (err error) {
	for side, space := range wall.Sides {
		surface := SurfaceOf(wall.ID, side)
		for link := range dr.Entity(surface).Cells(events.AspectRelation) {
			if link.Name == boundsRelation && link.Target != space {
				err = cmp.Or(err, dr.Unrelate(surface, boundsRelation, link.Target))
			}
		}
		if space != plans.Outside {
			err = cmp.Or(err, dr.Relate(surface, boundsRelation, space))
		}
	}
	return err
}

// addWall makes a wall and its surfaces. The stretches of a run are an identical group, so that it is still designed as one.
func (dr *Drawer) addWall(wall plans.Wall, parent string, dress func(wall string) error) error {
	err := dr.add(wall.ID, string(aggregates.RoleWall))
	for side := range wall.Sides {
		surface := SurfaceOf(wall.ID, side)
		if err = cmp.Or(err, dr.Create(surface, "", []string{string(aggregates.RoleSurface)}), dr.AddPart(surface, wall.ID, "")); err != nil {
			return err
		}
		if dr.SetElement(surface, aggregates.Element{Role: aggregates.RoleSurface, Layout: dr.plan.Layout}); parent != "" {
			dr.Clone(SurfaceOf(parent, side), surface)
		}
	}
	if parent != "" {
		dr.Clone(parent, wall.ID)
		for _, link := range dr.LinksFrom(dr.Entity(parent), events.AspectWhole) {
			err = cmp.Or(err, dr.AddPart(wall.ID, link.Target, link.Alternative))
		}
		dr.trace(wall.ID, "split_from", parent)
	} else if dress != nil {
		err = dress(wall.ID)
	}
	if elder := dr.Entity(cmp.Or(parent, wall.Run)); elder.ID() != wall.ID && elder.Exists() && len(elder.Alternatives()) == 0 {
		if len(elder.Groups()) == 0 {
			dr.AddToGroup(elder.ID(), aggregates.Group{Name: wall.Run, Kind: aggregates.Identical})
		}
		for _, group := range dr.Entity(elder.ID()).Groups() {
			dr.AddToGroup(wall.ID, group)
		}
	}
	return err
}

func (dr *Drawer) describeWall(wall plans.Wall) {
	values := map[string]events.Value{"from": point(wall.Ends[0]), "to": point(wall.Ends[1]), "length": length(wall.Length()), "virtual": events.Bool(wall.Virtual)}
	if dr.level.Gap == 0 { // or else that depends on rooms which it does not touch
		values["external"] = events.Bool(slices.Contains(wall.Sides[:], plans.Outside))
	}
	describe(dr.Draft, wall.ID, values)
	face := cells.Of(dr.standing(wall.Ends[:], 0, dr.level.Height))
	for _, id := range [...]string{wall.ID, SurfaceOf(wall.ID, 0), SurfaceOf(wall.ID, 1)} {
		dr.SetShape(id, "", face)
	}
}

package layouts

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/projections/spaces"
)

// openingReach is how far from a centre line a point may be, and still mean that wall.
const openingReach = 0.15

// looseReach is the farthest that an opening can be from its wall, where rooms are drawn by their faces.
const looseReach = openingReach + 2*maxGap

// parallel is the sine of the greatest angle at which an opening still runs as a wall does.
const parallel = 0.01

// An Opening is what is asked of one. A field that is zero takes its usual value, or keeps the one that it has.
type Opening struct {
	ID, Kind      string
	At            *geometry.Vec
	Width, Height float64
	Sill          *float64
	Hinge, Into   *geometry.Vec // points nearer the hinge than the latch, and on the side that a door opens to
}

// The width, height and sill that each kind has unless it is given others.
var usualSizes = map[string][3]float64{
	spaces.Door: {0.9, 2.1, 0}, spaces.Window: {1.2, 1.2, 0.9}, spaces.Passage: {1, 2.1, 0}, spaces.BalconyDoor: {0.9, 2.1, 0},
}

// Open makes an opening in the wall through a point, or changes one.
func (dr *Drawer) Open(o Opening) error {
	el := dr.Entity(o.ID).Element()
	isNew := !dr.Entity(o.ID).Exists()
	sizes, known := usualSizes[cmp.Or(o.Kind, el.Kind)]
	switch {
	case !isNew && (el.Role != aggregates.RoleOpening || el.Layout != dr.plan.Layout):
		return fault.Refuse("entity %q exists, and is no opening in this plan: choose another id", o.ID)
	case !known:
		return fault.Refuse("the kind of an opening cannot be %q%s", o.Kind, suggest.Choice(o.Kind, slices.Sorted(maps.Keys(usualSizes))))
	case isNew && o.At == nil:
		return fault.Refuse("opening needs at: a point on a wall")
	case isNew:
		el = aggregates.Element{Role: aggregates.RoleOpening, Layout: dr.plan.Layout, Base: min(sizes[2], dr.level.Height/3), Swing: 1}
		el.Height = min(sizes[1], dr.level.Height-el.Base)
	}
	el.ID, el.Kind, el.Height, el.Base = o.ID, cmp.Or(o.Kind, el.Kind), cmp.Or(o.Height, el.Height), *cmp.Or(o.Sill, &el.Base)
	middle, width := cmp.Or(o.At, new(geometry.Mean(el.Ends[:]))).Flat(), cmp.Or(o.Width, el.Length(), sizes[0])
	if width < 0.01 || el.Height < 0.01 || el.Base < 0 || el.Base+el.Height > dr.level.Height+plans.Snap {
		return fault.Refuse("the opening at %s must be at least 10 mm each way, and within the %g m of its level: check its sizes", plans.Where(middle), dr.level.Height)
	}
	var lying geometry.Vec
	if o.At == nil {
		lying = el.Along()
	}
	wall, err := dr.host(o.ID, middle, lying, width, openingReach+dr.level.Gap)
	if err != nil {
		return err
	}
	along := wall.Along()
	if el.Along().Dot(along) < 0 {
		along = along.Times(-1)
	}
	if o.Hinge != nil && o.Hinge.Sub(middle).Dot(along) > 0 {
		along, el.Swing = along.Times(-1), -el.Swing
	}
	el.Ends = [2]geometry.Vec{middle.Sub(along.Times(width / 2)), middle.Add(along.Times(width / 2))}
	if o.Into != nil {
		el.Swing = math.Copysign(1, o.Into.Sub(middle).Dot(geometry.Up.Cross(along)))
	} else if isNew && dr.swingsOut(wall, middle) {
		el.Swing = -el.Swing
	}
	if isNew {
		if err := dr.Create(o.ID, "", []string{el.Kind, string(aggregates.RoleOpening)}); err != nil {
			return err
		}
	}
	return dr.fit(el, openingReach+dr.level.Gap, dr.level.Gap > 0)
}

// swingsOut reports whether the left of a wall is the side that a door would not open to: the outside, a corridor, or the smaller of two rooms.
func (dr *Drawer) swingsOut(wall plans.Wall, at geometry.Vec) bool {
	if reach := geometry.Up.Cross(wall.Along()).Times(dr.level.Gap + openingReach); dr.level.Gap > 0 {
		wall.Sides = [2]string{plans.Read(dr.plan).SpaceAt(at.Add(reach)), plans.Read(dr.plan).SpaceAt(at.Sub(reach))}
	}
	claim := func(space string) float64 {
		e := dr.Entity(space)
		if space == plans.Outside || slices.Contains(dr.Lineage(e.Classes()...), "circulation") || slices.Contains(e.Classes(), "corridor") {
			return 0
		}
		return e.Value(aggregates.ShapeSlot("volume", "")).Number()
	}
	return wall.Sides[0] == plans.Outside || claim(wall.Sides[0]) < claim(wall.Sides[1])
}

// host returns the wall through a point. Before one that is nearer it takes one that runs as the opening does, if that
// has a direction yet, and where rooms are drawn apart one that is long enough.
func (dr *Drawer) host(id string, at, along geometry.Vec, width, reach float64) (plans.Wall, error) {
	walls := plans.Read(dr.plan).WallsNear(at, reach)
	if len(walls) == 0 {
		return plans.Wall{}, fault.Refuse("the opening %s at %s would be in no wall", id, plans.Where(at))
	}
	askew := func(wall plans.Wall) bool { return wall.Along().Cross(along).Len() > parallel }
	if alike := slices.DeleteFunc(slices.Clone(walls), askew); len(alike) > 0 {
		walls = alike
	}
	for _, wall := range walls {
		if beside := math.Abs(wall.Nearest(at).Sub(at).Dot(wall.Along())) <= plans.Snap; dr.level.Gap > 0 && beside && wall.Length() >= 0.6*width {
			return wall, nil
		}
	}
	return walls[0], nil
}

// fit puts an opening in the wall that it is at. If loose, it stays where it is, between the faces of two rooms, and may pass that wall's ends.
func (dr *Drawer) fit(el aggregates.Element, reach float64, loose bool) error {
	middle, width := geometry.Mean(el.Ends[:]), el.Length()
	wall, err := dr.host(el.ID, middle, el.Along(), width, reach+dr.level.Gap)
	if err != nil {
		return err
	}
	if !loose {
		along := wall.Along().Times(math.Copysign(width/2, el.Along().Dot(wall.Along())))
		middle = wall.Nearest(middle)
		el.Ends = [2]geometry.Vec{middle.Sub(along), middle.Add(along)}
		if wall.Virtual {
			return fault.Refuse("the opening %s at %s would be in the virtual wall %s, which is open already", el.ID, plans.Where(middle), wall.ID)
		}
		if max(wall.Distance(el.Ends[0]), wall.Distance(el.Ends[1])) > plans.Snap {
			return fault.Refuse("the opening %s at %s, %.3g m wide, would pass an end of the wall %s, which runs from %s to %s",
				el.ID, plans.Where(middle), width, wall.ID, plans.Where(wall.Ends[0]), plans.Where(wall.Ends[1]))
		}
		for _, other := range dr.openingsIn(wall.ID) {
			apart := geometry.Mean(other.Ends[:]).Sub(middle).Len() >= (other.Length()+width)/2-plans.Snap
			if other.ID != el.ID && !apart && min(other.Base+other.Height, el.Base+el.Height) > max(other.Base, el.Base)+plans.Snap {
				return fault.Refuse("the opening %s at %s would overlap %s", el.ID, plans.Where(middle), other.ID)
			}
		}
	}
	if el.To != wall.ID && dr.Entity(el.To).Exists() && el.To != "" {
		_ = dr.Unrelate(el.ID, aggregates.PartOf, el.To) // someone may have done so already
	}
	el.To, el.Ends = wall.ID, [2]geometry.Vec{el.Ends[0].Tidy(), el.Ends[1].Tidy()}
	dr.setFitting(el)
	return dr.AddPart(el.ID, wall.ID, "")
}

// carried returns an opening where its wall has taken it. It keeps its distance from an end that has stayed.
func carried(el aggregates.Element, change plans.Change) aggregates.Element {
	was, is := change.Was, change.Is
	fixed := 0
	if was.Ends[1] == is.Ends[1] {
		fixed = 1
	}
	for i, jamb := range el.Ends {
		if math.Abs(was.Along().Cross(is.Along())[2]) < 1e-9 { // it has not turned
			normal := geometry.Up.Cross(was.Along())
			if shift := is.Ends[0].Sub(was.Ends[0]); shift.Sub(is.Ends[1].Sub(was.Ends[1])).Len() < plans.Snap {
				el.Ends[i] = jamb.Add(shift)
			} else {
				el.Ends[i] = jamb.Add(normal.Times(shift.Dot(normal)))
			}
		} else {
			el.Ends[i] = is.Ends[fixed].Add(is.Along().Times(jamb.Sub(was.Ends[fixed]).Dot(was.Along())))
		}
	}
	return el
}

// setFitting records an opening, a column or a stair.
func (dr *Drawer) setFitting(el aggregates.Element) {
	dr.SetElement(el.ID, el)
	values := map[string]events.Value{"at": point(el.Ends[0])}
	piece := dr.standing(el.Ends[:1], 0, dr.level.Height)
	switch el.Role {
	case aggregates.RoleOpening:
		middle := geometry.Mean(el.Ends[:])
		values = map[string]events.Value{
			"kind": events.Text(el.Kind), "at": point(middle), "width": length(el.Length()), "height": length(el.Height), "sill": length(el.Base),
			"position": length(middle.Sub(dr.Entity(el.To).Element().Ends[0]).Len()),
		}
		if el.Kind == spaces.Door || el.Kind == spaces.BalconyDoor {
			values["hinge"], values["opens_to"] = point(el.Ends[0]), point(el.Ends[0].Add(geometry.Up.Cross(el.Along()).Times(el.Swing*el.Length())))
		}
		piece = dr.standing(el.Ends[:], el.Base, el.Height)
	case aggregates.RoleStair:
		values["arrives"], values["to"] = point(el.Ends[1]), events.Text(el.To)
		piece.Points[1] = el.Ends[1].Add(geometry.Up.Times(dr.Entity(el.To).Element().Base))
	}
	describe(dr.Draft, el.ID, values)
	dr.SetShape(el.ID, "", cells.Of(piece))
}

// AddColumn adds a column. One that is at a vertex moves with it.
func (dr *Drawer) AddColumn(id string, at geometry.Vec) error {
	if vertex, ok := dr.vertexNear(at.Flat(), plans.Snap); ok {
		at = vertex
	}
	if err := dr.add(id, string(aggregates.RoleColumn)); err != nil {
		return err
	}
	dr.setFitting(aggregates.Element{Role: aggregates.RoleColumn, Layout: dr.plan.Layout, Wall: plans.Wall{ID: id, Ends: [2]geometry.Vec{at.Flat().Tidy(), at.Flat().Tidy()}}})
	return nil
}

func (dr *Drawer) shiftColumns(shifted map[geometry.Vec]geometry.Vec) {
	var columns []aggregates.Element
	for from, to := range shifted {
		for _, el := range dr.plan.Around(geometry.BoxOf(from), aggregates.RoleColumn) {
			if el.Ends[0] == from {
				el.Ends = [2]geometry.Vec{to, to}
				columns = append(columns, el)
			}
		}
	}
	slices.SortFunc(columns, func(a, b aggregates.Element) int { return cmp.Compare(a.ID, b.ID) })
	for _, el := range columns {
		dr.setFitting(el)
	}
}

// AddStair connects the space round one point with that round another, on another level.
func (dr *Drawer) AddStair(id string, foot geometry.Vec, level string, head geometry.Vec) error {
	other, err := Open(dr.Draft, level, "")
	if err != nil {
		return err
	}
	if math.Abs(other.level.Base-dr.level.Base) < 0.01 || head.Sub(foot).Len() > plans.MaxLength {
		return fault.Refuse("a stair leads to a level at another elevation, within %g m: check %s", plans.MaxLength, level)
	}
	_, errFoot := dr.SpaceAt(foot)
	_, errHead := other.SpaceAt(head)
	if err := cmp.Or(errFoot, errHead, dr.add(id, "flight")); err != nil {
		return err
	}
	dr.setFitting(aggregates.Element{Role: aggregates.RoleStair, Layout: dr.plan.Layout, Wall: plans.Wall{ID: id, Ends: [2]geometry.Vec{foot.Flat(), head.Flat()}}, To: level})
	return nil
}

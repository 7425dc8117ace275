package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/policies/shapes"
	"github.com/pentimento/pentimento/projections/design"
)

// The sizes, in metres, of what is in a plan and has none of its own.
const (
	ExternalWall = 0.3
	InternalWall = 0.12
	ColumnSide   = 0.3
	panel        = 0.04
)

// throughWall is the thickness of what is cut from a wall for an opening: more than that of any wall.
const throughWall = 4.0

func partOf(pieces []cells.Piece) part {
	if len(pieces) == 0 || cells.Shape(pieces).Dim() < 1 {
		return part{}
	}
	at := meshes.InPlace
	at.Origin = cells.Shape(pieces).Box().Min
	mesh := solids.Mesh(pieces, at.Origin)
	return part{key: keyOf(solids.Format(solids.Placed(pieces, meshes.Placement{Origin: at.Origin.Times(-1), X: at.X, Z: at.Z}))), at: at, mesh: mesh}
}

// grown returns an entity's secondary shape, as far as that follows from the entity alone.
func grown(e *aggregates.Entity, discipline string) part {
	pieces, el := cells.Shape(shapes.Secondary(e, discipline)), e.Element()
	switch {
	case el.Virtual || el.Role == aggregates.RoleSurface:
		return part{}
	case pieces.Dim() == 3:
	case el.Role == aggregates.RoleOpening:
		pieces = pieces.Grown(cells.Body{Thickness: panel})
	case el.Role == aggregates.RoleColumn:
		pieces = e.Shape("").Grown(cells.Body{Width: ColumnSide, Depth: ColumnSide})
	case el.Role == aggregates.RoleStair && el.Length() > 0.5:
		pieces = e.Shape("").Grown(cells.Body{Width: 0.9, Depth: 0.2, Drop: 1})
	}
	return partOf(pieces)
}

func thickness(d *design.Design, wall plans.Wall, discipline string) float64 {
	e := d.Entity(wall.ID)
	for cell := range e.Attributes("") {
		if cell.Unit != events.Design || cell.Name != "thickness" {
			continue
		}
		if low, high := cells.Shape(shapes.Secondary(e, discipline)).Span(wall.Ends[0], geometry.Up.Cross(wall.Along())); high-low > geometry.Tolerance {
			return high - low
		}
	}
	if slices.Contains(wall.Sides[:], plans.Outside) {
		return ExternalWall
	}
	return InternalWall
}

// planWall returns a wall of a plan, closed at its corners, and what its openings take from it.
func planWall(d *design.Design, el *aggregates.Element, o Options) (body part, cuts []part) {
	plan, level := aggregates.Plan{State: &d.State, Layout: el.Layout}, d.Entity(el.Level).Element()
	thick, ends, left := thickness(d, el.Wall, o.Discipline), el.Ends, geometry.Up.Cross(el.Along())
	shift := -thick / 2
	if level.Gap > 0 && (el.Sides[0] == plans.Outside) != (el.Sides[1] == plans.Outside) { // it is a room's face, and all of it lies behind that
		if thick, shift = min(thick, level.Gap/2), 0; el.Sides[1] == plans.Outside {
			shift = -thick
		}
	} else {
		near := plan.Near(geometry.BoxOf(ends[:]...))
		for i, end := range el.Ends {
			met := slices.DeleteFunc(slices.Clone(near), func(w plans.Wall) bool { return w.ID == el.ID || w.Virtual || !slices.Contains(w.Ends[:], end) })
			if len(met) == 1 { // the outer faces meet this far past the corner
				sine, cosine := el.Along().Cross(met[0].Along()).Len(), math.Abs(el.Along().Dot(met[0].Along()))
				ends[i] = end.Add(end.Sub(el.Ends[1-i]).Unit().Times(thickness(d, met[0], o.Discipline) / 2 * sine / (1 + cosine)))
			}
		}
	}
	block := func(ends [2]geometry.Vec, shift, thick, base, height float64) part {
		foot := cells.Piece{Points: ends[:]}.Moved(left.Times(shift).Add(geometry.Up.Times(level.Base + base)))
		return partOf([]cells.Piece{foot.Swept(left.Times(thick)).Swept(geometry.Up.Times(height))})
	}
	if !o.Uncut {
		for _, opening := range plan.Around(geometry.BoxOf(el.Ends[:]...).Grown(level.Gap+plans.Snap), aggregates.RoleOpening) {
			facing := level.Gap > 0 && el.Distance(geometry.Mean(opening.Ends[:])) <= level.Gap && opening.Along().Cross(el.Along()).Len() < 0.2
			if opening.To == el.ID || facing {
				cuts = append(cuts, block(opening.Ends, -throughWall/2, throughWall, opening.Base, opening.Height))
			}
		}
	}
	return block(ends, shift, thick, 0, cmp.Or(level.Height, 1)), cuts
}

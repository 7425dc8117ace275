package drawing

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/projections/spaces"
)

// maxSize bounds a thickness or a column's side, in metres. A larger one is taken for a slip of the unit, and the usual size is drawn.
const maxSize = 10

// Surveyed returns a level for each of the layouts of which a survey was made. That of an imported storey has only its rooms: see [Level.CutStorey].
func Surveyed(s aggregates.State, survey *spaces.Survey, layouts []aggregates.Layout) []*Level {
	levels, byID := make([]*Level, len(layouts)), map[string]*Level{}
	for i, layout := range layouts {
		levels[i] = &Level{ID: layout.Level, Name: cmp.Or(s.Entity(layout.Level).Name(), layout.Level)}
		if byID[layout.Level] = levels[i]; layout.In != "" {
			levels[i].Name += ", layout " + layout.In.Name()
		}
	}
	for _, space := range survey.Spaces {
		if l := byID[space.Level]; len(space.Outline.Rings) > 0 || !spaces.IsStorey(s.Entity(l.ID)) {
			l.Rooms = append(l.Rooms, Room{space.ID, space.Name, space.Outline.Rings, space.Area})
		}
	}
	for i, layout := range layouts {
		r := reader{aggregates.Plan{State: &s, Layout: layout}, survey, s.Entity(layout.Level).Element().Gap}
		levels[i].Walls, levels[i].Openings, levels[i].Columns = r.walls(), r.openings(), r.columns()
		for _, el := range r.All(aggregates.RoleStair) {
			down := s.Entity(el.To).Element().Base < s.Entity(el.Level).Element().Base
			levels[i].Stairs = append(levels[i].Stairs, Stair{el.ID, el.Ends, down})
			if other := byID[el.To]; other != nil {
				other.Stairs = append(other.Stairs, Stair{el.ID, segment{el.Ends[1], el.Ends[0]}, !down})
			}
		}
	}
	return levels
}

// A reader reads the solid parts of one layout.
type reader struct {
	aggregates.Plan
	survey *spaces.Survey
	gap    float64 // above 0 where rooms are given by their faces
}

// size returns an entity's design attribute of some name, or 0.
func (r *reader) size(id, name string) float64 {
	for cell := range r.State.Entity(id).Attributes("") {
		if cell.Unit == events.Design && cell.Name == name && cell.Value.Number() > 0 && cell.Value.Number() <= maxSize {
			return cell.Value.Number()
		}
	}
	return 0
}

// strip returns how far a wall reaches from its line. The face of a room has all its thickness behind it.
func (r *reader) strip(w plans.Wall) strip {
	left, right, given := r.survey.Space(w.Sides[0]) != nil, r.survey.Space(w.Sides[1]) != nil, r.size(w.ID, "thickness")
	switch backing := cmp.Or(given, max(r.gap, scene.ExternalWall)); {
	case r.gap > 0 && left && !right:
		return strip{w.Ends, [2]float64{0, backing}}
	case r.gap > 0 && right && !left:
		return strip{w.Ends, [2]float64{backing, 0}}
	case left && right:
		given = cmp.Or(given, scene.InternalWall)
	}
	half := cmp.Or(given, scene.ExternalWall) / 2
	return strip{w.Ends, [2]float64{half, half}}
}

func (r *reader) walls() (walls []Wall) {
	var strips []strip
	var others []Wall
	for _, el := range r.All(aggregates.RoleWall) {
		if el.Virtual {
			others = append(others, Wall{ID: el.ID, Cut: [][]geometry.Vec{el.Ends[:]}, Line: el.Ends, Virtual: true})
			continue
		}
		s := r.strip(el.Wall)
		strips, walls = append(strips, s), append(walls, Wall{ID: el.ID, Line: el.Ends, Thickness: s.reach[0] + s.reach[1], Behind: s.reach[0] != s.reach[1]})
	}
	for i, outline := range mitre(strips) {
		walls[i].Cut = [][]geometry.Vec{outline}
	}
	for _, el := range r.All(aggregates.RoleSpace) {
		if r.survey.Space(el.ID) == nil { // masonry
			others = append(others, Wall{ID: el.ID, Cut: plans.OutlineOf(el.ID, r.Bounding(el.ID)).Rings, Behind: true})
		}
	}
	return append(others, walls...)
}

func (r *reader) openings() (openings []Opening) {
	for _, el := range r.All(aggregates.RoleOpening) {
		left, right := r.faces(el)
		o := Opening{ID: el.ID, Kind: el.Kind, Jambs: shifted(el.Ends, (left+right)/2), Depth: left - right}
		if el.Kind == spaces.Door || el.Kind == spaces.BalconyDoor {
			o.Swing = el.Swing
		}
		openings = append(openings, o)
	}
	return openings
}

// faces returns how far to the left of an opening's line each face of its wall lies.
func (r *reader) faces(el aggregates.Element) (left, right float64) {
	host := r.strip(r.State.Entity(el.To).Element().Wall)
	thickness := host.reach[0] + host.reach[1]
	if host.reach[0] == host.reach[1] {
		return thickness / 2, -thickness / 2
	}
	middle, normal, reach := geometry.Mean(el.Ends[:]), leftOf(el.Ends), r.gap+0.1
	nearest := [2]float64{math.Inf(1), math.Inf(1)}
	for _, wall := range r.Near(geometry.BoxOf(middle).Grown(reach)) {
		offset := wall.Nearest(middle).Sub(middle)
		if math.Abs(wall.Along().Dot(el.Along())) < 0.98 || math.Abs(offset.Dot(el.Along())) > el.Length()/4 || offset.Len() > reach {
			continue
		}
		sides := wall.Sides
		if wall.Along().Dot(el.Along()) < 0 {
			slices.Reverse(sides[:])
		}
		for side, space := range sides {
			if r.survey.Space(space) != nil && offset.Len() < math.Abs(nearest[side]) {
				nearest[side] = offset.Dot(normal)
			}
		}
	}
	switch left, right = nearest[0], nearest[1]; {
	case math.IsInf(left, 1) && math.IsInf(right, 1), left <= right && !math.IsInf(right, 1):
		return thickness / 2, -thickness / 2
	case math.IsInf(left, 1):
		return right + thickness, right
	case math.IsInf(right, 1):
		return left, left - thickness
	}
	return left, right
}

func (r *reader) columns() (columns []Column) {
	for _, el := range r.All(aggregates.RoleColumn) {
		at, width := el.Ends[0], cmp.Or(r.size(el.ID, "width"), scene.ColumnSide)
		cut := band(segment{at.Sub(geometry.Vec{width / 2}), at.Add(geometry.Vec{width / 2})}, cmp.Or(r.size(el.ID, "depth"), width))
		if diameter := r.size(el.ID, "diameter"); diameter > 0 {
			cut = circle(at, diameter/2)
		}
		columns = append(columns, Column{el.ID, cut})
	}
	return columns
}

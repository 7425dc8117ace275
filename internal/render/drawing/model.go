// Package drawing draws floor plans as SVG. It draws from a plain model, in metres, with y running north.
//
// Each level is a group of class "level". A point (x, y) of its plan lies at (ox + x·s, oy − y·s) in the view box,
// where data-origin is "ox oy" and data-scale is s. Whatever stands for an entity has its id as data-entity.
package drawing

import (
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
)

// A Sheet is some levels, side by side.
type Sheet struct {
	Title, Subtitle string
	Levels          []*Level
	Shading         *Shading // nil to leave rooms plain
}

// A Level is one plan.
type Level struct {
	ID, Name string
	Rooms    []Room
	Walls    []Wall
	Openings []Opening
	Columns  []Column
	Stairs   []Stair
	Fixtures []Fixture

	Before *Level // an earlier state, to show what has changed since
}

// A Room is a floor with a label.
type Room struct {
	ID, Name string
	Rings    [][]geometry.Vec // its outline, and then each hole
	Area     float64
}

// A Wall is what a plan cuts through.
type Wall struct {
	ID        string
	Cut       [][]geometry.Vec // an outline and its holes
	Line      [2]geometry.Vec  // where it has one
	Thickness float64
	Virtual   bool // only its line is drawn
	Behind    bool // rooms are given by their faces, and hide whatever of it reaches into them
}

// An Opening is a gap in a wall.
type Opening struct {
	ID, Kind string          // the kinds are those of package spaces
	Jambs    [2]geometry.Vec // midway through the wall, that of the hinge first
	Depth    float64         // from face to face
	Swing    float64         // 1 if a door opens to the left of the way from its hinge, -1 to the right, 0 if that is unknown
}

// A Column is cut like a wall.
type Column struct {
	ID  string
	Cut []geometry.Vec
}

// A Stair is a straight flight, or a spiral if its ends are at one place.
type Stair struct {
	ID   string
	Ends [2]geometry.Vec // where it leaves this level, and where it reaches the other
	Down bool
}

// segment is a straight line in plan.
type segment = [2]geometry.Vec

func along(s segment) geometry.Vec  { return s[1].Sub(s[0]).Unit() }
func leftOf(s segment) geometry.Vec { return geometry.Up.Cross(along(s)) }
func length(s segment) float64      { return s[1].Sub(s[0]).Len() }

func shifted(s segment, left float64) segment {
	by := leftOf(s).Times(left)
	return segment{s[0].Add(by), s[1].Add(by)}
}

// band returns the rectangle that has a segment down its middle.
func band(s segment, width float64) []geometry.Vec {
	right, left := shifted(s, -width/2), shifted(s, width/2)
	return []geometry.Vec{right[0], right[1], left[1], left[0]}
}

// widestLeaf bounds a door's leaf, in metres. A wider door has two, and one too wide for two slides.
const widestLeaf = 1.2

// A leaf is that of a door: where it is hinged, and where its edge is when open and when shut.
type leaf struct{ hinge, open, shut geometry.Vec }

func (o *Opening) slides() bool { return o.Swing != 0 && length(o.Jambs) > 2*widestLeaf+plans.Snap }

func (o *Opening) leaves() []leaf {
	if o.Swing == 0 || o.slides() {
		return nil
	}
	face := shifted(o.Jambs, o.Swing*o.Depth/2)
	hung := func(hinge, shut geometry.Vec) leaf {
		return leaf{hinge, hinge.Add(leftOf(face).Times(o.Swing * shut.Sub(hinge).Len())), shut}
	}
	if middle := geometry.Mean(face[:]); length(face) > widestLeaf+plans.Snap {
		return []leaf{hung(face[0], middle), hung(face[1], middle)}
	}
	return []leaf{hung(face[0], face[1])}
}

// reach returns points round the floor that an opening takes up.
func (o *Opening) reach() []geometry.Vec {
	points := band(o.Jambs, o.Depth)
	for _, l := range o.leaves() {
		points = append(points, l.hinge, l.open, l.shut.Add(l.open.Sub(l.hinge)))
	}
	return points
}

const (
	stairWidth   = 0.9
	spiralRadius = 0.7
)

func (s *Stair) isSpiral() bool { return length(s.Ends) < 0.5 }

func (s *Stair) outline() []geometry.Vec {
	if s.isSpiral() {
		return circle(s.Ends[0], spiralRadius)
	}
	return band(s.Ends, stairWidth)
}

// box returns all that a level's drawing covers.
func (l *Level) box() geometry.Box {
	var points []geometry.Vec
	for state := l; state != nil; state = state.Before {
		for _, room := range state.Rooms {
			for _, ring := range room.Rings {
				points = append(points, ring...)
			}
		}
		for _, wall := range state.Walls {
			for _, ring := range wall.Cut {
				points = append(points, ring...)
			}
		}
		for _, fitting := range state.fittings() {
			points = append(points, fitting.reach...)
		}
	}
	if len(points) == 0 {
		return geometry.Box{}
	}
	return geometry.BoxOf(points...)
}

// A fitting is an opening, a column, a stair or a fixture, as far as they are alike.
type fitting struct {
	id, kind       string
	outline, reach []geometry.Vec
}

func (l *Level) fittings() (all []fitting) {
	for _, o := range l.Openings {
		all = append(all, fitting{o.ID, o.Kind, band(o.Jambs, o.Depth), o.reach()})
	}
	for _, c := range l.Columns {
		all = append(all, fitting{c.ID, "column", c.Cut, c.Cut})
	}
	for _, s := range l.Stairs {
		all = append(all, fitting{s.ID, "stair", s.outline(), s.outline()})
	}
	for _, f := range l.Fixtures {
		box := geometry.BoxOf(f.points()...)
		outline := []geometry.Vec{box.Min, {box.Max[0], box.Min[1]}, box.Max, {box.Min[0], box.Max[1]}}
		all = append(all, fitting{f.ID, f.Kind, outline, outline})
	}
	return all
}

// Package plans edits floor plans in the split-edge model: each wall is two half-edges, and each of those bounds one space.
//
// An [Editor] reads from a [Store] only the walls near an edit, and changes them by three Euler operators:
// split an edge, make one, and kill one. So a plan is always well formed, and an edit costs the same in any plan.
package plans

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// Snap is the distance within which an end joins a vertex or a wall: half a millimetre, below what anyone draws.
const Snap = 0.0005

// MaxLength bounds a wall.
const MaxLength = 1000.0

// Outside is the space round a plan.
const Outside = ""

// A Wall is a centre line between two vertices. Vertices are known by their coordinates.
type Wall struct {
	ID      string
	Ends    [2]geometry.Vec
	Sides   [2]string // the spaces to its left and right
	Run     string    // the wall that was drawn, of which this is all or a stretch
	Virtual bool
}

// Length returns the wall's length.
func (w *Wall) Length() float64 { return w.Ends[1].Sub(w.Ends[0]).Len() }

// Along returns the wall's direction.
func (w *Wall) Along() geometry.Vec { return w.Ends[1].Sub(w.Ends[0]).Unit() }

// Nearest returns the point of the wall that is nearest to another.
func (w *Wall) Nearest(p geometry.Vec) geometry.Vec {
	return w.Ends[0].Add(w.Along().Times(max(0, min(w.Length(), p.Sub(w.Ends[0]).Dot(w.Along())))))
}

// Distance returns how far a point is from the wall.
func (w *Wall) Distance(p geometry.Vec) float64 { return w.Nearest(p).Sub(p).Len() }

// A Store holds a plan as it was. It may return more walls than are asked for.
type Store interface {
	Near(box geometry.Box) []Wall
	Row(y float64) []Wall // that reach a line running east
	Bounding(space string) []Wall
}

type edge struct {
	Wall
	was    *Wall  // in the store, or nil
	parent string // that it was split from, or that it extends
	gone   bool
}

// A half is one side of an edge. It runs so that its space is on its left.
type half struct {
	*edge
	side int
}

func (h half) tail() geometry.Vec      { return h.Ends[h.side] }
func (h half) head() geometry.Vec      { return h.Ends[1-h.side] }
func (h half) twin() half              { return half{h.edge, 1 - h.side} }
func (h half) space() string           { return h.Sides[h.side] }
func (h half) direction() geometry.Vec { return h.head().Sub(h.tail()).Unit() }

func cross(a, b geometry.Vec) float64 { return a[0]*b[1] - a[1]*b[0] }

// A Plan reads a store, and holds what has been read of it. It is for one goroutine.
type Plan struct {
	store   Store
	byID    map[string]*edge
	edges   []*edge
	read    []geometry.Box  // within which all walls have been read
	bounded map[string]bool // the spaces whose walls have all been read
}

// Read returns the plan in a store.
func Read(store Store) *Plan {
	return &Plan{store: store, byID: map[string]*edge{}, bounded: map[string]bool{}}
}

func (p *Plan) load(walls []Wall) {
	for _, wall := range walls {
		if p.byID[wall.ID] == nil {
			p.keep(&edge{Wall: wall, was: &wall})
		}
	}
}

func (p *Plan) keep(e *edge) { p.byID[e.ID], p.edges = e, append(p.edges, e) }

// near returns the edges that may be within Snap of the box round some points.
func (p *Plan) near(points ...geometry.Vec) (edges []*edge) {
	box := geometry.BoxOf(points...).Grown(Snap)
	if !slices.ContainsFunc(p.read, func(b geometry.Box) bool { return geometry.BoxOf(b.Min, b.Max, box.Min, box.Max) == b }) {
		p.read = append(p.read, box)
		p.load(p.store.Near(box))
	}
	for _, e := range p.edges {
		if !e.gone && geometry.BoxOf(e.Ends[:]...).Meets(box) {
			edges = append(edges, e)
		}
	}
	return edges
}

// leaving returns the halves that start at a vertex.
func (p *Plan) leaving(vertex geometry.Vec) (halves []half) {
	for _, e := range p.near(vertex) {
		if side := slices.Index(e.Ends[:], vertex); side >= 0 {
			halves = append(halves, half{e, side})
		}
	}
	return halves
}

// clockwise returns the first of some halves that is met on turning clockwise from a direction. One along it comes last.
func clockwise(halves []half, from geometry.Vec) half {
	turn := func(h half) float64 {
		angle := math.Atan2(cross(h.direction(), from), h.direction().Dot(from))
		if angle <= 1e-12 {
			angle += 2 * math.Pi
		}
		return angle
	}
	return slices.MinFunc(halves, func(a, b half) int { return cmp.Compare(turn(a), turn(b)) })
}

// next returns the half that follows another round their space.
func (p *Plan) next(h half) half { return clockwise(p.leaving(h.head()), h.twin().direction()) }

// bounding returns all the halves of a space, which is not the outside.
func (p *Plan) bounding(space string) (halves []half) {
	if !p.bounded[space] {
		p.bounded[space] = true
		p.load(p.store.Bounding(space))
	}
	for _, e := range p.edges {
		for side := range e.Sides {
			if !e.gone && e.Sides[side] == space {
				halves = append(halves, half{e, side})
			}
		}
	}
	return halves
}

// area is positive within halves that run anticlockwise.
func area(halves []half) (sum float64) {
	for _, h := range halves {
		sum += cross(h.tail().Sub(halves[0].tail()), h.head().Sub(halves[0].tail())) / 2
	}
	return sum
}

// SpaceAt returns the space round a point that is on no wall.
func (p *Plan) SpaceAt(point geometry.Vec) string {
	const nearby = 24
	if h, ok := firstEast(p.near(point, point.Add(geometry.Vec{nearby})), point, nearby); ok {
		return h.space()
	}
	p.load(p.store.Row(point[1]))
	if h, ok := firstEast(p.edges, point, math.Inf(1)); ok {
		return h.space()
	}
	return Outside
}

// firstEast returns the half that faces a point from the east, as seen from just north of it.
func firstEast(edges []*edge, point geometry.Vec, within float64) (first half, found bool) {
	lean := 0.0
	for _, e := range edges {
		h := half{e, 0}
		if h.tail()[1] > h.head()[1] {
			h = h.twin()
		}
		if e.gone || point[1] < h.tail()[1] || point[1] >= h.head()[1] {
			continue
		}
		slope := (h.head()[0] - h.tail()[0]) / (h.head()[1] - h.tail()[1])
		if x := h.tail()[0] - point[0] + slope*(point[1]-h.tail()[1]); x > 0 && (x < within || x == within && slope < lean) {
			first, found, within, lean = h, true, x, slope
		}
	}
	return first, found
}

// WallsNear returns the walls within a distance of a point, the nearest first.
func (p *Plan) WallsNear(point geometry.Vec, distance float64) (walls []Wall) {
	box := geometry.BoxOf(point).Grown(distance)
	for _, e := range p.near(box.Min, box.Max) {
		if e.Distance(point) <= distance {
			walls = append(walls, e.Wall)
		}
	}
	slices.SortFunc(walls, func(a, b Wall) int {
		return cmp.Or(cmp.Compare(a.Distance(point), b.Distance(point)), cmp.Compare(a.ID, b.ID))
	})
	return walls
}

// A Surface is one side of a wall: 0 is its left.
type Surface struct {
	Wall
	Side int
}

// An Outline is what bounds a space.
type Outline struct {
	Surfaces []Surface        // in order, anticlockwise round it, and then round each island
	Rings    [][]geometry.Vec // its outer corners, and then those of each hole; walls that stand free in it are left out
	Area     float64
}

// OutlineOf returns the outline of a space, given at least all its walls.
func OutlineOf(space string, walls []Wall) (o Outline) {
	var all []half
	for _, wall := range walls {
		for side, bounds := range wall.Sides {
			if bounds == space {
				all = append(all, half{&edge{Wall: wall}, side})
			}
		}
	}
	for _, cycle := range cycles(all) {
		for _, h := range cycle {
			o.Surfaces = append(o.Surfaces, Surface{h.Wall, h.side})
		}
	}
	all = slices.DeleteFunc(all, func(h half) bool { return h.Sides[0] == h.Sides[1] })
	for _, cycle := range cycles(all) {
		// Each vertex is judged from the last corner, or both ends of a very short wall at a bend would be left out.
		ring := []geometry.Vec{cycle[0].tail()}
		for _, h := range cycle[1:] {
			if last := ring[len(ring)-1]; math.Abs(cross(h.head().Sub(last).Unit(), h.tail().Sub(last))) > geometry.Tolerance/10 {
				ring = append(ring, h.tail())
			}
		}
		o.Rings = append(o.Rings, ring)
	}
	o.Area = area(all)
	return o
}

// cycles chains the halves of one space. Each starts at its vertex farthest to the south-west, and so the outer one comes first.
func cycles(halves []half) (all [][]half) {
	slices.SortFunc(halves, func(a, b half) int {
		p, q := a.tail(), b.tail()
		return cmp.Or(slices.Compare(p[:], q[:]), cmp.Compare(a.direction()[1], b.direction()[1]))
	})
	leaving, done := map[geometry.Vec][]half{}, map[half]bool{}
	for _, h := range halves {
		leaving[h.tail()] = append(leaving[h.tail()], h)
	}
	for _, h := range halves {
		var cycle []half
		for ; !done[h] && leaving[h.head()] != nil; h = clockwise(leaving[h.head()], h.twin().direction()) {
			done[h], cycle = true, append(cycle, h)
		}
		if cycle != nil {
			all = append(all, cycle)
		}
	}
	return all
}

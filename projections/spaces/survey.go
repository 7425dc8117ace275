// Package spaces reads the rooms of a design as a graph: which lie beside which, and how one gets from one to another.
package spaces

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/geometry/polygons"
)

// Outside is the id of the space round a building.
const Outside = "outside"

// Masonry is the class of a space that is no room: solid between rooms which are drawn apart.
const Masonry = "masonry"

// The kinds of opening. Doors and passages connect.
const (
	Door        = "door"
	Passage     = "passage"
	Window      = "window"
	BalconyDoor = "balcony-door"
)

// minContact is how far two rooms that are drawn apart must run beside each other to be adjacent.
const minContact = 0.3

// A Space is a room of a survey.
type Space struct {
	ID        string   `json:"id"`
	Name      string   `json:"name"`
	Level     string   `json:"level"`
	Area      float64  `json:"area"`
	Adjacent  []string `json:"adjacent"`
	Connected []string `json:"connected"`
	Around    []string `json:"around,omitempty"` // the spaces that are islands in it

	Outline plans.Outline `json:"-"`
}

// A Wall is a wall of a survey.
type Wall struct {
	ID       string  `json:"id"`
	Level    string  `json:"level"`
	Length   float64 `json:"length"`
	External bool    `json:"external"`
	Virtual  bool    `json:"virtual"`

	Line      plans.Wall `json:"-"`
	Height    float64    `json:"-"`
	Thickness float64    `json:"-"` // of one that is imported
}

// An Opening is a door, a window or the like, with the spaces on its sides.
type Opening struct {
	ID      string    `json:"id"`
	Kind    string    `json:"kind"`
	Wall    string    `json:"wall"`
	Between [2]string `json:"between"`
	Width   float64   `json:"width"`
	Area    float64   `json:"area"`

	Element aggregates.Element `json:"-"`
	Depth   float64            `json:"-"` // of one that is imported, from face to face
}

// A link is a way between two spaces, with the point at which it leaves each.
type link struct {
	between [2]string
	at      [2]geometry.Vec
}

// A Survey is the spaces of some levels.
type Survey struct {
	Spaces   []*Space
	Walls    []*Wall // in an imported storey, the faces of rooms, each with the id of what is behind it or ""
	Imported []*Wall // the walls of imported storeys
	Openings []*Opening

	byID  map[string]*Space
	links []link
	ways  map[string][]string // from each space, the outside too
}

// Of surveys some layouts, and the stairs between them.
func Of(s aggregates.State, layouts []aggregates.Layout) *Survey {
	v := &Survey{byID: map[string]*Space{}, ways: map[string][]string{}}
	var imported []aggregates.Layout
	for _, layout := range layouts {
		if IsStorey(s.Entity(layout.Level)) {
			imported = append(imported, layout)
		} else {
			v.addLevel(aggregates.Plan{State: &s, Layout: layout})
		}
	}
	v.addStoreys(s, imported)
	for _, layout := range layouts {
		plan := aggregates.Plan{State: &s, Layout: layout}
		for _, stair := range plan.All(aggregates.RoleStair) {
			if i := slices.IndexFunc(layouts, func(l aggregates.Layout) bool { return l.Level == stair.To }); i >= 0 {
				foot, head := plans.Read(plan).SpaceAt(stair.Ends[0]), plans.Read(aggregates.Plan{State: &s, Layout: layouts[i]}).SpaceAt(stair.Ends[1])
				rise := geometry.Up.Times(s.Entity(stair.To).Element().Base - s.Entity(layout.Level).Element().Base)
				v.connect(link{[2]string{v.room(foot), v.room(head)}, [2]geometry.Vec{stair.Ends[0], stair.Ends[1].Add(rise)}})
			}
		}
	}
	v.finish()
	return v
}

func (v *Survey) finish() {
	tidy := func(ids []string) []string {
		return append([]string{}, slices.Compact(slices.Sorted(slices.Values(ids)))...)
	}
	for id, others := range v.ways {
		v.ways[id] = tidy(others)
	}
	for _, space := range v.Spaces {
		space.Adjacent, space.Connected = tidy(space.Adjacent), tidy(v.ways[space.ID])
	}
}

// Space returns a space of the survey, or nil.
func (v *Survey) Space(id string) *Space { return v.byID[id] }

// room returns the id by which the survey knows a space of a plan.
func (v *Survey) room(id string) string {
	if v.byID[id] == nil {
		return Outside
	}
	return id
}

func (v *Survey) connect(l link) {
	if a, b := l.between[0], l.between[1]; a != b {
		v.links, v.ways[a], v.ways[b] = append(v.links, l), append(v.ways[a], b), append(v.ways[b], a)
	}
}

func (v *Survey) adjoin(a, b string) {
	for _, pair := range [...][2]string{{a, b}, {b, a}} {
		if space := v.byID[pair[0]]; space != nil && a != b {
			space.Adjacent = append(space.Adjacent, pair[1])
		}
	}
}

func (v *Survey) addLevel(plan aggregates.Plan) {
	level, first := plan.State.Entity(plan.Level).Element(), len(v.Walls)
	for _, el := range plan.All(aggregates.RoleSpace) {
		if e := plan.State.Entity(el.ID); !slices.Contains(e.Classes(), Masonry) {
			space := &Space{ID: el.ID, Name: e.Name(), Level: plan.Level, Outline: plans.OutlineOf(el.ID, plan.Bounding(el.ID))}
			space.Area, space.Around = geometry.Tidy(space.Outline.Area), islands(space)
			v.Spaces, v.byID[el.ID] = append(v.Spaces, space), space
		}
	}
	for _, el := range plan.All(aggregates.RoleWall) {
		sides := [2]string{v.room(el.Sides[0]), v.room(el.Sides[1])}
		v.Walls = append(v.Walls, &Wall{el.ID, plan.Level, geometry.Tidy(el.Length()), slices.Contains(sides[:], Outside), el.Virtual, el.Wall, level.Height, 0})
		if middle := geometry.Mean(el.Ends[:]); el.Virtual {
			v.connect(link{sides, [2]geometry.Vec{middle, middle}})
		}
		if level.Gap == 0 {
			v.adjoin(sides[0], sides[1])
		}
	}
	if level.Gap > 0 {
		v.bridge(v.Walls[first:], level.Gap)
	}
	for _, el := range plan.All(aggregates.RoleOpening) {
		wall, middle := plan.State.Entity(el.To).Element(), geometry.Mean(el.Ends[:])
		o := &Opening{el.ID, el.Kind, el.To, [2]string{v.room(wall.Sides[0]), v.room(wall.Sides[1])}, geometry.Tidy(el.Length()), geometry.Tidy(el.Length() * el.Height), el, 0}
		if level.Gap > 0 {
			o.Between = v.beside(plans.Read(plan), middle, el.Along(), level.Gap)
		}
		if v.Openings = append(v.Openings, o); el.Kind == Door || el.Kind == Passage {
			v.connect(link{o.Between, [2]geometry.Vec{middle, middle}})
		}
	}
}

func islands(space *Space) (ids []string) {
	for _, surface := range space.Outline.Surfaces {
		other, middle := surface.Sides[1-surface.Side], geometry.Mean(surface.Ends[:])
		beyond := middle.Add(geometry.Up.Cross(surface.Along()).Times(float64(2*surface.Side-1) * geometry.Tolerance))
		if other != space.ID && len(space.Outline.Rings) > 1 && polygons.Holds(space.Outline.Rings[0], beyond) && !slices.Contains(ids, other) {
			ids = append(ids, other)
		}
	}
	return ids
}

// beside returns the first room on each side of an opening that lies between the faces of two.
func (v *Survey) beside(plan *plans.Plan, middle, along geometry.Vec, gap float64) (sides [2]string) {
	const step, externalWall = 0.0125, 0.5
	for side, sign := range [...]float64{1, -1} {
		sides[side] = Outside
		for distance := step; distance < max(gap, externalWall) && sides[side] == Outside; distance += 2 * step {
			sides[side] = v.room(plan.SpaceAt(middle.Add(geometry.Up.Cross(along).Times(sign * distance))))
		}
	}
	return sides
}

// bridge finds the rooms whose faces run beside one another within a gap. A wall is external unless most of it faces a room.
func (v *Survey) bridge(walls []*Wall, gap float64) {
	var index boxes.Index[int]
	var faces []plans.Surface
	owners := map[int]*Wall{}
	for _, wall := range walls {
		for side, space := range wall.Line.Sides {
			if v.byID[space] != nil {
				index.Set(len(faces), geometry.BoxOf(wall.Line.Ends[:]...))
				owners[len(faces)], faces = wall, append(faces, plans.Surface{Wall: wall.Line, Side: side})
			}
		}
	}
	contact := map[[2]string]float64{}
	for i, face := range faces {
		faced, space := 0.0, face.Sides[face.Side]
		for _, j := range index.Meeting(geometry.BoxOf(face.Ends[:]...).Grown(gap)) {
			if run := facing(face, faces[j], gap); run > 0 {
				faced, contact[[2]string{space, faces[j].Sides[faces[j].Side]}] = faced+run, contact[[2]string{space, faces[j].Sides[faces[j].Side]}]+run
			}
		}
		if owners[i].External = faced < face.Length()/2 && face.Length() > gap; owners[i].External {
			v.adjoin(space, Outside)
		}
	}
	for pair, run := range contact {
		if run >= minContact-1e-9 {
			v.adjoin(pair[0], pair[1])
		}
	}
}

// facing returns the length of a face that has the back of another behind it, within a gap and within 10° of parallel.
func facing(a, b plans.Surface, gap float64) float64 {
	from, along := a.Ends[a.Side], a.Ends[1-a.Side].Sub(a.Ends[a.Side]).Unit()
	behind, p, q := along.Cross(geometry.Up), b.Ends[1-b.Side].Sub(from), b.Ends[b.Side].Sub(from)
	if q.Sub(p).Unit().Dot(along) < math.Cos(math.Pi/18) {
		return 0
	}
	low, high := max(0, p.Dot(along)), min(a.Length(), q.Dot(along))
	slope := q.Sub(p).Dot(behind) / q.Sub(p).Dot(along)
	depth := p.Dot(behind) - slope*p.Dot(along) // at the start of a
	const slack = 1e-9
	if math.Abs(slope) < 1e-12 {
		if depth < -plans.Snap || depth > gap+slack {
			return 0
		}
	} else {
		first, last := (-plans.Snap-depth)/slope, (gap+slack-depth)/slope
		low, high = max(low, min(first, last)), min(high, max(first, last))
	}
	return max(0, high-low)
}

// Middle returns a point well within a polygon: of its centre and those of some of its triangles, the one that is farthest from its edges.
func Middle(rings [][]geometry.Vec) geometry.Vec {
	triangles := polygons.Triangles(rings)
	if len(triangles) == 0 {
		return geometry.Vec{}
	}
	slices.SortFunc(triangles, func(a, b [3]geometry.Vec) int { return cmp.Compare(polygons.Area(b[:]), polygons.Area(a[:])) })
	origin, total := triangles[0][0], 0.0
	var offset geometry.Vec
	var candidates []geometry.Vec
	for i, t := range triangles {
		offset, total = offset.Add(geometry.Mean(t[:]).Sub(origin).Times(polygons.Area(t[:]))), total+polygons.Area(t[:])
		if i < 16 {
			candidates = append(candidates, geometry.Mean(t[:]), geometry.Mean(t[:2]), geometry.Mean(t[1:]), geometry.Mean([]geometry.Vec{t[0], t[2]}))
		}
	}
	clearance := func(p geometry.Vec) float64 {
		least := math.Inf(1)
		for _, ring := range rings {
			for i := range ring {
				least = min(least, (&plans.Wall{Ends: [2]geometry.Vec{ring[i], ring[(i+1)%len(ring)]}}).Distance(p))
			}
		}
		if !polygons.Covers(rings, p) {
			return -least
		}
		return math.Round(least * 1e6)
	}
	return slices.MaxFunc(append([]geometry.Vec{origin.Add(offset.Times(1 / total))}, candidates...), func(a, b geometry.Vec) int { return cmp.Compare(clearance(a), clearance(b)) })
}

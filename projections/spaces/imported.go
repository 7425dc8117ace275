package spaces

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// In metres.
const (
	thickestWall = 0.6  // that two imported rooms may have between them, and be adjacent
	narrowestWay = 0.6  // of the gaps that connect two rooms
	headroom     = 1.8  // of an empty opening that connects them
	probeStep    = 0.03 // at which what is behind a room's face is looked at
)

// A floor surveys one imported storey.
type floor struct {
	*Survey
	state        aggregates.State
	id           string
	base, cut    float64
	rooms, walls finder
	whole        map[string]*Wall
}

// A finder finds bodies by a point in plan.
type finder struct {
	bodies []body
	index  boxes.Index[int]
}

func (f *finder) add(b body) {
	f.index.Set(len(f.bodies), geometry.BoxOf(b.box.Min.Flat(), b.box.Max.Flat()))
	f.bodies = append(f.bodies, b)
}

// at returns the smallest body at a point, leaving one out, or "".
func (f *finder) at(p geometry.Vec, except string) (id string) {
	least := math.Inf(1)
	for _, i := range slices.Sorted(slices.Values(f.index.Meeting(geometry.BoxOf(p)))) {
		if b := &f.bodies[i]; b.ID() != except && polygons.Covers(b.rings, p) && math.Abs(polygons.Area(b.rings[0])) < least {
			id, least = b.ID(), math.Abs(polygons.Area(b.rings[0]))
		}
	}
	return id
}

// beyond returns the first body on the way from a point, and how far off that is.
func (f *finder) beyond(from, towards geometry.Vec, reach float64, except string) (id string, distance float64) {
	for distance = probeStep / 3; distance <= reach+probeStep; distance += probeStep {
		if id = f.at(from.Add(towards.Times(distance)), except); id != "" {
			break
		}
	}
	return id, distance
}

// addStorey surveys a storey. Walls and openings count where they stand, since one wall may rise through several storeys.
func (v *Survey) addStorey(s aggregates.State, id string, building []*aggregates.Entity) *floor {
	f := &floor{Survey: v, state: s, id: id, base: Elevation(s, s.Entity(id)), cut: CutHeight(s, id), whole: map[string]*Wall{}}
	for _, e := range Contents(s, id) {
		if is(e, roles.ImportedSpaces) {
			f.addRoom(e)
		}
	}
	reaches := func(e *aggregates.Entity, low, high float64) bool {
		box, placed := e.Box("")
		return placed && box.Min[2] <= f.base+high && box.Max[2] >= f.base+low
	}
	for _, e := range building {
		if is(e, roles.ImportedBoundaries) && reaches(e, f.cut/2, f.cut) {
			f.addWall(e)
		}
	}
	for i := range f.rooms.bodies {
		f.addFaces(&f.rooms.bodies[i])
	}
	for _, e := range building {
		if _, placed := e.Box(""); is(e, roles.ImportedOpenings) && (reaches(e, f.cut/2, 1.5*f.cut) || !placed && StoreyOf(s, e) == id) {
			f.addOpening(e)
		}
	}
	return f
}

func (f *floor) addRoom(e *aggregates.Entity) {
	space := &Space{ID: e.ID(), Name: nameOf(e), Level: f.id}
	if b, ok := bodyOf(e, f.base); ok && len(b.rings) > 0 {
		space.Outline.Rings = b.rings
		for _, ring := range b.rings {
			space.Outline.Area += polygons.Area(ring)
		}
		space.Area = math.Round(space.Outline.Area*1e6) / 1e6
		f.rooms.add(b)
	}
	if f.byID[space.ID] == nil {
		f.Spaces = append(f.Spaces, space)
	}
	f.byID[space.ID] = space
}

func (f *floor) addWall(e *aggregates.Entity) {
	b, ok := bodyOf(e, f.base+f.cut)
	if !ok {
		return
	}
	if f.walls.add(b); is(e, roles.ImportedWalls) {
		wall := &Wall{ID: e.ID(), Level: f.id, Height: b.box.Max[2] - b.box.Min[2], Line: plans.Wall{ID: e.ID()}}
		wall.Line.Ends, wall.Thickness = b.midline(geometry.Vec{})
		wall.Length, wall.External = math.Round(wall.Line.Length()*1e6)/1e6, e.Designed("Pset_WallCommon", "IsExternal").Bool()
		f.whole[e.ID()], f.Imported = wall, append(f.Imported, wall)
	}
}

// addFaces looks out from each face of a room, every few centimetres, for a wall and for another room.
func (f *floor) addFaces(room *body) {
	const spacing, mostProbes = 0.1, 200
	space, contact, open := f.byID[room.ID()], map[string]float64{}, map[string][]geometry.Vec{}
	gaps := map[string]float64{}
	for _, ring := range room.rings {
		for i, from := range ring {
			line := plans.Wall{Ends: [2]geometry.Vec{from, ring[(i+1)%len(ring)]}, Sides: [2]string{space.ID, plans.Outside}}
			out, probes := line.Along().Cross(geometry.Up), min(mostProbes, math.Ceil(line.Length()/spacing))
			share, faced, behind := line.Length()/probes, 0.0, map[string]int{}
			for n := 0.5; n < probes; n++ {
				p := from.Add(line.Along().Times(n * share))
				other, distance := f.rooms.beyond(p, out, thickestWall, space.ID)
				wall, _ := f.walls.beyond(p, out, min(distance, thickestWall/4)-probeStep/2, "")
				if behind[wall]++; behind[wall] > behind[line.ID] {
					line.ID = wall
				}
				if other != "" {
					contact[other], faced = contact[other]+share, faced+share
				}
				if other != "" && wall == "" && distance < 2*probeStep {
					gaps[other], open[other] = gaps[other]+share, append(open[other], p)
				}
			}
			face := &Wall{ID: line.ID, Level: f.id, Length: geometry.Tidy(line.Length()), Line: line, Height: room.box.Max[2] - room.box.Min[2]}
			face.External, face.Virtual = faced < line.Length()/2 && f.mayBeExternal(line.ID), line.ID == "" && faced >= line.Length()/2
			if whole := f.whole[line.ID]; face.External && line.Length() > thickestWall {
				if f.adjoin(space.ID, Outside); whole != nil {
					whole.External = true
				}
			}
			f.Walls, space.Outline.Surfaces = append(f.Walls, face), append(space.Outline.Surfaces, plans.Surface{Wall: line})
		}
	}
	for _, other := range f.rooms.bodies {
		if contact[other.ID()] >= minContact-1e-9 {
			f.adjoin(space.ID, other.ID())
		}
		if points := open[other.ID()]; gaps[other.ID()] >= narrowestWay {
			f.connect(link{[2]string{space.ID, other.ID()}, [2]geometry.Vec{points[len(points)/2], points[len(points)/2]}})
		}
	}
}

// mayBeExternal believes a file that says that a wall is not: what lies behind it may be a shaft, or a room that has no space.
func (f *floor) mayBeExternal(wall string) bool {
	said := f.state.Entity(wall).Designed("Pset_WallCommon", "IsExternal")
	return wall != "" && (said.IsNull() || said.Bool())
}

func (f *floor) addOpening(e *aggregates.Entity) {
	kind, hole := Passage, e
	switch filled := related(f.state, e, "fills"); {
	case is(e, roles.ImportedDoors):
		kind, hole = Door, cmp.Or(filled, e)
	case is(e, roles.ImportedWindows):
		kind, hole = Window, cmp.Or(filled, e)
	case len(relatedBy(f.state, e, "fills")) > 0:
		return
	}
	o := &Opening{ID: e.ID(), Kind: kind, Between: [2]string{Outside, Outside}, Element: aggregates.Element{Role: aggregates.RoleOpening, Layout: aggregates.Layout{Level: f.id}, Kind: kind}}
	if host := related(f.state, hole, "voids"); host != nil {
		if o.Wall, o.Element.To = host.ID(), host.ID(); is(host, roles.ImportedDecks) {
			return
		}
	}
	b, placed := bodyOf(hole, f.base)
	if !placed {
		b, placed = bodyOf(e, f.base)
	}
	if kind == Passage && (!placed || f.whole[o.Wall] == nil || b.box.Min[2] > f.base+0.3 || b.box.Max[2] < f.base+headroom) {
		return
	}
	if placed {
		f.place(o, e, &b)
	}
	if kind == Passage && o.Width > 0.95*f.whole[o.Wall].Length { // it only trims the wall, as for a gable
		return
	}
	// Boundaries say more than geometry only where they name a room that it has not found.
	bounded := slices.DeleteFunc(relatedBy(f.state, e, "bounded-by"), func(id string) bool { return f.byID[id] == nil })
	if slices.Contains(o.Between[:], Outside) && len(bounded) == 2 {
		o.Between = [2]string(bounded)
	} else if o.Between[0] == o.Between[1] && len(bounded) == 1 {
		o.Between = [2]string{bounded[0], Outside}
	}
	if middle := geometry.Mean(o.Element.Ends[:]); kind != Window {
		f.adjoin(o.Between[0], o.Between[1])
		f.connect(link{o.Between, [2]geometry.Vec{middle, middle}})
	}
	f.Openings = append(f.Openings, o)
}

// place puts an opening midway through its wall, and finds the rooms on its sides.
func (f *floor) place(o *Opening, e *aggregates.Entity, b *body) {
	el, wall := &o.Element, f.whole[o.Wall]
	if el.Ends, o.Depth = b.midline(geometry.Vec{}); wall != nil && wall.Thickness < 2*thickestWall { // else it is bent
		el.Ends, _ = b.midline(wall.Line.Along())
		across := geometry.Up.Cross(wall.Line.Along())
		shift := across.Times(wall.Line.Ends[0].Sub(geometry.Mean(el.Ends[:])).Dot(across))
		el.Ends, o.Depth = [2]geometry.Vec{el.Ends[0].Add(shift), el.Ends[1].Add(shift)}, wall.Thickness
	}
	// IFC hangs a door to open along its y axis, with left and right as seen that way.
	operation := cmp.Or(e.Designed(components.IFC, "operation_type").Text(), e.Designed(components.Type, "operation_type").Text())
	if m, ok := e.Meshed(); ok && o.Kind == Door {
		if el.Along().Dot(m.Placement.X) < 0 != strings.HasSuffix(operation, "RIGHT") {
			slices.Reverse(el.Ends[:])
		}
		if strings.Contains(operation, "SWING") {
			el.Swing = math.Copysign(1, geometry.Up.Cross(el.Along()).Dot(m.Placement.Y()))
		}
	}
	el.ID, el.Base, el.Height = o.ID, b.box.Min[2]-f.base, b.box.Max[2]-b.box.Min[2]
	o.Width, o.Area = math.Round(el.Length()*1e6)/1e6, math.Round(el.Length()*el.Height*1e6)/1e6
	for side, sign := range [...]float64{1, -1} {
		room, _ := f.rooms.beyond(geometry.Mean(el.Ends[:]).Add(geometry.Up.Cross(el.Along()).Times(sign*o.Depth/2)), geometry.Up.Cross(el.Along()).Times(sign), thickestWall, "")
		o.Between[side] = cmp.Or(room, Outside)
	}
}

// addStoreys surveys storeys, and connects the room that each stair stands in with that which is most round it on the storey that it reaches.
func (v *Survey) addStoreys(s aggregates.State, layouts []aggregates.Layout) {
	buildings, floors := map[string][]*aggregates.Entity{}, map[string][]*floor{}
	var order []string
	for _, layout := range layouts {
		all := Building(s, layout.Level)
		lowest := all[0].Level
		if _, known := buildings[lowest]; !known {
			buildings[lowest], order = nil, append(order, lowest)
			for _, storey := range all {
				buildings[lowest] = append(buildings[lowest], Contents(s, storey.Level)...)
			}
		}
		floors[lowest] = append(floors[lowest], v.addStorey(s, layout.Level, buildings[lowest]))
	}
	for _, lowest := range order {
		for _, e := range buildings[lowest] {
			if box, ok := stairBox(s, e); ok {
				v.climb(box, floors[lowest])
			}
		}
	}
}

func stairBox(s aggregates.State, e *aggregates.Entity) (box geometry.Box, ok bool) {
	if !is(e, roles.ImportedStairs) {
		return box, false
	}
	for _, part := range append(Contents(s, e.ID()), e) {
		if own, placed := part.Box(""); placed && !is(part, roles.ImportedRailings) {
			if !ok {
				box, ok = own, true
			}
			box = box.Union(own)
		}
	}
	return box, ok
}

func (v *Survey) climb(stair geometry.Box, floors []*floor) {
	const slack, probes = 0.5, 16
	var last link
	floors = slices.SortedStableFunc(slices.Values(floors), func(a, b *floor) int { return cmp.Compare(a.base, b.base) })
	for _, f := range floors {
		if f.base < stair.Min[2]-slack || f.base > stair.Max[2]+slack {
			continue
		}
		around, counts, best := stair.Grown(slack/2), map[string]int{}, ""
		size := around.Max.Sub(around.Min)
		for n := range probes * probes {
			p := around.Min.Flat().Add(geometry.Vec{size[0] * (float64(n%probes) + 0.5) / probes, size[1] * (float64(n/probes) + 0.5) / probes})
			if room := f.rooms.at(p, ""); room != "" {
				if counts[room]++; counts[room] > counts[best] {
					best = room
				}
			}
		}
		if best == "" {
			continue
		}
		last.between, last.at = [2]string{last.between[1], best}, [2]geometry.Vec{last.at[1], Middle(v.byID[best].Outline.Rings).Add(geometry.Up.Times(f.base))}
		if last.between[0] != "" {
			v.connect(last)
		}
	}
}

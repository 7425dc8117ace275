package imports

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// A Frame is the sources of a project, in the order in which they began. The project's coordinates are the first one's own.
// Another lies where people have aligned it, or else where its map conversion puts it beside the first source that has one.
type Frame []*Source

// A MapReader reads the map conversion in a source's stored file. It is called only for those that the first release has read.
type MapReader func(*Source) *model.Map

// FrameWith returns a state's frame with one source as it is about to be.
func FrameWith(s aggregates.State, coming *Source, mapOf MapReader) Frame {
	f := Frame(Sources(s))
	if i := slices.IndexFunc(f, func(other *Source) bool { return other.Name == coming.Name }); i >= 0 {
		f[i] = coming
	} else {
		f = append(f, coming)
	}
	f.findAnchor(mapOf)
	return f
}

// findAnchor reads as many map conversions as it takes to know the first.
func (f Frame) findAnchor(mapOf MapReader) {
	last := 0 // of those whose place depends on the sources before them
	for i, source := range f {
		if source.Map != nil {
			last = i
		}
	}
	for _, source := range f[:last] {
		if source.mayBeOnMap {
			source.Map = mapOf(source)
		}
		if source.Map != nil {
			break
		}
	}
}

// anchor returns the source by which the project lies on the map, or nil.
func (f Frame) anchor() *Source {
	if i := slices.IndexFunc(f, func(source *Source) bool { return source.Map != nil }); i >= 0 {
		return f[i]
	}
	return nil
}

// Place returns where a source's coordinates lie in the project's.
func (f Frame) Place(source *Source) meshes.Placement {
	if !source.alignment.IsNull() {
		sin, cos := math.Sincos(source.alignment.Field("turn").Number())
		return snapped(meshes.Placement{Origin: aggregates.VecOf(source.alignment.Field("offset")), X: geometry.Vec{cos, sin}, Z: geometry.Up})
	}
	anchor := f.anchor()
	if source.Map == nil || anchor == source || !isOneSystem(anchor.Map, source.Map) {
		return meshes.InPlace
	}
	beside := rigid.Within(anchor.Map.Placement, source.Map.Placement)
	// A distance on a map is not quite that on the ground.
	beside.Origin[0] /= anchor.Map.Scale
	beside.Origin[1] /= anchor.Map.Scale
	return snapped(rigid.Apply(f.Place(anchor), beside))
}

// Misplaced returns the sources that are not where they belong, other than one. Those that the first release has read wait for their next import.
func (f Frame) Misplaced(except *Source) (misplaced []*Source) {
	for _, source := range f {
		if source != except && source.Reader > 1 && f.Place(source) != source.At {
			misplaced = append(misplaced, source)
		}
	}
	return misplaced
}

// Waiting returns the sources, other than one, that are off their places on the map until their next import.
func (f Frame) Waiting(except *Source, mapOf MapReader) (waiting []*Source) {
	for _, source := range f {
		if source == except || !source.mayBeOnMap {
			continue
		}
		if source.Map == nil {
			source.Map = mapOf(source)
		}
		if f.Place(source) != source.At {
			waiting = append(waiting, source)
		}
	}
	return waiting
}

// Doubts returns what stands in the way of placing a source exactly by its map conversion.
func (f Frame) Doubts(source *Source) (doubts []string) {
	anchor := f.anchor()
	switch {
	case source.Map == nil || anchor == source || !source.alignment.IsNull():
	case !isOneSystem(anchor.Map, source.Map):
		doubts = append(doubts, fmt.Sprintf("the source %q is on the map %.60q and %q on %.60q, so it keeps its own coordinates: if those do not fit, give it an offset with engine align",
			source.Name, source.Map.System, anchor.Name, anchor.Map.System))
	case math.Abs(source.Map.Scale/anchor.Map.Scale-1) > 1e-5:
		doubts = append(doubts, fmt.Sprintf("the map conversion of the source %q has the scale %.7g, and that of %q %.7g: its origin is placed by the map, and its shapes keep their size",
			source.Name, source.Map.Scale, anchor.Name, anchor.Map.Scale))
	}
	return doubts
}

// OnMap returns the source by which a project lies on a map and where the project's coordinates lie there, or nil.
func OnMap(s aggregates.State) (*Source, meshes.Placement) {
	anchor := Frame(Sources(s)).anchor()
	if anchor == nil {
		return nil, meshes.InPlace
	}
	return anchor, rigid.Apply(anchor.Map.Placement, rigid.Inverse(anchor.At))
}

var registered = regexp.MustCompile(`(?i)EPSG\D{0,3}(\d+)`)

// isOneSystem takes two maps for one unless they have different codes. People spell a map's name in many ways, or leave it out.
func isOneSystem(a, b *model.Map) bool {
	x, y := registered.FindStringSubmatch(a.System), registered.FindStringSubmatch(b.System)
	return x == nil || y == nil || x[1] == y[1]
}

// Align gives the source an offset, and a turn in radians about the vertical through its origin.
func (source *Source) Align(offset geometry.Vec, turn float64) {
	source.alignment = events.Record(map[string]events.Value{
		"offset": aggregates.PointValue(offset),
		"turn":   events.Quantity(turn, units.Dimension{Angle: 1}, "deg"),
	})
}

// Unalign leaves the source to its map conversion.
func (source *Source) Unalign() { source.alignment = events.Value{} }

// Alignment returns what [aggregates.Draft.Align] is to record.
func (source *Source) Alignment() events.Value { return source.alignment }

// Words says where a source's coordinates lie.
func Words(at meshes.Placement) string {
	if at == meshes.InPlace {
		return "its coordinates are the project's"
	}
	words := "its origin is at " + aggregates.PointValue(at.Origin).String()
	if at.X != meshes.InPlace.X {
		degrees := fmt.Sprintf("%.4f", math.Atan2(at.X[1], at.X[0])*180/math.Pi)
		words += ", and it is turned " + strings.TrimSuffix(strings.TrimRight(degrees, "0"), ".") + "° anticlockwise"
	}
	return words
}

// snapped rounds the noise out of a placement, so that equal map conversions move nothing.
func snapped(p meshes.Placement) meshes.Placement {
	round := func(v geometry.Vec, steps float64) geometry.Vec {
		for i, x := range v {
			v[i] = math.Round(x*steps)/steps + 0
		}
		return v
	}
	return meshes.Placement{Origin: round(p.Origin, 1e6), X: round(p.X, 1e12), Z: round(p.Z, 1e12)}
}

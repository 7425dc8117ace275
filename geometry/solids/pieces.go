package solids

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// A mesh is followed exactly if that takes no more than these.
const (
	maxPieces    = 12
	maxPlanes    = 40
	maxTriangles = 600
)

// flatness is how far from a plane the corners of a face may lie, in metres.
const flatness = 2e-4

// Pieces returns a mesh as a few convex pieces. If a few will not do, it returns the box round it, turned to fit, and says that this is rough.
func Pieces(m *meshes.Mesh) (pieces []cells.Piece, rough bool) {
	if len(m.Points) == 0 {
		return nil, false
	}
	faces, box := facesOf(m, meshes.InPlace), geometry.BoxOf(m.Points...)
	switch volume, closed := volumeOf(faces); {
	case len(faces) == 0 && len(m.Lines) == 0:
		pieces = []cells.Piece{{Points: m.Points[:1]}}
	case len(faces) == 0 && len(m.Lines) <= maxPieces:
		for _, line := range m.Lines {
			if a, b := m.Points[line[0]], m.Points[line[1]]; a.Sub(b).Len() > flatness {
				pieces = append(pieces, cells.Piece{Points: []geometry.Vec{a, b}})
			}
		}
	case len(faces) == 0 || len(faces) > maxTriangles:
	case closed && volume > 0 && isBlock(m, box, volume):
		pieces = cells.Of(cells.Block(box))
	case closed && volume > 0:
		if carved := carve(faces, box.Grown(1)); len(carved) > 0 && math.Abs(volumeOfSolids(carved)-volume) <= 1e-3*volume {
			pieces = cells.Of(carved...)
		}
	case len(faces) <= 4*maxPieces:
		for _, f := range faces {
			pieces = append(pieces, cells.Piece{Points: f.corners})
		}
		pieces = cells.Of(pieces...)
	}
	if len(pieces) == 0 || len(pieces) > maxPieces {
		return []cells.Piece{enclosing(m, faces)}, true
	}
	return pieces, false
}

// isBlock reports whether a closed mesh is its own box, as most are, and so needs no carving.
func isBlock(m *meshes.Mesh, box geometry.Box, volume float64) bool {
	size := box.Max.Sub(box.Min)
	return len(m.Points) == 8 && min(size[0], size[1], size[2]) > 2*flatness && math.Abs(size[0]*size[1]*size[2]-volume) <= 1e-9*volume
}

// A face is a convex part of a mesh's surface.
type face struct {
	corners []geometry.Vec
	normal  geometry.Vec
	area    float64 // of the triangle that it was cut from
}

func (f *face) plane() geometry.Plane { return geometry.Plane{Through: f.corners[0], Normal: f.normal} }

// facesOf returns a mesh's triangles, less those without area.
func facesOf(m *meshes.Mesh, at meshes.Placement) []face {
	faces, corners := make([]face, 0, len(m.Triangles)), make([]geometry.Vec, 0, 3*len(m.Triangles))
	points := m.Points
	if at != meshes.InPlace {
		points = make([]geometry.Vec, len(m.Points))
		for i, p := range m.Points {
			points[i] = at.World(p)
		}
	}
	for _, t := range m.Triangles {
		a, b, c := points[t[0]], points[t[1]], points[t[2]]
		normal := b.Sub(a).Cross(c.Sub(a))
		if twice := normal.Len(); twice > 1e-12 {
			corners = append(corners, a, b, c)
			faces = append(faces, face{slices.Clip(corners[len(corners)-3:]), normal.Unit(), twice / 2})
		}
	}
	return faces
}

// volumeOf is negative for a surface that is inside out. One counts as closed if it shows as much of itself each way as the opposite.
func volumeOf(faces []face) (volume float64, closed bool) {
	var shown geometry.Vec
	area := 0.0
	for _, f := range faces {
		volume += f.area * f.corners[0].Sub(faces[0].corners[0]).Dot(f.normal) / 3
		shown, area = shown.Add(f.normal.Times(f.area)), area+f.area
	}
	return volume, shown.Len() <= 1e-5*area && math.Abs(volume) > 1e-6*area
}

// volumeOfSolids gives what [cells.Shape.Measure] does, without making facets.
func volumeOfSolids(solids []cells.Piece) (volume float64) {
	for _, solid := range solids {
		from := func(i int) geometry.Vec { return solid.Points[i].Sub(solid.Points[0]) }
		for _, loop := range solid.Faces {
			for i := 2; i < len(loop); i++ {
				volume += from(loop[0]).Dot(from(loop[i-1]).Cross(from(loop[i]))) / 6
			}
		}
	}
	return volume
}

// clipped returns the part of a convex outline at which a linear height is no more than 0.
func clipped(corners []geometry.Vec, height func(geometry.Vec) float64) []geometry.Vec {
	kept := make([]geometry.Vec, 0, len(corners)+1)
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		here, next := height(a), height(b)
		if here <= 0 {
			kept = append(kept, a)
		}
		if here < 0 && next > 0 || here > 0 && next < 0 {
			kept = append(kept, a.Add(b.Sub(a).Times(here/(here-next))))
		}
	}
	return kept
}

// span is where carving spends its time, so it copies no arrays, and does without the care that min and max take of NaN.
func (f *face) span(p *geometry.Plane) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for i := range f.corners {
		c := &f.corners[i]
		height := p.Normal[0]*(c[0]-p.Through[0]) + p.Normal[1]*(c[1]-p.Through[1]) + p.Normal[2]*(c[2]-p.Through[2])
		if height < low {
			low = height
		}
		if height > high {
			high = height
		}
	}
	return low, high
}

// enclosing returns the smallest of some boxes round a mesh: along its own axes, or an edge of its largest face.
func enclosing(m *meshes.Mesh, faces []face) (best cells.Piece) {
	frames := []meshes.Placement{meshes.InPlace}
	if len(faces) > 0 {
		f := slices.MaxFunc(faces, func(a, b face) int { return cmp.Compare(a.area, b.area) })
		for i, corner := range f.corners {
			frames = append(frames, meshes.Placement{X: f.corners[(i+1)%len(f.corners)].Sub(corner).Unit(), Z: f.normal})
		}
	}
	least, own := math.Inf(1), make([]geometry.Vec, len(m.Points))
	for _, frame := range frames {
		for i, p := range m.Points {
			own[i] = frame.Own(p)
		}
		box := geometry.BoxOf(own...)
		size := box.Max.Sub(box.Min)
		if volume := (size[0] + 1e-3) * (size[1] + 1e-3) * (size[2] + 1e-3); volume < 0.95*least {
			least, best = volume, cells.Piece{Points: []geometry.Vec{frame.World(box.Min)}}
			for i, axis := range [...]geometry.Vec{frame.X, frame.Y(), frame.Z} {
				if size[i] > flatness {
					best = best.Swept(axis.Times(size[i]))
				}
			}
		}
	}
	return cells.Of(best)[0]
}

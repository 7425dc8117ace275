package ifc4

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/paint"
)

// faceSets writes the triangles of a mesh in their colours. Every reader knows a set for each colour. But a solid whose faces
// differ must stay in one set, to be cut and measured: it gets a map of colours, and its chief colour for readers that know no maps.
func (w *writer) faceSets(mesh meshes.Marked, p paint.Paint) (sets []string) {
	patches := paint.Patches(mesh)
	if len(patches) == 1 {
		return []string{w.styled(w.faceSet(mesh.Points, mesh.Triangles), p.At(patches[0].Colour))}
	}
	if suitsAMap(p.Palette) && !every(patches, isClosed) {
		chief := slices.MaxFunc(patches, func(a, b paint.Patch) int { return cmp.Compare(areaOf(a, mesh.Points), areaOf(b, mesh.Points)) })
		set := w.styled(w.faceSet(mesh.Points, mesh.Triangles), p.At(chief.Colour))
		colours := w.add("IfcColourRgbList", list(each(p.Palette, func(c paint.Colour) string { return triple(c.RGB()) })...))
		indices := each(mesh.Marks, func(mark uint32) string { return whole(int64(mark) + 1) })
		w.add("IfcIndexedColourMap", set, rounded(p.Palette[0].Opacity(), 6), colours, list(indices...))
		return []string{set}
	}
	for _, patch := range patches {
		own := (&meshes.Mesh{Points: mesh.Points, Triangles: patch.Triangles}).Welded()
		if len(own.Triangles) > 0 {
			sets = append(sets, w.styled(w.faceSet(own.Points, own.Triangles), p.At(patch.Colour)))
		}
	}
	return sets
}

// suitsAMap reports whether one IfcIndexedColourMap can hold some colours. It has one opacity, and no way to give a face none.
func suitsAMap(palette []paint.Colour) bool {
	return every(palette, func(c paint.Colour) bool { return c != paint.None && c.Opacity() == palette[0].Opacity() })
}

func areaOf(patch paint.Patch, points []geometry.Vec) (sum float64) {
	for _, t := range patch.Triangles {
		sum += points[t[1]].Sub(points[t[0]]).Cross(points[t[2]].Sub(points[t[0]])).Len() / 2
	}
	return sum
}

// isClosed reports whether each edge of a patch is run along as often one way as the other.
func isClosed(patch paint.Patch) bool {
	surplus := map[[2]uint32]int{}
	for _, t := range patch.Triangles {
		for k, from := range t {
			if to := t[(k+1)%3]; from < to {
				surplus[[2]uint32{from, to}]++
			} else {
				surplus[[2]uint32{to, from}]--
			}
		}
	}
	for _, n := range surplus {
		if n != 0 {
			return false
		}
	}
	return true
}

func (f *file) faceSet(points []geometry.Vec, triangles [][3]uint32) string {
	coordinates := f.add("IfcCartesianPointList3D", list(each(points, triple)...))
	corners := each(triangles, func(t [3]uint32) string {
		return list(whole(int64(t[0])+1), whole(int64(t[1])+1), whole(int64(t[2])+1))
	})
	return f.add("IfcTriangulatedFaceSet", coordinates, unset, unset, list(corners...), unset)
}

// styled gives an item a colour, unless that is none, and returns the item.
func (f *file) styled(item string, c paint.Colour) string {
	if c == paint.None {
		return item
	}
	shares := c.RGB()
	rgb := f.shared("IfcColourRgb", unset, rounded(shares[0], 6), rounded(shares[1], 6), rounded(shares[2], 6))
	// A plain shading would do, but some readers take transparency only from a rendering.
	rendering := f.shared("IfcSurfaceStyleRendering", rgb, rounded(1-c.Opacity(), 6), unset, unset, unset, unset, unset, unset, enum("NOTDEFINED"))
	f.add("IfcStyledItem", item, list(f.shared("IfcSurfaceStyle", text("#"+c.String()), enum("BOTH"), list(rendering))), unset)
	return item
}

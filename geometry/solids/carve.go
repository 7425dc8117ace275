package solids

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// carve returns a solid as convex pieces of a box round it, or nil if they would be too many.
// All the planes are chosen first, since that costs far less than making the pieces.
func carve(faces []face, box geometry.Box) (pieces cells.Shape) {
	slices.SortStableFunc(faces, func(a, b face) int { return cmp.Compare(b.area, a.area) })
	var c carver
	if !c.part(slices.Clone(faces), nil) {
		return nil
	}
	// A part begins with most of the half-spaces of the one before, and need not be cut by those again.
	var last []geometry.Plane
	stages := []cells.Piece{cells.Block(box)} // the box, and what each of those leaves of it
	for _, halves := range c.insides {
		shared := 0
		for shared < min(len(last), len(halves)) && last[shared] == halves[shared] {
			shared++
		}
		last = halves
		stages = stages[:shared+1]
		piece := stages[shared]
		for _, half := range halves[shared:] {
			piece = sliced(piece, half)
			stages = append(stages, piece)
		}
		if len(piece.Faces) == 0 {
			continue
		}
		if pieces = append(pieces, piece); len(pieces) > 2*maxPieces { // some may yet be joined
			return nil
		}
	}
	return pieces
}

// A carver parts space by the planes of a solid's faces, until each part is all in or all out.
type carver struct {
	insides [][]geometry.Plane // the half-spaces of each part that is in
	planes  int
}

// part goes on within some half-spaces, and reports whether the planes were few enough. The largest face comes first.
// It overwrites faces.
func (c *carver) part(faces []face, halves []geometry.Plane) bool {
	if c.planes++; c.planes > maxPlanes {
		return false
	}
	plane := splitter(faces)
	behind, before := faces[:0], []face(nil)
	for i := range faces {
		f := &faces[i]
		low, high := f.span(&plane)
		if high > flatness {
			before = append(slices.Grow(before, len(faces)-i), f.behind(plane.Flipped(), -low))
		}
		if low < -flatness {
			behind = append(behind, f.behind(plane, high))
		}
	}
	if len(before) > 0 && !c.part(before, append(slices.Clip(halves), plane.Flipped())) {
		return false
	}
	if halves = append(slices.Clip(halves), plane); len(behind) > 0 {
		return c.part(behind, halves)
	}
	c.insides = append(c.insides, halves)
	return true
}

// behind returns what is left behind a plane of a face that rises so high above it.
func (f *face) behind(plane geometry.Plane, high float64) face {
	if high <= 0 {
		return *f
	}
	return face{clipped(f.corners, plane.Height), f.normal, f.area}
}

// splitter returns the plane of the first face that has nothing before it, or else of the first of all.
func splitter(faces []face) geometry.Plane {
	witness := 0 // what stands before one face is likely to stand before the next
	for i := range faces {
		plane, free := faces[i].plane(), true
		for range faces {
			if _, high := faces[witness].span(&plane); high > flatness {
				free = false
				break
			}
			if witness++; witness == len(faces) {
				witness = 0
			}
		}
		if free {
			return plane
		}
	}
	return faces[0].plane()
}

package solids

import (
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// sliced returns the part of a convex solid that is behind a plane. That has no faces if it has no volume.
// It gives what [cells.Shape.Clip] does, several times faster for keeping no cells.
func sliced(solid cells.Piece, plane geometry.Plane) cells.Piece {
	k := knife{solid: solid, heights: make([]float64, len(solid.Points)), kept: make([]int, len(solid.Points))}
	low, high := 0.0, 0.0
	for i, p := range solid.Points {
		if height := plane.Height(p); height > geometry.Tolerance || height < -geometry.Tolerance {
			k.heights[i], low, high = height, min(low, height), max(high, height)
		}
	}
	switch {
	case low == 0:
		return cells.Piece{}
	case high == 0:
		return solid
	}
	k.part = cells.Piece{Points: make([]geometry.Vec, 0, len(solid.Points)+4), Faces: make([][]int, 0, len(solid.Faces)+1)}
	k.loops = make([]int, 0, 3*len(solid.Points)+16)
	for _, loop := range solid.Faces {
		k.trim(loop)
	}
	return k.capped()
}

// A knife is one slice in the making.
type knife struct {
	solid, part cells.Piece
	heights     []float64 // of the solid's points: zero in the plane
	kept        []int     // their numbers in the part, plus one
	crossings   []crossing
	loops       []int // the part's faces, end to end
}

// A crossing is the point of the part at which an edge of the solid rises through the plane.
type crossing struct{ under, over, point int }

// trim adds what is left of a face.
func (k *knife) trim(loop []int) {
	if !slices.ContainsFunc(loop, func(i int) bool { return k.heights[i] < 0 }) {
		return
	}
	first := len(k.loops)
	for i, a := range loop {
		b := loop[(i+1)%len(loop)]
		if k.heights[a] <= 0 {
			if k.kept[a] == 0 {
				k.part.Points = append(k.part.Points, k.solid.Points[a])
				k.kept[a] = len(k.part.Points)
			}
			k.loops = append(k.loops, k.kept[a]-1)
		}
		if k.heights[a] < 0 && k.heights[b] > 0 {
			k.loops = append(k.loops, k.cross(a, b))
		} else if k.heights[a] > 0 && k.heights[b] < 0 {
			k.loops = append(k.loops, k.cross(b, a))
		}
	}
	k.part.Faces = append(k.part.Faces, slices.Clip(k.loops[first:]))
}

func (k *knife) cross(under, over int) int {
	for _, c := range k.crossings {
		if c.under == under && c.over == over {
			return c.point
		}
	}
	a, b := k.solid.Points[under], k.solid.Points[over]
	k.crossings = append(k.crossings, crossing{under, over, len(k.part.Points)})
	k.part.Points = append(k.part.Points, a.Add(b.Sub(a).Times(k.heights[under]/(k.heights[under]-k.heights[over]))))
	return len(k.part.Points) - 1
}

// capped closes the part with a face along the edges that have only one. It gives nothing if those make no one loop, as only a sliver's can.
func (k *knife) capped() cells.Piece {
	inPlane := make([]bool, len(k.part.Points))
	for i, at := range k.kept {
		if at > 0 {
			inPlane[at-1] = k.heights[i] == 0
		}
	}
	for _, c := range k.crossings {
		inPlane[c.point] = true
	}
	var rim [][2]int
	for _, loop := range k.part.Faces {
		for i, a := range loop {
			b := loop[(i+1)%len(loop)]
			if !inPlane[a] || !inPlane[b] {
				continue
			}
			if twin := slices.Index(rim, [2]int{a, b}); twin >= 0 {
				rim = slices.Delete(rim, twin, twin+1)
			} else {
				rim = append(rim, [2]int{b, a})
			}
		}
	}
	if len(rim) < 3 {
		return cells.Piece{}
	}
	lid := make([]int, len(rim))
	for i := range rim {
		lid[i] = rim[i][0]
		if rest := rim[i+1:]; len(rest) > 0 {
			next := slices.IndexFunc(rest, func(edge [2]int) bool { return edge[0] == rim[i][1] })
			if next < 0 {
				return cells.Piece{}
			}
			rest[0], rest[next] = rest[next], rest[0]
		}
	}
	k.part.Faces = append(k.part.Faces, lid)
	return k.part
}

// Package solids goes between meshes and convex pieces, and measures what meshes have in common with a plane or with each other.
package solids

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// Mesh returns solids and faces as triangles, and lines as lines, measured from an origin. Points are left out.
func Mesh(pieces []cells.Piece, origin geometry.Vec) *meshes.Mesh {
	m := &meshes.Mesh{}
	for _, piece := range pieces {
		first, loops := len(m.Points), piece.Faces
		at := func(i int) uint32 { return uint32(first + i) } //nolint:gosec // shapes are bounded far below that
		switch piece.Dim() {
		case 0:
			continue
		case 1:
			m.Lines = append(m.Lines, [2]uint32{at(0), at(1)})
		case 2:
			loops = [][]int{make([]int, len(piece.Points))}
			for i := range loops[0] {
				loops[0][i] = i
			}
		}
		for _, p := range piece.Points {
			m.Points = append(m.Points, p.Sub(origin).Tidy())
		}
		for _, loop := range loops {
			for i := 2; i < len(loop); i++ {
				m.Triangles = append(m.Triangles, [3]uint32{at(loop[0]), at(loop[i-1]), at(loop[i])})
			}
		}
	}
	return m
}

// Placed returns pieces where a placement takes them.
func Placed(pieces []cells.Piece, at meshes.Placement) cells.Shape {
	var placed cells.Shape
	for _, piece := range pieces {
		points := make([]geometry.Vec, len(piece.Points))
		for i, p := range piece.Points {
			points[i] = at.World(p).Tidy()
		}
		placed = append(placed, cells.Piece{Points: points, Faces: piece.Faces})
	}
	return placed
}

// blockMark starts a piece that is written as two corners of a box, as most are.
const blockMark = "#"

// Format returns pieces as they are stored.
func Format(pieces []cells.Piece) string {
	parts := make([]string, len(pieces))
	for i, piece := range pieces {
		box := geometry.BoxOf(piece.Points...)
		inner := func(p geometry.Vec) bool {
			return p[0] != box.Min[0] && p[0] != box.Max[0] || p[1] != box.Min[1] && p[1] != box.Max[1] || p[2] != box.Min[2] && p[2] != box.Max[2]
		}
		if parts[i] = (cells.Shape{piece}).String(); piece.Dim() == 3 && len(piece.Points) == 8 && !slices.ContainsFunc(piece.Points, inner) {
			parts[i] = blockMark + cells.Shape{{Points: []geometry.Vec{box.Min, box.Max}}}.String()
		}
	}
	return strings.Join(parts, "|")
}

// Parse undoes [Format]. It gives nil for any other text.
func Parse(text string) (pieces []cells.Piece) {
	for part := range strings.SplitSeq(text, "|") {
		part, isBlock := strings.CutPrefix(part, blockMark)
		shape, err := cells.Parse(part)
		if err != nil {
			return nil
		}
		if isBlock {
			shape[0] = cells.Block(shape.Box())
		}
		pieces = append(pieces, shape[0])
	}
	return pieces
}

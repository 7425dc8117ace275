package cells

import "github.com/pentimento/pentimento/geometry"

// A Body says how to grow a shape into a fuller one. A size that is zero adds no dimension.
type Body struct {
	Width     float64 // of a line, level and across it; of a point, both ways in plan
	Depth     float64 // of a line, across that too; of a point, its height
	Thickness float64 // of a face

	// Drop is the share of the depth or the thickness that hangs below the shape: 1 for a beam whose line is its top.
	// What stands upright is always grown evenly.
	Drop float64
}

// Grown returns each piece grown on its own. They may overlap, so they are no [Shape].
func (s Shape) Grown(body Body) (pieces []Piece) {
	for _, piece := range s {
		grow := func(direction geometry.Vec, size float64) {
			drop := 0.5
			if direction[2] < 0 {
				direction = direction.Times(-1)
			}
			if direction[2] > 0.1 {
				drop = body.Drop
			}
			if size > 2*geometry.Tolerance {
				piece = piece.Moved(direction.Times(-drop * size)).Swept(direction.Times(size))
			}
		}
		switch piece.Dim() {
		case 0:
			grow(geometry.Vec{1, 0, 0}, body.Width)
			grow(geometry.Vec{0, 1, 0}, body.Width)
			grow(geometry.Up, body.Depth)
		case 1:
			level, other := piece.Points[1].Sub(piece.Points[0]).Unit().Across()
			grow(other, body.Depth)
			grow(level, body.Width)
		case 2:
			grow(piece.normal(), body.Thickness)
		}
		pieces = append(pieces, piece.canonical())
	}
	return pieces
}

package cells_test

import (
	"math/rand/v2"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// FuzzParse holds that whatever text is taken for a shape can be worked on, since anyone may write over a stored one.
func FuzzParse(f *testing.F) {
	room := site{}.block(spans{0, 6, 0, 8, 0, 3})
	for _, text := range []string{
		room.String(), "1 1 1", "0 0 0,0 0 0", "0 0 0,1 0 0,2 0 0", "0 0 0,4 4 0,4 0 0,0 4 0", "0 0 0,4 0 0,4 4 2,0 4 0|1 1 1,9 1 1",
		"0 0 0;0 0 0", "0 0 0,1 0 0,0 1 0;0 1 2", "0 0 0,2 0 0,0 2 0,0 0 2;0 2 1,0 1 3,0 3 2,1 2 3", "-1 1 1,9 1 1,1 9 1,1 1 9;0 2 1,0 1 3",
	} {
		f.Add(text)
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		f.Add(cells.Shape{tangle(r), tangle(r)}[:1+r.IntN(2)].String())
	}
	f.Fuzz(func(_ *testing.T, text string) {
		shape, err := cells.Parse(text)
		if err != nil || len(text) > 400 {
			return
		}
		_, _ = cells.Relate(shape, room)
		_, _ = cells.Relate(room, shape)
		_, _ = cells.Relate(shape, shape)
		_, _ = shape.Skeleton()
		_, _ = shape.Footprint()
		_, _ = cells.NextTo(shape, room, 0.5)
		_, _, _ = cells.Supports(shape, room), cells.Supports(room, shape), shape.Axes()
		_, _ = shape.Centre(), shape.Grown(cells.Body{Width: 1, Depth: 1, Thickness: 1})
	})
}

// tangle returns points and faces at random, which mutation alone seldom makes well formed.
func tangle(r *rand.Rand) (p cells.Piece) {
	for range 1 + r.IntN(7) {
		p.Points = append(p.Points, geometry.Vec{float64(r.IntN(4)*3 - 2), float64(r.IntN(4) * 3), float64(r.IntN(3) * 2)})
	}
	for range r.IntN(2) * r.IntN(7) {
		loop := make([]int, 3+r.IntN(2))
		for i := range loop {
			loop[i] = r.IntN(len(p.Points))
		}
		p.Faces = append(p.Faces, loop)
	}
	return p
}

package solids

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// Planes through whole-numbered points, with small whole normals, often hold corners, edges and faces.
func TestSlicingAgreesWithTheCellComplex(t *testing.T) {
	random, left := rand.New(rand.NewPCG(1, 2)), 0
	whole := func(n int) (v geometry.Vec) {
		for i := range v {
			v[i] = float64(random.IntN(2*n+1) - n)
		}
		return v
	}
	for range 2000 {
		block := cells.Block(geometry.Box{Min: geometry.Vec{-2, -2, -2}, Max: geometry.Vec{2, 2, 2}})
		piece, halves := block, []geometry.Plane(nil)
		for range 1 + random.IntN(5) {
			if normal := whole(2); normal.Len() > 0 {
				halves = append(halves, geometry.Plane{Through: whole(2), Normal: normal.Unit()})
				piece = sliced(piece, halves[len(halves)-1])
			}
		}
		want, err := cells.Shape{block}.Clip(nil, halves)
		if want = want.Only(3); err != nil || (len(want) == 0) != (len(piece.Faces) == 0) {
			t.Fatalf("%v leave %v, and should leave %v: %v", halves, piece, want, err)
		}
		if len(want) == 0 {
			continue
		}
		left++
		if volume := volumeOfSolids([]cells.Piece{piece}); len(piece.Points) != len(want[0].Points) || len(piece.Faces) != len(want[0].Faces) || math.Abs(volume-want.Measure()) > 1e-6 {
			t.Fatalf("%v leave %v, of volume %g, and should leave %v", halves, piece, volume, want)
		}
	}
	if left < 1000 {
		t.Errorf("only %d solids were left to compare", left)
	}
}

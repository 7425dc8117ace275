package solids_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/geometry/solids"
)

func block(x, y, z float64) []cells.Piece {
	return []cells.Piece{cells.Block(geometry.Box{Max: geometry.Vec{x, y, z}})}
}

func meshOf(pieces []cells.Piece) *meshes.Mesh { return solids.Mesh(pieces, geometry.Vec{}) }

// prism stands an anticlockwise ring up, 2 m high.
func prism(ring []geometry.Vec) *meshes.Mesh {
	m, up := &meshes.Mesh{}, geometry.Up.Times(2)
	add := func(a, b, c geometry.Vec) {
		n := uint32(len(m.Points))
		m.Points, m.Triangles = append(m.Points, a, b, c), append(m.Triangles, [3]uint32{n, n + 1, n + 2})
	}
	for _, t := range polygons.Triangles([][]geometry.Vec{ring}) {
		add(t[2], t[1], t[0])
		add(t[0].Add(up), t[1].Add(up), t[2].Add(up))
	}
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		add(a, b, b.Add(up))
		add(a, b.Add(up), a.Add(up))
	}
	return m
}

var ell = []geometry.Vec{{0, 0}, {4, 0}, {4, 1}, {1, 1}, {1, 3}, {0, 3}}

func TestOverlapAgreesWithTheCellComplex(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	vec := func() geometry.Vec { return geometry.Vec{r.Float64() - 0.5, r.Float64() - 0.5, r.Float64() - 0.5} }
	pieces, _ := solids.Pieces(prism(ell))
	overlapping := 0
	for range 100 {
		at := meshes.Placement{Origin: vec().Add(geometry.Vec{1, 1, 1}), Z: vec().Unit()}
		at.X = at.Z.Cross(vec()).Unit()
		want, err := cells.Intersection(pieces, solids.Placed(block(2, 1, 0.5), at))
		got := solids.Overlapping(solids.SolidOf(prism(ell), meshes.InPlace), solids.SolidOf(meshOf(block(2, 1, 0.5)), at))
		if err != nil || math.Abs(got.Volume-want.Measure()) > 1e-5 {
			t.Fatalf("at %v: %v, want %g (%v)", at, got, want.Measure(), err)
		}
		if got.Volume > 1e-3 {
			if overlapping++; got.Centre.Sub(want.Centre()).Len() > 1e-3 {
				t.Fatalf("at %v: centre %v, want %v", at, got.Centre, want.Centre())
			}
		}
	}
	if overlapping < 50 {
		t.Errorf("only %d overlap", overlapping)
	}
}

func TestDepthIsHowFarOneReachesIntoTheOther(t *testing.T) {
	for _, depth := range []float64{0, 0.001, 0.05} {
		at := meshes.InPlace
		at.Origin = geometry.Vec{1.5, 1 - depth, 0}
		got := solids.Overlapping(solids.SolidOf(prism(ell), meshes.InPlace), solids.SolidOf(meshOf(block(2, 1, 2)), at))
		if math.Abs(got.Depth-depth) > 1e-6 || math.Abs(got.Volume-4*depth) > 1e-6 {
			t.Errorf("%g deep: %+v", depth, got)
		}
	}
}

func TestPiecesAreExactOrEnclose(t *testing.T) {
	var round []geometry.Vec
	for i := range 64 {
		y, x := math.Sincos(float64(i) * math.Pi / 32)
		round = append(round, geometry.Vec{x, y})
	}
	for name, c := range map[string]struct {
		mesh   *meshes.Mesh
		pieces int
		volume float64
		rough  bool
	}{"block": {meshOf(block(1, 2, 3)), 1, 6, false}, "ell": {prism(ell), 2, 12, false}, "round": {prism(round), 1, 8, true}} {
		pieces, rough := solids.Pieces(c.mesh)
		stored := cells.Shape(solids.Parse(solids.Format(pieces)))
		if len(stored) != c.pieces || rough != c.rough || math.Abs(stored.Measure()-c.volume) > 1e-6 {
			t.Errorf("%s: %d pieces of %g m3, rough %v", name, len(stored), stored.Measure(), rough)
		}
	}
}

func TestSectionGivesTheRingThatWasStoodUp(t *testing.T) {
	rings := solids.Section(prism(ell), meshes.InPlace, 0.7)
	if len(rings) != 1 || len(rings[0]) != len(ell) || math.Abs(polygons.Area(rings[0])-6) > 1e-9 {
		t.Errorf("got %v", rings)
	}
	faulty := prism(ell)
	last := len(faulty.Triangles) - 1
	faulty.Triangles[last][0], faulty.Triangles[last][1] = faulty.Triangles[last][1], faulty.Triangles[last][0]
	faulty.Triangles = append(faulty.Triangles[:last-4], faulty.Triangles[last-3:]...)
	if rings := solids.Section(faulty, meshes.InPlace, 0.7); len(rings) != 1 || math.Abs(polygons.Area(rings[0])-6) > 1e-9 {
		t.Errorf("with one face turned and one missing: %v", rings)
	}
	if edges := solids.Tops(prism(ell), meshes.InPlace, 0, 3); len(edges) != len(ell) {
		t.Errorf("its top has the edges %v", edges)
	}
}

package meshes_test

import (
	"math"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// blocks returns boxes, each marked with its position among them.
func blocks(boxes ...geometry.Box) meshes.Marked {
	m := meshes.Marked{Mesh: new(meshes.Mesh)}
	for mark, box := range boxes {
		first, ends := uint32(len(m.Points)), [2]geometry.Vec{box.Min, box.Max}
		for i := range 8 {
			m.Points = append(m.Points, geometry.Vec{ends[i&1][0], ends[i>>1&1][1], ends[i>>2][2]})
		}
		for _, q := range [...][4]uint32{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
			m.Triangles = append(m.Triangles, [3]uint32{first + q[0], first + q[1], first + q[2]}, [3]uint32{first + q[0], first + q[2], first + q[3]})
			m.Marks = append(m.Marks, uint32(mark), uint32(mark))
		}
	}
	return m
}

func wantAreas(t *testing.T, m meshes.Marked, want ...float64) {
	t.Helper()
	got := make([]float64, len(want))
	for i, c := range m.Triangles {
		got[m.Marks[i]] += m.Points[c[1]].Sub(m.Points[c[0]]).Cross(m.Points[c[2]].Sub(m.Points[c[0]])).Len() / 2
	}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("the marks cover %v, want %v", got, want)
	}
}

var squareHole = blocks(geometry.Box{Min: geometry.Vec{1, -1, 1}, Max: geometry.Vec{2, 1, 2}}).Mesh

func TestEachLayerOfAWallKeepsItsMarkRoundAnOpening(t *testing.T) {
	wall := blocks(geometry.Box{Max: geometry.Vec{4, 0.1, 3}}, geometry.Box{Min: geometry.Vec{0, 0.1, 0}, Max: geometry.Vec{4, 0.4, 3}})
	wantAreas(t, wall.Welded().Cut(squareHole), 2*11+(14+4)*0.1, 2*11+(14+4)*0.3)
}

func TestTwoMarksOnOneFaceStayApart(t *testing.T) {
	wall := blocks(geometry.Box{Max: geometry.Vec{4, 0.1, 3}})
	wall.Marks[4] = 1 // the half of the front that lies below its diagonal, of which the hole takes 1/6
	wantAreas(t, wall.Cut(squareHole), 2*11+(14+4)*0.1-(6-1.0/6), 6-1.0/6)
}

func TestMarksAreCarriedOntoWhatWasCutWithoutThem(t *testing.T) {
	posts := blocks(geometry.Box{Max: geometry.Vec{1, 1, 3}}, geometry.Box{Min: geometry.Vec{2, 0, 0}, Max: geometry.Vec{4, 1, 3}})
	stumps := meshes.Cut(posts.Mesh, blocks(geometry.Box{Min: geometry.Vec{-1, -1, 1}, Max: geometry.Vec{5, 2, 4}}).Mesh)
	wantAreas(t, posts.Onto(new(meshes.CutWork), stumps), 6, 10)
	work := 200
	if posts.Onto(&work, stumps); work >= 0 {
		t.Error("too little work was enough")
	}
}

func TestWeldingDropsTheMarkOfATriangleThatShrinksToNothing(t *testing.T) {
	m := blocks(geometry.Box{Max: geometry.Vec{1, 1, 1}}, geometry.Box{Min: geometry.Vec{2, 0, 0}, Max: geometry.Vec{4, 1, 1}})
	m.Triangles = slices.Insert(m.Triangles, 0, [3]uint32{0, 0, 1})
	m.Marks = slices.Insert(m.Marks, 0, 1)
	wantAreas(t, m.Welded(), 6, 10)
}

package meshes_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/polygons"
)

type vec = geometry.Vec

// prism raises an anticlockwise ring.
func prism(ring []vec, low, high float64) *meshes.Mesh {
	m := new(meshes.Mesh)
	add := func(a, b, c vec) {
		n := uint32(len(m.Points))
		m.Points, m.Triangles = append(m.Points, a, b, c), append(m.Triangles, [3]uint32{n, n + 1, n + 2})
	}
	at := func(p vec, z float64) vec { return vec{p[0], p[1], z} }
	for _, t := range polygons.Triangles([][]vec{ring}) {
		add(at(t[0], high), at(t[1], high), at(t[2], high))
		add(at(t[2], low), at(t[1], low), at(t[0], low))
	}
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		add(at(a, low), at(b, low), at(b, high))
		add(at(a, low), at(b, high), at(a, high))
	}
	return m.Welded()
}

func block(low, high vec) *meshes.Mesh {
	return prism([]vec{low.Flat(), {high[0], low[1]}, high.Flat(), {low[0], high[1]}}, low[2], high[2])
}

func disc(centre vec, radius float64, sides int) (ring []vec) {
	for i := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		ring = append(ring, centre.Add(vec{cos, sin}.Times(radius)))
	}
	return ring
}

// cracks counts the edges that no edge runs back along.
func cracks(m *meshes.Mesh) (n int) {
	edges := map[[2]uint32]int{}
	for _, t := range m.Triangles {
		for k := range t {
			edges[[2]uint32{t[k], t[(k+1)%3]}]++
		}
	}
	for e, count := range edges {
		n += max(0, count-edges[[2]uint32{e[1], e[0]}])
	}
	return n
}

func TestCutsLeaveTheVolumeOfTheClosedForm(t *testing.T) {
	slab := block(vec{}, vec{4, 3, 1})
	inverted := block(vec{1, 1, -1}, vec{2, 2, 2})
	for i := range inverted.Triangles {
		slices.Reverse(inverted.Triangles[i][:])
	}
	for name, c := range map[string]struct {
		opening *meshes.Mesh
		removed float64
	}{
		"through":      {block(vec{1, 1, -1}, vec{2, 2, 2}), 1},
		"flush":        {block(vec{1, 1, 0}, vec{2, 2, 1}), 1},
		"nearly flush": {block(vec{1, 1, 3e-6}, vec{2, 2, 1 - 3e-6}), 1},
		"corner":       {block(vec{}, vec{1, 1, 1}), 1},
		"niche":        {block(vec{1, 1, 0.5}, vec{2, 2, 1}), 0.5},
		"cavity":       {block(vec{1, 1, 0.25}, vec{2, 2, 0.75}), 0.5},
		"touching":     {block(vec{1, 1, 1}, vec{2, 2, 2}), 0},
		"all":          {slab, 12},
		"inside out":   {inverted, 1},
		"L":            {prism([]vec{{1, 0.5}, {3, 0.5}, {3, 1.5}, {2, 1.5}, {2, 2.5}, {1, 2.5}}, 0, 1), 3},
		"round":        {prism(disc(vec{2, 1.5}, 1, 48), -1, 2), 24 * math.Sin(2*math.Pi/48)},
	} {
		cut := meshes.Cut(slab, c.opening)
		if got := 12 - cut.Volume(); math.Abs(got-c.removed) > 1e-5 || cracks(cut) > 0 || (cut == slab) != (c.removed == 0) {
			t.Errorf("%s: took %v and left %d cracks, want %v", name, got, cracks(cut), c.removed)
		}
	}
}

func TestCutsAgreeWithCountingCubes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 300 {
		z := vec{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Unit()
		x, _ := z.Across()
		at := meshes.Placement{Origin: vec{10, -20, 5}, X: x, Z: z}
		gone := map[[3]int]bool{}
		var openings []*meshes.Mesh
		for range 1 + random.IntN(6) {
			var low, high vec
			for k := range low {
				low[k] = float64(random.IntN(6) - 1)
				high[k] = low[k] + float64(1+random.IntN(4))
			}
			for i := range 125 {
				cube := [3]int{i % 5, i / 5 % 5, i / 25}
				middle := vec{float64(cube[0]) + 0.5, float64(cube[1]) + 0.5, float64(cube[2]) + 0.5}
				if geometry.BoxOf(middle).Meets(geometry.Box{Min: low, Max: high}) {
					gone[cube] = true
				}
			}
			openings = append(openings, block(low, high).Moved(at, meshes.InPlace))
		}
		cut := meshes.Cut(block(vec{}, vec{5, 5, 5}).Moved(at, meshes.InPlace), openings...)
		if want := float64(125 - len(gone)); math.Abs(cut.Volume()-want) > 1e-6 || cracks(cut) > 0 {
			t.Fatalf("round %d: volume %v with %d cracks, want %v", round, cut.Volume(), cracks(cut), want)
		}
	}
}

func TestAHostWithAGapIsStillCut(t *testing.T) {
	host := block(vec{}, vec{4, 3, 1})
	n := len(host.Triangles) - 2
	missing := host.Triangles[n:]
	cut := meshes.Cut(&meshes.Mesh{Points: host.Points, Triangles: host.Triangles[:n]}, block(vec{1, 1, 0}, vec{2, 2, 1}))
	for _, m := range missing {
		n := uint32(len(cut.Points))
		cut.Points = append(cut.Points, host.Points[m[0]], host.Points[m[1]], host.Points[m[2]])
		cut.Triangles = append(cut.Triangles, [3]uint32{n, n + 1, n + 2})
	}
	if math.Abs(cut.Volume()-11) > 1e-9 {
		t.Errorf("volume = %v with the gap closed, want 11", cut.Volume())
	}
}

func TestTooMuchWorkLeavesTheHost(t *testing.T) {
	host, work := block(vec{}, vec{4, 3, 1}), 2000
	if meshes.CutWithin(&work, host, prism(disc(vec{2, 1.5}, 1, 48), -1, 2)) != host || work >= 0 {
		t.Errorf("the cut went on, with %d work left", work)
	}
}

func samples() map[string]*meshes.Mesh {
	return map[string]*meshes.Mesh{
		"column": prism(disc(vec{-5e6, 7e5}, 0.3, 12), 0, 3),
		"axis":   {Points: []vec{{}, {1, 2, -3}}, Lines: [][2]uint32{{1, 0}}},
		"":       {},
	}
}

func TestPackedMeshesComeBack(t *testing.T) {
	data := meshes.Pack(samples())
	back, err := meshes.Unpack(data)
	if err != nil || len(back) != 3 || !bytes.Equal(meshes.Pack(back), data) {
		t.Fatalf("got %v, %v", back, err)
	}
	for name, m := range samples() {
		got := back[name]
		if got.Digest() != m.Digest() || !slices.Equal(got.Triangles, m.Triangles) || !slices.Equal(got.Lines, m.Lines) ||
			!slices.EqualFunc(got.Points, m.Points, func(a, b vec) bool { return a.Sub(b).Len() < 1e-6 }) {
			t.Errorf("%q came back as %v", name, got)
		}
	}
	for n := range data {
		if _, err := meshes.Unpack(data[:n]); err == nil {
			t.Errorf("the first %d bytes were accepted", n)
		}
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add(meshes.Pack(samples()))
	f.Add([]byte("PMSH\x01\x01\x00\xff\xff\xff\xff\x0f\x00\x00"))
	f.Add([]byte("PMSH\x01\x01\x00\x01\x01\x00\x00\x00\x00\x00\x02\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		all, _ := meshes.Unpack(data)
		for _, m := range all {
			for _, triangle := range m.Triangles {
				if int(slices.Max(triangle[:])) >= len(m.Points) {
					t.Fatalf("%v is not among %d points", triangle, len(m.Points))
				}
			}
		}
	})
}

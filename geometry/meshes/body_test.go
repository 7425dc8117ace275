package meshes_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// together returns several meshes as one, in which they may overlap.
func together(parts ...*meshes.Mesh) *meshes.Mesh {
	m := new(meshes.Mesh)
	for _, part := range parts {
		n := uint32(len(m.Points))
		m.Points = append(m.Points, part.Points...)
		for _, t := range part.Triangles {
			m.Triangles = append(m.Triangles, [3]uint32{t[0] + n, t[1] + n, t[2] + n})
		}
	}
	return m.Welded()
}

// withFaces returns a mesh in which each triangle is replaced by those that a function gives for its normal.
func withFaces(m *meshes.Mesh, replace func(t [3]uint32, normal vec) [][3]uint32) *meshes.Mesh {
	changed := &meshes.Mesh{Points: m.Points}
	for _, t := range m.Triangles {
		normal := m.Points[t[1]].Sub(m.Points[t[0]]).Cross(m.Points[t[2]].Sub(m.Points[t[0]])).Unit()
		changed.Triangles = append(changed.Triangles, replace(t, normal)...)
	}
	return changed
}

func turnedOver(m *meshes.Mesh, where func(normal vec) bool) *meshes.Mesh {
	return withFaces(m, func(t [3]uint32, normal vec) [][3]uint32 {
		if where(normal) {
			slices.Reverse(t[:])
		}
		return [][3]uint32{t}
	})
}

func lacking(m *meshes.Mesh, where func(normal vec) bool) *meshes.Mesh {
	return withFaces(m, func(t [3]uint32, normal vec) [][3]uint32 {
		if where(normal) {
			return nil
		}
		return [][3]uint32{t}
	})
}

func everywhere(vec) bool  { return true }
func onTop(n vec) bool     { return n[2] > 0.9 }
func isLevel(n vec) bool   { return math.Abs(n[2]) > 0.9 }
func isUpright(n vec) bool { return !isLevel(n) }

// apart returns a mesh whose triangles share no points, each shrunk towards its middle by a share.
func apart(m *meshes.Mesh, share float64) *meshes.Mesh {
	loose := new(meshes.Mesh)
	for _, t := range m.Triangles {
		corners := []vec{m.Points[t[0]], m.Points[t[1]], m.Points[t[2]]}
		n := uint32(len(loose.Points))
		for _, p := range corners {
			loose.Points = append(loose.Points, p.Add(geometry.Mean(corners).Sub(p).Times(share)))
		}
		loose.Triangles = append(loose.Triangles, [3]uint32{n, n + 1, n + 2})
	}
	return loose
}

// askew is a placement that leaves no face along an axis.
var askew = meshes.Placement{Origin: vec{30, -20, 7}, X: vec{2, 1, 2}.Unit(), Z: vec{-2, 2, 1}.Unit()}

func moved(to meshes.Placement, all ...*meshes.Mesh) (placed []*meshes.Mesh) {
	for _, m := range all {
		placed = append(placed, m.Moved(to, meshes.InPlace))
	}
	return placed
}

func TestVolumes(t *testing.T) {
	cube, shifted := block(vec{}, vec{2, 2, 2}), block(vec{1, 1, 1}, vec{3, 3, 3})
	shaft := block(vec{1.25, 1.25, -1}, vec{1.75, 1.75, 4})
	split := prism([]vec{{0, 0}, {0.7, 0}, {2, 0}, {2, 2}, {0, 2}}, 0, 2)
	for _, c := range []struct {
		name   string
		meshes []*meshes.Mesh // the host, and its openings
		want   float64
		err    error
	}{
		{"a cube", []*meshes.Mesh{cube}, 8, nil},
		{"inside out", []*meshes.Mesh{turnedOver(cube, everywhere)}, 8, nil},
		{"one face the wrong way", []*meshes.Mesh{turnedOver(cube, onTop)}, 8, nil},
		{"two faces the wrong way", []*meshes.Mesh{turnedOver(cube, isLevel)}, 8, nil},
		{"one of two inside out", []*meshes.Mesh{together(cube, turnedOver(block(vec{5, 0, 0}, vec{7, 2, 2}), everywhere))}, 16, nil},
		{"edges that do not pair", []*meshes.Mesh{together(lacking(split, isLevel), lacking(cube, isUpright))}, 8, nil},
		{"hairline cracks", []*meshes.Mesh{apart(cube, 1e-8)}, 8, nil},
		{"two that overlap", []*meshes.Mesh{together(cube, shifted)}, 15, nil},
		{"two that overlap with flush faces", []*meshes.Mesh{together(cube, block(vec{1, 0, 0}, vec{3, 2, 2}))}, 12, nil},
		{"two that touch", []*meshes.Mesh{together(cube, block(vec{2, 0, 0}, vec{3, 1, 1}))}, 9, nil},
		{"one twice", []*meshes.Mesh{together(cube, cube)}, 8, nil},
		{"one within another", []*meshes.Mesh{together(block(vec{}, vec{4, 4, 4}), shifted)}, 64, nil},
		{"a cavity", []*meshes.Mesh{together(block(vec{}, vec{4, 4, 4}), turnedOver(shifted, everywhere))}, 56, nil},

		{"an opening", []*meshes.Mesh{cube, shaft}, 7.5, nil},
		{"an opening twice", []*meshes.Mesh{cube, shaft, shaft}, 7.5, nil},
		{"an opening through an overlap", []*meshes.Mesh{together(cube, shifted), shaft}, 14.25, nil},
		{"an opening of two that overlap", []*meshes.Mesh{cube, together(shaft, block(vec{1, 1.25, -1}, vec{1.5, 1.75, 4}))}, 7.25, nil},
		{"an opening that takes all", []*meshes.Mesh{shifted, block(vec{}, vec{4, 4, 4})}, 0, nil},
		{"an open opening", []*meshes.Mesh{cube, lacking(shaft, isLevel)}, 0, meshes.ErrOpenOpening},

		{"no lid", []*meshes.Mesh{lacking(cube, onTop)}, 0, meshes.ErrOpen},
		{"a tube, whose faces add up to nothing", []*meshes.Mesh{lacking(cube, isLevel)}, 0, meshes.ErrOpen},
		{"a floor and a ceiling", []*meshes.Mesh{lacking(cube, isUpright)}, 0, meshes.ErrOpen},
		{"gaps all round", []*meshes.Mesh{apart(cube, 0.2)}, 0, meshes.ErrOpen},
		{"a sheet with two sides", []*meshes.Mesh{block(vec{}, vec{2, 2, 0})}, 0, meshes.ErrOpen},
		{"a line", []*meshes.Mesh{{Points: []vec{{}, {1, 0, 0}}, Lines: [][2]uint32{{0, 1}}}}, 0, meshes.ErrOpen},
	} {
		for _, at := range []meshes.Placement{meshes.InPlace, askew} {
			placed := moved(at, c.meshes...)
			if got, err := meshes.BodyOf(placed[0], placed[1:]...).Volume(); !errors.Is(err, c.err) || math.Abs(got-c.want) > 1e-6 {
				t.Errorf("%s at %v holds %v, %v; want %v, %v", c.name, at.Origin, got, err, c.want, c.err)
			}
		}
	}
}

// Blocks on a small grid touch, overlap and share faces in every way, and their cells can be counted.
func TestQuantitiesOfBlocksAreThoseOfTheirCells(t *testing.T) {
	const side = 5
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		cells := map[[3]int]bool{}
		draw := func(fill bool) *meshes.Mesh {
			var low, high vec
			for i := range low {
				low[i] = float64(random.IntN(side))
				high[i] = low[i] + 1 + float64(random.IntN(side-int(low[i])))
			}
			for n := range side * side * side {
				cell := [3]int{n % side, n / side % side, n / side / side}
				middle := vec{float64(cell[0]) + 0.5, float64(cell[1]) + 0.5, float64(cell[2]) + 0.5}
				if (geometry.Box{Min: low, Max: high}).Meets(geometry.BoxOf(middle)) {
					cells[cell] = fill
				}
			}
			return block(low, high)
		}
		placed := moved(askew, together(draw(true), draw(true), draw(true), draw(true)), draw(false), draw(false))
		volume, plan := 0.0, map[[2]int]bool{}
		for cell, full := range cells {
			if full {
				volume++
				plan[[2]int{cell[0], cell[1]}] = true
			}
		}
		body := meshes.BodyOf(placed[0], placed[1:]...)
		if got, err := body.Volume(); err != nil || math.Abs(got-volume) > 1e-6 {
			t.Errorf("round %d holds %v, %v; want %v", round, got, err, volume)
		}
		if got, err := body.Shadow(askew.Z); err != nil || math.Abs(got-float64(len(plan))) > 1e-6 {
			t.Errorf("round %d covers %v, %v; want %v", round, got, err, len(plan))
		}
	}
}

// band returns the ring of a quarter circle of wall, 0.2 m thick.
func band(radius float64) []vec {
	inner := disc(vec{}, radius-0.1, 96)[:25]
	slices.Reverse(inner)
	return append(disc(vec{}, radius+0.1, 96)[:25], inner...)
}

// lying returns a prism 4 m long whose ring stands upright.
func lying(ring ...vec) *meshes.Mesh {
	return prism(ring, 0, 4).Moved(meshes.Placement{X: vec{1, 0, 0}, Z: vec{0, -1, 0}}, meshes.InPlace)
}

func TestTheAreaOfOneSide(t *testing.T) {
	const wall, slab = meshes.WallBuild, meshes.SlabBuild
	straight, window := block(vec{}, vec{4, 0.2, 3}), block(vec{1, -1, 1}, vec{2, 1, 2})
	turned := meshes.Placement{X: vec{3, 4, 0}.Unit(), Z: geometry.Up}
	for _, c := range []struct {
		name   string
		build  meshes.Build
		meshes []*meshes.Mesh
		want   float64
	}{
		{"a wall", wall, []*meshes.Mesh{straight}, 12},
		{"with a window", wall, []*meshes.Mesh{straight, window}, 11},
		{"turned in its own coordinates", wall, moved(turned, straight, window), 11},
		{"with a niche", wall, []*meshes.Mesh{straight, block(vec{1, -1, 1}, vec{2, 0.1, 2})}, 12},
		{"of two leaves", wall, []*meshes.Mesh{together(straight, block(vec{0, 0.3, 0}, vec{4, 0.5, 3})), window}, 11},
		{"with a mitre, by its longer side", wall, []*meshes.Mesh{prism([]vec{{0, 0}, {4, 0}, {3.8, 0.2}, {0, 0.2}}, 0, 3)}, 12},
		{"a stub", wall, []*meshes.Mesh{block(vec{}, vec{0.15, 0.3, 3})}, 0.45},
		{"a kerb", wall, []*meshes.Mesh{block(vec{}, vec{4, 0.3, 0.2})}, 0.8},
		{"a square pier", wall, []*meshes.Mesh{block(vec{}, vec{0.3, 0.3, 3})}, 0.9},
		{"round a corner", wall, []*meshes.Mesh{prism([]vec{{0, 0}, {4, 0}, {4, 0.2}, {0.2, 0.2}, {0.2, 3}, {0, 3}}, 0, 3), window}, (3.9+2.9)*3 - 1},
		{"curved", wall, []*meshes.Mesh{prism(band(5), 0, 3)}, 5 * math.Pi / 2 * 3},
		{"curved, with its top cut off", wall, []*meshes.Mesh{prism(band(5), 0, 3), block(vec{-1, -1, 2}, vec{9, 9, 9})}, 5 * math.Pi / 2 * 2},
		{"only a face", wall, []*meshes.Mesh{lacking(straight, func(n vec) bool { return n[1] < 0.9 }), window}, 11},

		{"a slab with a well", slab, []*meshes.Mesh{block(vec{}, vec{4, 5, 0.2}), block(vec{1, 1, -1}, vec{2, 3, 1})}, 18},
		{"narrower than it is thick", slab, []*meshes.Mesh{block(vec{}, vec{4, 0.2, 0.3})}, 0.8},
		{"pitched", slab, []*meshes.Mesh{lying(vec{0, 0}, vec{4, 3}, vec{3.88, 3.16}, vec{-0.12, 0.16})}, 20},
		{"folded", slab, []*meshes.Mesh{lying(vec{0, 0}, vec{4, 3}, vec{8, 0}, vec{8, 0.25}, vec{4, 3.25}, vec{0, 0.25})}, 40},
		{"vaulted", slab, []*meshes.Mesh{lying(band(5)...)}, 5 * math.Pi / 2 * 4},
		{"ribbed", slab, []*meshes.Mesh{together(block(vec{}, vec{4, 3, 0.1}), block(vec{0, 1, -0.4}, vec{4, 1.1, 0}))}, 12},

		{"a door", meshes.AnyBuild, []*meshes.Mesh{together(block(vec{}, vec{0.04, 0.9, 2}), block(vec{0, 0.1, 1}, vec{0.1, 0.2, 1.02}))}, 1.8},
	} {
		if got, err := meshes.BodyOf(c.meshes[0], c.meshes[1:]...).Side(c.build, geometry.Up); err != nil || math.Abs(got/c.want-1) > 1e-3 {
			t.Errorf("%s has %v, %v; want %v", c.name, got, err, c.want)
		}
	}
}

func TestLengthIsAlongTheLongestAxisOfWhatIsLeft(t *testing.T) {
	beam := block(vec{}, vec{0.2, 0.3, 6})
	axis := &meshes.Mesh{Points: []vec{{1, 0, 0}, {6, 0, 0}}, Lines: [][2]uint32{{0, 1}}}
	for want, body := range map[float64]*meshes.Body{
		6:   meshes.BodyOf(beam),
		4.5: meshes.BodyOf(beam, block(vec{-1, -1, 4.5}, vec{1, 1, 7})),
		5:   meshes.BodyOf(axis),
	} {
		if got, err := body.Length(); err != nil || math.Abs(got-want) > 1e-9 {
			t.Errorf("the length is %v, %v; want %v", got, err, want)
		}
	}
	if _, err := meshes.BodyOf(axis).Side(meshes.AnyBuild, geometry.Up); !errors.Is(err, meshes.ErrNoSurface) {
		t.Errorf("the area of a line gives %v", err)
	}
}

func TestTooMuchWorkGivesNoVolume(t *testing.T) {
	// Each slat crosses every one of the other kind.
	const slats = 1200
	var grid []*meshes.Mesh
	for i := range slats {
		at := float64(i)
		grid = append(grid, block(vec{at, 0, 0}, vec{at + 0.5, slats, 1}), block(vec{0, at, 0}, vec{slats, at + 0.5, 1}))
	}
	body := meshes.BodyOf(together(grid...))
	if got, err := body.Volume(); !errors.Is(err, meshes.ErrIntricate) {
		t.Errorf("it holds %v, %v", got, err)
	}
	if got, err := body.Length(); err != nil || got != slats {
		t.Errorf("its length is %v, %v", got, err)
	}
}

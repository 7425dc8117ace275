package paint_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/paint"
)

const (
	red   = 0xff0000ff
	glass = 0xa0c8e61f
)

// strip returns a mesh whose triangles can be told apart by their first corners.
func strip(colours []uint32) meshes.Marked {
	m := meshes.Marked{Mesh: new(meshes.Mesh), Marks: colours}
	for i := range colours {
		m.Triangles = append(m.Triangles, [3]uint32{uint32(i)})
	}
	return m
}

func TestTheStoredFormIsPinned(t *testing.T) {
	for _, c := range []struct {
		colours       []uint32
		palette, runs string
	}{
		{nil, "", ""},
		{[]uint32{0, 0}, "", ""},
		{[]uint32{red, red}, "ff0000", ""},
		{[]uint32{red, red, glass, 0, red}, "ff0000 a0c8e61f -", "0:2 1:1 2:1 0:1"},
	} {
		p, _ := paint.From(strip(c.colours))
		if palette, runs := p.Format(); palette != c.palette || runs != c.runs {
			t.Errorf("%x is stored as %q and %q, want %q and %q", c.colours, palette, runs, c.palette, c.runs)
		}
		if got := paint.Parse(c.palette, c.runs); !reflect.DeepEqual(got, p) {
			t.Errorf("%q and %q are read as %v, want %v", c.palette, c.runs, got, p)
		}
	}
}

func TestSharesOutOfRangeAreClamped(t *testing.T) {
	for want, c := range map[string]paint.Colour{
		"ff0080":   paint.ColourOf(255, -1, 0.5, 7),
		"00000001": paint.ColourOf(0, 0, 0, 0),
		"00ff0080": paint.ColourOf(math.NaN(), math.Inf(1), 0, 0.5),
	} {
		if c.String() != want {
			t.Errorf("got %s, want %s", c, want)
		}
	}
}

func TestAPaintIsBoundedAndKeepsEachTriangleNearItsColour(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, c := range map[string]struct {
		draw   func() uint32
		within float64
	}{
		"two colours in turn": {func() uint32 { return [...]uint32{red, glass}[random.IntN(2)] }, 0},
		"a photograph":        {func() uint32 { return random.Uint32() | 0xff }, 1.0 / 6},
	} {
		colours := make([]uint32, 5000)
		for i := range colours {
			colours[i] = c.draw()
		}
		p, mesh := paint.From(strip(colours))
		if len(p.Runs) > paint.MaxRuns || len(mesh.Triangles) != len(colours) {
			t.Fatalf("%s: %d runs of %d triangles", name, len(p.Runs), len(mesh.Triangles))
		}
		marked := p.Mark(mesh)
		for i, triangle := range mesh.Triangles {
			got, want := p.Of(marked, i), paint.Colour(colours[triangle[0]])
			for k, share := range got.RGB() {
				if math.Abs(share-want.RGB()[k]) > c.within || got.Opacity() != want.Opacity() {
					t.Fatalf("%s: %s has become %s", name, want, got)
				}
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("ff0000 a0c8e61f -", "0:2 1:1 2:9")
	f.Add("ff0000", "1:2")
	f.Add("red", "0:-1")
	f.Fuzz(func(t *testing.T, palette, runs string) {
		p := paint.Parse(palette, runs)
		if again := paint.Parse(p.Format()); !reflect.DeepEqual(again, p) {
			t.Errorf("%v comes back as %v", p, again)
		}
		triangles := 0
		for _, patch := range paint.Patches(p.Mark(strip(make([]uint32, 5)).Mesh)) {
			triangles += len(patch.Triangles)
		}
		if triangles != 5 {
			t.Errorf("%v paints %d triangles of 5", p, triangles)
		}
	})
}

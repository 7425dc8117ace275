package audit

import (
	"encoding/base64"
	"image/png"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/paint"
)

func cube(at geometry.Vec, side float64) solid {
	m := &meshes.Mesh{}
	for i := range 8 {
		m.Points = append(m.Points, at.Add(geometry.Vec{float64(i & 1), float64(i >> 1 & 1), float64(i >> 2)}.Times(side)))
	}
	for _, q := range [...][4]uint32{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		m.Triangles = append(m.Triangles, [3]uint32{q[0], q[1], q[2]}, [3]uint32{q[0], q[2], q[3]})
	}
	return solid{mesh: meshes.Marked{Mesh: m}, at: meshes.InPlace}
}

func strokesIn(drawing []byte) (n int) {
	for _, path := range regexp.MustCompile(`fill="none"[^>]*`).FindAll(drawing, -1) {
		n += strings.Count(string(path), "M")
	}
	return n
}

func TestHiddenLinesAreRemoved(t *testing.T) {
	outer, inner := cube(geometry.Vec{}, 3), cube(geometry.Vec{1, 1, 1}, 1)
	for name, c := range map[string]struct {
		layers []layer
		want   int
	}{
		"a cube shows nine of its edges":     {[]layer{{solids: []solid{outer}}}, 9},
		"one within it is hidden":            {[]layer{{solids: []solid{outer, inner}}}, 9},
		"a later layer shows through":        {[]layer{{solids: []solid{outer}}, highlighted([]solid{inner})}, 18},
		"a point has no size to be drawn at": {[]layer{{solids: []solid{cube(geometry.Vec{}, 0)}}}, 0},
	} {
		if got := strokesIn(axonometric(c.layers...)); got != c.want {
			t.Errorf("%s: %d lines, not %d", name, got, c.want)
		}
	}
}

func TestAWashShowsWhatIsBehindGlass(t *testing.T) {
	outer, inner := cube(geometry.Vec{}, 3), cube(geometry.Vec{1, 1, 1}, 1)
	building := layer{solids: []solid{outer, inner}, washed: true}
	if strings.Contains(string(axonometric(building)), "<image") {
		t.Error("what has no colours is washed")
	}
	for opacity, want := range map[float64]string{1: "blue", 0.2: "red"} {
		building.solids[0].paint = paint.Plain(paint.ColourOf(0, 0, 1, opacity))
		building.solids[1].paint = paint.Plain(paint.ColourOf(1, 0, 0, 1))
		parts := regexp.MustCompile(`viewBox="0 0 (\d+) (\d+)".*base64,([^"]*)`).FindStringSubmatch(string(axonometric(building)))
		picture, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(parts[3])))
		if err != nil {
			t.Fatal(err)
		}
		width, _ := strconv.Atoi(parts[1])
		height, _ := strconv.Atoi(parts[2])
		red, _, blue, _ := picture.At(width/2, height/2).RGBA()
		if (want == "red") != (red > blue) {
			t.Errorf("at an opacity of %v the middle has %d of red and %d of blue, want it %s", opacity, red, blue, want)
		}
	}
}

func TestADrawingIsBounded(t *testing.T) {
	var solids []solid
	for i := range 2500 {
		solids = append(solids, cube(geometry.Vec{float64(i%50) * 2, float64(i/50) * 2}, 1))
	}
	if drawing := axonometric(highlighted(solids)); len(drawing) > 200_000 || strokesIn(drawing) != maxStrokes {
		t.Errorf("%d bytes and %d lines", len(drawing), strokesIn(drawing))
	}
}

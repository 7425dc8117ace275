package drawing

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/projections/spaces"
)

type node struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []node     `xml:",any"`
}

func (n node) attr(name string) string {
	for _, a := range n.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (n node) all() []node {
	nodes := []node{n}
	for _, child := range n.Children {
		nodes = append(nodes, child.all()...)
	}
	return nodes
}

func (n node) class(class string) []node {
	return slices.DeleteFunc(n.all(), func(m node) bool { return m.attr("class") != class })
}

func drawn(t *testing.T, sheet Sheet) (root node) {
	t.Helper()
	var out bytes.Buffer
	if err := sheet.Write(&out); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal(out.Bytes(), &root); err != nil {
		t.Fatal(err)
	}
	return root
}

func scan(t *testing.T, text, format string, into ...any) {
	t.Helper()
	if _, err := fmt.Sscanf(text, format, into...); err != nil {
		t.Fatalf("%q: %v", text, err)
	}
}

// metres reads a level's data attributes, as a browser would.
func metres(t *testing.T, level node) (toPlan func(x, y float64) geometry.Vec, perMetre float64) {
	var ox, oy float64
	scan(t, level.attr("data-origin")+" "+level.attr("data-scale"), "%g %g %g", &ox, &oy, &perMetre)
	return func(x, y float64) geometry.Vec { return geometry.Vec{(x - ox) / perMetre, (oy - y) / perMetre} }, perMetre
}

func oblong(width, depth float64) Room {
	return Room{ID: "r", Rings: [][]geometry.Vec{{{0, 0}, {width, 0}, {width, depth}, {0, depth}}}, Area: width * depth}
}

func TestDoorSwingsAboutItsHinge(t *testing.T) {
	// The door runs along (0.6, 0.8), is 1 m wide, and is hung on a face 0.1 m from its line.
	for swing, want := range map[float64][2]geometry.Vec{1: {{-20.88, 7.66}, {-19.48, 7.86}}, -1: {{-19.12, 6.34}, {-19.32, 7.74}}} {
		door := Opening{"d", spaces.Door, segment{{-20, 7}, {-19.4, 7.8}}, 0.2, swing}
		level := drawn(t, Sheet{Levels: []*Level{{Rooms: []Room{oblong(3, 3)}}, {Openings: []Opening{door}}}}).class("level")[1]
		toPlan, perMetre := metres(t, level)
		var x0, y0, rx, ry, sweep, x1, y1 float64
		scan(t, level.class("swing")[0].attr("d"), "M%g %gA%g %g 0 0 %g %g %g", &x0, &y0, &rx, &ry, &sweep, &x1, &y1)
		if toPlan(x0, y0).Sub(want[0]).Len() > 1e-4 || toPlan(x1, y1).Sub(want[1]).Len() > 1e-4 || rx != perMetre || ry != perMetre || (sweep == 1) != (swing > 0) {
			t.Errorf("swing %g: from %v to %v, radius %g, sweep %g", swing, toPlan(x0, y0), toPlan(x1, y1), rx/perMetre, sweep)
		}
	}
}

func TestWideDoorsHaveTwoLeavesOrSlide(t *testing.T) {
	for width, want := range map[float64][2]int{1.2: {1, 0}, 1.6: {2, 0}, 3: {0, 1}} {
		root := drawn(t, Sheet{Levels: []*Level{{Openings: []Opening{{"d", spaces.Door, segment{{0, 0}, {width, 0}}, 0.2, 1}}}}})
		if got := [2]int{len(root.class("leaf")), len(root.class("sliding"))}; got != want {
			t.Errorf("%g m: %v, want %v", width, got, want)
		}
	}
}

func TestScaleBarIsTrueAndOnTheSheet(t *testing.T) {
	for _, width := range []float64{1, 12, 26, 60, 900} {
		root := drawn(t, Sheet{Levels: []*Level{{Rooms: []Room{oblong(width, 3)}}}})
		_, perMetre := metres(t, root.class("level")[0])
		bar := root.class("scale")[0].Children
		var start, end, said, sheet float64
		scan(t, bar[0].attr("x")+" "+bar[len(bar)-1].attr("x")+" "+root.attr("width")+" "+bar[len(bar)-1].Text, "%g %g %g %g m", &start, &end, &sheet, &said)
		if math.Abs((end-start)/perMetre-said) > 1e-6 || end > sheet {
			t.Errorf("plan of %g m: a bar of %g m says %g", width, (end-start)/perMetre, said)
		}
	}
}

// Mitred walls round a regular polygon fill the ring between two others, whose area is the perimeter times the thickness.
func TestCornersAreClosed(t *testing.T) {
	for sides := 3; sides < 12; sides++ {
		corner := func(i int) geometry.Vec {
			sin, cos := math.Sincos(2 * math.Pi * float64(i%sides) / float64(sides))
			return geometry.Vec{5 * cos, 5 * sin}
		}
		var strips []strip
		for i := range sides {
			strips = append(strips, strip{segment{corner(i), corner(i + 1)}, [2]float64{0.15, 0.15}})
		}
		slices.Reverse(strips[0].line[:])
		area, outlines := 0.0, mitre(strips)
		for _, outline := range outlines {
			area += math.Abs(polygons.Area(outline))
		}
		tip := 5 + 0.15/math.Cos(math.Pi/float64(sides))
		covered := func(x float64) bool {
			return slices.ContainsFunc(outlines, func(o []geometry.Vec) bool { return polygons.Holds(o, geometry.Vec{x, 1e-5}) })
		}
		if want := 0.3 * float64(sides) * 10 * math.Sin(math.Pi/float64(sides)); math.Abs(area-want) > 1e-9 || !covered(tip-1e-3) || covered(tip+1e-3) {
			t.Errorf("%d sides: %g m² of wall, want %g, with a point at %g", sides, area, want, tip)
		}
	}
}

func TestLabelsKeepWithinTheirRooms(t *testing.T) {
	for _, size := range [][2]float64{{6, 4}, {0.9, 5}, {1.4, 1.4}, {0.9, 0.9}} {
		room := oblong(size[0], size[1])
		room.Name = "Guest cloakroom"
		l, ok := fit(room, []string{squareMetres(room.Area)}, &boxes.Index[int]{})
		if box := l.box(); !ok || min(box.Min[0], box.Min[1]) < 0 || box.Max[0] > size[0] || box.Max[1] > size[1] {
			t.Errorf("%v: %+v takes %v", size, l, box)
		}
	}
}

func TestHostileNamesStayText(t *testing.T) {
	const hostile = `"><script>alert(1)</script><g style="`
	room := oblong(9, 4)
	room.ID, room.Name = hostile, hostile+"\x00"
	level := &Level{ID: hostile, Name: hostile, Rooms: []Room{room}, Openings: []Opening{{hostile, hostile, segment{{0, 0}, {1, 0}}, 0.2, 1}}, Before: &Level{}}
	root := drawn(t, Sheet{hostile, hostile, []*Level{level}, &Shading{Name: hostile, Caption: hostile, Values: map[string]float64{hostile: math.Inf(1)}}})
	for _, n := range root.all() {
		if !slices.Contains(strings.Fields("svg title g path rect circle text"), n.XMLName.Local) || n.attr("style") != "" {
			t.Errorf("%s %v", n.XMLName.Local, n.Attrs)
		}
	}
	if got := root.class("room")[0]; got.attr("data-entity") != hostile || got.Children[0].Text != hostile+", 36.0 m²" {
		t.Errorf("%+v", got)
	}
}

// Contrast is as WCAG 2 defines it.
func TestRampDarkensAndTextShowsOnIt(t *testing.T) {
	luminance := func(colour string) (sum float64) {
		var rgb [3]int
		scan(t, colour, "#%02x%02x%02x", &rgb[0], &rgb[1], &rgb[2])
		for i, weight := range [...]float64{0.2126, 0.7152, 0.0722} {
			sum += weight * math.Pow((float64(rgb[i])/255+0.055)/1.055, 2.4)
		}
		return sum
	}
	for step := 1.0; step <= 20; step++ {
		if now := luminance(colourAt(step / 20)); now >= luminance(colourAt((step-1)/20)) || (now+0.05)/(luminance(ink)+0.05) < 4.5 {
			t.Errorf("step %g has a luminance of %g", step, now)
		}
	}
}

func TestComparisonGoesByPlace(t *testing.T) {
	wall := func(id string, from, to geometry.Vec) Wall {
		return Wall{ID: id, Line: segment{from, to}, Thickness: 0.2}
	}
	type at = geometry.Vec
	level := &Level{
		Walls:  []Wall{wall("split", at{0, 0}, at{2, 0}), wall("split-2", at{2, 0}, at{6, 0}), wall("slid", at{0, 3}, at{6, 3}), wall("longer", at{0, 5}, at{8, 5})},
		Before: &Level{Walls: []Wall{wall("split", at{0, 0}, at{6, 0}), wall("slid", at{0, 2}, at{6, 2}), wall("longer", at{0, 5}, at{6, 5}), wall("gone", at{0, 7}, at{6, 7})}},
	}
	var got []string
	for _, c := range compare(level).marks {
		got = append(got, fmt.Sprintf("%s %s at %.1f %.1f", c.id, c.name, c.way()[0][0], c.way()[0][1]))
	}
	if want := []string{"slid moved at 3.0 2.0", "longer added at 7.0 5.0", "gone removed at 3.0 7.0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

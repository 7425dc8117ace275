package diagrams

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/render/svg"
)

const (
	pageWidth = 960.0
	maxHeight = 640.0 // of one plot
	margin    = 24.0
	inset     = 80.0 // room beside a plot for its labels
)

// A view is a parallel projection, fitted to the page.
type view struct {
	right, up     geometry.Vec
	origin        svg.Point
	scale, bottom float64
}

// newView fits some points beneath a height.
func newView(points []geometry.Vec, top float64) *view {
	v := &view{}
	v.right, v.up = facing(points)
	left, right, low, high := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, p := range points {
		x, y := p.Dot(v.right), p.Dot(v.up)
		left, right, low, high = min(left, x), max(right, x), min(low, y), max(high, y)
	}
	v.scale = min((pageWidth-2*inset)/(right-left), maxHeight/(high-low))
	v.origin = svg.Point{X: pageWidth/2 - v.scale*(left+right)/2, Y: top + v.scale*high}
	v.bottom = top + v.scale*(high-low)
	return v
}

// facing looks straight at points that lie in an upright or a level plane, and obliquely at any others.
func facing(points []geometry.Vec) (right, up geometry.Vec) {
	var size float64
	along := geometry.Vec{}
	for _, p := range points {
		arm := p.Sub(points[0])
		size = max(size, arm.Len())
		if arm.Flat().Len() > along.Len() {
			along = arm.Flat()
		}
	}
	if along[0]+along[1] < 0 {
		along = along.Times(-1)
	}
	x, y, z := geometry.Vec{1, 0, 0}, geometry.Vec{0, 1, 0}, geometry.Vec{0, 0, 1}
	for _, plane := range [][2]geometry.Vec{{x, z}, {x, y}, {along.Unit(), z}} {
		normal := plane[0].Cross(plane[1])
		if !slices.ContainsFunc(points, func(p geometry.Vec) bool { return math.Abs(p.Sub(points[0]).Dot(normal)) > noise*size }) {
			return plane[0], plane[1]
		}
	}
	// These angles keep the columns of a regular grid from hiding one another.
	sin, cos := math.Sincos(33 * math.Pi / 180)
	rise, run := math.Sincos(22 * math.Pi / 180)
	return geometry.Vec{cos, sin, 0}, geometry.Vec{-sin * rise, cos * rise, run}
}

// place rounds to a tenth of a pixel, which keeps files small.
func (v *view) place(p geometry.Vec) svg.Point {
	at := v.origin.Plus(v.scale*p.Dot(v.right), -v.scale*p.Dot(v.up))
	return svg.Point{X: math.Round(at.X*10) / 10, Y: math.Round(at.Y*10) / 10}
}

// drawAxes shows which way the global axes run.
func (v *view) drawAxes(c *svg.Canvas) {
	from := svg.Point{X: margin + 12, Y: v.bottom + 30}
	for d, name := range []string{"X", "Y", "Z"} {
		if x, y := v.right[d], -v.up[d]; math.Hypot(x, y) > 0.1 {
			c.Path(new(svg.Path).Line(from, from.Plus(22*x, 22*y)), svg.Set("stroke", "#555"))
			c.Text(from.Plus(32*x, 32*y+4), name, svg.Num("font-size", 11), svg.Set("text-anchor", "middle"), svg.Set("fill", "#555"))
		}
	}
}

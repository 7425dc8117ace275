package diagrams

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/stiffness"
	"github.com/pentimento/pentimento/internal/render/svg"
)

// These bound the size of a drawing.
const (
	maxCurves   = 3000 // the members with the largest values
	maxSamples  = 48   // on one member, besides its extremes and its end
	maxMembers  = 30000
	maxSupports = 2000
)

// A sample is a value at a point of a member, and how it is drawn from there before scaling.
type sample struct {
	at, offset geometry.Vec
	value      float64
}

// A curve is the samples along one member.
type curve struct {
	samples   []sample
	low, high sample
}

func (c curve) largest() float64 { return max(-c.low.value, c.high.value) }

// A plot is one quantity over a whole frame.
type plot struct {
	caption, unit, colour string
	curves                []curve // largest first
	scale                 float64
	filled                bool
	bare                  bool // only the caption is drawn
}

func newPlot(f *stiffness.Frame, r *stiffness.Result, read func([3]geometry.Vec, stiffness.Station) (geometry.Vec, float64)) *plot {
	p := &plot{curves: make([]curve, len(f.Members))}
	for i := range p.curves {
		c, stations := &p.curves[i], r.Along(i)
		axes, _ := f.Axes(i)
		all := make([]sample, len(stations))
		for k, s := range stations {
			all[k].at = s.At
			all[k].offset, all[k].value = read(axes, s)
		}
		byValue := func(a, b sample) int { return cmp.Compare(a.value, b.value) }
		c.low, c.high = slices.MinFunc(all, byValue), slices.MaxFunc(all, byValue)
		for k, s := range all {
			if k%stride(len(all), maxSamples) == 0 || k == len(all)-1 || s == c.low || s == c.high {
				c.samples = append(c.samples, s)
			}
		}
	}
	slices.SortStableFunc(p.curves, func(a, b curve) int { return cmp.Compare(b.largest(), a.largest()) })
	return p
}

// stride is the step that takes at most limit of n things.
func stride(n, limit int) int { return max(1, (n+limit-1)/limit) }

func (p *plot) largest() float64 { return p.curves[0].largest() }

func (p *plot) tip(s sample) geometry.Vec { return s.at.Add(s.offset.Times(p.scale)) }

// draw paints the plot beneath a height, and returns its own bottom.
func (p *plot) draw(c *svg.Canvas, f *stiffness.Frame, top float64) (bottom float64) {
	c.Text(svg.Point{X: margin, Y: top + 20}, p.caption, svg.Num("font-size", 14), svg.Set("fill", p.colour))
	if p.bare {
		return top + 36
	}
	shown := p.curves[:min(len(p.curves), maxCurves)]
	var points []geometry.Vec
	for _, j := range f.Joints {
		points = append(points, j.At)
	}
	for _, curve := range shown {
		for _, s := range curve.samples {
			points = append(points, p.tip(s))
		}
	}
	v := newView(points, top+64)
	note := "Supports: ■ fixed, ▲ held in every translation, ○ held in part."
	if len(shown) < len(p.curves) {
		note += fmt.Sprintf(" Drawn on the %d of %d members where it is largest.", len(shown), len(p.curves))
	}
	c.Text(svg.Point{X: margin, Y: top + 38}, note, svg.Num("font-size", 11), svg.Set("fill", "#555"))
	pen := max(0.4, min(1.6, 14/math.Sqrt(float64(len(f.Members)))))
	drawMembers(c, v, f, pen)
	p.drawCurves(c, v, shown, pen)
	drawSupports(c, v, f, 2+2.5*pen)
	p.drawExtremes(c, v)
	v.drawAxes(c)
	return v.bottom + 56
}

func (p *plot) drawCurves(c *svg.Canvas, v *view, curves []curve, pen float64) {
	fill := "none"
	if p.filled {
		fill, pen = p.colour, pen*0.7
	}
	c.Group(func() {
		for _, curve := range curves {
			if p.filled && curve.largest() < noise*p.largest() {
				break
			}
			var line []svg.Point
			for _, s := range curve.samples {
				line = append(line, v.place(p.tip(s)))
			}
			if p.filled {
				line = append(slices.Insert(line, 0, v.place(curve.samples[0].at)), v.place(curve.samples[len(curve.samples)-1].at))
			}
			c.Path(new(svg.Path).Line(line...))
		}
	}, svg.Set("class", "values"), svg.Set("fill", fill), svg.Num("fill-opacity", 0.18),
		svg.Set("stroke", p.colour), svg.Num("stroke-width", pen), svg.Set("stroke-linejoin", "round"))
}

// drawExtremes labels the greatest positive and negative values.
func (p *plot) drawExtremes(c *svg.Canvas, v *view) {
	var low, high sample
	for _, curve := range p.curves {
		if curve.low.value < low.value {
			low = curve.low
		}
		if curve.high.value > high.value {
			high = curve.high
		}
	}
	const size, height = 13, 18
	extremes := []sample{high, low}
	slices.SortFunc(extremes, func(a, b sample) int { return cmp.Compare(v.place(p.tip(a)).Y, v.place(p.tip(b)).Y) })
	taken := math.Inf(-1) // the height of the upper mark, which the lower label keeps clear of
	for _, s := range extremes {
		if math.Abs(s.value) <= noise*max(high.value, -low.value) {
			continue
		}
		text, at := figure(s.value)+" "+p.unit, v.place(p.tip(s))
		width := svg.Width(text, size) + 6
		corner := svg.Point{X: min(at.X+7, pageWidth-width-2), Y: at.Y - height - 4}
		if corner.Y < taken+4 {
			corner.Y = at.Y + 4
		}
		taken = at.Y
		c.Shape("circle", svg.Num("cx", at.X), svg.Num("cy", at.Y), svg.Num("r", 3.5), svg.Set("fill", "#c01030"))
		c.Shape("rect", svg.Num("x", corner.X), svg.Num("y", corner.Y), svg.Num("width", width), svg.Num("height", height),
			svg.Set("fill", "#fff"), svg.Num("fill-opacity", 0.85))
		c.Text(corner.Plus(3, size+0.5), text, svg.Num("font-size", size), svg.Set("font-weight", "bold"), svg.Set("fill", "#c01030"))
	}
}

func drawMembers(c *svg.Canvas, v *view, f *stiffness.Frame, pen float64) {
	var lines svg.Path
	for i := 0; i < len(f.Members); i += stride(len(f.Members), maxMembers) {
		lines.Line(v.place(f.Joints[f.Members[i].Begin].At), v.place(f.Joints[f.Members[i].End].At))
	}
	c.Path(&lines, svg.Set("class", "frame"), svg.Set("fill", "none"), svg.Set("stroke", "#aaa"), svg.Num("stroke-width", pen))
}

func drawSupports(c *svg.Canvas, v *view, f *stiffness.Frame, size float64) {
	held := slices.DeleteFunc(slices.Clone(f.Joints), func(j stiffness.Joint) bool { return j.Fixed == [6]bool{} })
	var solid, hollow svg.Path
	for i := 0; i < len(held); i += stride(len(held), maxSupports) {
		at, fixed := v.place(held[i].At), held[i].Fixed
		switch r := size * 0.7; {
		case !slices.Contains(fixed[:], false):
			solid.Ring(at.Plus(-r, -r), at.Plus(r, -r), at.Plus(r, r), at.Plus(-r, r))
		case !slices.Contains(fixed[:3], false):
			solid.Ring(at, at.Plus(size, 1.6*size), at.Plus(-size, 1.6*size))
		default:
			hollow.Line(at.Plus(-r, 0)).Arc(at.Plus(r, 0), r, true).Arc(at.Plus(-r, 0), r, true)
		}
	}
	c.Path(&solid, svg.Set("class", "supports"), svg.Set("fill", "#333"))
	c.Path(&hollow, svg.Set("class", "supports"), svg.Set("fill", "none"), svg.Set("stroke", "#333"))
}

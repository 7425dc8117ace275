// Package diagrams draws an analysed frame: its deflected shape, and its moments and shears.
package diagrams

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/stiffness"
	"github.com/pentimento/pentimento/internal/render/svg"
)

// A Kind is what a diagram shows.
type Kind string

// The kinds of diagram.
const (
	Deflection Kind = "deflection"
	Moment     Kind = "moment"
	Shear      Kind = "shear"
)

const (
	// noise is the share of the largest value below which another is rounding.
	noise = 1e-6
	blue  = "#1f5fa8"
	rust  = "#b8501e"
)

// Draw writes a diagram of a frame's result as SVG. It takes newtons and metres, and shows mm, kNm and kN.
func Draw(w io.Writer, kind Kind, title string, f *stiffness.Frame, r *stiffness.Result) error {
	if len(f.Members) == 0 || len(r.EndForces) != len(f.Members) || len(r.Displacements) != len(f.Joints) {
		return errors.New("a diagram needs a frame with members, and the result of that frame")
	}
	var plots []*plot
	switch kind {
	case Deflection:
		plots = deflection(f, r)
	case Moment:
		// A positive My stretches the side towards z, and a positive Mz the side away from y.
		plots = forces(f, r, "kNm",
			component{"Bending moment about each member's y, on the tension side", 4, 2, 1},
			component{"Bending moment about each member's z, on the tension side", 5, 1, -1})
	case Shear:
		plots = forces(f, r, "kN",
			component{"Shear along each member's z", 2, 2, -1},
			component{"Shear along each member's y", 1, 1, -1})
	default:
		return fmt.Errorf("there is no diagram of %q; choose %s, %s or %s", kind, Deflection, Moment, Shear)
	}
	var c svg.Canvas
	c.Text(svg.Point{X: margin, Y: 32}, svg.Shorten(title, 18, pageWidth-2*margin), svg.Num("font-size", 18), svg.Set("font-weight", "bold"))
	bottom := 36.0
	for _, p := range plots {
		bottom = p.draw(&c, f, bottom)
	}
	return c.Write(w, title, pageWidth, bottom)
}

func deflection(f *stiffness.Frame, r *stiffness.Result) []*plot {
	p := newPlot(f, r, func(_ [3]geometry.Vec, s stiffness.Station) (geometry.Vec, float64) {
		return s.Displacement, s.Displacement.Len() * 1000
	})
	p.unit, p.colour, p.caption = "mm", blue, "Deflected shape: nothing moves"
	if p.largest() > 0 {
		p.scale = roundDown(reach(f) / (p.largest() / 1000))
		p.caption = fmt.Sprintf("Deflected shape, with movements × %s. Largest: %s mm", figure(p.scale), figure(p.largest()))
	}
	return []*plot{p}
}

// A component is one of a station's forces, and the member's axis along which it is drawn.
type component struct {
	name        string
	force, axis int
	sign        float64
}

// forces returns a plot of each component, both to one scale. One that is zero throughout is only a caption.
func forces(f *stiffness.Frame, r *stiffness.Result, unit string, components ...component) (plots []*plot) {
	var largest float64
	for _, c := range components {
		p := newPlot(f, r, func(axes [3]geometry.Vec, s stiffness.Station) (geometry.Vec, float64) {
			value := s.Forces[c.force] / 1000
			return axes[c.axis].Times(c.sign * value), value
		})
		plots, largest = append(plots, p), max(largest, p.largest())
	}
	// Rounding in a frame that only stretches must not be magnified into a diagram.
	floor := noise * largest
	for _, ends := range r.EndForces {
		floor = max(floor, noise*noise*math.Abs(ends[0]))
	}
	for i, p := range plots {
		p.unit, p.colour, p.filled = unit, [2]string{blue, rust}[i], true
		if p.largest() <= floor {
			p.caption, p.curves, p.bare = components[i].name+": none", nil, i > 0 || largest > floor
			continue
		}
		p.scale = reach(f) / largest
		p.caption = fmt.Sprintf("%s. Largest: %s %s", components[i].name, figure(p.largest()), unit)
	}
	return plots
}

// reach is how far from its member the largest value is drawn: enough to see, without running into the next.
func reach(f *stiffness.Frame) float64 {
	var total, size float64
	for i, m := range f.Members {
		_, length := f.Axes(i)
		total += length
		size = max(size, f.Joints[m.End].At.Sub(f.Joints[f.Members[0].Begin].At).Len(), length)
	}
	return max(min(0.35*total/float64(len(f.Members)), 0.15*size), 0.02*size)
}

// roundDown returns 1, 2 or 5 times a power of ten.
func roundDown(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, step := range []float64{5, 2} {
		if step*power <= v {
			return step * power
		}
	}
	return power
}

// figure gives three significant digits.
func figure(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 2, 64), 64)
	return strconv.FormatFloat(rounded, 'g', 6, 64)
}

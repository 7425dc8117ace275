package drawing

import (
	"io"
	"slices"
	"strconv"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/render/svg"
)

// The measures of a sheet, in units of its view box.
const (
	scale      = 60.0 // to the metre
	margin     = 40.0
	leastWidth = 560.0
	captionGap = 30.0 // from the top of a level's caption to its plan
)

const levelsInRow = 3

const (
	ink   = "#1f2328"
	faint = "#59636e"
	paper = "#fff"
	floor = "#f7f5f0"
)

// Write draws the sheet.
func (s *Sheet) Write(w io.Writer) error {
	c, shades := &svg.Canvas{}, s.Shading.over(s.Levels)
	width, top, widest := leastWidth, margin, 0.0
	for row := range slices.Chunk(s.Levels, levelsInRow) {
		left, height := margin, 0.0
		for _, l := range row {
			box := l.box()
			size := box.Max.Sub(box.Min).Times(scale)
			room := max(size[0], 160)
			c.Text(svg.Point{X: left, Y: top + 12}, svg.Shorten(l.Name, 15, room), svg.Set("class", "caption"), svg.Num("font-size", 15), svg.Set("font-weight", "bold"), svg.Set("fill", ink))
			(&pen{c, svg.Point{X: left - box.Min[0]*scale, Y: top + captionGap + box.Max[1]*scale}}).level(l, shades)
			left, height, widest = left+room+1.5*margin, max(height, size[1]), max(widest, size[0])
		}
		width, top = max(width, left-margin/2), top+captionGap+height+margin
	}
	if shades != nil {
		shades.legend(c, svg.Point{X: margin, Y: top})
		top += 64
	}
	if slices.ContainsFunc(s.Levels, func(l *Level) bool { return l.Before != nil }) {
		changesLegend(c, svg.Point{X: margin, Y: top})
		top += 36
	}
	s.titleBlock(c, top, width, widest/scale)
	return c.Write(w, s.Title+": "+s.Subtitle, width, top+64+margin)
}

func (s *Sheet) titleBlock(c *svg.Canvas, top, width, metres float64) {
	corner := svg.Point{X: margin, Y: top}
	c.Group(func() {
		c.Path(new(svg.Path).Line(corner, corner.Plus(width-2*margin, 0)), svg.Set("stroke", ink))
		c.Text(corner.Plus(0, 24), svg.Shorten(s.Title, 17, width-3*margin), svg.Num("font-size", 17), svg.Set("font-weight", "bold"))
		c.Text(corner.Plus(0, 42), svg.Shorten(s.Subtitle, 12, width-3*margin), svg.Num("font-size", 12), svg.Set("fill", faint))
		scaleBar(c, corner.Plus(0, 56), metres)
		northArrow(c, svg.Point{X: width - margin - 14, Y: top + 52})
	}, svg.Set("class", "title"), svg.Set("fill", ink))
}

// scaleBar draws five steps, each of 1, 2 or 5 times a power of ten metres, to suit a plan of some width.
func scaleBar(c *svg.Canvas, at svg.Point, planWidth float64) {
	const steps = 5
	step := 1.0
	for i := 0; step*steps*5 < planWidth; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	c.Group(func() {
		for i := range steps + 1 {
			mark, text := at.Plus(float64(i)*step*scale, 0), strconv.FormatFloat(float64(i)*step, 'f', -1, 64)
			if i < steps {
				rectangle(c, mark, step*scale, 5, svg.Set("fill", [...]string{ink, paper}[i%2]), svg.Set("stroke", ink))
			} else {
				text += " m"
			}
			c.Text(mark.Plus(0, 19), text)
		}
	}, svg.Set("class", "scale"), svg.Num("font-size", 10), svg.Set("text-anchor", "middle"))
}

func northArrow(c *svg.Canvas, centre svg.Point) {
	c.Group(func() {
		c.Shape("circle", svg.Num("cx", centre.X), svg.Num("cy", centre.Y), svg.Num("r", 14), svg.Set("fill", "none"), svg.Set("stroke", ink))
		c.Path(new(svg.Path).Ring(centre.Plus(0, -14), centre.Plus(7, 11), centre.Plus(0, 6), centre.Plus(-7, 11)))
		c.Text(centre.Plus(0, -19), "N", svg.Num("font-size", 12), svg.Set("text-anchor", "middle"))
	}, svg.Set("class", "north"))
}

func rectangle(c *svg.Canvas, corner svg.Point, width, height float64, attrs ...svg.Attr) {
	c.Shape("rect", append([]svg.Attr{svg.Num("x", corner.X), svg.Num("y", corner.Y), svg.Num("width", width), svg.Num("height", height)}, attrs...)...)
}

// A pen draws in the metres of one plan.
type pen struct {
	*svg.Canvas
	origin svg.Point
}

func (p *pen) at(v geometry.Vec) svg.Point { return p.origin.Plus(v[0]*scale, -v[1]*scale) }

func (p *pen) points(vs []geometry.Vec) []svg.Point {
	points := make([]svg.Point, len(vs))
	for i, v := range vs {
		points[i] = p.at(v)
	}
	return points
}

func (p *pen) rings(rings ...[]geometry.Vec) *svg.Path {
	path := new(svg.Path)
	for _, ring := range rings {
		path.Ring(p.points(ring)...)
	}
	return path
}

func (p *pen) lines(lines ...segment) *svg.Path {
	path := new(svg.Path)
	for _, line := range lines {
		path.Line(p.points(line[:])...)
	}
	return path
}

// arrow returns a line with an open head at its end.
func (p *pen) arrow(line segment) *svg.Path {
	back := segment{line[1].Sub(along(line).Times(0.12)), line[1]}
	return p.lines(line).Line(p.at(shifted(back, 0.06)[0]), p.at(line[1]), p.at(shifted(back, -0.06)[0]))
}

// entity returns the attributes of what stands for one. A sample in a legend has no id.
func entity(class, id string, others ...svg.Attr) []svg.Attr {
	if id == "" {
		return others
	}
	return append([]svg.Attr{svg.Set("class", class), svg.Set("data-entity", id)}, others...)
}

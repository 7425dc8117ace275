package drawing

import (
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/render/svg"
)

// A fate is a kind of change. Each has a sign as well as a colour, so it shows in grey too.
type fate struct{ name, colour, sign string }

var (
	added   = &fate{"added", "#00805e", "+"}
	removed = &fate{"removed", "#c24e00", "×"}
	moved   = &fate{"moved", "#0064b0", ""} // its sign is an arrow
	altered = &fate{"altered", "#9c4a86", "~"}
)

const badgeRadius = 7.0

// body colours a wall that has changed. It comes before the openings that cut it.
func (p *pen) body(c change) {
	if c.solid {
		p.Path(p.rings(c.is), entity("wall "+c.name, c.id, svg.Set("fill", c.colour))...)
	}
}

// mark draws a dashed outline where a thing was, a full one where it is, and its sign.
func (p *pen) mark(c change) {
	p.Group(func() {
		if c.was != nil {
			p.Path(p.rings(c.was), svg.Num("stroke-dasharray", 5, 3))
		}
		if c.is != nil && !c.solid {
			p.Path(p.rings(c.is))
		}
		way := c.way()
		if c.fate == moved {
			p.Path(p.arrow(segment(way)), svg.Set("stroke", paper), svg.Num("stroke-width", 4))
			p.Path(p.arrow(segment(way)))
			return
		}
		at := p.at(way[0])
		p.Shape("circle", svg.Num("cx", at.X), svg.Num("cy", at.Y), svg.Num("r", badgeRadius), svg.Set("fill", paper))
		p.Text(at.Plus(0, 4.5), c.sign, svg.Set("fill", c.colour), svg.Set("stroke", "none"), svg.Num("font-size", 13), svg.Set("font-weight", "bold"), svg.Set("text-anchor", "middle"))
	}, entity("change "+c.name, c.id, svg.Set("fill", "none"), svg.Set("stroke", c.colour), svg.Num("stroke-width", 1.5))...)
}

func changesLegend(c *svg.Canvas, at svg.Point) {
	sample := band(segment{{0, 0}, {0.7, 0}}, 0.12)
	upright := func(x float64) []geometry.Vec { return band(segment{{x, -0.15}, {x, 0.15}}, 0.12) }
	c.Group(func() {
		for i, mark := range [...]change{{added, "", nil, sample, true}, {removed, "", sample, nil, false}, {moved, "", upright(0.06), upright(0.64), true}, {altered, "", nil, sample, true}} {
			p := &pen{c, at.Plus(float64(i)*120, 4)}
			p.body(mark)
			p.mark(mark)
			c.Text(p.origin.Plus(50, 4), mark.name, svg.Num("font-size", 12), svg.Set("fill", ink))
		}
	}, svg.Set("class", "legend"))
}

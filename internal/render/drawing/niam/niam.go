// Package niam draws a conceptual model in the notation of Nijssen's Information Analysis Method.
//
// Each object has a panel, with a pair of boxes for each of its relationships. As the notation allows,
// an object appears again wherever another refers to it, so that no lines cross.
package niam

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/render/svg"
	"github.com/pentimento/pentimento/policies/protocols"
	"github.com/pentimento/pentimento/projections/tables"
)

const (
	margin, heading         = 32.0, 96.0
	panelWidth, rowHeight   = 560.0, 44.0
	boxWidth, boxHeight     = 36.0, 18.0
	objectWidth, valueWidth = 136.0, 188.0
	boxesAt, valueAt        = 250.0, 440.0 // from a panel's left
	columns                 = 3
	ink, faint              = "#1f2328", "#57606a"
)

var (
	stroke  = svg.Set("stroke", ink)
	hollow  = svg.Set("fill", "none")
	centred = svg.Set("text-anchor", "middle")
	dashed  = svg.Set("stroke-dasharray", "4 3")
)

// Draw writes a protocol as SVG.
func Draw(w io.Writer, p *protocols.Protocol) error {
	var c svg.Canvas
	c.Text(svg.Point{X: margin, Y: margin + 8}, p.Name, svg.Num("font-size", 20), svg.Set("font-weight", "bold"))
	c.Text(svg.Point{X: margin, Y: margin + 28}, p.About, svg.Num("font-size", 12), svg.Set("fill", faint))
	bottoms := slices.Repeat([]float64{heading}, max(1, min(columns, (len(p.Objects)+2)/3)))
	for _, o := range p.Objects {
		if len(ownRoles(o)) == 0 && slices.ContainsFunc(p.Objects, func(other *protocols.Object) bool { return other.Is == o }) {
			continue // it is drawn above its subtypes
		}
		column := slices.Index(bottoms, slices.Min(bottoms))
		c.Group(func() {
			bottoms[column] += panel(&c, o, svg.Point{X: margin + float64(column)*panelWidth, Y: bottoms[column]})
		}, svg.Set("data-object", o.Name))
	}
	foot := slices.Max(bottoms)
	for i, line := range [...]string{
		"Solid: an object. Dashed: a value. Thick arrow: to the supertype.",
		"Double arrow: each instance has that role at most once. V: at least once. ≠: the two must differ.",
	} {
		c.Text(svg.Point{X: margin, Y: foot + 16*float64(i)}, line, svg.Num("font-size", 11), svg.Set("fill", faint))
	}
	return c.Write(w, "The protocol "+p.Name, 2*margin+float64(len(bottoms))*panelWidth, foot+16+margin)
}

func ownRoles(o *protocols.Object) []protocols.Role {
	if o.Is != nil {
		return o.Roles[len(o.Is.Roles):]
	}
	return o.Roles
}

// panel draws one object, and returns the height that it takes.
func panel(c *svg.Canvas, o *protocols.Object, top svg.Point) float64 {
	roles, height := ownRoles(o), 2*rowHeight
	if o.Is != nil {
		height = 4 * rowHeight
	}
	height = max(height, float64(len(roles))*rowHeight)
	centre := top.Plus(objectWidth/2, height/2)
	first := top.Y + (height-float64(len(roles)-1)*rowHeight)/2
	boxes := func(i int) svg.Point { return svg.Point{X: top.X + boxesAt, Y: first + float64(i)*rowHeight} }
	for i := range roles {
		relationship(c, &roles[i], centre.Plus(objectWidth/2, 0), boxes(i))
		if j := slices.IndexFunc(roles, func(r protocols.Role) bool { return r.Name == roles[i].DiffersFrom }); j >= 0 {
			a, b := boxes(i).Plus(boxWidth, 0), boxes(j).Plus(boxWidth, 0)
			between := svg.Point{X: a.X + 22, Y: (a.Y + b.Y) / 2}
			c.Path(new(svg.Path).Line(a, between, b), hollow, stroke, dashed)
			oval(c, between, 16, 16, "≠", false)
		}
	}
	if o.Is != nil {
		above := centre.Plus(0, -1.5*rowHeight)
		tip := above.Plus(0, 17)
		c.Path(new(svg.Path).Line(centre, tip.Plus(0, 8)), stroke, svg.Num("stroke-width", 3))
		c.Path(new(svg.Path).Ring(tip, tip.Plus(-6, 11), tip.Plus(6, 11)), svg.Set("fill", ink))
		oval(c, above, objectWidth, 34, o.Is.Name, false)
	}
	oval(c, centre, objectWidth, 48, o.Name, false)
	c.Text(centre.Plus(0, 40), svg.Shorten(o.Table, 10, objectWidth), centred, svg.Num("font-size", 10), svg.Set("fill", faint))
	return height + rowHeight
}

func relationship(c *svg.Canvas, role *protocols.Role, from, at svg.Point) {
	left, end := at.Plus(-boxWidth, 0), at.Plus(valueAt-boxesAt, 0)
	bend := left.Plus(-24, 0)
	c.Path(new(svg.Path).Line(from, bend, end), hollow, stroke)
	for side, word := range [...]string{"has", "of"} {
		corner := left.Plus(float64(side)*boxWidth, -boxHeight/2)
		c.Path(new(svg.Path).Ring(corner, corner.Plus(boxWidth, 0), corner.Plus(boxWidth, boxHeight), corner.Plus(0, boxHeight)), svg.Set("fill", "#fff"), stroke)
		c.Text(corner.Plus(boxWidth/2, 12.5), word, centred, svg.Num("font-size", 10))
		if a, b := corner.Plus(3, -6), corner.Plus(boxWidth-3, -6); side == 0 || role.Unique {
			c.Path(new(svg.Path).Line(a, b).Line(a.Plus(4, -3), a, a.Plus(4, 3)).Line(b.Plus(-4, -3), b, b.Plus(-4, 3)), hollow, stroke, svg.Set("class", "unique"))
		}
	}
	if mark := left.Plus(-12, 5); !role.Optional {
		c.Path(new(svg.Path).Line(mark.Plus(-4, -11), mark, mark.Plus(4, -11)), hollow, stroke, svg.Set("class", "total"))
	}
	label := role.Name + " (" + cmp.Or(role.Unit, [...]string{tables.Integer: "integer", tables.Real: "number", tables.Text: "text", tables.Flag: "flag"}[role.Kind]) + ")"
	if role.Object != nil {
		label = role.Object.Name
		c.Text(end.Plus(0, -18), svg.Shorten(role.Name, 10, valueWidth), centred, svg.Num("font-size", 10), svg.Set("fill", faint))
	}
	oval(c, end, valueWidth, 28, strings.ReplaceAll(label, "_", " "), role.Object == nil)
}

func oval(c *svg.Canvas, at svg.Point, width, height float64, label string, isValue bool) {
	look := []svg.Attr{svg.Num("cx", at.X), svg.Num("cy", at.Y), svg.Num("rx", width/2), svg.Num("ry", height/2), stroke, svg.Set("fill", "#e7f0fa")}
	if isValue {
		look = append(look[:len(look)-1], svg.Set("fill", "#fff"), dashed)
	}
	c.Shape("ellipse", look...)
	c.Text(at.Plus(0, 4), svg.Shorten(label, 11, width), centred, svg.Num("font-size", 11))
}

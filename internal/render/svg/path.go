package svg

import "strings"

// A Point is a place on a canvas, where Y runs down.
type Point struct{ X, Y float64 }

// Plus returns the point that lies x to the right and y below.
func (p Point) Plus(x, y float64) Point { return Point{p.X + x, p.Y + y} }

// A Path is an outline. Its zero value is empty.
type Path struct{ data strings.Builder }

func (p *Path) add(command string, numbers ...float64) *Path {
	p.data.WriteString(command + Num("", numbers...).value)
	return p
}

// Line starts a new line through some points.
func (p *Path) Line(points ...Point) *Path {
	command := "M"
	for _, point := range points {
		p.add(command, point.X, point.Y)
		command = "L"
	}
	return p
}

// Ring adds a closed line through some points.
func (p *Path) Ring(points ...Point) *Path {
	if len(points) == 0 {
		return p
	}
	return p.Line(points...).add("Z")
}

// Arc goes on to a point along at most half a circle.
func (p *Path) Arc(to Point, radius float64, clockwise bool) *Path {
	sweep := 0.0
	if clockwise {
		sweep = 1
	}
	return p.add("A", radius, radius, 0, 0, sweep, to.X, to.Y)
}

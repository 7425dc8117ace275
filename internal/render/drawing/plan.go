package drawing

import (
	"cmp"
	"fmt"
	"math"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/render/svg"
	"github.com/pentimento/pentimento/projections/spaces"
)

// unchanged is the colour of walls on which changes are to stand out.
const unchanged = "#a9aeb4"

func (p *pen) level(l *Level, shades *ramp) {
	solid, changes := ink, compare(l)
	if l.Before != nil {
		solid = unchanged
	}
	p.Group(func() {
		p.walls(l.Walls, true, solid)
		for _, room := range l.Rooms {
			p.Group(func() {
				p.Title(fmt.Sprintf("%s, %s", cmp.Or(room.Name, room.ID), squareMetres(room.Area)))
				p.Path(p.rings(room.Rings...), svg.Set("fill-rule", "evenodd"))
			}, entity("room", room.ID, svg.Set("fill", shades.colourOf(room.ID)))...)
		}
		for _, fixture := range l.Fixtures {
			p.fixture(fixture)
		}
		for _, stair := range l.Stairs {
			p.stair(stair)
		}
		p.walls(l.Walls, false, solid)
		for _, change := range changes.marks {
			p.body(change)
		}
		for _, opening := range l.Openings {
			p.opening(opening)
		}
		for _, column := range l.Columns {
			p.Path(p.rings(column.Cut), entity("column", column.ID, svg.Set("fill", solid), svg.Set("stroke", ink))...)
		}
		for _, change := range changes.marks {
			p.mark(change)
		}
		p.labels(l, shades, changes)
	}, svg.Set("class", "level"), svg.Set("data-level", l.ID), svg.Num("data-origin", p.origin.X, p.origin.Y), svg.Num("data-scale", scale))
}

// seam is the width of the stroke that hides the hairline between two shapes which abut.
const seam = 0.8

func (p *pen) walls(walls []Wall, behind bool, colour string) {
	p.Group(func() {
		for _, wall := range walls {
			switch {
			case wall.Behind != behind:
			case wall.Virtual:
				p.Path(p.lines(wall.Line), entity("wall virtual", wall.ID, svg.Set("stroke", faint), svg.Num("stroke-width", 1.2), svg.Num("stroke-dasharray", 7, 5))...)
			case len(wall.Cut) > 1:
				p.Path(p.rings(wall.Cut...), entity("wall", wall.ID, svg.Set("fill-rule", "evenodd"))...)
			default:
				p.Path(p.rings(wall.Cut...), entity("wall", wall.ID)...)
			}
		}
	}, svg.Set("fill", colour), svg.Set("stroke", colour), svg.Num("stroke-width", seam), svg.Set("stroke-linejoin", "round"))
}

func (p *pen) opening(o Opening) {
	faces := []segment{shifted(o.Jambs, o.Depth/2), shifted(o.Jambs, -o.Depth/2)}
	p.Group(func() {
		gap := floor
		if o.Kind == spaces.Window {
			gap = paper
		}
		p.Path(p.rings(band(o.Jambs, o.Depth+3*seam/scale)), svg.Set("fill", gap), svg.Set("stroke", "none"))
		switch o.Kind {
		case spaces.Window:
			p.Path(p.lines(faces...))
			p.Path(p.rings(band(o.Jambs, min(0.06, o.Depth/3))), svg.Set("class", "glass"))
		case spaces.BalconyDoor:
			p.Path(p.lines(faces...))
		case spaces.Passage: // its lintel is above the cut
			p.Path(p.lines(faces...), svg.Set("stroke", faint), svg.Num("stroke-dasharray", 2, 3))
		}
		if o.slides() {
			lap := o.Jambs[1].Sub(o.Jambs[0]).Times(0.55)
			panels := p.lines(shifted(segment{o.Jambs[0], o.Jambs[0].Add(lap)}, 0.03), shifted(segment{o.Jambs[1], o.Jambs[1].Sub(lap)}, 0.03))
			p.Path(panels, svg.Set("class", "sliding"), svg.Num("stroke-width", 2))
		}
		for _, l := range o.leaves() {
			open := segment{l.hinge, l.open}
			arc := new(svg.Path).Line(p.at(l.open)).Arc(p.at(l.shut), length(open)*scale, l.shut.Sub(l.hinge).Dot(leftOf(open)) < 0)
			p.Path(p.lines(open), svg.Set("class", "leaf"), svg.Num("stroke-width", 2))
			p.Path(arc, svg.Set("class", "swing"), svg.Num("stroke-width", 0.6))
		}
	}, entity("opening "+o.Kind, o.ID, svg.Set("fill", "none"), svg.Set("stroke", ink), svg.Num("stroke-width", 0.8))...)
}

func (p *pen) stair(s Stair) {
	const going, mostTreads = 0.27, 40
	var treads []segment
	way, word := s.Ends, "UP"
	if s.Down {
		word = "DN"
	}
	if s.isSpiral() {
		for i, rim := range s.outline() {
			if i%3 == 0 {
				treads = append(treads, segment{s.Ends[0], rim})
			}
		}
	} else {
		count := min(mostTreads, math.Round(length(way)/going))
		for i := 1.0; i < count; i++ {
			from := segment{way[0].Add(way[1].Sub(way[0]).Times(i / count)), way[1]}
			treads = append(treads, segment{shifted(from, stairWidth/2)[0], shifted(from, -stairWidth/2)[0]})
		}
		way[0] = way[0].Add(along(way).Times(0.2))
	}
	p.Group(func() {
		p.Path(p.rings(s.outline()), svg.Set("fill", paper))
		p.Path(p.lines(treads...), svg.Num("stroke-width", 0.5))
		if !s.isSpiral() {
			p.Path(p.arrow(way))
		}
		rectangle(p.Canvas, p.at(way[0]).Plus(-9, -6), 18, 12, svg.Set("fill", paper), svg.Set("stroke", "none"))
		p.Text(p.at(way[0].Sub(geometry.Vec{0, 0.05})), word, svg.Set("fill", ink), svg.Set("stroke", "none"), svg.Num("font-size", 9), svg.Set("text-anchor", "middle"))
	}, entity("stair", s.ID, svg.Set("fill", "none"), svg.Set("stroke", ink), svg.Num("stroke-width", 0.8))...)
}

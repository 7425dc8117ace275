package drawing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/internal/render/svg"
	"github.com/pentimento/pentimento/projections/spaces"
)

const (
	leading      = 1.25 // from one line to the next, in font sizes
	noteSize     = 0.85 // of the lines beneath a name
	leastSize    = 7.0
	longestLabel = 300.0
)

// A label is a room's name, in one or two lines, above some notes.
type label struct {
	names, notes []string
	size         float64
	upright      bool // it reads from the bottom up
	centre       geometry.Vec
}

func squareMetres(area float64) string { return fmt.Sprintf("%.1f m²", area) }

func (l *label) height() float64 {
	return (float64(len(l.names)) + noteSize*float64(len(l.notes))) * l.size * leading
}

// half returns the way from the label's centre to a corner, in metres.
func (l *label) half() geometry.Vec {
	width := 0.0
	for _, name := range l.names {
		width = max(width, svg.Width(name, l.size))
	}
	for _, note := range l.notes {
		width = max(width, svg.Width(note, l.size*noteSize))
	}
	if l.upright {
		return geometry.Vec{l.height(), width}.Times(0.5 / scale)
	}
	return geometry.Vec{width, l.height()}.Times(0.5 / scale)
}

func (l *label) box() geometry.Box {
	return geometry.BoxOf(l.centre.Sub(l.half()), l.centre.Add(l.half()))
}

func (p *pen) labels(l *Level, shades *ramp, changes comparison) {
	var taken boxes.Index[int]
	count := 0
	take := func(box geometry.Box) { taken.Set(count, box); count++ }
	for _, f := range l.fittings() {
		take(geometry.BoxOf(f.reach...))
	}
	for _, c := range changes.marks {
		take(geometry.BoxOf(c.way()...).Grown(badgeRadius / scale))
	}
	write := func(room Room, notes []string, attrs ...svg.Attr) {
		if found, ok := fit(room, notes, &taken); ok {
			p.label(found, attrs)
			take(found.box())
		}
	}
	for _, room := range l.Rooms {
		notes := slices.Concat([]string{squareMetres(room.Area)}, shades.notesOf(room.ID), changes.notes[room.ID])
		write(room, notes, entity("label", room.ID, svg.Set("fill", ink))...)
	}
	for _, room := range changes.gone {
		write(room, []string{"removed"}, entity("label removed", room.ID, svg.Set("fill", removed.colour))...)
	}
}

func (p *pen) label(l label, attrs []svg.Attr) {
	centre := p.at(l.centre)
	if attrs = append(attrs, svg.Set("text-anchor", "middle")); l.upright {
		attrs = append(attrs, svg.Turned(-90, centre))
	}
	p.Group(func() {
		top := centre.Plus(0, -l.height()/2)
		line := func(text string, size float64, others ...svg.Attr) {
			p.Text(top.Plus(0, 0.95*size), text, append(others, svg.Num("font-size", size))...)
			top.Y += size * leading
		}
		for _, name := range l.names {
			line(name, l.size, svg.Set("font-weight", "bold"))
		}
		for _, note := range l.notes {
			line(note, l.size*noteSize)
		}
	}, attrs...)
}

// fit finds the largest label that lies in a room, as near its middle as it can. It would rather cross
// what is taken than cut the name short. A room too small for any label is left with its tooltip.
func fit(room Room, notes []string, taken *boxes.Index[int]) (label, bool) {
	if len(room.Rings) == 0 {
		return label{}, false
	}
	places := placesIn(room)
	try := func(l label, avoid bool) (label, bool) {
		const clearance = 0.1 // half a wall, where the outline is its centre line
		half := l.half()
		for _, l.centre = range places {
			box := geometry.BoxOf(l.centre.Sub(half), l.centre.Add(half))
			if !crosses(room.Rings, box.Grown(clearance*l.size/leastSize)) && (!avoid || len(taken.Meeting(box)) == 0) {
				return l, true
			}
		}
		return l, false
	}
	name := svg.Shorten(room.Name, 12, longestLabel)
	for _, avoid := range [...]bool{true, false} {
		for _, sizes := range [...][]float64{{13, 11, 9}, {8, leastSize}} {
			for _, upright := range [...]bool{false, true} {
				for _, size := range sizes {
					for _, names := range breaks(name) {
						if l, ok := try(label{names: names, notes: notes, size: size, upright: upright}, avoid); ok {
							return l, true
						}
					}
				}
			}
		}
	}
	for width := svg.Width(name, leastSize); width > 2*leastSize; width *= 0.7 {
		for _, upright := range [...]bool{false, true} {
			if l, ok := try(label{names: []string{svg.Shorten(name, leastSize, width)}, size: leastSize, upright: upright}, false); ok {
				return l, true
			}
		}
	}
	return label{}, false
}

// breaks returns the ways to set a name: in one line, and in two at the space nearest its middle.
func breaks(name string) [][]string {
	words := strings.Fields(name)
	if len(words) < 2 {
		return [][]string{words}
	}
	var pairs [][]string
	for i := 1; i < len(words); i++ {
		pairs = append(pairs, []string{strings.Join(words[:i], " "), strings.Join(words[i:], " ")})
	}
	longer := func(pair []string) float64 { return max(svg.Width(pair[0], 1), svg.Width(pair[1], 1)) }
	return [][]string{{name}, slices.MinFunc(pairs, func(a, b []string) int { return cmp.Compare(longer(a), longer(b)) })}
}

// placesIn returns points of a room, from its middle outwards.
func placesIn(room Room) []geometry.Vec {
	const steps = 16
	middle, box := spaces.Middle(room.Rings), geometry.BoxOf(room.Rings[0]...)
	places, size := []geometry.Vec{middle}, box.Max.Sub(box.Min)
	for i := 1.0; i < steps; i++ {
		for j := 1.0; j < steps; j++ {
			if p := box.Min.Add(geometry.Vec{size[0] * i / steps, size[1] * j / steps}); polygons.Covers(room.Rings, p) {
				places = append(places, p)
			}
		}
	}
	slices.SortStableFunc(places, func(a, b geometry.Vec) int { return cmp.Compare(a.Sub(middle).Len(), b.Sub(middle).Len()) })
	return places
}

// crosses reports whether an edge of some rings reaches into a box.
func crosses(rings [][]geometry.Vec, box geometry.Box) bool {
	centre, half := box.Min.Add(box.Max).Times(0.5), box.Max.Sub(box.Min).Times(0.5)
	for _, ring := range rings {
		for i, from := range ring {
			to := ring[(i+1)%len(ring)]
			normal := geometry.Up.Cross(to.Sub(from))
			if geometry.BoxOf(from, to).Meets(box) && math.Abs(centre.Sub(from).Dot(normal)) <= half[0]*math.Abs(normal[0])+half[1]*math.Abs(normal[1]) {
				return true
			}
		}
	}
	return false
}

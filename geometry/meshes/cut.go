package meshes

import (
	"math"

	"github.com/pentimento/pentimento/geometry"
)

const (
	// probe is how far from a face we look to see what lies there. A thinner skin is cut away.
	probe = 1e-4
	// CutWork is the number of comparisons of faces after which [Cut] gives up: about a second's.
	CutWork = 100_000_000
	// splitWork is what making a facet costs, in comparisons. It bounds the size of the result.
	splitWork = 100
)

// Cut returns a host without what lies in its openings, all in the host's coordinates.
// It returns the host itself if they take nothing away, or if the work would be too much.
//
// Each surface is split where the other crosses it, and a part stays or goes by what lies just behind it.
// No edge needs a twin, so faces may be flush, solids may overlap, and a fault in a surface stays local.
func Cut(host *Mesh, openings ...*Mesh) *Mesh {
	work := CutWork
	return CutWithin(&work, host, openings...)
}

// CutWithin is [Cut] with an allowance of work, from which it takes what it uses. It has given up if that ends below zero.
func CutWithin(work *int, host *Mesh, openings ...*Mesh) *Mesh {
	return Marked{Mesh: host}.cutWithin(work, openings).Mesh
}

func (m Marked) cutWithin(work *int, openings []*Mesh) Marked {
	if m.Mesh == nil || len(m.Triangles) == 0 {
		return m
	}
	c := cutter{work: work, marked: m.Marks != nil}
	body := c.markedSolidOf(m)
	for _, opening := range openings {
		if opening != nil && *work >= 0 && near(&body.box, new(opening.Box(InPlace))) {
			body.facets = c.subtract(body, c.solidOf(opening))
		}
	}
	if *work < 0 || !c.changed {
		return m
	}
	cut := meshOf(body.facets, c.marked, work)
	if *work < 0 {
		return m
	}
	for _, l := range m.Lines {
		n := uint32(len(cut.Points))
		cut.Points, cut.Lines = append(cut.Points, m.Points[l[0]], m.Points[l[1]]), append(cut.Lines, [2]uint32{n, n + 1})
	}
	return cut
}

type solid struct {
	facets []facet
	box    geometry.Box
}

type cutter struct {
	work    *int
	changed bool
	knives  []*facet // a stack of those that may cross the parts in hand

	marked bool
	lined  *solid // the marked host whose reveals are being made, if any
}

func (c *cutter) solidOf(m *Mesh) solid { return c.markedSolidOf(Marked{Mesh: m}) }

func (c *cutter) markedSolidOf(m Marked) solid {
	*c.work -= 10 * len(m.Triangles)
	s := solid{facetsOf(m), m.Box(InPlace)}
	if m.Volume() < -1e-12 {
		for i := range s.facets {
			s.facets[i] = s.facets[i].flipped()
		}
	}
	return s
}

func (c *cutter) subtract(host, opening solid) []facet {
	kept := make([]facet, 0, len(host.facets)+2*len(opening.facets))
	kept, untouched := c.sift(kept, host, opening, func(p, out geometry.Vec) bool { return !c.holds(&opening, p.Sub(out)) })
	reveals := len(kept)
	if c.marked {
		c.lined = &host
	}
	kept, _ = c.sift(kept, opening, host, func(p, out geometry.Vec) bool { return c.holds(&host, p.Add(out)) && c.holds(&host, p.Sub(out)) })
	c.lined = nil
	for i := reveals; i < len(kept); i++ {
		kept[i] = kept[i].flipped()
	}
	c.changed = c.changed || !untouched || len(kept) > reveals
	return kept
}

// A test says whether a part stays, given a point of it and a short step outwards.
type test func(p, out geometry.Vec) bool

// sift adds the parts of one surface that stay when another divides it, and reports whether all of it does.
func (c *cutter) sift(kept []facet, s, other solid, stays test) (_ []facet, all bool) {
	var nearby []*facet
	for i := range other.facets {
		if near(&other.facets[i].box, &s.box) {
			nearby = append(nearby, &other.facets[i])
		}
	}
	all = true
	*c.work -= len(s.facets) + len(other.facets)
	for i := range s.facets {
		f := &s.facets[i]
		var whole bool
		if near(&f.box, &other.box) {
			kept, whole = c.divide(kept, f, nearby, stays)
		} else if whole = stays(f.corners[0], geometry.Vec{}); whole {
			kept = append(kept, *f)
		}
		all = all && whole
	}
	return kept, all
}

// divide splits a facet until no knife crosses a part. One whose parts all stay, with one mark, is kept in one piece.
func (c *cutter) divide(kept []facet, f *facet, knives []*facet, stays test) (_ []facet, whole bool) {
	if *c.work -= len(knives); *c.work < 0 {
		return kept, false
	}
	base := len(c.knives)
	defer func() { c.knives = c.knives[:base] }()
	for _, knife := range knives {
		if near(&f.box, &knife.box) {
			if *c.work -= 4; f.crossedBy(knife) {
				c.knives = append(c.knives, knife)
			}
		}
	}
	crossing := c.knives[base:]
	if len(crossing) == 0 {
		if whole = stays(geometry.Mean(f.corners), f.normal.Times(probe)); whole {
			kept = append(kept, *f)
		}
		if whole && c.lined != nil {
			kept[len(kept)-1].mark = c.markAhead(c.lined, geometry.Mean(f.corners), f.normal.Times(-1))
		}
		return kept, whole
	}
	// The middle one, so that the sides of a round hole are halved and not peeled.
	middle := len(crossing) / 2
	crossing[0], crossing[middle] = crossing[middle], crossing[0]
	*c.work -= splitWork
	above, below := f.split(crossing[0])
	first := len(kept)
	kept, over := c.divide(kept, &above, crossing[1:], stays)
	kept, under := c.divide(kept, &below, crossing[1:], stays)
	if over && under && haveOneMark(kept[first:]) {
		joined := *f
		joined.mark = kept[first].mark
		return append(kept[:first], joined), true
	}
	return kept, false
}

// sightLines are askew to all that people build.
var sightLines = [...]geometry.Vec{{0.5377, 0.3188, 0.7806}, {-0.7254, 0.6715, 0.1513}, {0.2939, 0.7873, -0.5420}}

// holds reports whether a point is within a solid, by counting the faces on a line through it.
// Where the two ways along the line disagree the surface has a gap, and another line is tried.
func (c *cutter) holds(s *solid, p geometry.Vec) bool {
	for i, x := range p {
		if x < s.box.Min[i] || x > s.box.Max[i] {
			return false
		}
	}
	for _, line := range sightLines {
		if *c.work -= len(s.facets); *c.work < 0 {
			break
		}
		var ahead, behind int
		for i := range s.facets {
			f := &s.facets[i]
			slope := f.normal.Dot(line)
			if math.Abs(slope) < 1e-12 {
				continue
			}
			t := -f.height(p) / slope
			if x := p[0] + t*line[0]; x < f.box.Min[0]-flush || x > f.box.Max[0]+flush || !f.covers(p.Add(line.Times(t))) {
				continue
			}
			if way := int(math.Copysign(1, slope)); t > 0 {
				ahead += way
			} else {
				behind += way
			}
		}
		if (ahead == 0) == (behind == 0) {
			return ahead != 0
		}
	}
	return false
}

package plans

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Where returns a point in plan as people write it.
func Where(p geometry.Vec) string {
	mm := func(f float64) float64 { return math.Round(f*1000)/1000 + 0 }
	return fmt.Sprintf("[%.10g, %.10g]", mm(p[0]), mm(p[1]))
}

// Draw adds a wall. It and the walls that it meets are split where they do, and where it lies on
// one that is there already, that one stays. It returns all the walls on its line, old and new.
func (ed *Editor) Draw(run string, from, to geometry.Vec, virtual bool) (onLine []Wall, err error) {
	if length := to.Sub(from).Flat().Len(); length <= 2*Snap || length > MaxLength {
		return nil, fault.Refuse("a wall from %s to %s is %.3f m long, and must be from 1 mm to %g m: check its ends", Where(from), Where(to), length, MaxLength)
	}
	from, to = ed.anchor(from), ed.anchor(to)
	for steps := 0; from != to; steps++ {
		reached := ed.firstStop(from, to)
		if reached == from || steps > 100_000 {
			return nil, tooClose(from)
		}
		leaving := ed.leaving(from)
		if i := slices.IndexFunc(leaving, func(h half) bool { return h.head() == reached }); i >= 0 {
			leaving[i].Virtual = leaving[i].Virtual && virtual
			onLine = append(onLine, leaving[i].Wall)
		} else {
			e := &edge{Wall: Wall{ID: ed.rules.NewWall(run), Ends: [2]geometry.Vec{from, reached}, Run: run, Virtual: virtual}}
			if _, at, met := ed.obstacle(e); met {
				return nil, tooClose(at)
			}
			ed.make(e)
			onLine = append(onLine, e.Wall)
		}
		from = reached
	}
	return onLine, ed.checkSplits()
}

func tooClose(at geometry.Vec) error {
	return fault.Refuse("walls would pass within a millimetre of one another at %s without meeting: draw to a corner there, or farther from it", Where(at))
}

// checkSplits makes sure that no new vertex has come to lie on a wall that does not end there.
func (ed *Editor) checkSplits() error {
	for _, e := range slices.Clone(ed.edges) {
		if !e.gone && (e.was == nil || e.was.Ends != e.Ends) {
			if _, at, met := ed.obstacle(e); met {
				return tooClose(at)
			}
		}
	}
	return nil
}

// anchor returns the vertex for a point: one that is within Snap, or a new one in a wall that is, or else the point itself.
func (ed *Editor) anchor(p geometry.Vec) geometry.Vec {
	p = p.Flat().Tidy()
	walls := ed.WallsNear(p, Snap)
	if len(walls) == 0 {
		return p
	}
	foot := walls[0].Nearest(p).Tidy()
	for _, wall := range walls {
		for _, end := range wall.Ends {
			if min(end.Sub(p).Len(), end.Sub(foot).Len()) <= Snap {
				return end
			}
		}
	}
	ed.split(ed.byID[walls[0].ID], foot)
	return foot
}

// firstStop returns the first vertex on the way between two others, having made it if the way crosses a wall.
func (ed *Editor) firstStop(from, to geometry.Vec) geometry.Vec {
	way, stop, crossed := Wall{Ends: [2]geometry.Vec{from, to}}, to, false
	nearer := func(p geometry.Vec) bool { return p.Sub(from).Len() < stop.Sub(from).Len() }
	for _, e := range ed.near(from, to) {
		passes := false
		for _, end := range e.Ends {
			if onWay := way.Distance(end) <= Snap; onWay && end != from && nearer(end) {
				stop, crossed, passes = end, false, true
			} else if onWay {
				passes = true
			}
		}
		if at, ok := Crossing(way.Ends, e.Ends); ok && !passes && nearer(at) {
			stop, crossed = at, true
		}
	}
	if crossed {
		return ed.anchor(stop)
	}
	return stop
}

// Crossing returns the point at which two lines cross, if each has its ends on either side of the other.
func Crossing(a, b [2]geometry.Vec) (at geometry.Vec, ok bool) {
	side := func(line [2]geometry.Vec, p geometry.Vec) float64 { return cross(line[1].Sub(line[0]), p.Sub(line[0])) }
	first, second := side(b, a[0]), side(b, a[1])
	if first*second >= 0 || side(a, b[0])*side(a, b[1]) >= 0 {
		return at, false
	}
	return a[0].Add(a[1].Sub(a[0]).Times(first / (first - second))), true
}

// obstacle returns another edge that one crosses, lies on or grazes, and where.
func (p *Plan) obstacle(e *edge) (id string, at geometry.Vec, met bool) {
	const grazing = Snap / 10
	for _, other := range p.near(e.Ends[:]...) {
		if other == e {
			continue
		}
		shared := 0
		for _, pair := range [...][2]*edge{{e, other}, {other, e}} {
			for _, end := range pair[0].Ends {
				if slices.Contains(pair[1].Ends[:], end) {
					shared++
				} else if pair[1].Distance(end) <= grazing {
					return other.ID, end, true
				}
			}
		}
		if at, ok := Crossing(e.Ends, other.Ends); shared == 4 {
			return other.ID, geometry.Mean(e.Ends[:]), true
		} else if ok && shared == 0 {
			return other.ID, at, true
		}
	}
	return "", at, false
}

func (ed *Editor) edge(wall Wall) *edge {
	ed.load([]Wall{wall})
	return ed.byID[wall.ID]
}

// Erase takes walls away, and joins the spaces that they parted.
func (ed *Editor) Erase(walls ...Wall) {
	for _, wall := range walls {
		if e := ed.edge(wall); !e.gone {
			ed.kill(e)
		}
	}
}

// SetVirtual says whether a wall is only a line between two spaces.
func (ed *Editor) SetVirtual(wall Wall, virtual bool) { ed.edge(wall).Virtual = virtual }

// EraseSpace takes a space away, with the walls that it shares with no other. An island goes to the space round it.
func (ed *Editor) EraseSpace(space string) error {
	halves, neighbours := ed.bounding(space), map[string]bool{}
	for _, h := range halves {
		neighbours[h.twin().space()] = true
	}
	delete(neighbours, space)
	heir := Outside
	if !neighbours[Outside] {
		if len(neighbours) > 1 {
			return fault.Refuse("%s has other spaces all round it, at %s, and would leave a hole: classify it as a courtyard, or remove a wall to join it to a neighbour", space, Where(halves[0].tail()))
		}
		heir = slices.Collect(maps.Keys(neighbours))[0]
	}
	var own []*edge
	for _, h := range halves {
		if other := h.twin().space(); other == heir || other == space {
			own = append(own, h.edge)
		}
	}
	// With its sides alike, each wall goes without a contest over which space lives on.
	relabel(halves, heir)
	ed.joinedTo[space] = heir
	for _, e := range own {
		ed.kill(e)
	}
	return nil
}

// Run returns a wall with the stretches of its run that go on from it in a line.
func (p *Plan) Run(wall Wall) []Wall {
	p.load([]Wall{wall})
	run := []Wall{wall}
	for side := range wall.Ends {
		for h := (half{p.byID[wall.ID], side}); ; run = append(run, h.Wall) {
			onward := p.leaving(h.head())
			i := slices.IndexFunc(onward, func(next half) bool { return next.Run == wall.Run && inLine(h.direction(), next.direction()) })
			if i < 0 {
				break
			}
			h = onward[i]
		}
	}
	slices.SortFunc(run, func(a, b Wall) int { return cmp.Compare(a.Ends[0].Sub(b.Ends[0]).Dot(wall.Along()), 0) })
	return run
}

// inLine reports whether two directions are one, as far as snapping lets them be.
func inLine(a, b geometry.Vec) bool { return a.Dot(b) > 0 && math.Abs(cross(a, b)) < 2e-3 }

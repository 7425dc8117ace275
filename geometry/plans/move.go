package plans

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// A redraw is edges that are taken out and put back with other ends, between the same spaces.
type redraw struct {
	edges []*edge
	ends  map[*edge][2]geometry.Vec
	links []*edge // new ones, that keep a corner closed
}

func (r *redraw) shift(h half, to geometry.Vec) {
	ends, ok := r.ends[h.edge]
	if !ok {
		ends, r.edges = h.Ends, append(r.edges, h.edge)
	}
	ends[h.side] = to.Tidy()
	r.ends[h.edge] = ends
}

// MoveVertex moves a vertex, with the ends of all its walls.
func (ed *Editor) MoveVertex(vertex, by geometry.Vec) error {
	r := &redraw{ends: map[*edge][2]geometry.Vec{}}
	for _, h := range ed.leaving(vertex) {
		r.shift(h, vertex.Add(by.Flat()))
	}
	ed.shifted[vertex] = vertex.Add(by.Flat()).Tidy()
	return ed.redraw(r)
}

// Move moves walls that lie in one line. Each of their vertices slides along the wall that meets it most squarely, which keeps its direction.
func (ed *Editor) Move(run []Wall, by geometry.Vec) error {
	r, by := &redraw{ends: map[*edge][2]geometry.Vec{}}, by.Flat()
	normal, moving := geometry.Up.Cross(run[0].Along()), map[*edge]bool{}
	var vertices []geometry.Vec
	joined := false
	for _, wall := range run {
		moving[ed.edge(wall)] = true
		for _, end := range wall.Ends {
			if !slices.Contains(vertices, end) {
				vertices = append(vertices, end)
			}
		}
	}
	others := func(vertex geometry.Vec) []half {
		return slices.DeleteFunc(ed.leaving(vertex), func(h half) bool { return moving[h.edge] })
	}
	for _, vertex := range vertices {
		joined = joined || len(others(vertex)) > 0
	}
	if joined {
		if by = normal.Times(by.Dot(normal)); by.Len() <= Snap {
			return fault.Refuse("%s is joined to other walls at %s, and so moves only across its length: to make it longer, move a vertex", run[0].ID, Where(vertices[0]))
		}
	}
	for _, vertex := range vertices {
		to := ed.slide(r, vertex, by, others(vertex))
		for _, h := range ed.leaving(vertex) {
			if moving[h.edge] {
				r.shift(h, to)
			}
		}
	}
	return ed.redraw(r)
}

// slide returns where a vertex of a moving wall goes, and sees to the other walls that meet there.
func (ed *Editor) slide(r *redraw, vertex, by geometry.Vec, others []half) (to geometry.Vec) {
	squareness := func(h half) float64 { return math.Abs(h.direction().Dot(by.Unit())) }
	if to = vertex.Add(by); len(others) == 0 {
		ed.shifted[vertex] = to.Tidy()
		return to
	}
	rail := slices.MaxFunc(others, func(a, b half) int { return cmp.Compare(squareness(a), squareness(b)) })
	if squareness(rail) > 0.05 {
		to = vertex.Add(rail.direction().Times(by.Dot(by) / rail.direction().Dot(by)))
	}
	way := to.Sub(vertex)
	ahead := slices.IndexFunc(others, func(h half) bool { return inLine(h.direction(), way.Unit()) })
	behind := slices.IndexFunc(others, func(h half) bool { return inLine(h.twin().direction(), way.Unit()) })
	onRail := min(1, ahead+1) + min(1, behind+1)
	switch {
	case onRail == len(others) && (onRail == 1 || way.Len() < others[ahead].Length()-Snap && others[ahead].Virtual == others[behind].Virtual):
		ed.shifted[vertex] = to.Tidy()
		for _, h := range others {
			r.shift(h, to)
		}
	case ahead < 0: // the vertex must stay for the other walls, so a new stretch leads on from it
		r.links = append(r.links, &edge{Wall: Wall{Ends: [2]geometry.Vec{vertex, to.Tidy()}, Run: rail.Run, Virtual: rail.Virtual}, parent: rail.ID})
	}
	return to
}

func (ed *Editor) redraw(r *redraw) error {
	sides, rules, unnamed := map[*edge][2]string{}, ed.rules, 0
	ed.rules.NewSpace = func() string { unnamed++; return fmt.Sprint("\x00", unnamed) }
	defer func() { ed.rules = rules }()
	for _, e := range r.edges {
		sides[e] = e.Sides
		if ends := r.ends[e]; ends[1].Sub(ends[0]).Len() <= 2*Snap || ends[1].Sub(ends[0]).Len() > MaxLength || len(r.edges) > 1 && ends[1].Sub(ends[0]).Unit().Dot(e.Along()) < -0.999 {
			return fault.Refuse("that would leave nothing of the wall %s, or make it over %g m, at %s: move it less far, or remove a wall first", e.ID, MaxLength, Where(ends[0]))
		}
	}
	for _, e := range r.edges {
		ed.kill(e)
	}
	for _, e := range r.links {
		e.ID, r.ends[e] = rules.NewWall(e.Run), e.Ends
	}
	for _, e := range slices.Concat(r.links, r.edges) {
		e.gone, e.Ends = true, [2]geometry.Vec{ed.anchor(r.ends[e][0]), ed.anchor(r.ends[e][1])}
		if other, at, met := ed.obstacle(e); met || e.Ends[0] == e.Ends[1] {
			return fault.Refuse("the wall %s would run into %s at %s: move it less far, or remove a wall first", e.ID, cmp.Or(other, "itself"), Where(at))
		}
		ed.make(e)
	}
	return cmp.Or(ed.restore(r.edges, sides), ed.checkSplits())
}

// restore gives each space its id back, going by the sides of the walls that were redrawn. There must be one for each.
func (ed *Editor) restore(edges []*edge, sides map[*edge][2]string) error {
	ids, labels := map[string]string{Outside: Outside}, map[string]string{Outside: Outside}
	for _, e := range edges {
		for side, label := range e.Sides {
			id := sides[e][side]
			if known, ok := ids[label]; ok && known != id {
				return breaks(e)
			}
			if known, ok := labels[id]; ok && known != label {
				return breaks(e)
			}
			ids[label], labels[id] = id, label
		}
	}
	for _, e := range ed.edges {
		for side, label := range e.Sides {
			id, ok := ids[label]
			_, isNew := ed.splitFrom[label]
			if _, isTaken := labels[label]; !ok && !e.gone && (isNew || isTaken) {
				return breaks(e)
			} else if ok {
				e.Sides[side] = id
			}
		}
	}
	clear(ed.splitFrom)
	clear(ed.joinedTo)
	return nil
}

func breaks(e *edge) error {
	return fault.Refuse("that would open, close or pass a room at the wall %s, near %s: move it less far, or draw a new wall", e.ID, Where(geometry.Mean(e.Ends[:])))
}

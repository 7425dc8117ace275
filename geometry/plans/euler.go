package plans

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/polygons"
)

// Rules are what an [Editor] needs to know about identity.
type Rules struct {
	NewWall  func(run string) string // the run's own id if that is free
	NewSpace func() string

	// Weight says which of two spaces that are joined lives on: the heavier, or else the larger.
	Weight func(space string) int
}

// An Editor changes a plan, and keeps the changes until they are asked for. After an error it is of no more use.
type Editor struct {
	*Plan
	rules Rules

	splitFrom map[string]string
	joinedTo  map[string]string
	shifted   map[geometry.Vec]geometry.Vec
}

// Edit returns an editor of the plan in a store, which it never changes.
func Edit(store Store, rules Rules) *Editor {
	return &Editor{Read(store), rules, map[string]string{}, map[string]string{}, map[geometry.Vec]geometry.Vec{}}
}

// split makes a vertex within an edge, and another edge beyond it.
func (ed *Editor) split(e *edge, at geometry.Vec) {
	rest := &edge{Wall: e.Wall, parent: e.ID}
	rest.ID, rest.Ends[0], e.Ends[1] = ed.rules.NewWall(e.Run), at, at
	ed.keep(rest)
}

// make puts in an edge that meets others at its ends alone. If that closes a loop it makes a space too.
func (ed *Editor) make(e *edge) {
	left, right := half{e, 0}, half{e, 1}
	atTail, atHead := ed.leaving(left.tail()), ed.leaving(left.head())
	var space string
	switch {
	case atTail != nil:
		space = clockwise(atTail, left.direction()).space()
	case atHead != nil:
		space = clockwise(atHead, right.direction()).space()
	default:
		space = ed.SpaceAt(left.tail())
	}
	if e.Sides, e.gone = [2]string{space, space}, false; ed.byID[e.ID] == nil {
		ed.keep(e)
	}
	if atTail == nil || atHead == nil {
		return
	}
	// The two sides are followed in step, since one may go all round the building.
	walks := [][]half{{left}, {right}}
	for i := 0; len(walks) > 0; i++ {
		walk := &walks[i%len(walks)]
		switch next := ed.next((*walk)[len(*walk)-1]); {
		case next == (*walk)[0].twin():
			return // it joins two groups of walls, and closes nothing
		case next != (*walk)[0]:
			*walk = append(*walk, next)
		case area(*walk) > 0:
			ed.enclose(*walk, space)
			return
		default:
			walks = slices.Delete(walks, i%len(walks), i%len(walks)+1)
		}
	}
}

// enclose parts what a loop holds from the rest of its space. The larger of the two is still that space.
func (ed *Editor) enclose(loop []half, space string) {
	inside, ring := map[half]bool{}, make([]geometry.Vec, len(loop))
	for i, h := range loop {
		inside[h], ring[i] = true, h.tail()
	}
	part := slices.Clone(loop)
	for _, e := range ed.near(ring...) {
		for side := range e.Sides {
			if h := (half{e, side}); h.space() == space && !inside[h] && !inside[h.twin()] && polygons.Holds(ring, geometry.Mean(e.Ends[:])) {
				part = append(part, h)
			}
		}
	}
	if space != Outside {
		for _, h := range part {
			inside[h] = true
		}
		if rest := slices.DeleteFunc(ed.bounding(space), func(h half) bool { return inside[h] }); area(rest) < area(part)-geometry.Tolerance {
			part = rest
		}
	}
	born := ed.rules.NewSpace()
	ed.splitFrom[born], ed.bounded[born] = space, true
	relabel(part, born)
}

func relabel(halves []half, space string) {
	for _, h := range halves {
		h.Sides[h.side] = space
	}
}

// kill takes an edge out, and joins the spaces on its sides.
func (ed *Editor) kill(e *edge) {
	stays, goes := e.Sides[0], e.Sides[1]
	if stays != goes {
		if goes == Outside || stays != Outside && cmp.Or(
			cmp.Compare(ed.rules.Weight(goes), ed.rules.Weight(stays)), cmp.Compare(area(ed.bounding(goes)), area(ed.bounding(stays)))) > 0 {
			stays, goes = goes, stays
		}
		relabel(ed.bounding(goes), stays)
		ed.joinedTo[goes] = stays
	}
	e.gone = true
}

// A Change is what has become of one wall.
type Change struct {
	Was, Is *Wall  // nil if there was, or is, none
	Parent  string // of a new one: the wall that it was split from or extends, or ""
}

// A Result is all that an editor has done.
type Result struct {
	Walls     []Change          // each after its parent
	Spaces    []string          // whose walls are not as they were, in order; some may be gone
	SplitFrom map[string]string // of each new space
	JoinedTo  map[string]string // of each that is gone
	Shifted   map[geometry.Vec]geometry.Vec
}

// Result returns what has changed.
func (ed *Editor) Result() Result {
	r := Result{SplitFrom: ed.splitFrom, JoinedTo: ed.joinedTo, Shifted: ed.shifted}
	for _, e := range ed.edges {
		change := Change{Was: e.was, Parent: e.parent}
		if !e.gone {
			change.Is = &e.Wall
		}
		if change.Was == change.Is || change.Was != nil && change.Is != nil && *change.Was == *change.Is {
			continue
		}
		r.Walls = append(r.Walls, change)
		for _, wall := range [...]*Wall{change.Was, change.Is} {
			if wall != nil {
				r.Spaces = append(r.Spaces, wall.Sides[:]...)
			}
		}
	}
	r.Spaces = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(r.Spaces))), func(space string) bool { return space == Outside })
	return r
}

// Outline returns that of a space as it is now.
func (p *Plan) Outline(space string) Outline {
	var walls []Wall
	for _, h := range p.bounding(space) {
		if h.side == 0 || h.Sides[0] != space {
			walls = append(walls, h.Wall)
		}
	}
	return OutlineOf(space, walls)
}

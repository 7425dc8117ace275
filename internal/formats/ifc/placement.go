package ifc

import "fmt"

// A place is where a chain of placements leads.
type place struct {
	frame
	site *draft // in whose coordinates the frame is given; nil for the world's
	// anchor stands for the steps of the chain that are not worked out as
	// coordinates: a distance along a curve that is not followed, or grid lines that do not cross.
	anchor  digest
	unknown bool // such a step gives no coordinates either
	broken  bool
}

// places resolves the placements of a file.
type places struct {
	shapes *shapes
	sites  map[int]*draft // by their placement
	grids  map[int]item   // the placement of each axis's grid
	known  map[int]place

	courses  map[int]course // by curve; nil for one that cannot be followed
	unplaced []*draft       // those whose places are unknown
}

func newPlaces(s *shapes, drafts []*draft) *places {
	p := &places{shapes: s, sites: map[int]*draft{}, grids: map[int]item{}, known: map[int]place{}, courses: map[int]course{}}
	for _, d := range drafts {
		placement := d.ref("ObjectPlacement")
		if d.is("IfcSite") && placement.Exists() {
			if other := p.sites[placement.Index()]; other == nil || d.id < other.id {
				p.sites[placement.Index()] = d
			}
		}
		for _, axes := range gridAxes {
			for axis := range d.refs(axes) {
				p.grids[axis.Index()] = placement
			}
		}
	}
	return p
}

// describe returns a product's placement in the frame of the nearest site above
// it, and notes that site in the draft.
func (p *places) describe(d *draft) (values attributes, sound bool) {
	placement := d.ref("ObjectPlacement")
	if !placement.Exists() {
		return nil, true
	}
	at := p.inside(placement, 0)
	if at.site != nil && d.is("IfcSite") {
		at = p.resolve(placement, 0)
	}
	if at.site == d { // its chain leads back to itself
		at = place{frame: p.step(placement).frame, broken: true}
	}
	if at.unknown {
		p.unplaced = append(p.unplaced, d)
	}
	d.site, d.frame, d.origin, values = at.site, at.frame, at.origin.roundPoint(), at.describe()
	if at.anchor != 0 {
		values["anchor"] = at.anchor.value()
	}
	return values, !at.broken
}

func (r *reader) warnOfUnknownPlaces() {
	unplaced := r.places.unplaced
	if len(unplaced) == 0 {
		return
	}
	more := ""
	if len(unplaced) > 1 {
		more = fmt.Sprintf(" and of %d more", len(unplaced)-1)
	}
	r.warn(unplaced[0].Line(), "the place of %s%s is unknown, as it is on a curve that cannot be followed that far, or on grid lines that do not cross; "+
		"it is shown at the origin that it is relative to, so export it with a Cartesian position", unplaced[0], more)
}

// inside returns the place from which things relative to a placement start.
func (p *places) inside(placement item, depth int) place {
	if !placement.Exists() {
		return place{frame: identity}
	}
	if site := p.sites[placement.Index()]; site != nil {
		return place{frame: identity, site: site}
	}
	return p.resolve(placement, depth)
}

func (p *places) resolve(placement item, depth int) place {
	if at, ok := p.known[placement.Index()]; ok {
		return at
	}
	// This is the answer if the chain comes back here or has no end.
	own := p.step(placement)
	at := place{frame: own.frame, broken: true}
	if depth > maxNesting {
		return at
	}
	p.known[placement.Index()] = at
	outer := p.inside(p.parent(placement), depth+1)
	if outer.broken {
		return at
	}
	at = place{frame: outer.place(own.frame), site: outer.site, anchor: outer.anchor, unknown: outer.unknown || own.unknown}
	if own.anchor != 0 {
		at.anchor = at.anchor.with(own.anchor)
	}
	p.known[placement.Index()] = at
	return at
}

func (p *places) parent(placement item) item {
	if parent := placement.ref("PlacementRelTo"); parent.Exists() {
		return parent
	}
	for axis := range placement.ref("PlacementLocation").refs("IntersectingAxes") {
		return p.grids[axis.Index()]
	}
	return item{}
}

// step returns a placement's place within its parent's. A position that the file has worked out itself is taken as it is.
func (p *places) step(placement item) place {
	if placement.is("IfcLocalPlacement") {
		return place{frame: p.shapes.frame(placement.ref("RelativePlacement"))}
	}
	if given := placement.ref("CartesianPosition"); given.Exists() {
		return place{frame: p.shapes.frame(given), anchor: p.shapes.of(placement)}
	}
	if f, crosses := p.onGrid(placement); crosses {
		return place{frame: f}
	}
	if f, reaches := p.alongCurve(placement); reaches {
		return place{frame: f}
	}
	return place{frame: identity, anchor: p.shapes.of(placement), unknown: true}
}

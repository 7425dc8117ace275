package frames

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/policies/reading"
)

// usualFinishes is the dead load, in Pa, that the library sizes a slab for when it is given none.
const usualFinishes = 1500

// A panel is a level rectangle. Its first axis is the one nearer to east.
type panel struct {
	corners []geometry.Vec
	axes    [2]geometry.Vec
	sizes   [2]float64
}

// A bearer is a run in a panel, along one of its axes. Its distances are from the panel's first corner.
type bearer struct {
	*run
	from, to, across float64
}

func panelOf(shape cells.Shape) (p panel, ok bool) {
	skeleton, err := shape.Skeleton()
	if err != nil || len(skeleton.Corners) != 4 {
		return p, false
	}
	p.corners = slices.Clone(skeleton.Corners)
	origin := p.corners[0]
	slices.SortStableFunc(p.corners, func(a, b geometry.Vec) int { return cmp.Compare(a.Sub(origin).Len(), b.Sub(origin).Len()) })
	u, v := p.corners[1].Sub(origin), p.corners[2].Sub(origin)
	if math.Abs(u.Unit()[0]) < math.Abs(v.Unit()[0]) {
		u, v = v, u
	}
	p.axes, p.sizes = [2]geometry.Vec{u.Unit(), v.Unit()}, [2]float64{u.Len(), v.Len()}
	return p, max(math.Abs(u[2]), math.Abs(v[2]), math.Abs(u.Dot(p.axes[1])), origin.Add(u).Add(v).Sub(p.corners[3]).Len()) < joinWithin
}

func (p panel) bearers(runs []*run, axis int) (found []bearer) {
	for _, r := range runs {
		a, b := r.from.Sub(p.corners[0]), r.to.Sub(p.corners[0])
		along, across := [2]float64{a.Dot(p.axes[axis]), b.Dot(p.axes[axis])}, a.Dot(p.axes[1-axis])
		from, to := max(0, min(along[0], along[1])), min(p.sizes[axis], max(along[0], along[1]))
		if max(math.Abs(a[2]), math.Abs(b[2]), math.Abs(b.Dot(p.axes[1-axis])-across), -across, across-p.sizes[1-axis]) < joinWithin && to-from > joinWithin {
			found = append(found, bearer{r, from, to, across})
		}
	}
	slices.SortStableFunc(found, func(a, b bearer) int { return cmp.Compare(a.across, b.across) })
	return found
}

// spread gives each bearer the pressure on the floor up to halfway to its neighbours, and reports whether all of it is borne.
func (p panel) spread(pressure heft, bearers []bearer, axis int) (borne bool) {
	cuts := []float64{0, p.sizes[axis]}
	for _, b := range bearers {
		cuts = append(cuts, b.from, b.to)
	}
	slices.Sort(cuts)
	cuts, borne = slices.CompactFunc(cuts, func(a, b float64) bool { return math.Abs(a-b) < joinWithin }), true
	for i, to := range cuts[1:] {
		middle := (cuts[i] + to) / 2
		row := slices.DeleteFunc(slices.Clone(bearers), func(b bearer) bool { return middle < b.from || middle > b.to })
		borne = borne && len(row) > 0
		edge := 0.0
		for k, b := range row {
			next := p.sizes[1-axis]
			if k+1 < len(row) {
				next = (b.across + row[k+1].across) / 2
			}
			start, _ := b.locate(p.corners[0].Add(p.axes[axis].Times(cuts[i])))
			end, _ := b.locate(p.corners[0].Add(p.axes[axis].Times(to)))
			b.weigh(pressure.times(next-edge), min(start, end), max(start, end))
			edge = next
		}
	}
	return borne
}

// A slab is a face that has a load.
type slab struct {
	*reading.Entity
	panel    // with no corners, unless it is a level rectangle
	pressure heft
}

// findSlabs works out the load of each slab. Its own parts, such as decking, add only their weight.
func (d *derivation) findSlabs() error {
	covered := map[string]bool{}
	for _, e := range d.faces {
		if len(d.runs) == 0 || covered[e.ID] || !e.Is("slab") || requiredOf(e, "loading", "live").IsNull() {
			continue
		}
		var ofParts float64
		for _, part := range beneath(e) {
			covered[part.ID], ofParts = true, ofParts+designOf(part, "plate", "self_weight").Number()
		}
		s := slab{Entity: e, pressure: heft{usualFinishes, requiredOf(e, "loading", "live").Number()}}
		if dead := requiredOf(e, "loading", "dead"); !dead.IsNull() {
			s.pressure[0] = dead.Number()
		}
		s.pressure[0] += cmp.Or(designOf(e, "plate", "self_weight").Number(), ofParts, requiredOf(e, "loading", "max_self_weight").Number())
		shape, err := piecesOf(e, 2)
		if err != nil {
			return err
		}
		if p, ok := panelOf(shape); ok {
			s.panel = p
		}
		d.slabs = append(d.slabs, s)
	}
	return nil
}

func (d *derivation) spreadSlabs() {
	var unborne []string
	for _, s := range d.slabs {
		if s.corners == nil || !d.bear(s.Entity, s.panel, s.pressure) {
			unborne = append(unborne, s.ID)
		}
	}
	d.warnOf(unborne, "its load is left out, wholly or in part; a slab must be a level rectangle, with beams along it or columns at its corners")
}

func (d *derivation) bear(slab *reading.Entity, p panel, pressure heft) (borne bool) {
	runs := d.runsMeeting(geometry.BoxOf(p.corners...))
	bearers := [2][]bearer{p.bearers(runs, 0), p.bearers(runs, 1)}
	own := map[string]bool{}
	for _, part := range slab.Parts() {
		own[part.ID] = true
	}
	// The slab spans across the axis whose beams have the highest rank.
	var rank [2]int
	for axis := range bearers {
		for _, b := range bearers[axis] {
			b.inSlab, rank[axis] = true, max(rank[axis], 1)
			if isInside := min(b.across, p.sizes[1-axis]-b.across) > joinWithin; (isInside || own[b.part.ID]) && b.part.Is("joist") {
				rank[axis] = 3
			} else if isInside {
				rank[axis] = max(rank[axis], 2)
			}
		}
	}
	switch {
	case rank == [2]int{}:
		return d.bearAtCorners(slab.ID, p, pressure)
	case rank[1] > rank[0]:
		return p.spread(pressure, bearers[1], 1)
	case rank[0] > rank[1] || requiredOf(slab, "framing", "supports").Text() == "two-sides":
		return p.spread(pressure, bearers[0], 0)
	}
	// Lines at 45 degrees from the corners leave two triangles to the shorter sides.
	share := min(p.sizes[0], p.sizes[1]) / max(p.sizes[0], p.sizes[1]) / 2
	if p.sizes[0] > p.sizes[1] {
		share = 1 - share
	}
	borne = p.spread(pressure.times(share), bearers[0], 0)
	return p.spread(pressure.times(1-share), bearers[1], 1) && borne
}

func (d *derivation) bearAtCorners(slab string, p panel, pressure heft) (borne bool) {
	borne = true
	for _, corner := range p.corners {
		j := d.junctionAt(corner)
		if j == nil || j.number == 0 {
			borne = false
			continue
		}
		for c, force := range pressure.times(p.sizes[0] * p.sizes[1] / 4) {
			d.addForce(slab, j, geometry.Vec{0, 0, -force}, heftConditions[c])
		}
	}
	return borne
}

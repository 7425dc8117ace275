package frames

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/internal/base/fault"
)

const (
	// joinWithin is how near two lines must come to be joined, in metres.
	joinWithin = 1e-3
	// maxJunctions bounds the work, since n lines can cross in n² places.
	maxJunctions = 500_000
)

// A junction is a place where lines end or meet.
type junction struct {
	at     geometry.Vec
	number int    // 0 until it is in the table
	entity string // a part that meets it; "" if none does
}

// A stop is a junction on a run.
type stop struct {
	*junction
	along float64
}

// A run is a straight stretch of a line part. Between each two of its stops lies a member.
type run struct {
	part     *linePart
	from, to geometry.Vec
	stops    []stop
	first    int // the number of its first member
	weights  []lineWeight
	inSlab   bool
}

func (r *run) length() float64         { return r.to.Sub(r.from).Len() }
func (r *run) direction() geometry.Vec { return r.to.Sub(r.from).Unit() }
func (r *run) box() geometry.Box       { return geometry.BoxOf(r.from, r.to).Grown(joinWithin) }

// locate returns how far along the run a point is, and whether it lies on it.
func (r *run) locate(p geometry.Vec) (along float64, on bool) {
	along = min(max(p.Sub(r.from).Dot(r.direction()), 0), r.length())
	return along, r.from.Add(r.direction().Times(along)).Sub(p).Len() <= joinWithin
}

// crossing returns the point that two runs share, unless they are parallel.
func (r *run) crossing(other *run) (_ geometry.Vec, ok bool) {
	normal := r.direction().Cross(other.direction())
	if normal.Len() < 1e-6 {
		return geometry.Vec{}, false
	}
	along := other.from.Sub(r.from).Cross(other.direction()).Dot(normal) / normal.Dot(normal)
	p := r.from.Add(r.direction().Times(along)).Tidy()
	_, onThis := r.locate(p)
	_, onOther := other.locate(p)
	return p, onThis && onOther
}

// upThenEast orders points by height, then from west to east, and then from south to north.
func upThenEast(a, b geometry.Vec) int {
	by := func(axis int) int { return cmp.Compare(math.Round(a[axis]/joinWithin), math.Round(b[axis]/joinWithin)) }
	return cmp.Or(by(2), by(0), by(1))
}

// A network is some runs and their junctions.
type network struct {
	runs        []*run
	junctions   []*junction
	runIndex    boxes.Index[int]
	junctionsBy boxes.Index[int]
}

func (n *network) runsMeeting(box geometry.Box) (runs []*run) {
	for _, i := range slices.Sorted(slices.Values(n.runIndex.Meeting(box))) {
		runs = append(runs, n.runs[i])
	}
	return runs
}

func (n *network) junctionAt(p geometry.Vec) *junction {
	for _, i := range slices.Sorted(slices.Values(n.junctionsBy.Meeting(geometry.BoxOf(p).Grown(joinWithin)))) {
		if n.junctions[i].at.Sub(p).Len() <= joinWithin {
			return n.junctions[i]
		}
	}
	return nil
}

// mark returns the junction at a point, which it adds if there is none.
func (n *network) mark(p geometry.Vec) *junction {
	if j := n.junctionAt(p); j != nil {
		return j
	}
	// The index files boxes by their size: these are filed in squares that suit a search along a beam.
	n.junctionsBy.Set(len(n.junctions), geometry.BoxOf(p).Grown(0.25))
	n.junctions = append(n.junctions, &junction{at: p})
	return n.junctions[len(n.junctions)-1]
}

// join marks where runs end and cross, and gives each run its stops, among them the junctions marked before.
func (n *network) join() error {
	for i, r := range n.runs {
		n.runIndex.Set(i, r.box())
		n.mark(r.from)
		n.mark(r.to)
	}
	for i, r := range n.runs {
		for _, k := range slices.Sorted(slices.Values(n.runIndex.Meeting(r.box()))) {
			if k <= i {
				continue
			}
			if p, ok := r.crossing(n.runs[k]); ok {
				n.mark(p)
			}
		}
		if len(n.junctions) > maxJunctions {
			return fault.Refuse("the lines meet in more than %d places: analyse a part at a time", maxJunctions)
		}
	}
	for _, r := range n.runs {
		for _, k := range slices.Sorted(slices.Values(n.junctionsBy.Meeting(r.box()))) {
			if along, on := r.locate(n.junctions[k].at); on {
				r.stops = append(r.stops, stop{n.junctions[k], along})
				n.junctions[k].entity = cmp.Or(n.junctions[k].entity, r.part.ID)
			}
		}
		slices.SortStableFunc(r.stops, func(a, b stop) int { return cmp.Compare(a.along, b.along) })
		if len(r.stops) < 2 {
			return fault.Refuse("%s has a stretch too short to be a member: make it longer than 2 mm", r.part.ID)
		}
	}
	return nil
}

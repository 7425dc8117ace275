package meshes

import (
	"math"

	"github.com/pentimento/pentimento/geometry"
)

const (
	// maxLeak is the share of a closed surface from which a line may get out through a gap.
	maxLeak = 0.02
	// maxDoubt is the share of a volume that may depend on where it is measured from.
	maxDoubt = 0.005
	// parallel is the cosine of a degree, the angle within which two faces look the same way.
	parallel = 0.99985
)

// aside moves a line off the edges of faces, on which the middle of another face often lies.
var aside = geometry.Vec{3.1e-9, -7.3e-9, 5.9e-9}

// A rule says whether a point is inside, from the sum of the faces that lie between it and the open.
// Each counts 1 or -1 by the way that it looks.
type rule func(sum int) bool

// anySolid lets solids overlap, or be inside out as a whole.
func anySolid(sum int) bool { return sum != 0 }

// oddCount lets single faces look the wrong way.
func oddCount(sum int) bool { return sum%2 != 0 }

// skin returns the surface between what a mesh encloses and what it does not, looking outwards.
// So it has no face that is buried in another solid, or that is there twice.
// If the mesh encloses nothing, or the work runs out, it returns the mesh's own faces.
func (c *cutter) skin(m *Mesh) (_ solid, closed bool) {
	given := c.solidOf(m)
	index := treeOf(given.facets)
	for _, inside := range [...]rule{anySolid, oddCount} {
		s := skinner{cutter: c, facets: given.facets, index: index, inside: inside}
		skin := solid{s.outerParts(), given.box}
		if _, sound := skin.volume(); sound && *c.work >= 0 && s.leaked <= maxLeak*areaOf(given.facets) {
			return skin, true
		}
	}
	return given, false
}

// A skinner finds the skin of some facets by one rule.
type skinner struct {
	*cutter
	facets []facet
	index  *tree
	inside rule
	leaked float64 // the area from which lines have got out through gaps
}

// outerParts splits each facet where others cross it, and keeps the parts that have the solid on one side only.
func (s *skinner) outerParts() (kept []facet) {
	var knives []*facet
	for i := range s.facets {
		f := &s.facets[i]
		knives = knives[:0]
		s.index.search(s.work, func(box *geometry.Box) bool { return near(box, &f.box) }, func(j int) { knives = append(knives, &s.facets[j]) })

		var seen sightings
		kept, _ = s.divide(kept, f, knives, func(p, _ geometry.Vec) bool { return s.facing(i, p, &seen) > 0 })
		s.leaked += f.area() * float64(seen.leaks) / float64(max(seen.parts, 1)*len(sightLines))
		if seen.inwards {
			kept, _ = s.divide(kept, new(f.flipped()), knives, func(p, _ geometry.Vec) bool { return s.facing(i, p, &seen) < 0 })
		}
	}
	return kept
}

// sightings are what has been seen from the parts of one facet.
type sightings struct {
	parts, leaks int
	inwards      bool // some part looks into the solid
}

// facing returns 1 where facet i looks out of the solid, -1 where it looks into it, and 0 where it is no part of the skin.
func (s *skinner) facing(i int, p geometry.Vec, seen *sightings) int {
	seen.parts++
	for _, along := range sightLines {
		if along.Dot(s.facets[i].normal) < 0 {
			along = along.Times(-1)
		}
		ahead, here, behind, first := s.count(i, line{p.Add(aside), along})
		switch {
		case s.inside(ahead + here + behind):
			seen.leaks++
		case !first || s.inside(ahead) == s.inside(behind):
			return 0
		case s.inside(behind):
			return 1
		default:
			seen.inwards = true
			return -1
		}
	}
	return 1
}

// count sums the faces on a line from facet i: those ahead, those flush with it, and those behind.
// Of several that are flush only the first can be skin.
func (s *skinner) count(i int, l line) (ahead, here, behind int, first bool) {
	here, first = 1, true
	s.index.search(s.work, l.nears, func(j int) {
		f := &s.facets[j]
		distance, meets := l.meets(f)
		if !meets || j == i {
			return
		}
		way := int(math.Copysign(1, f.normal.Dot(l.along)))
		switch {
		case side(f.height(l.through)) == 0 && math.Abs(f.normal.Dot(s.facets[i].normal)) > parallel:
			here += way
			first = first && i < j
		case distance > 0:
			ahead += way
		default:
			behind += way
		}
	})
	return ahead, here, behind, first
}

// volume returns what a surface encloses, and whether that can be relied on.
//
// The columns beneath the faces of a closed surface add up to its volume along whichever axis
// and from whichever level they are taken. With a hole they do not, however the edges are paired.
func (s *solid) volume() (volume float64, sound bool) {
	centre, size := s.box.Min.Add(s.box.Max).Times(0.5), s.box.Max.Sub(s.box.Min)
	var open geometry.Vec       // the sum of the faces' areas, as vectors
	var moments [3]geometry.Vec // and of those times each coordinate
	for i := range s.facets {
		corners := s.facets[i].corners
		for k := 2; k < len(corners); k++ {
			area := corners[k-1].Sub(corners[0]).Cross(corners[k].Sub(corners[0])).Times(0.5)
			open = open.Add(area)
			for axis, x := range corners[0].Add(corners[k-1]).Add(corners[k]).Times(1.0 / 3).Sub(centre) {
				moments[axis] = moments[axis].Add(area.Times(x))
			}
		}
	}
	volume = (moments[0][0] + moments[1][1] + moments[2][2]) / 3
	var doubt float64
	for axis := range moments {
		moments[axis][axis] -= volume
		doubt = max(doubt, moments[axis].Len(), math.Abs(open[axis])*size[axis]/2)
	}
	return volume, doubt < maxDoubt*volume
}

func (f *facet) area() float64 {
	var twice geometry.Vec
	for k := 2; k < len(f.corners); k++ {
		twice = twice.Add(f.corners[k-1].Sub(f.corners[0]).Cross(f.corners[k].Sub(f.corners[0])))
	}
	return twice.Len() / 2
}

func areaOf(facets []facet) (sum float64) {
	for i := range facets {
		sum += facets[i].area()
	}
	return sum
}

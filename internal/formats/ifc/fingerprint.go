package ifc

import (
	"math"
	"sync"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
)

// A wireframe is what is left of a mesh when the way in which its faces are cut into triangles is forgotten.
type wireframe struct {
	corners      []corner
	area, length float64
	convex       bool // it is a small convex solid or a straight line, whose corners say all

	turned sync.Map // of digests by axes, which many products share
}

// A corner is a point of a wireframe, with the creases and lines that end there.
type corner struct {
	at      vec
	creases []crease
}

type crease struct {
	way    vec  // of either sense
	isFree bool // it has a face on one side only
}

// digest is that of the shape in its own axes, measured from low.
func (w *wireframe) digest(low vec) digest {
	var corners digest
	for _, c := range w.corners {
		corners += digest(0).withVector(vector(c.at.Sub(low)).roundPoint())
	}
	const roughly = 3 // digits
	sum := corners.withNumber(roundDigits(w.area, roughly)).withNumber(roundDigits(w.length, roughly))
	if w.convex {
		return sum
	}
	return sum.with(w.turnedDigest(meshes.InPlace))
}

// turnedDigest is that of the corners and creases as a placement turns them, wherever it puts them.
// So it is the same for one shape in the world, whichever axes it is drawn in.
func (w *wireframe) turnedDigest(at meshes.Placement) digest {
	turn := forms.Affine{X: at.X, Y: at.Y(), Z: at.Z}
	known, ok := w.turned.Load(turn)
	if !ok {
		known, _ = w.turned.LoadOrStore(turn, w.digestAlong(turn))
	}
	sum, _ := known.(digest)
	return sum
}

func (w *wireframe) digestAlong(turn forms.Affine) (sum digest) {
	low := vec{maxReach, maxReach, maxReach}
	for _, c := range w.corners {
		p := turn.Turn(c.at)
		low = vec{min(low[0], p[0]), min(low[1], p[1]), min(low[2], p[2])}
	}
	// A crease need only be told from the others that its corner could have, and noise must not tip it.
	const stepsPerWay = 3
	for _, c := range w.corners {
		var ways digest
		for _, crease := range c.creases {
			way := turn.Turn(crease.way)
			line := gridDigest(vec{1, 1, 1}.Add(way), stepsPerWay) * gridDigest(vec{1, 1, 1}.Sub(way), stepsPerWay)
			if crease.isFree {
				line *= line
			}
			ways += line
		}
		sum += gridDigest(turn.Turn(c.at).Sub(low), stepsPerMetre).with(ways)
	}
	return sum
}

// thinDigest is that of the sizes which are too small for the corners to tell, along whichever axes they lie.
func thinDigest(size vec) (sum digest) {
	for _, x := range size {
		if x = roundSize(x); x > 0 && x < thinSize {
			sum += digest(0).withNumber(x)
		}
	}
	return sum
}

// gridDigest rounds a point that has no negative coordinate, and makes one number of it.
func gridDigest(p vec, stepsPerUnit float64) (sum digest) {
	for i, weight := range [...]digest{0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb} {
		sum += weight * digest(int64(float64(p[i]*stepsPerUnit)+(1-roundUpFrom)))
	}
	return sum ^ sum>>29 | 1
}

// A bend says how far a surface is from being flat or straight at a point.
//
// Each triangle adds its normal times an even function of the edge that leaves the point, and takes
// away the same for the edge that arrives. An edge within a flat face then cancels with its twin, and
// a straight crease with its continuation, so only true corners are left, however the faces are cut up.
type bend struct {
	at       vec
	surface  [6]vec
	line     vec
	shortest float64 // of the edges there, which says how much of the bend could be noise
}

func (b *bend) isCorner() bool {
	squares := b.line.Dot(b.line)
	for _, v := range b.surface {
		squares += v.Dot(v)
	}
	return math.Sqrt(squares) > min(surelyBent, 0.937/stepsPerMetre/b.shortest)
}

// surelyBent is an angle, in radians, that is no noise however short the edges are.
const surelyBent = 0.0437

// A facet is the plane of a triangle.
type facet struct {
	normal vec
	width  float64 // its least height
}

// wireframeOf takes points that lie alike, once rounded from the low corner of the mesh's box, for one.
func wireframeOf(m *meshes.Mesh, box geometry.Box) *wireframe {
	numbers := make(map[vector]uint32, len(m.Points))
	bends := make([]bend, 0, len(m.Points))
	numberOf := make([]uint32, len(m.Points))
	for i, p := range m.Points {
		key := vector(p.Sub(box.Min)).roundPoint()
		n, known := numbers[key]
		if !known {
			n = uint32(len(bends))
			numbers[key] = n
			bends = append(bends, bend{at: p, shortest: math.Inf(1)})
		}
		numberOf[i] = n
	}
	edge := func(i, j uint32) (from, to *bend, along vec, size float64) {
		from, to = &bends[numberOf[i]], &bends[numberOf[j]]
		along = m.Points[j].Sub(m.Points[i])
		size = along.Len()
		from.shortest = min(from.shortest, size)
		to.shortest = min(to.shortest, size)
		return from, to, along.Times(1 / size), size
	}

	w := new(wireframe)
	facets := make([]facet, len(m.Triangles))
	for n, t := range m.Triangles {
		twice := m.Points[t[1]].Sub(m.Points[t[0]]).Cross(m.Points[t[2]].Sub(m.Points[t[0]]))
		normal, area := twice.Unit(), twice.Len()/2
		var longest float64
		for k := range t {
			from, to, d, size := edge(t[k], t[(k+1)%3])
			longest = max(longest, size)
			for i, even := range [...]float64{d[0] * d[0], d[1] * d[1], d[2] * d[2], d[0] * d[1], d[1] * d[2], d[2] * d[0]} {
				addTimes(&from.surface[i], &normal, even)
				addTimes(&to.surface[i], &normal, -even)
			}
		}
		w.area += area
		facets[n] = facet{normal, 2 * area / longest}
	}
	for _, l := range m.Lines {
		from, to, d, size := edge(l[0], l[1])
		from.line = from.line.Add(d)
		to.line = to.line.Sub(d)
		w.length += size
	}

	least := leastFold(box)
	open := w.trace(bends, foldsOf(m, facets, numberOf, len(bends), least), least)
	w.convex = len(w.corners) <= 2 || !open && isConvex(m, facets, w.corners)
	return w
}

// addTimes works in place, because Go passes every array through memory.
func addTimes(sum, v *vec, factor float64) {
	sum[0] += v[0] * factor
	sum[1] += v[1] * factor
	sum[2] += v[2] * factor
}

// isConvex reports whether a mesh has few corners, which all lie on the same side of each of its faces.
func isConvex(m *meshes.Mesh, facets []facet, corners []corner) bool {
	const few, flush, sliver = 64, 1 / stepsPerMetre, 1e-3
	if len(corners) > few {
		return false
	}
	var above, below bool
	for i, f := range facets {
		if f.width < sliver { // its normal may be noise
			continue
		}
		offset := f.normal.Dot(m.Points[m.Triangles[i][0]])
		for _, c := range corners {
			height := f.normal.Dot(c.at) - offset
			above = above || height > flush
			below = below || height < -flush
		}
		if above && below {
			return false
		}
	}
	return true
}

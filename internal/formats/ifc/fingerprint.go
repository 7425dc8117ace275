package ifc

import (
	"math"

	"github.com/pentimento/pentimento/geometry/meshes"
)

// A bend says how far a surface is from being flat or straight at a point.
//
// Each triangle adds its normal times an even function of the edge that leaves the point, and takes
// away the same for the edge that arrives. An edge within a flat face then cancels with its twin, and
// a straight crease with its continuation, so only true corners are left, however the faces are cut up.
type bend struct {
	surface  [6]vec
	line     vec
	shortest float64 // of the edges there, which says how much of the bend could be noise
}

func (b *bend) isCorner() bool {
	squares := b.line.Dot(b.line)
	for _, v := range b.surface {
		squares += v.Dot(v)
	}
	return math.Sqrt(squares) > min(0.0437, 0.937/stepsPerMetre/b.shortest)
}

// fingerprint digests a shape by its corners, measured from low, and roughly by its area and length.
func fingerprint(m *meshes.Mesh, low vec) digest {
	numbers := make(map[vector]int, len(m.Points))
	bends, at := make([]bend, 0, len(m.Points)), make([]*bend, len(m.Points))
	for i, p := range m.Points {
		key := vector(p.Sub(low)).roundPoint()
		n, known := numbers[key]
		if !known {
			n, bends = len(bends), append(bends, bend{shortest: math.Inf(1)})
			numbers[key] = n
		}
		at[i] = &bends[n]
	}
	edge := func(i, j uint32) (from, to *bend, along vec, size float64) {
		from, to, along = at[i], at[j], m.Points[j].Sub(m.Points[i])
		size = along.Len()
		from.shortest, to.shortest = min(from.shortest, size), min(to.shortest, size)
		return from, to, along.Times(1 / size), size
	}
	var area, length float64
	for _, t := range m.Triangles {
		normal := m.Points[t[1]].Sub(m.Points[t[0]]).Cross(m.Points[t[2]].Sub(m.Points[t[0]]))
		area, normal = area+normal.Len()/2, normal.Unit()
		for k := range t {
			from, to, d, _ := edge(t[k], t[(k+1)%3])
			for i, even := range [...]float64{d[0] * d[0], d[1] * d[1], d[2] * d[2], d[0] * d[1], d[1] * d[2], d[2] * d[0]} {
				for axis, x := range normal {
					from.surface[i][axis] += x * even
					to.surface[i][axis] -= x * even
				}
			}
		}
	}
	for _, l := range m.Lines {
		from, to, d, size := edge(l[0], l[1])
		from.line, to.line, length = from.line.Add(d), to.line.Sub(d), length+size
	}
	var corners digest
	for key, n := range numbers {
		if bends[n].isCorner() {
			corners += digest(0).withVector(key)
		}
	}
	const roughly = 3 // digits
	return corners.withNumber(roundDigits(area, roughly)).withNumber(roundDigits(length, roughly))
}

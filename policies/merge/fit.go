package merge

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// An opening or a filling was made to fit its host as its own side has that. Whether it fits the shape that the other side
// has given the host is told along a grid of lines through it, by where each enters and leaves the host before and after.

const (
	linesAcross = 5     // each way
	edgeMargin  = 0.001 // metres from a feature's edge to the outermost lines, so that a flush edge is inside
	faceReach   = 1.0   // metres from a feature, beyond which a face belongs to another stretch of a host that bends
)

// losesFit reports whether an opening or a filling that makes a move would not sit in its hosts as it did.
// An opening answers for its fillings too, so that no empty hole is left where they cannot follow.
func (f *follower) losesFit(v *version, mv move) bool {
	if !v.isFeature {
		return false
	}
	host := f.hostOf(v)
	if host.isFeature {
		if o := f.outcomeOf(host.product); o != nil && o.side == v.side {
			return false // its opening has answered for it
		}
		return f.misfits(v, mv, host, sitsAlike) || f.misfits(v, mv, f.hostOf(host), sitsAlike)
	}
	for filling := range f.contents(v) {
		if filling.isFeature && filling.isPlacedIn(f.State) && f.misfits(filling, mv, host, sitsAlike) {
			return true
		}
	}
	return f.misfits(v, mv, host, cutsAlike)
}

// A span is a stretch of a line.
type span struct{ from, to float64 }

// overlap is negative for a gap.
func (s span) overlap(t span) float64 { return min(s.to, t.to) - max(s.from, t.from) }

// sitsAlike reports whether a filling keeps half of its depth in its host. One that stood clear of it must stand no farther off.
func sitsAlike(filling, was, is span) bool {
	depth := filling.overlap(was)
	return filling.overlap(is) >= min(depth, depth/2)-change.Noise
}

// cutsAlike reports whether an opening still cuts its host, and breaks through the same faces.
func cutsAlike(opening, was, is span) bool {
	breaks := func(host span) [2]bool {
		return [2]bool{opening.from <= host.from+change.Noise, opening.to >= host.to-change.Noise}
	}
	return opening.overlap(was) < 0 || opening.overlap(is) >= 0 && breaks(was) == breaks(is)
}

// misfits reports whether a host is reshaped in the merged state so that, on some line through a feature, the two are not alike.
func (f *follower) misfits(v *version, mv move, host *version, alike func(feature, was, is span) bool) bool {
	o := f.outcomeOf(host.product)
	if o == nil || o.carried == nil || o.carried.Digest == host.Digest || !v.HasBox || !host.HasBox || !o.carried.HasBox {
		return false
	}
	at := f.frame(v).Placement
	feature := f.surfaceOf(v)
	if len(feature.Points) == 0 {
		return false
	}
	box := geometry.BoxOf(feature.Points...)
	was := facesAt(f.surfaceOf(host), rigid.Within(at, f.frame(host).Placement))
	is := facesAt(f.surfaceOf(o.carried.version), rigid.Within(rigid.Apply(mv.by, at), o.carried.at))

	size := box.Max.Sub(box.Min)
	axis := slices.Index(size[:], slices.Min(size[:]))
	if isOpening := !f.hostOf(v).isFeature; isOpening { // which is often drawn far deeper than its host
		axis = was.thinnestAxis(box)
	}
	depth := span{box.Min[axis], box.Max[axis]}
	return slices.ContainsFunc(gridAcross(box, axis), func(through geometry.Vec) bool {
		before, wasMet := was.near(depth, through, axis)
		after, isMet := is.near(depth, through, axis)
		return wasMet && (!isMet || !alike(depth, before, after))
	})
}

// surfaceOf returns a version's shape in its own coordinates, with no opening cut. With no mesh at hand, that is a box round it.
func (f *follower) surfaceOf(v *version) *meshes.Mesh {
	if v.record == nil {
		box := solids.Placed(cells.Of(cells.Block(v.Box)), rigid.Inverse(f.frame(v).Placement))
		return solids.Mesh(box, geometry.Vec{})
	}
	if v.Mesh.Rough {
		if mesh := f.meshOf(v); mesh != nil {
			return mesh
		}
	}
	return solids.Mesh(solids.Parse(v.Mesh.Pieces), geometry.Vec{})
}

// gridAcross returns a point on each of the lines that go through a box along an axis.
func gridAcross(box geometry.Box, axis int) (points []geometry.Vec) {
	box = box.Grown(-edgeMargin)
	step := box.Max.Sub(box.Min).Times(1.0 / (linesAcross - 1))
	u, v := (axis+1)%3, (axis+2)%3
	for i := range linesAcross {
		for j := range linesAcross {
			p := box.Min
			p[u] += float64(i) * step[u]
			p[v] += float64(j) * step[v]
			points = append(points, p)
		}
	}
	return points
}

// faces are the triangles of a host, in the coordinates of a feature.
type faces [][3]geometry.Vec

func facesAt(mesh *meshes.Mesh, at meshes.Placement) faces {
	placed := make(faces, len(mesh.Triangles))
	for i, corners := range mesh.Triangles {
		for j, corner := range corners {
			placed[i][j] = at.World(mesh.Points[corner])
		}
	}
	return placed
}

// crossings returns where a line along an axis meets the faces, in order.
func (fs faces) crossings(through geometry.Vec, axis int) (found []float64) {
	const slack = 1e-9 // so that no line slips between two triangles
	for _, t := range fs {
		a, b, c := t[0].Sub(through), t[1].Sub(through), t[2].Sub(through)
		weights := geometry.Vec{b.Cross(c)[axis], c.Cross(a)[axis], a.Cross(b)[axis]}
		sum := weights[0] + weights[1] + weights[2]
		if math.Abs(sum) < slack {
			continue
		}
		weights = weights.Times(1 / sum)
		if slices.Min(weights[:]) >= -slack {
			found = append(found, weights.Dot(geometry.Vec{t[0][axis], t[1][axis], t[2][axis]}))
		}
	}
	slices.Sort(found)
	return slices.CompactFunc(found, func(a, b float64) bool { return math.Abs(a-b) <= geometry.Tolerance })
}

// near returns the span of a line between the outermost faces that are within reach of a feature, or false if none is.
func (fs faces) near(feature span, through geometry.Vec, axis int) (span, bool) {
	found := slices.DeleteFunc(fs.crossings(through, axis), func(at float64) bool { return feature.overlap(span{at, at}) < -faceReach })
	if len(found) == 0 {
		return span{}, false
	}
	return span{found[0], found[len(found)-1]}, true
}

// thinnestAxis returns the axis along which lines through a box cross the host soonest.
func (fs faces) thinnestAxis(box geometry.Box) (thinnest int) {
	least := math.Inf(1)
	for axis := range box.Min {
		thickness := 0.0
		for _, through := range gridAcross(box, axis) {
			if found := fs.crossings(through, axis); len(found) > 1 {
				thickness = max(thickness, found[1]-found[0])
			}
		}
		if thickness > 0 && thickness < least {
			least = thickness
			thinnest = axis
		}
	}
	return thinnest
}

package change

import (
	"math"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/precision"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// Tolerances, in metres and in radians.
const (
	step     = 1 / precision.StepsPerMetre
	halfStep = step / 2
	// Noise is what rounding can make of no distance, where several rounded values are put together.
	Noise = 3 * step
)

// A Motion is what has become of a body in the world, whatever frames of reference it was given in.
type Motion struct {
	By        geometry.Vec // how far the shape has moved; exactly zero if it has not
	Congruent bool         // it is the same shape in the world, but for that shift
	Turned    bool         // its own axes point another way
	Reframed  bool         // it is congruent, and its placement does not say how it has moved

	hasBox, sameBox bool
	redrawn         bool // it is reframed, and has other coordinates in its own frame
}

// IsStill reports whether the shape is the same in the world.
func (m Motion) IsStill() bool { return m.Congruent && m.By == geometry.Vec{} }

// IsBookkeeping reports whether the difference in one of the product's slots comes from its frame of reference alone.
func (m Motion) IsBookkeeping(slot *events.Slot) bool {
	if !IsOfFrame(slot) {
		return false
	}
	switch slot.Name {
	case "frame":
		return true
	case "origin":
		return m.By == geometry.Vec{} || m.Reframed && m.hasBox
	case "x_axis", "z_axis":
		return m.Congruent || !m.Turned
	case "min", "max":
		return m.IsStill() && m.sameBox
	case components.ShapeViews:
		return m.redrawn // they are drawn in the same coordinates, and so must differ
	}
	return m.Congruent
}

// Compare returns what has become of a body. It returns false if the two are in different sites, and nothing relates those.
func Compare(was, is *Body) (m Motion, ok bool) {
	located := was.Located && is.Located
	m.hasBox = was.HasBox && is.HasBox
	if !located && !m.hasBox && was.Site != is.Site {
		return m, false
	}
	from, to := was.Own, is.Own
	if located {
		from, to = was.At, is.At
	}
	angle, distance := Tolerances(was, is)
	m.Turned = !rigid.Aligned(from, to, angle)
	m.Congruent = areCongruent(was, is, m.Turned) || m.Turned && was.Digest == is.Digest && is.isSymmetrical(from, to)
	if m.Turned && is.IsHanded {
		m.Congruent = false
	}
	origin := to.Origin.Sub(from.Origin)
	if origin.Len() <= distance {
		origin = geometry.Vec{}
	}
	if !m.hasBox {
		m.By = origin
		return m, true
	}

	m.By = shiftOf(was, is, m, origin)
	m.Reframed = m.Congruent && (m.Turned || was.Site != is.Site || located && m.By.Sub(origin).Len() > Noise)
	m.redrawn = m.Reframed && was.Mesh.Name != "" && is.Mesh.Name != "" && !DrawnAlike(was, is)
	// Noise may tip the rounding of a corner, when that is worked out in another frame or by a merge.
	mayBeNoise := m.Reframed || m.IsStill() && DrawnAlike(was, is)
	m.sameBox = was.Box == is.Box || mayBeNoise && isWithinAStep(is.Box.Min.Sub(was.Box.Min)) && isWithinAStep(is.Box.Max.Sub(was.Box.Max))
	if m.Congruent && m.sameBox {
		m.By = geometry.Vec{}
	}
	return m, true
}

// Tolerances returns the angle and the distance within which the placements of two bodies in the world are the same.
// Those that are worked out through different sites carry the rounding of the sites' axes, which grows with distance.
func Tolerances(a, b *Body) (angle, distance float64) {
	areMeshed := a.Mesh.Name != "" && b.Mesh.Name != ""
	if areMeshed || a.Site == b.Site && rigid.Near(a.SiteAt(), b.SiteAt(), rigid.Tolerance) {
		return halfStep, halfStep
	}
	if rigid.IsSquare(a.SiteAt()) && rigid.IsSquare(b.SiteAt()) {
		return halfStep, Noise
	}
	return Noise, Noise + step*(a.Own.Origin.Len()+b.Own.Origin.Len())
}

func isWithinAStep(v geometry.Vec) bool {
	return max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2])) < step+halfStep
}

// areCongruent goes by the digest in the body's own axes wherever it can, since that sees more than the one in the world's.
func areCongruent(was, is *Body, turned bool) bool {
	if !turned {
		return was.Digest == is.Digest
	}
	return was.Mesh.WorldDigest != "" && was.Mesh.WorldDigest == is.Mesh.WorldDigest
}

// shiftOf returns how far a body with a box has moved, given how far its origin has.
func shiftOf(was, is *Body, m Motion, origin geometry.Vec) geometry.Vec {
	low, high := is.Box.Min.Sub(was.Box.Min), is.Box.Max.Sub(was.Box.Max)
	isFlipped := m.Congruent && m.Turned
	switch {
	case !isFlipped && DrawnAlike(was, is):
		return origin
	case m.Congruent && low.Sub(high).Len() <= Noise:
		return low
	case m.Congruent: // an opening has cut one of the boxes, and pieces have none
		if by, ok := piecesShift(was.pieces(was.At), is.pieces(is.At)); ok {
			return by.Tidy()
		}
	case was.Digest == is.Digest && (was.Mesh.Name == "" || is.Mesh.Name == ""):
		return origin
	}
	// The origin's move counts as far as both ends of the box bear it out. So a wall that is made longer at its start has not moved.
	var by geometry.Vec
	for i := range by {
		if low[i]*high[i] > 0 {
			by[i] = min(max(origin[i], min(low[i], high[i])), max(low[i], high[i]))
		}
	}
	return by
}

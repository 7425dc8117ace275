package ifc

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// A leg is a part of a curve that is all of one kind. It knows which way the true curve runs, which its chords do not tell.
type leg struct {
	points  []vec           // at least two
	tangent func(p vec) vec // either way, and of any length; nil if the chords are the curve
}

// direction returns the way that the leg runs at a point, on the side of a chord there. It is zero if the chord tells as much.
func (l *leg) direction(p, chord vec) vec {
	if l.tangent == nil {
		return vec{}
	}
	along := l.tangent(p).Unit()
	return along.Times(math.Copysign(1, along.Dot(chord)))
}

// legs returns those of a curve, in order.
func (b *build) legs(it item) (legs []leg) {
	switch {
	case it.is("IfcCompositeCurve"):
		for segment := range it.refs("Segments") {
			if b.nesting >= maxCurveNesting || !b.Spend(1) {
				return nil
			}
			b.nesting++
			legs = joinedLegs(legs, b.legs(segment.ref("ParentCurve")), isFalse(segment, "SameSense"))
			b.nesting--
		}
	case it.is("IfcIndexedPolyCurve") && it.get("Segments").Len() > 0:
		for segment := range it.get("Segments").Items() {
			if l := b.indexedLeg(it.ref("Points").get("CoordList"), segment); len(l.points) > 1 {
				legs = append(legs, l)
			}
		}
	default:
		if points := b.curve(it); len(points) > 1 {
			legs = []leg{{points, b.tangentOf(it)}}
		}
	}
	return legs
}

// joinedLegs is [chained] for legs.
func joinedLegs(legs, next []leg, backwards bool) []leg {
	turn := func() {
		slices.Reverse(next)
		for _, l := range next {
			slices.Reverse(l.points)
		}
	}
	end := func(legs []leg) vec {
		points := legs[len(legs)-1].points
		return points[len(points)-1]
	}
	if backwards {
		turn()
	}
	if len(legs) > 0 && len(next) > 0 && fitsOnlyBackwards(end(legs), next[0].points[0], end(next)) {
		turn()
	}
	return append(legs, next...)
}

func (b *build) indexedLeg(list, segment step.Value) leg {
	l := leg{points: b.listed(list, step.Value{}, segment)}
	if len(l.points) != 3 || segment.Type() != "IFCARCINDEX" {
		return l
	}
	if centre, normal, ok := forms.CircleThrough(l.points[0], l.points[1], l.points[2]); ok {
		l.points = forms.ArcThrough(l.points[0], l.points[1], l.points[2])
		l.tangent = func(p vec) vec { return normal.Cross(p.Sub(centre)) }
		b.Spend(len(l.points))
	}
	return l
}

// tangentOf takes a curve that has been built, and so does not contain itself.
func (b *build) tangentOf(it item) func(p vec) vec {
	switch {
	case it.is("IfcTrimmedCurve"):
		return b.tangentOf(it.ref("BasisCurve"))
	case it.is("IfcSurfaceCurve"):
		return b.tangentOf(it.ref("Curve3D"))
	case it.is("IfcConic"):
		centre, x, y := b.halfAxes(it)
		return func(p vec) vec {
			cos, sin := p.Sub(centre).Dot(x)/x.Dot(x), p.Sub(centre).Dot(y)/y.Dot(y)
			return y.Times(cos).Sub(x.Times(sin))
		}
	case it.is("IfcBSplineCurve"):
		if knots, control := b.controls(it); control != nil && knots.Degree > 1 {
			return func(p vec) vec { return knots.TangentAtEnd(p, control) }
		}
	}
	return nil
}

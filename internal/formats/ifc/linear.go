package ifc

import (
	"math"

	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// maxCoursePoints bounds the work of following one curve that things are placed along.
// Each point of a polyline counts twice: once for the curve, and once for its legs.
const maxCoursePoints = 100_000

// A course gives the station at a distance along a curve, if there is one.
type course func(distance float64) (_ forms.Station, ok bool)

// alongCurve returns the frame of an IfcLinearPlacement, if its curve can be followed that far.
// Its offsets are to the left of the curve, upwards from it, and along it.
func (p *places) alongCurve(placement item) (frame, bool) {
	axes := placement.ref("RelativePlacement")
	location := axes.ref("Location")
	at, ok := p.station(location.ref("BasisCurve"), location.get("DistanceAlong"))
	if !ok {
		return identity, false
	}
	left, up := at.Along.Across()
	offset := func(way vec, attribute string) vec { return way.Times(location.number(attribute, 0) * p.shapes.scale) }
	origin := at.Point.Add(offset(left, "OffsetLateral")).Add(offset(up, "OffsetVertical")).Add(offset(at.Along, "OffsetLongitudinal"))
	x := direction(axes.ref("RefDirection"), vector(at.Along))
	_, above := vec(x).Across()
	return newFrame(vector(origin), x, direction(axes.ref("Axis"), vector(above))), origin.Len() < maxReach
}

func (p *places) station(curve item, distance step.Value) (_ forms.Station, ok bool) {
	along, given := distance.Number()
	if !curve.Exists() || !given || isParameter(distance) {
		return forms.Station{}, false
	}
	follow, known := p.courses[curve.Index()]
	if !known {
		const allowance = maxCoursePoints * forms.PieceWork
		b := (&mesher{shapes: p.shapes}).begin(nil)
		b.Work = allowance
		follow = b.course(curve)
		if !p.shapes.spend((allowance-max(b.Work, 0))/forms.PieceWork/16) || b.Work < 0 || b.problem != "" {
			follow = nil
		}
		p.courses[curve.Index()] = follow
	}
	if follow == nil {
		return forms.Station{}, false
	}
	return follow(along * p.shapes.scale)
}

// isParameter reports whether a measure along a curve is no length. Tools do not agree on what it is then.
func isParameter(measure step.Value) bool {
	x, _ := measure.Number()
	return measure.Type() == "IFCPARAMETERVALUE" && x != 0
}

// course notes a problem if it cannot follow all of a curve.
func (b *build) course(curve item) course {
	switch {
	case curve.is("IfcGradientCurve"):
		return b.gradient(curve)
	case curve.ref("BaseCurve").Exists():
		b.unknown(curve)
		return nil
	case curve.is("IfcLine"): // which has no ends
		from, along := b.point(curve.ref("Pnt")), vec(direction(curve.ref("Dir").ref("Orientation"), xAxis))
		return func(distance float64) (forms.Station, bool) {
			return forms.Straight(from, from.Add(along)).At(distance), true
		}
	}
	return b.plan(curve).At
}

// plan follows an ordinary curve, or the segments of an alignment.
func (b *build) plan(curve item) *forms.Course {
	c := new(forms.Course)
	if b.shapes.item(curve.get("Segments").At(0)).is("IfcCurveSegment") {
		for segment := range curve.refs("Segments") {
			c.Add(b.alignmentSegment(segment))
		}
		return c
	}
	if len(b.curve(curve)) < 2 {
		return c
	}
	for _, l := range b.legs(curve) {
		for i, to := range l.points[1:] {
			from := l.points[i]
			c.Add(forms.Bow(from, to, l.direction(from, to.Sub(from))))
		}
	}
	return c
}

// gradient follows a curve in plan, at the heights that a profile gives for each distance in plan.
func (b *build) gradient(curve item) course {
	base := curve.ref("BaseCurve")
	if base.ref("BaseCurve").Exists() {
		b.unknown(base)
	}
	plan := b.plan(base)
	profile := new(forms.Course)
	for segment := range curve.refs("Segments") {
		if segment.ref("ParentCurve").is("IfcPolynomialCurve") {
			profile.Add(b.parabola(segment))
		} else {
			profile.Add(b.alignmentSegment(segment))
		}
	}
	return func(distance float64) (forms.Station, bool) {
		at, inPlan := plan.At(distance)
		height, inProfile := profile.Over(distance)
		at.Point[2] = height.Point[1]
		at.Along = at.Along.Times(height.Along[0]).Add(vec{0, 0, height.Along[1]})
		return at, inPlan && inProfile
	}
}

// alignmentSegment reads an IfcCurveSegment: a length of a line, a circle or a clothoid, moved to start at its placement.
func (b *build) alignmentSegment(segment item) forms.Stretch {
	parent := segment.ref("ParentCurve")
	start, length := b.length(segment, "SegmentStart"), b.length(segment, "SegmentLength")
	var heading func(distance float64) float64
	switch radius, constant := b.length(parent, "Radius"), b.length(parent, "ClothoidConstant"); {
	case !b.Spend(1) || !segment.is("IfcCurveSegment") || isParameter(segment.get("SegmentStart")) || isParameter(segment.get("SegmentLength")):
		b.fail(malformed)
	case segment.ref("Placement").is("IfcAxis2PlacementLinear"):
		b.unknown(segment)
	case length == 0: // it marks the end
	case parent.is("IfcLine"):
		heading = func(float64) float64 { return 0 }
	case radius > 0:
		heading = func(distance float64) float64 { return distance / radius }
	case constant != 0:
		heading = func(distance float64) float64 { return distance * distance / (2 * constant * math.Abs(constant)) }
	default:
		b.unknown(parent)
	}
	if heading == nil {
		return forms.Stretch{}
	}
	return forms.Steered(b.position(segment.ref("Placement")), math.Abs(length), func(distance float64) float64 {
		return heading(start+math.Copysign(distance, length)) - heading(start)
	})
}

// parabola reads a segment of a profile whose height is of the second degree in x. It goes by x, and not by its length.
func (b *build) parabola(segment item) forms.Stretch {
	parent := segment.ref("ParentCurve")
	xs, ys := parent.get("CoefficientsX"), parent.get("CoefficientsY")
	if !b.Spend(1) || xs.Len() != 2 || vectorOf(xs)[1] != 1 || ys.Len() > 3 {
		b.unknown(parent)
		return forms.Stretch{}
	}
	at := b.position(segment.ref("Placement"))
	slope, bend := at.X[1]/at.X[0], vectorOf(ys)[2]/b.shapes.scale
	return forms.Stretch{Length: b.length(segment, "SegmentLength"), At: func(x float64) forms.Station {
		return forms.Station{Point: at.Origin.Add(vec{x, (slope + bend*x) * x}), Along: vec{1, slope + 2*bend*x}.Unit()}
	}}
}

package ifc

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// wire adds an item that has no surface, and reports whether it is one.
func (b *build) wire(it item) bool {
	switch {
	case it.is("IfcCartesianPoint"):
		b.Line([]vec{b.point(it)})
	case it.is("IfcVertexPoint"):
		b.Line([]vec{b.point(it.ref("VertexGeometry"))})
	case it.is("IfcCurve"), it.is("IfcEdge"), it.is("IfcPath"), it.is("IfcLoop"):
		b.Line(b.curve(it))
	default:
		return false
	}
	return true
}

// curve returns points along a curve, an edge or a loop, which the caller may change.
func (b *build) curve(it item) (points []vec) {
	if b.nesting >= maxCurveNesting {
		b.Work = -1
	}
	if !b.Spend(1) {
		return nil
	}
	b.nesting++
	points = b.trace(it)
	b.nesting--
	if !b.Spend(len(points)) {
		return nil
	}
	return forms.Distinct(points)
}

func (b *build) trace(it item) (points []vec) {
	switch {
	case it.is("IfcPolyLoop"), it.is("IfcPolyline"):
		points = make([]vec, 0, it.Arg(0).Len())
		for v := range it.Arg(0).Items() {
			if point := v.Instance(); point.Exists() {
				points = append(points, vec(b.shapes.point(point.Arg(0))))
			}
		}
	case it.is("IfcIndexedPolyCurve"):
		return b.indexed(it)
	case it.is("IfcTrimmedCurve"):
		return b.trimmed(it.ref("BasisCurve"), b.trimOf(it, "Trim1"), b.trimOf(it, "Trim2"), !isFalse(it, "SenseAgreement"))
	case it.is("IfcConic"):
		return b.trimmed(it, trim{}, trim{}, true)
	case it.is("IfcLine"):
		return b.trimmed(it, trim{}, trim{parameter: 1}, true)
	case it.is("IfcCompositeCurve") && !it.ref("BaseCurve").Exists():
		for segment := range it.refs("Segments") {
			if segment.is("IfcCurveSegment") {
				b.unknown(segment)
				return nil
			}
			points = chained(points, reversedIf(isFalse(segment, "SameSense"), b.curve(segment.ref("ParentCurve"))))
		}
	case it.is("IfcBSplineCurve"):
		return b.spline(it)
	case it.is("IfcOffsetCurve2D"):
		return forms.Offset(b.curve(it.ref("BasisCurve")), b.length(it, "Distance"))
	case it.is("IfcSurfaceCurve"):
		return b.curve(it.ref("Curve3D"))
	case it.is("IfcEdgeLoop"), it.is("IfcPath"):
		for edge := range it.refs("EdgeList") {
			points = append(points, b.curve(edge)...)
		}
	case it.is("IfcOrientedEdge"):
		return reversedIf(isFalse(it, "Orientation"), b.curve(it.ref("EdgeElement")))
	case it.is("IfcEdge"):
		return b.edge(it)
	case !it.is("IfcVertexLoop"):
		b.unknown(it)
	}
	return points
}

func reversedIf(reverse bool, points []vec) []vec {
	if reverse {
		slices.Reverse(points)
	}
	return points
}

// chained adds a segment to a curve. Some tools state its sense wrongly, so one that fits only backwards is turned.
func chained(points, segment []vec) []vec {
	if len(points) > 0 && len(segment) > 0 {
		end := points[len(points)-1]
		reversedIf(fitsOnlyBackwards(end, segment[0], segment[len(segment)-1]), segment)
		if end.Sub(segment[0]).Len() < looseJoint {
			segment = segment[1:]
		}
	}
	return append(points, segment...)
}

// looseJoint is how far apart, in metres, two segments of a curve may be and still join.
const looseJoint = 1e-4

func fitsOnlyBackwards(joint, first, last vec) bool {
	return joint.Sub(first).Len() > looseJoint && joint.Sub(last).Len() < looseJoint
}

func (b *build) edge(it item) []vec {
	from, to := b.point(it.ref("EdgeStart").ref("VertexGeometry")), b.point(it.ref("EdgeEnd").ref("VertexGeometry"))
	basis := it.ref("EdgeGeometry")
	if !basis.Exists() || basis.is("IfcLine") {
		return []vec{from, to}
	}
	points := b.trimmed(basis, trim{point: &from}, trim{point: &to}, !isFalse(it, "SameSense"))
	if len(points) < 2 {
		return []vec{from, to}
	}
	points[0], points[len(points)-1] = from, to
	return points
}

// listed returns the points that some indices pick from a list, by way of a renumbering if there is one.
func (b *build) listed(list, renumbering, indices step.Value) []vec {
	if !b.Spend(indices.Bare().Len()) {
		return nil
	}
	points := make([]vec, 0, indices.Bare().Len())
	for index := range indices.Items() {
		if renumbering.Len() > 0 {
			index = pick(renumbering, index)
		}
		coordinates := pick(list, index)
		if coordinates.Len() == 0 {
			b.fail(malformed)
			return nil
		}
		points = append(points, vec(b.shapes.point(coordinates)))
	}
	return points
}

func (b *build) indexed(it item) (points []vec) {
	list, segments := it.ref("Points").get("CoordList"), it.get("Segments")
	for i := 0; i < list.Len() && segments.Len() == 0; i++ {
		points = append(points, vec(b.shapes.point(list.At(i))))
	}
	for segment := range segments.Items() {
		part := b.listed(list, step.Value{}, segment)
		if len(part) == 3 && segment.Type() == "IFCARCINDEX" {
			part = forms.ArcThrough(part[0], part[1], part[2])
			b.Spend(len(part))
		}
		points = append(points, part...)
	}
	return points
}

// A trim is an end of a curve: a point if there is one, else a parameter in the file's units.
type trim struct {
	point     *vec
	parameter float64
}

// trimOf prefers a point, which does not depend on the unit of angles that so many files misstate.
func (b *build) trimOf(it item, attribute string) (t trim) {
	for v := range it.get(attribute).Items() {
		if x, ok := v.Number(); ok {
			t.parameter = x
		} else if point := it.source.item(v); point.is("IfcCartesianPoint") {
			t.point = new(b.point(point))
		}
	}
	return t
}

func (b *build) trimmed(basis item, from, to trim, forwards bool) []vec {
	switch {
	case basis.is("IfcConic"):
		return b.conic(basis, from, to, forwards)
	case basis.is("IfcLine"):
		along := vec(direction(basis.ref("Dir").ref("Orientation"), xAxis)).Times(basis.ref("Dir").number("Magnitude", 1) * b.shapes.scale)
		at := func(t trim) vec {
			if t.point != nil {
				return *t.point
			}
			return b.point(basis.ref("Pnt")).Add(along.Times(t.parameter))
		}
		return []vec{at(from), at(to)}
	}
	points := b.curve(basis)
	if len(points) < 2 {
		return nil
	}
	last := float64(len(points) - 1)
	at := func(t trim) float64 {
		switch {
		case t.point != nil:
			return forms.Nearest(points, *t.point)
		case basis.is("IfcBSplineCurve"):
			if knots, control := b.controls(basis); control != nil {
				return forms.Nearest(points, knots.At(t.parameter, control).Point())
			}
		case !basis.is("IfcPolyline"):
			b.unknown(basis)
		}
		return t.parameter
	}
	start, end := at(from), at(to)
	if !forwards {
		start, end = end, start
	}
	if start >= end && points[0].Sub(points[len(points)-1]).Len() < forms.Gap {
		return reversedIf(!forwards, append(forms.Between(points, start, last), forms.Between(points, 0, end)...))
	}
	return reversedIf(!forwards, forms.Between(points, start, end))
}

func (b *build) halfAxes(conic item) (centre, x, y vec) {
	at, radius := b.position(conic.ref("Position")), b.length(conic, "Radius")
	return at.Origin, at.X.Times(radius + b.length(conic, "SemiAxis1")), at.Y.Times(radius + b.length(conic, "SemiAxis2"))
}

func (b *build) conic(it item, from, to trim, forwards bool) []vec {
	centre, x, y := b.halfAxes(it)
	angle := func(t trim) float64 {
		if t.point == nil {
			return t.parameter * b.shapes.radian
		}
		p := t.point.Sub(centre)
		return math.Atan2(p.Dot(y)/y.Dot(y), p.Dot(x)/x.Dot(x))
	}
	start, end := angle(from), angle(to)
	if !forwards {
		start, end = end, start
	}
	through := math.Mod(math.Mod(end-start, forms.Turn)+forms.Turn, forms.Turn)
	if through < 1e-6 {
		through = forms.Turn
	}
	return reversedIf(!forwards, forms.Arc(centre, x, y, start, through))
}

// knots reads those of a spline in one direction, whose attributes have a prefix. With none it is a Bézier curve.
func (b *build) knots(it item, prefix, multiplicities string) forms.Knots {
	k := forms.Knots{Degree: int(max(0, min(it.number(prefix+"Degree", 0), forms.MaxDegree+1)))}
	values := it.get(prefix + "Knots")
	if values.Len() == 0 {
		k.Values = append(make([]float64, k.Degree+1), slices.Repeat([]float64{1}, k.Degree+1)...)
	}
	for i := 0; i < values.Len() && b.Spend(1); i++ {
		value, _ := values.At(i).Number()
		times, _ := it.get(multiplicities).At(i).Number()
		for range int(max(0, min(times, forms.MaxDegree+1))) {
			k.Values = append(k.Values, value)
		}
	}
	return k
}

func (b *build) control(point, weight step.Value) forms.Control {
	w, ok := weight.Number()
	if !ok {
		w = 1
	}
	return forms.Control{Weighted: vec(b.shapes.point(point.Instance().Arg(0))).Times(w), Weight: w}
}

// controls reads a spline curve. The function is nil if it is malformed.
func (b *build) controls(it item) (forms.Knots, func(int) forms.Control) {
	knots, points, weights := b.knots(it, "", "KnotMultiplicities"), it.get("ControlPointsList"), it.get("WeightsData")
	if !knots.Fit(points.Len()) {
		b.fail(malformed)
		return knots, nil
	}
	return knots, func(i int) forms.Control { return b.control(points.At(i), weights.At(i)) }
}

func (b *build) spline(it item) (points []vec) {
	if knots, control := b.controls(it); control != nil {
		for _, t := range knots.Samples() {
			points = append(points, knots.At(t, control).Point())
		}
	}
	return points
}

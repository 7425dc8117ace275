package ifc

import (
	"math"

	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// canonical returns the way to digest a class. Where one shape can be written
// in several ways, it digests the meaning and not the arguments.
func canonical(class *ifcschema.Class) func(*shapes, item) digest {
	switch class.Name {
	case "IfcCartesianPoint":
		return func(s *shapes, it item) digest { return s.corner(it.Arg(0)) }
	case "IfcDirection":
		return func(_ *shapes, it item) digest { return digest(1).withVector(direction(it, vector{}).roundDirection()) }
	case "IfcAxis1Placement", "IfcAxis2Placement2D", "IfcAxis2Placement3D":
		return func(s *shapes, it item) digest { return s.frame(it).digest() }
	case "IfcHalfSpaceSolid", "IfcBoxedHalfSpace", "IfcPolygonalBoundedHalfSpace":
		return (*shapes).halfSpace
	case "IfcPolyline", "IfcPolyLoop":
		return (*shapes).polyline
	case "IfcIndexedPolyCurve":
		return (*shapes).indexedCurve
	case "IfcTriangulatedFaceSet", "IfcPolygonalFaceSet":
		return (*shapes).faceSet
	case "IfcLine":
		return func(s *shapes, it item) digest {
			return s.of(it.ref("Pnt")).with(s.of(it.ref("Dir").ref("Orientation")))
		}
	case "IfcTrimmedCurve":
		return (*shapes).trimmedCurve
	}
	if isEntity(class) {
		return func(_ *shapes, it item) digest { return digestOf(it.text("GlobalId")) }
	}
	if class.Is("IfcCartesianTransformationOperator") {
		return (*shapes).transformation
	}
	return (*shapes).general
}

func (s *shapes) corner(coordinates step.Value) digest {
	return digest(0).withVector(s.point(coordinates).roundPoint())
}

// halfSpace ignores how a cutting plane is turned about its own normal.
func (s *shapes) halfSpace(it item) digest {
	surface := it.ref("BaseSurface")
	if !surface.is("IfcPlane") {
		return s.general(it)
	}
	plane := s.frame(surface.ref("Position"))
	if it.text("AgreementFlag") == "T" {
		plane.z = plane.z.times(-1)
	}
	plane = plane.rounded()
	return digestOf("half-space").withVector(plane.origin).withVector(plane.z).
		with(s.of(it.ref("Position"))).with(s.of(it.ref("PolygonalBoundary")))
}

// transformation is zero for one that changes nothing.
func (s *shapes) transformation(it item) digest {
	f := newFrame(s.point(it.ref("LocalOrigin").Arg(0)), direction(it.ref("Axis1"), xAxis), direction(it.ref("Axis3"), zAxis))
	x := it.number("Scale", 1)
	scale := vector{x, it.number("Scale2", x), it.number("Scale3", x)}
	if y := f.z.cross(f.x); direction(it.ref("Axis2"), y).dot(y) < 0 { // a mirror
		scale[1] = -scale[1]
	}
	if scale = scale.round(stepsPerRatio); scale == (vector{1, 1, 1}) {
		return f.digest()
	}
	return f.digest().withVector(scale)
}

// trimmedCurve converts the parameters, whose unit depends on the curve.
func (s *shapes) trimmedCurve(it item) digest {
	basis := it.ref("BasisCurve")
	parameter := func(x float64) float64 {
		switch {
		case basis.is("IfcConic"):
			return roundAngle(x * s.radian)
		case basis.is("IfcLine"):
			return roundLength(x * basis.ref("Dir").number("Magnitude", 1) * s.scale)
		}
		return roundTo(x, stepsPerRatio)
	}
	d := s.of(basis).with(digestOf(it.text("SenseAgreement")))
	for _, end := range [...]string{"Trim1", "Trim2"} {
		var sum digest
		for v := range it.get(end).Items() {
			if x, ok := v.Number(); ok {
				sum += digest(0).withNumber(parameter(x))
			}
			sum += s.of(s.item(v))
		}
		d = d.with(sum)
	}
	return d
}

// A path is digested as the set of its directed edges, so it does not matter at
// which corner a closed one starts.
type path struct {
	first, last, edges digest
	started            bool
}

func (p *path) to(corner digest) {
	if !p.started {
		p.first, p.started = corner, true
	} else if corner != p.last {
		p.edges += p.last.with(corner)
	}
	p.last = corner
}

func (p *path) closed() digest {
	p.to(p.first)
	return digest(0).with(p.edges)
}

func (p *path) open() digest { return digest(0).with(p.edges) }

func (s *shapes) polyline(it item) digest {
	var p path
	for v := range it.Arg(0).Items() {
		p.to(s.of(s.item(v)))
	}
	if it.class.Name == "IfcPolyLoop" {
		return p.closed()
	}
	return p.open()
}

// indexedCurve agrees with polyline where there are no arcs.
func (s *shapes) indexedCurve(it item) digest {
	points, segments := it.ref("Points").get("CoordList"), it.get("Segments")
	var p path
	if segments.Len() == 0 && s.spend(points.Len()) {
		for point := range points.Items() {
			p.to(s.corner(point))
		}
	}
	for segment := range segments.Items() {
		for index := range segment.Items() {
			p.to(s.corner(pick(points, index)))
		}
		if segment.Type() == "IFCARCINDEX" {
			p.edges += digestOf("arc").with(s.corner(pick(points, segment.Bare().At(1))))
		}
	}
	return p.open()
}

// faceSet ignores the order of points and faces, and the normals.
func (s *shapes) faceSet(it item) digest {
	points, renumbering := it.ref("Coordinates").get("CoordList"), it.get("PnIndex")
	loop := func(indices step.Value) digest {
		var p path
		for index := range indices.Items() {
			if renumbering.Len() > 0 {
				index = pick(renumbering, index)
			}
			p.to(s.corner(pick(points, index)))
		}
		return p.closed()
	}
	var faces digest
	for triangle := range it.get("CoordIndex").Items() {
		faces += loop(triangle)
	}
	for face := range it.refs("Faces") {
		var holes digest
		for hole := range face.get("InnerCoordIndices").Items() {
			if !s.spend(1 + hole.Len()) {
				return 0
			}
			holes += loop(hole)
		}
		if outer := face.get("CoordIndex"); s.spend(outer.Len()) {
			faces += loop(outer).with(holes)
		}
	}
	return digestOf("faces").with(faces)
}

// pick returns the item of a list at an index that counts from one.
func pick(list, index step.Value) step.Value {
	i, _ := index.Number()
	return list.At(int(max(0, min(i, math.MaxInt32))) - 1)
}

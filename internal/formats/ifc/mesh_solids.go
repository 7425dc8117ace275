package ifc

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
)

// swept adds a solid or a surface that a section makes as it moves, and reports whether the item is one.
func (b *build) swept(it item) bool {
	if it.is("IfcSweptDiskSolid") {
		b.pipe(it)
		return true
	}
	if !it.is("IfcSweptAreaSolid") && !it.is("IfcSweptSurface") {
		return false
	}
	section := b.part(it.source.item(it.Arg(0)))
	if section == nil {
		return true
	}
	end := section
	if tapered := it.ref("EndSweptArea"); tapered.Exists() {
		if end = b.part(tapered); end == nil || len(end.Points) != len(section.Points) {
			b.fail(malformed)
			end = section
		}
	}
	switch {
	case it.is("IfcExtrudedAreaSolid"), it.is("IfcSurfaceOfLinearExtrusion"):
		b.Extrude(section, end, vec(direction(it.ref("ExtrudedDirection"), zAxis)).Times(b.length(it, "Depth")))
	case it.is("IfcRevolvedAreaSolid"):
		axis := b.position(it.ref("Axis"))
		b.Revolve(section, end, axis.Origin, axis.Z, it.number("Angle", 0)*b.shapes.radian)
	case it.is("IfcSurfaceOfRevolution"):
		axis := b.position(it.ref("AxisPosition"))
		b.Revolve(section, end, axis.Origin, axis.Z, forms.Turn)
	default:
		b.Sweep(section, b.directrix(it), b.reference(it))
	}
	b.Transform(b.position(it.ref("Position")))
	return true
}

// directrix returns the path of a sweep.
func (b *build) directrix(it item) forms.Path {
	path := forms.Path{Points: b.sweptPart(it)}
	last := len(path.Points) - 1
	if last < 1 {
		return path
	}
	if legs := b.legs(it.ref("Directrix")); len(legs) > 0 {
		path.Start = legs[0].direction(path.Points[0], path.Points[1].Sub(path.Points[0]))
		path.End = legs[len(legs)-1].direction(path.Points[last], path.Points[last].Sub(path.Points[last-1]))
	}
	return path
}

// sweptPart takes the whole of a composite or indexed curve, whose parameters every tool counts in its own way.
func (b *build) sweptPart(it item) []vec {
	curve, from, to := it.ref("Directrix"), it.number("StartParam", 0), it.number("EndParam", 0)
	if curve.is("IfcConic") && to != from || curve.is("IfcLine") && to > from {
		return forms.Distinct(b.trimmed(curve, trim{parameter: from}, trim{parameter: to}, true))
	}
	points := b.curve(curve)
	to = it.number("EndParam", float64(len(points)))
	if !curve.is("IfcPolyline") || to <= from || from == 0 && b.meansTheEnd(to, points) {
		return points
	}
	return forms.Between(points, from, to)
}

// meansTheEnd reports whether a parameter of a polyline is its end as exporters write it: 1, or its length.
// By the letter of the standard it counts segments.
func (b *build) meansTheEnd(parameter float64, points []vec) bool {
	var length float64
	for i := 1; i < len(points); i++ {
		length += points[i].Sub(points[i-1]).Len()
	}
	return parameter == 1 || math.Abs(parameter*b.shapes.scale-length) < 1e-3*length
}

// reference says where the x of a swept section points.
func (b *build) reference(it item) func(along vec) vec {
	surface := it.ref("ReferenceSurface")
	at := b.position(surface.ref("Position"))
	switch {
	case surface.is("IfcSurfaceOfLinearExtrusion"):
		return func(along vec) vec {
			return along.Cross(at.Turn(vec(direction(surface.ref("ExtrudedDirection"), zAxis))))
		}
	case surface.is("IfcCylindricalSurface"):
		return func(along vec) vec { return along.Cross(at.Z) }
	case surface.Exists():
		return func(vec) vec { return at.Z }
	}
	return func(vec) vec { return vec(direction(it.ref("FixedReference"), vector{})) }
}

// section returns an area as a section.
func (b *build) section(rings ...[]vec) *meshes.Mesh {
	var section forms.Builder
	section.Work = b.Work
	section.Region(rings...)
	b.Work = section.Work
	return &section.Mesh
}

func (b *build) pipe(it item) {
	path := b.directrix(it)
	corners := path.Points
	if radius := b.length(it, "FilletRadius"); radius > 0 && len(corners) > 2 {
		rounded := []vec{corners[0]}
		for i := 2; i < len(corners) && b.Spend(forms.Steps(radius, math.Pi)); i++ {
			rounded = append(rounded, forms.Fillet(corners[i-2], corners[i-1], corners[i], radius, 0.5)...)
		}
		path.Points = forms.Distinct(append(rounded, corners[len(corners)-1]))
	}
	b.Sweep(b.section(annulus(b.length(it, "Radius"), b.length(it, "InnerRadius"))...), path, func(vec) vec { return vec{} })
}

// primitive adds a solid that is given by a few dimensions, and reports whether the item is one.
func (b *build) primitive(it item) bool {
	size := func(attribute string) float64 { return b.length(it, attribute) }
	x, y, radius := size("XLength")+size("XDim"), size("YLength")+size("YDim"), size("Radius")+size("BottomRadius")
	base, height := []vec{{}, {x, 0}, {x, y}, {0, y}}, size("Height")+size("ZLength")+size("ZDim")
	pointed := func(base []vec, apex vec) {
		section := b.section(base)
		b.Extrude(section, &meshes.Mesh{Points: make([]vec, len(section.Points))}, apex)
	}
	at := b.position(it.ref("Position"))
	switch {
	case it.is("IfcBlock"), it.is("IfcBoundingBox"):
		b.Prism(base, 0, height)
		at.Origin = at.Origin.Add(b.point(it.ref("Corner")))
	case it.is("IfcRightCircularCylinder"):
		b.Prism(forms.Ellipse(radius, radius), 0, height)
	case it.is("IfcRectangularPyramid"):
		pointed(base, vec{x / 2, y / 2, height})
	case it.is("IfcRightCircularCone"):
		pointed(forms.Ellipse(radius, radius), vec{0, 0, height})
	case it.is("IfcSphere"):
		half := b.section(forms.Arc(vec{}, vec{radius}, vec{0, radius}, 0, math.Pi))
		b.Revolve(half, half, vec{}, vec{1, 0, 0}, forms.Turn)
	default:
		return false
	}
	b.Transform(at)
	return true
}

// boolean takes a run of differences in one go, so that the host is made into triangles once.
func (b *build) boolean(it item) {
	isDifference := func(it item) bool { return it.get("Operator").Text() == "DIFFERENCE" }
	first, tools := it.ref("FirstOperand"), []item{it.ref("SecondOperand")}
	for isDifference(it) && isDifference(first) {
		if len(tools) >= maxNesting {
			b.fail(circular)
			return
		}
		first, tools = first.ref("FirstOperand"), append(tools, first.ref("SecondOperand"))
	}
	b.Spend(len(tools))
	if first.is("IfcHalfSpaceSolid") && it.get("Operator").Text() == "INTERSECTION" {
		first, tools[0] = tools[0], first
	}
	host := b.part(first)
	if host == nil {
		return
	}
	box := host.Box(meshes.InPlace)
	var cutters []*meshes.Mesh
	for _, tool := range slices.Backward(tools) {
		if tool.is("IfcHalfSpaceSolid") {
			cutters = append(cutters, b.halfSpace(tool, box))
		} else {
			cutters = append(cutters, b.part(tool))
		}
	}
	if it.get("Operator").Text() == "INTERSECTION" && cutters[0] != nil {
		b.mesh = b.withShareOfWork(func(work *int) *meshes.Mesh { return meshes.IntersectWithin(work, host, cutters[0]) })
		return
	}
	switch rest := b.cut(host, cutters...); {
	case isDifference(it), cutters[0] == nil:
		b.mesh = rest
	case len(rest.Triangles) == 0:
		b.mesh = cutters[0]
	default:
		b.Add(rest, forms.Same)
		b.Add(cutters[0], forms.Same)
	}
}

// cut leaves the host whole if the work is too much, since that is nearer the truth than nothing.
func (b *build) cut(host *meshes.Mesh, cutters ...*meshes.Mesh) *meshes.Mesh {
	return b.withShareOfWork(func(work *int) *meshes.Mesh { return meshes.CutWithin(work, host, cutters...) })
}

// withShareOfWork keeps enough work back to finish the item, should an operation give up.
func (b *build) withShareOfWork(operation func(work *int) *meshes.Mesh) *meshes.Mesh {
	work := b.Work * 3 / 4
	b.Work -= work
	result := operation(&work)
	b.Work += max(work, 0)
	if work < 0 {
		b.fail(tooIntricate)
	}
	return result
}

// halfSpace returns as much of a half-space as could reach into a box.
func (b *build) halfSpace(it item, box geometry.Box) *meshes.Mesh {
	surface := it.ref("BaseSurface")
	if !surface.is("IfcPlane") {
		b.unknown(surface)
		return nil
	}
	plane := b.position(surface.ref("Position"))
	inwards := plane.Z
	if !isFalse(it, "AgreementFlag") {
		inwards = inwards.Times(-1)
	}
	centre, reach := box.Min.Add(box.Max).Times(0.5), box.Max.Sub(box.Min).Len()+1
	depth := centre.Sub(plane.Origin).Dot(inwards)
	slab := func(low, high float64) *meshes.Mesh {
		var block forms.Builder
		block.Work = itemWork
		block.Prism(rectangle(2*reach, 2*reach, 0), low, high)
		x, y := inwards.Across()
		block.Transform(forms.Affine{Origin: centre, X: x, Y: y, Z: inwards})
		return &block.Mesh
	}
	if !it.is("IfcPolygonalBoundedHalfSpace") {
		return slab(-depth, max(0, -depth)+reach)
	}
	at := b.position(it.ref("Position"))
	middle := centre.Sub(at.Origin).Dot(at.Z)
	var prism forms.Builder
	outline := forms.Ring(b.curve(it.ref("PolygonalBoundary")))
	prism.Work = b.Work
	prism.Prism(outline, middle-reach, middle+reach)
	prism.Transform(at)
	b.Work = prism.Work
	all := prism.Box(meshes.InPlace).Union(box)
	reach = all.Max.Sub(all.Min).Len()
	return b.cut(&prism.Mesh, slab(min(0, -depth)-reach, -depth))
}

package ifc

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
)

// profile builds a section, as [forms.Builder.Region] describes it.
func (b *build) profile(it item) {
	switch {
	case it.is("IfcParameterizedProfileDef"):
		b.area(it, b.parametric(it))
		b.Transform(b.position(it.ref("Position")))
	case it.is("IfcArbitraryClosedProfileDef"):
		rings := [][]vec{forms.Ring(b.curve(it.ref("OuterCurve")))}
		for hole := range it.refs("InnerCurves") {
			rings = append(rings, forms.Ring(b.curve(hole)))
		}
		b.area(it, rings)
	case it.is("IfcCenterLineProfileDef"):
		line, half := b.curve(it.ref("Curve")), b.length(it, "Thickness")/2
		b.Region(append(forms.Offset(line, -half), reversedIf(true, forms.Offset(line, half))...))
	case it.is("IfcArbitraryOpenProfileDef"):
		b.Line(b.curve(it.ref("Curve")))
	case it.is("IfcCompositeProfileDef"):
		b.join(it, "Profiles")
	case it.is("IfcDerivedProfileDef"):
		by := b.operator(it.ref("Operator"))
		if it.is("IfcMirroredProfileDef") {
			by.X = by.X.Times(-1)
		}
		by.Z = forms.Same.Z
		b.Add(b.part(it.ref("ParentProfile")), by)
		for i := 0; i < len(b.Lines) && by.X.Cross(by.Y)[2] < 0; i++ {
			slices.Reverse(b.Lines[i][:])
		}
	default:
		b.unknown(it)
	}
}

func (b *build) area(profile item, rings [][]vec) {
	if b.Region(rings...); len(b.Triangles) == 0 {
		b.Points, b.Lines, b.problem = nil, nil, cmp.Or(b.problem, malformed)
	} else if profile.get("ProfileType").Text() == "CURVE" {
		b.Triangles = nil
	}
}

func rectangle(x, y, radius float64) []vec {
	radius = min(radius, x, y)
	return forms.Rounded(vec{-x, -y, radius}, vec{x, -y, radius}, vec{x, y, radius}, vec{-x, y, radius})
}

// mirrored completes the corners of half a section with their images, whose x and y are multiplied by these.
func mirrored(x, y float64, half ...vec) []vec {
	for _, c := range slices.Backward(slices.Clone(half)) {
		half = append(half, vec{c[0] * x, c[1] * y, c[2]})
	}
	return forms.Rounded(half...)
}

// parametric returns the rings of a section that is given by its dimensions, centred on its box.
func (b *build) parametric(it item) [][]vec {
	size := func(attribute string) float64 { return b.length(it, attribute) }
	switch wall := size("WallThickness"); {
	case it.is("IfcRectangleProfileDef"):
		x, y := size("XDim")/2, size("YDim")/2
		rings := [][]vec{rectangle(x, y, size("RoundingRadius")+size("OuterFilletRadius"))}
		if wall > 0 && wall < min(x, y) {
			rings = append(rings, rectangle(x-wall, y-wall, size("InnerFilletRadius")))
		}
		return rings
	case it.is("IfcCircleProfileDef"):
		return annulus(size("Radius"), size("Radius")-wall)
	case it.is("IfcEllipseProfileDef"):
		return [][]vec{forms.Ellipse(size("SemiAxis1"), size("SemiAxis2"))}
	case it.is("IfcTrapeziumProfileDef"):
		bottom, top, offset, y := size("BottomXDim"), size("TopXDim"), size("TopXOffset"), size("YDim")/2
		left := -(min(0, offset) + max(bottom, offset+top)) / 2
		return [][]vec{{{left, -y}, {left + bottom, -y}, {left + offset + top, y}, {left + offset, y}}}
	}
	return [][]vec{b.rolled(it)}
}

// annulus gives the hole as many sides as the outline, so that a thin wall keeps its thickness.
func annulus(outer, inner float64) [][]vec {
	ring := forms.Ellipse(outer, outer)
	if inner <= 0 || inner >= outer {
		return [][]vec{ring}
	}
	return [][]vec{ring, forms.Affine{X: vec{inner / outer}, Y: vec{0, inner / outer}}.All(slices.Clone(ring))}
}

// rolled returns the outline of a steel section. A sloping flange has its stated thickness halfway out.
func (b *build) rolled(it item) []vec {
	size := func(attribute string) float64 { return b.length(it, attribute) }
	slope := func(attribute string) float64 { return math.Tan(it.number(attribute, 0) * b.shapes.radian) }
	y, web, flange := (size("Depth")+size("OverallDepth"))/2, size("WebThickness"), size("FlangeThickness")
	root, edge := size("FilletRadius"), size("EdgeRadius")+size("FlangeEdgeRadius")
	switch x := (size("FlangeWidth") + size("OverallWidth") + size("Width")) / 2; {
	case it.is("IfcIShapeProfileDef"), it.is("IfcAsymmetricIShapeProfileDef"):
		side := func(prefix string, up float64) []vec {
			x, thick := cmp.Or(size(prefix+"FlangeWidth")/2, x), cmp.Or(size(prefix+"FlangeThickness"), flange, size("BottomFlangeThickness"))
			rise := (slope(prefix+"FlangeSlope") + slope("FlangeSlope")) * (x - web/2) / 2
			return []vec{
				{x, up * y}, {x, up * (y - thick + rise), cmp.Or(size(prefix+"FlangeEdgeRadius"), edge)},
				{web / 2, up * (y - thick - rise), cmp.Or(size(prefix+"FlangeFilletRadius"), root)},
			}
		}
		return mirrored(-1, 1, append(side("Bottom", -1), reversedIf(true, side("Top", 1))...)...)
	case it.is("IfcLShapeProfileDef"):
		x, t := cmp.Or(x, y), size("Thickness")
		s := slope("LegSlope")
		inner := vec{(t - x - s*(t-y)) / (1 - s*s), (t - y - s*(t-x)) / (1 - s*s), root}
		return forms.Rounded(vec{-x, -y}, vec{x, -y}, vec{x, t - y - s*x, edge}, inner, vec{t - x - s*y, y, edge}, vec{-x, y})
	case it.is("IfcTShapeProfileDef"):
		rise, taper := slope("FlangeSlope")*(x-web/2)/2, slope("WebSlope")*(y-flange/2)
		return mirrored(-1, 1, vec{web/2 - taper, -y, size("WebEdgeRadius")}, vec{web/2 + taper, y - flange - rise, root}, vec{x, y - flange + rise, edge}, vec{x, y})
	case it.is("IfcUShapeProfileDef"):
		rise := slope("FlangeSlope") * (x - web/2)
		return mirrored(1, -1, vec{-x, -y}, vec{x, -y}, vec{x, flange - rise - y, edge}, vec{web - x, flange + rise - y, root})
	case it.is("IfcCShapeProfileDef"):
		t, lip, inner, outer := size("WallThickness"), size("Girth")-y, size("InternalFilletRadius"), 0.0
		if inner > 0 {
			outer = inner + t
		}
		return mirrored(1, -1, vec{-x, -y, outer}, vec{x, -y, outer}, vec{x, lip}, vec{x - t, lip}, vec{x - t, t - y, inner}, vec{t - x, t - y, inner})
	case it.is("IfcZShapeProfileDef"):
		w, tip := web/2, 2*x-web/2
		return forms.Rounded(vec{-w, -y}, vec{tip, -y}, vec{tip, flange - y, edge}, vec{w, flange - y, root},
			vec{w, y}, vec{-tip, y}, vec{-tip, y - flange, edge}, vec{-w, y - flange, root})
	}
	b.unknown(it)
	return nil
}

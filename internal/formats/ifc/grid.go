package ifc

import "github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"

// maxAxisPoints bounds the work of crossing two axes of a grid.
const maxAxisPoints = 1000

// onGrid returns the frame of an IfcGridPlacement within its grid, if the axes cross.
func (p *places) onGrid(placement item) (frame, bool) {
	origin, ok := p.crossing(placement.ref("PlacementLocation"))
	if !ok {
		return identity, false
	}
	x, towards := xAxis, placement.ref("PlacementRefDirection")
	if towards.is("IfcDirection") {
		x = direction(towards, xAxis)
	} else if other, ok := p.crossing(towards); ok {
		x = other.plus(origin.times(-1)).unit(xAxis)
	}
	return newFrame(origin, x, zAxis), true
}

// crossing reads an IfcVirtualGridIntersection. Its offsets are to the left of each axis, and upwards.
func (p *places) crossing(it item) (vector, bool) {
	if !it.Exists() {
		return vector{}, false
	}
	b := (&mesher{shapes: p.shapes}).begin(nil)
	b.Work = 8 * maxAxisPoints * forms.PieceWork
	offsets := p.shapes.point(it.get("OffsetDistances"))
	var lines [2][]vec
	for i := range lines {
		axis := it.source.item(it.get("IntersectingAxes").At(i))
		lines[i] = forms.Offset(reversedIf(isFalse(axis, "SameSense"), b.curve(axis.ref("AxisCurve"))), offsets[i])
	}
	if max(len(lines[0]), len(lines[1])) > maxAxisPoints || !p.shapes.spend(len(lines[0])*len(lines[1])/16) {
		return vector{}, false
	}
	at, ok := forms.Crossing(lines[0], lines[1])
	return vector{at[0], at[1], offsets[2]}, ok
}

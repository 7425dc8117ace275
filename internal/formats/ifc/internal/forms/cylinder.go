package forms

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry/meshes"
)

// Wrap adds a face of the cylinder round the z axis of a frame. It is unrolled, cut into
// triangles, and those into strips narrow enough to be bent back.
func (b *Builder) Wrap(at Affine, radius float64, rings [][]Vec) {
	var flat [][]Vec
	var band []Vec // of the rings that go right round, which together bound one region
	for _, ring := range rings {
		if len(ring) < 2 {
			continue
		}
		unrolled := make([]Vec, len(ring)+1)
		var angle float64
		for i := range unrolled {
			p := ring[i%len(ring)].Sub(at.Origin)
			angle += math.Remainder(math.Atan2(p.Dot(at.Y), p.Dot(at.X))-angle, Turn)
			unrolled[i] = Vec{angle * radius, p.Dot(at.Z)}
		}
		near := func(x float64) []Vec {
			by := math.Round((x-unrolled[0][0])/(Turn*radius)) * Turn * radius
			return Affine{Vec{by}, Same.X, Same.Y, Same.Z}.All(unrolled)
		}
		switch round := math.Abs(unrolled[len(ring)][0]-unrolled[0][0]) > math.Pi*radius; {
		case round && len(band) > 0:
			band = append(band, near(band[len(band)-1][0])...)
		case round:
			band = unrolled
		case len(flat) > 0:
			flat = append(flat, Ring(near(middle(flat[0]))))
		default:
			flat = append(flat, Ring(unrolled))
		}
	}
	sheet := Builder{Work: b.Work}
	sheet.Face(append(flat, band)...)
	b.Work = sheet.Work
	box := sheet.Box(meshes.InPlace)
	width := Turn * radius / sidesFor(radius, (box.Max[0]-box.Min[0])/radius)
	for _, t := range sheet.Triangles {
		rest := []Vec{sheet.Points[t[0]], sheet.Points[t[1]], sheet.Points[t[2]]}
		for x := math.Floor(min(rest[0][0], rest[1][0], rest[2][0])/width+1.001) * width; len(rest) > 2 && b.Spend(4); x += width {
			var strip []Vec
			strip, rest = parted(rest, x)
			first := uint32(len(b.Points))
			for i, p := range strip {
				sin, cos := math.Sincos(p[0] / radius)
				if b.Points = append(b.Points, at.Of(Vec{radius * cos, radius * sin, p[1]})); i > 1 {
					b.Triangles = append(b.Triangles, [3]uint32{first, first + uint32(i) - 1, first + uint32(i)})
				}
			}
		}
	}
}

func middle(ring []Vec) (x float64) {
	for _, p := range ring {
		x += p[0] / float64(len(ring))
	}
	return x
}

// parted divides a convex ring at some x.
func parted(ring []Vec, x float64) (before, after []Vec) {
	if !slices.ContainsFunc(ring, func(p Vec) bool { return p[0] > x+Gap }) {
		return ring, nil
	}
	for i, p := range ring {
		if p[0] <= x {
			before = append(before, p)
		} else {
			after = append(after, p)
		}
		if q := ring[(i+1)%len(ring)]; p[0] <= x != (q[0] <= x) {
			cut := p.Add(q.Sub(p).Times((x - p[0]) / (q[0] - p[0])))
			before, after = append(before, cut), append(after, cut)
		}
	}
	return before, after
}

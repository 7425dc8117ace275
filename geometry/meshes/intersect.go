package meshes

import "github.com/pentimento/pentimento/geometry"

// IntersectWithin returns what two solids share, with an allowance of work as for [CutWithin]. If it gives up it returns the first.
func IntersectWithin(work *int, a, b *Mesh) *Mesh {
	if len(a.Triangles) == 0 {
		return a
	}
	c := cutter{work: work}
	first, second := c.solidOf(a), c.solidOf(b)
	// Where faces are flush, that of the first stays.
	kept, whole := c.sift(nil, first, second, func(p, out geometry.Vec) bool { return c.holds(&second, p.Sub(out)) })
	own := len(kept)
	kept, _ = c.sift(kept, second, first, func(p, out geometry.Vec) bool { return c.holds(&first, p.Add(out)) && c.holds(&first, p.Sub(out)) })
	if *work < 0 || whole && len(kept) == own {
		return a
	}
	shared := meshOf(kept, false, work).Mesh
	if *work < 0 {
		return a
	}
	return shared
}

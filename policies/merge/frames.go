package merge

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/precision"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// A frame is a product's placement in the world, with as little rounding in it as can be had.
type frame struct {
	meshes.Placement
	isRough bool // it is worked out from rounded axes
}

// frame takes nil for the world.
func (s *survey) frame(v *version) frame {
	if v == nil {
		return frame{Placement: meshes.InPlace}
	}
	if v.record != nil {
		return frame{Placement: v.At}
	}
	if _, known := s.frames[v]; !known {
		s.frames[v] = frame{v.At, true} // the answer if sites lie within each other in a cycle
		s.frames[v] = s.frameWithNoMesh(v)
	}
	return s.frames[v]
}

// frameWithNoMesh has only a rounded placement to go by, unless the product is a site.
// The meshes in a site are placed both in its coordinates and, unrounded, in the world's.
func (s *survey) frameWithNoMesh(v *version) frame {
	outer := s.frame(s.siteOf(v))
	f := frame{rigid.Apply(outer.Placement, v.Own), outer.isRough || !rigid.IsSquare(v.Own)}
	var held []*version
	for _, side := range [...]Side{original, Ours, Theirs} {
		if same := s.version(v.product, side); standAtOnePlace(v, same) {
			held = append(held, s.meshesIn(same)...)
		}
	}
	if f.isRough {
		square := slices.IndexFunc(held, func(h *version) bool { return rigid.IsSquare(h.Own) })
		if square < 0 {
			return f
		}
		f = frame{Placement: held[square].SiteAt()}
	}
	f.Origin = f.World(originError(f.Placement, held))
	return f
}

// maxWitnesses bounds the parts of a site that are looked at to find where it stands.
const maxWitnesses = 500

// meshesIn returns some of a site's parts, all the way down, that have a mesh and are placed in it.
func (s *survey) meshesIn(site *version) (found []*version) {
	seen := map[*version]bool{}
	for queue := []*version{site}; len(queue) > 0; queue = queue[1:] {
		for held := range s.contents(queue[0]) {
			if len(seen) == maxWitnesses {
				return found
			}
			if seen[held] {
				continue
			}
			seen[held] = true
			if held.Site != site.id {
				continue
			}
			queue = append(queue, held)
			if held.record != nil {
				found = append(found, held)
			}
		}
	}
	return found
}

// originError returns how far, along its own axes, a site's origin must move for the places of some meshes in it to round as they did.
func originError(site meshes.Placement, held []*version) (by geometry.Vec) {
	const step = 1 / precision.StepsPerMetre
	for axis := range by {
		least, most := math.Inf(-1), math.Inf(1)
		for _, h := range held {
			rounded := h.Own.Origin[axis]
			below, above := (1-precision.RoundUpFrom)*step, precision.RoundUpFrom*step
			if rounded < 0 {
				below, above = above, below
			} else if rounded == 0 {
				below = above
			}
			apart := site.Own(h.At.Origin)[axis] - rounded
			least = max(least, apart-above)
			most = min(most, apart+below)
		}
		if least <= most && (least > 0 || most < 0) {
			by[axis] = (least + most) / 2
		}
	}
	return by
}

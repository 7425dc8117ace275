package merge

import (
	"cmp"

	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// A move is the shift and turn by which what is placed on a host keeps its place on it.
type move struct {
	by    meshes.Placement
	doubt string // why that cannot be told exactly, or ""
}

var noMove = move{by: meshes.InPlace}

// Why a product cannot follow its host.
const (
	doubtReshaped = "its host has another shape and another origin, so how far that has moved is unclear"
	doubtRounded  = "its host has no mesh and is turned by an angle that is known only roughly"
	doubtSite     = "its site is turned by an angle that is known only roughly"
	doubtBox      = "its box cannot be worked out exactly once it is moved"
	doubtOrigin   = "it has no mesh, and its own place is known only roughly"
	doubtFloor    = "its floor cannot be worked out once it is tilted"
	doubtFit      = "its host has another shape, which it or its filling would not fit as it did"
)

func (mv move) isNone() bool {
	return mv.doubt == "" && rigid.Near(mv.by, meshes.InPlace, rigid.Tolerance)
}

func (mv move) then(next move) move {
	return move{rigid.Apply(next.by, mv.by), cmp.Or(mv.doubt, next.doubt)}
}

func (mv move) inverse() move { return move{rigid.Inverse(mv.by), mv.doubt} }

// moveTo returns how a product has moved from one of its versions to that of another side. With none on either side it has not.
func (s *survey) moveTo(from *version, side Side) move {
	if from == nil {
		return noMove
	}
	to := s.version(from.product, side)
	if to == nil || to == from {
		return noMove
	}
	key := [2]*version{from, to}
	if _, known := s.moves[key]; !known {
		s.moves[key] = noMove // the answer if links lead back here
		s.moves[key] = s.moveBetween(from, to)
	}
	return s.moves[key]
}

// moveBetween goes by the shape in the world where that tells, and otherwise by what the product holds.
// Its placement alone will not do, as that may change while nothing moves.
func (s *survey) moveBetween(from, to *version) move {
	motion, ok := change.Compare(&from.Body, &to.Body)
	if !ok || motion.IsStill() {
		return noMove
	}
	placed := move{by: rigid.Between(s.frame(from).Placement, s.frame(to).Placement)}
	if !motion.Turned {
		placed.by = rigid.Shift(s.frame(to).Origin.Sub(s.frame(from).Origin))
	}
	isMeshed := from.record != nil && to.record != nil
	switch {
	case isMeshed && from.Mesh.Name == to.Mesh.Name, change.DrawnAlike(&from.Body, &to.Body):
		return placed
	case !motion.Turned && placed.by.Origin.Len() <= change.Noise && !motion.Congruent:
		return noMove
	case isMeshed && motion.Congruent:
		return move{by: rigid.Shift(motion.By)}
	case isMeshed && !motion.Turned && motion.By.Sub(placed.by.Origin).Len() <= change.Noise:
		return placed
	}
	if shown, ok := s.moveOfContents(from, to); ok {
		return shown
	}
	if isMeshed {
		placed.doubt = doubtReshaped
	} else if motion.Turned && (s.frame(from).isRough || s.frame(to).isRough) {
		placed.doubt = doubtRounded
	}
	return placed
}

// moveOfContents returns the move of something in a host that has gone along with its placement, or none if all have stayed.
// It returns false if the host holds nothing on both sides, or they have gone other ways.
func (s *survey) moveOfContents(from, to *version) (mv move, ok bool) {
	stayed, strayed := false, false
	for held := range s.contents(from) {
		if s.version(held.product, to.side) == nil {
			continue
		}
		mv = s.moveTo(held, to.side)
		switch {
		case mv.doubt != "":
		case mv.isNone():
			stayed = true
		case s.takes(mv, from, to):
			return mv, true
		default:
			strayed = true
		}
	}
	return noMove, stayed && !strayed
}

// takes reports whether a move takes the placement of one version to that of another, but for rounding.
func (s *survey) takes(mv move, from, to *version) bool {
	_, distance := change.Tolerances(&from.Body, &to.Body)
	moved, there := rigid.Apply(mv.by, s.frame(from).Placement), s.frame(to).Placement
	return rigid.Aligned(moved, there, change.Noise) && moved.Origin.Sub(there.Origin).Len() <= max(distance, change.Noise)
}

// isKept reports whether one version differs from another only by having gone along with its host. It is false if from is nil.
func (s *survey) isKept(from, to *version) bool {
	if from == nil {
		return false
	}
	if _, moved := s.hostsMove(from, to); !moved {
		return standsAlike(from.design, to.design)
	}
	return isOneShape(from, to) && s.keepsPlacement(from, to)
}

// keepsPlacement is like isKept, whatever has become of the shape.
func (s *survey) keepsPlacement(from, to *version) bool {
	if mv, moved := s.hostsMove(from, to); moved {
		return s.takes(mv, from, to)
	}
	return from.Site == to.Site && from.Own == to.Own
}

// hostsMove returns how a version's host has moved on the way to another, and whether that or its site's move must show in its values.
func (s *survey) hostsMove(from, to *version) (mv move, moved bool) {
	mv = s.moveTo(s.hostOf(from), to.side)
	return mv, mv.doubt == "" && (!mv.isNone() || !s.haveOneSite(from, to))
}

// isOneShape reports whether two versions are the same in their own coordinates.
func isOneShape(a, b *version) bool {
	isOneMesh := change.DrawnAlike(&a.Body, &b.Body) || a.record == nil && b.record == nil && a.Digest == b.Digest
	return isOneMesh && a.design(components.Shape, components.ShapeViews).Equal(b.design(components.Shape, components.ShapeViews))
}

// haveOneSite reports whether the placements of two versions are given in the same coordinates.
func (s *survey) haveOneSite(a, b *version) bool {
	return a.Site == b.Site && standAtOnePlace(s.siteOf(a), s.siteOf(b))
}

// standAtOnePlace takes nil for the world.
func standAtOnePlace(a, b *version) bool {
	if a == nil || b == nil {
		return a == b
	}
	return rigid.Near(a.At, b.At, rigid.Tolerance)
}

// Package rigid works with shifts and turns. Each is written as the placement that it gives to [meshes.InPlace].
package rigid

import (
	"math"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// Shift returns the transform that moves without turning.
func Shift(by geometry.Vec) meshes.Placement {
	shift := meshes.InPlace
	shift.Origin = by
	return shift
}

// Apply returns where a transform takes a placement. Of two transforms it makes one, in which p comes first.
func Apply(transform, p meshes.Placement) meshes.Placement {
	turn := meshes.Placement{X: transform.X, Z: transform.Z}
	return meshes.Placement{Origin: transform.World(p.Origin), X: turn.World(p.X), Z: turn.World(p.Z)}
}

// Within returns a placement as seen from another. It undoes [Apply].
func Within(outer, p meshes.Placement) meshes.Placement {
	turn := meshes.Placement{X: outer.X, Z: outer.Z}
	return meshes.Placement{Origin: outer.Own(p.Origin), X: turn.Own(p.X), Z: turn.Own(p.Z)}
}

// Inverse returns the transform that undoes another.
func Inverse(transform meshes.Placement) meshes.Placement { return Within(transform, meshes.InPlace) }

// Between returns the transform that takes one placement to another.
func Between(from, to meshes.Placement) meshes.Placement {
	if from.X == to.X && from.Z == to.Z {
		return Shift(to.Origin.Sub(from.Origin)) // with no noise in its axes
	}
	return Apply(to, Inverse(from))
}

// Aligned reports whether the axes of two placements differ by no more than an angle in radians.
func Aligned(a, b meshes.Placement, angle float64) bool {
	return a.X.Sub(b.X).Len() <= angle && a.Z.Sub(b.Z).Len() <= angle
}

// Near reports whether two placements are within a tolerance, in metres and in radians.
func Near(a, b meshes.Placement, tolerance float64) bool {
	return a.Origin.Sub(b.Origin).Len() <= tolerance && Aligned(a, b, tolerance)
}

// Tolerance is well above the noise of arithmetic at the coordinates of a map, and well below what a file can say.
const Tolerance = 1e-7

// IsSquare reports whether each axis of a placement lies along one of the world's, so that it takes a box to a box.
func IsSquare(p meshes.Placement) bool {
	isAxis := func(v geometry.Vec) bool { return math.Abs(v[0])+math.Abs(v[1])+math.Abs(v[2]) <= 1+Tolerance }
	return isAxis(p.X) && isAxis(p.Z)
}

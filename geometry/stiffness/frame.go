// Package stiffness is the linear analysis of a space frame: Euler-Bernoulli members, rigidly joined unless they are released, in consistent units.
//
// Six-vectors are three forces or translations and then three moments or rotations, by the right-hand rule.
// A member's x runs from its beginning to its end. Unrolled, its y is global Z × x, or global Y if it is vertical.
package stiffness

import "github.com/pentimento/pentimento/geometry"

// A Frame is joints, and members between them.
type Frame struct {
	Joints   []Joint
	Members  []Member
	Releases []Release
}

// A Joint is a point, and the global directions in which it is held.
type Joint struct {
	At    geometry.Vec
	Fixed [6]bool
}

// A Member joins two joints, which it names by position.
type Member struct {
	Begin, End int
	Roll       float64 // in radians, about its x
	Section
}

// A Release frees the ends of a member to turn about its own x, y or z, so that they carry no such moment.
// A pin frees y and z. Releases of one member add up.
type Release struct {
	Member     int
	Begin, End [3]bool
}

// A Section is what a member is made of. Iy resists deflection along the member's z.
type Section struct{ Area, J, Iy, Iz, E, G float64 }

// Loads are one load case. They add up.
type Loads struct {
	Joints   []JointLoad
	Members  []MemberLoad
	Resolved []ResolvedLoad
}

// A JointLoad is in global axes.
type JointLoad struct {
	Joint int
	Force [6]float64
}

// A MemberLoad acts along one of a member's own axes: a force at From, or a force per length between From and To.
type MemberLoad struct {
	Member, Axis int
	Point        bool
	Magnitude    float64
	From, To     float64
}

// A ResolvedLoad is the forces that fixed ends would apply to a member, in its own axes: at its beginning, then at its end.
// It takes no account of the member's releases.
type ResolvedLoad struct {
	Member int
	Forces [12]float64
}

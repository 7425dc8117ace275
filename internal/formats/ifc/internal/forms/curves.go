package forms

import (
	"math"
	"slices"
)

const (
	// Turn is a whole circle, in radians.
	Turn = 2 * math.Pi
	// Gap is the distance within which two points of a curve are one.
	Gap = 1e-6

	maxSag   = 0.003 // between an arc and its chords
	maxSides = 384
)

// Steps returns into how many chords an arc is cut. It rises in few jumps, so that noise seldom changes it.
func Steps(radius, angle float64) int {
	if steps := math.Ceil(min(math.Abs(angle), Turn)/Turn*sidesFor(radius, angle) - 0.0137); steps > 1 {
		return int(steps)
	}
	return 1
}

// sidesFor returns how many chords of an arc would go right round. Twelve do for a small rounded corner,
// but not for the section of a bar or a pipe, which they would rob of 4.5% of its area.
func sidesFor(radius, angle float64) float64 {
	const nearlyHalfATurn = 3
	sides := 24.0
	if radius < 0.0213 && math.Abs(angle) < nearlyHalfATurn {
		sides = 12
	}
	for sides < maxSides && radius*(1-math.Cos(math.Pi/sides)) > maxSag {
		sides *= 2
	}
	return sides
}

// Arc returns points of the ellipse with two half axes, from one angle through another, with both ends.
func Arc(centre, x, y Vec, from, through float64) []Vec {
	n := Steps(max(x.Len(), y.Len()), through)
	points := make([]Vec, n+1)
	for i := range points {
		sin, cos := math.Sincos(from + through*float64(i)/float64(n))
		points[i] = centre.Add(x.Times(cos)).Add(y.Times(sin))
	}
	return points
}

// Ellipse returns a ring round the origin.
func Ellipse(x, y float64) []Vec { return Ring(Arc(Vec{}, Vec{x}, Vec{0, y}, 0, Turn)) }

// CircleThrough returns the centre of the circle through three points, and a normal to its plane, unless they are in line.
func CircleThrough(a, b, c Vec) (centre, normal Vec, ok bool) {
	u, v := b.Sub(a), c.Sub(a)
	normal = u.Cross(v)
	if normal.Len() <= Gap*v.Len() {
		return Vec{}, Vec{}, false
	}
	return a.Add(v.Times(u.Dot(u)).Sub(u.Times(v.Dot(v))).Cross(normal).Times(0.5 / normal.Dot(normal))), normal, true
}

// ArcThrough returns the arc from a through b to c.
func ArcThrough(a, b, c Vec) []Vec {
	centre, normal, ok := CircleThrough(a, b, c)
	if !ok {
		return []Vec{a, b, c}
	}
	x := a.Sub(centre)
	y := normal.Unit().Cross(x)
	points := Arc(centre, x, y, 0, math.Mod(math.Atan2(c.Sub(centre).Dot(y), c.Sub(centre).Dot(x))+Turn, Turn))
	points[0], points[len(points)-1] = a, c
	return points
}

// Distinct drops, in place, each point that repeats the one before.
func Distinct(points []Vec) []Vec {
	return slices.CompactFunc(points, func(a, b Vec) bool { return a.Sub(b).Dot(a.Sub(b)) < Gap*Gap })
}

// Ring is [Distinct] for a closed curve, whose last point is not to repeat its first.
func Ring(points []Vec) []Vec {
	if points = Distinct(points); len(points) > 1 && points[0].Sub(points[len(points)-1]).Len() < Gap {
		return points[:len(points)-1]
	}
	return points
}

// Fillet returns the arc that rounds the corner b, using no more than a share of either edge.
func Fillet(a, b, c Vec, radius, share float64) []Vec {
	u, v := a.Sub(b).Unit(), c.Sub(b).Unit()
	if radius <= 0 || u.Cross(v).Len() < 1e-6 {
		return []Vec{b}
	}
	half := math.Acos(u.Dot(v)) / 2
	back := min(radius/math.Tan(half), share*a.Sub(b).Len(), share*c.Sub(b).Len())
	centre := b.Add(u.Add(v).Unit().Times(back / math.Cos(half)))
	x := b.Add(u.Times(back)).Sub(centre)
	return Arc(centre, x, u.Times(-x.Len()), 0, math.Pi-2*half)
}

// Rounded returns a ring in plan from its corners, each given as x, y and the radius that rounds it.
func Rounded(corners ...Vec) (ring []Vec) {
	for i, c := range corners {
		before, after := corners[(i+len(corners)-1)%len(corners)], corners[(i+1)%len(corners)]
		ring = append(ring, Fillet(before.Flat(), c.Flat(), after.Flat(), c[2], 1)...)
	}
	return Ring(ring)
}

// Between returns the part of a line between two parameters, which count its segments from zero.
func Between(points []Vec, from, to float64) []Vec {
	if len(points) < 2 || math.IsNaN(from+to) {
		return nil
	}
	last := float64(len(points) - 1)
	low, high := max(0, min(from, to, last)), min(last, max(from, to, 0))
	at := func(t float64) Vec {
		i := min(int(t), len(points)-2)
		return points[i].Add(points[i+1].Sub(points[i]).Times(t - float64(i)))
	}
	part := slices.Concat([]Vec{at(low)}, points[int(low)+1:int(high)+1], []Vec{at(high)})
	if from > to {
		slices.Reverse(part)
	}
	return Distinct(part)
}

// Nearest returns the parameter, as [Between] counts it, at which a line comes nearest to a point.
func Nearest(points []Vec, p Vec) (parameter float64) {
	least := math.Inf(1)
	for i := 1; i < len(points); i++ {
		along := points[i].Sub(points[i-1])
		t := max(0, min(1, p.Sub(points[i-1]).Dot(along)/along.Dot(along)))
		if d := points[i-1].Add(along.Times(t)).Sub(p).Len(); d < least-Gap {
			least, parameter = d, float64(i-1)+t
		}
	}
	return parameter
}

// Offset returns a line in plan, moved to its left.
func Offset(points []Vec, by float64) []Vec {
	moved := make([]Vec, len(points))
	for i, p := range points {
		in, out := p.Sub(points[max(i-1, 0)]).Unit(), points[min(i+1, len(points)-1)].Sub(p).Unit()
		along := in.Add(out).Unit()
		moved[i] = p.Add(Vec{-along[1], along[0]}.Times(by / max(along.Dot(in), along.Dot(out), 0.1)))
	}
	return moved
}

// Crossing returns where two lines in plan cross. The first and last segments of each go on for ever.
func Crossing(a, b []Vec) (at Vec, ok bool) {
	beyond := func(t float64, i int, line []Vec) float64 {
		if t < 0 && i > 1 || t > 1 && i < len(line)-1 {
			return math.Inf(1)
		}
		return max(0, -t, t-1)
	}
	least := math.Inf(1)
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b); j++ {
			u, v, w := a[i].Sub(a[i-1]), b[j].Sub(b[j-1]), b[j-1].Sub(a[i-1])
			across := u.Cross(v)[2]
			s, t := w.Cross(v)[2]/across, w.Cross(u)[2]/across
			if miss := beyond(s, i, a) + beyond(t, j, b); math.Abs(across) > 1e-12 && miss < least {
				least, at, ok = miss, a[i-1].Add(u.Times(s)), true
			}
		}
	}
	return at, ok
}

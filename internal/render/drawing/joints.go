package drawing

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// A strip is a wall before its ends are shaped: a line, and how far it reaches to the left and right of that.
type strip struct {
	line  segment
	reach [2]float64
}

// An arm is a strip as it leaves a vertex.
type arm struct {
	strip
	left, right []geometry.Vec // its corners there, from the vertex outwards
}

// mitreLimit bounds the point of a sharp corner, in multiples of the walls' reach. Beyond it the corner is bevelled.
const mitreLimit = 4

// mitre returns the outline of each strip, so that those which share a vertex meet without a notch or an overhang.
func mitre(strips []strip) [][]geometry.Vec {
	arms, meeting := make([][2]arm, len(strips)), map[geometry.Vec][]*arm{}
	for i, s := range strips {
		arms[i][0].strip, arms[i][1].strip = s, strip{segment{s.line[1], s.line[0]}, [2]float64{s.reach[1], s.reach[0]}}
		for end, vertex := range s.line {
			meeting[vertex] = append(meeting[vertex], &arms[i][end])
		}
	}
	bearing := func(a *arm) float64 { return math.Atan2(along(a.line)[1], along(a.line)[0]) }
	for _, round := range meeting {
		slices.SortFunc(round, func(a, b *arm) int { return cmp.Compare(bearing(a), bearing(b)) })
		for i, a := range round {
			join(a, round[(i+1)%len(round)])
		}
	}
	outlines := make([][]geometry.Vec, len(strips))
	for i := range arms {
		for _, a := range arms[i] {
			slices.Reverse(a.left)
			outlines[i] = slices.Concat(outlines[i], a.left, a.line[:1], a.right)
		}
	}
	return outlines
}

// join ends the left face of an arm, and the right face of the next one anticlockwise.
func join(a, b *arm) {
	p, q := shifted(a.line, a.reach[0])[0], shifted(b.line, -b.reach[1])[0]
	a.left, b.right = []geometry.Vec{p}, []geometry.Vec{q}
	sine := along(a.line).Cross(along(b.line))[2]
	if math.Abs(sine) < 1e-6 {
		return
	}
	onA, onB := q.Sub(p).Cross(along(b.line))[2]/sine, q.Sub(p).Cross(along(a.line))[2]/sine
	limit := mitreLimit * max(a.reach[0], b.reach[1])
	fits := onA <= length(a.line) && onB <= length(b.line) && min(onA, onB) >= -limit
	if corner := p.Add(along(a.line).Times(onA)); fits {
		a.left, b.right = []geometry.Vec{corner}, []geometry.Vec{corner}
	} else if sine < 0 {
		a.left = []geometry.Vec{q, p}
	}
}

func circle(centre geometry.Vec, radius float64) []geometry.Vec {
	points := make([]geometry.Vec, 36)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(points)))
		points[i] = centre.Add(geometry.Vec{radius * cos, radius * sin})
	}
	return points
}

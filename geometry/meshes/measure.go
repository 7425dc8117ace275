package meshes

import "github.com/pentimento/pentimento/geometry"

// Box returns the box round the mesh in the world. That of an empty mesh is the placement's origin.
func (m *Mesh) Box(at Placement) geometry.Box {
	var box geometry.Box
	axes := [3]geometry.Vec{at.X, at.Y(), at.Z}
	for i, p := range m.Points {
		p = axes[0].Times(p[0]).Add(axes[1].Times(p[1])).Add(axes[2].Times(p[2]))
		if i == 0 {
			box = geometry.Box{Min: p, Max: p}
		}
		extend(&box, p)
	}
	return geometry.Box{Min: box.Min.Add(at.Origin), Max: box.Max.Add(at.Origin)}
}

func extend(box *geometry.Box, p geometry.Vec) {
	for i, x := range p {
		if x < box.Min[i] {
			box.Min[i] = x
		} else if x > box.Max[i] {
			box.Max[i] = x
		}
	}
}

// Volume returns what a closed mesh holds. It is negative if the mesh is inside out.
func (m *Mesh) Volume() (sum float64) {
	for _, t := range m.Triangles {
		from := m.Points[0]
		sum += m.Points[t[0]].Sub(from).Dot(m.Points[t[1]].Sub(from).Cross(m.Points[t[2]].Sub(from)))
	}
	return sum / 6
}

// Moved returns a mesh that stands at one placement in the coordinates of another,
// as an opening must be to be cut from its host.
func (m *Mesh) Moved(from, to Placement) *Mesh {
	within := Placement{Origin: to.Own(from.Origin)}
	to.Origin = geometry.Vec{}
	within.X, within.Z = to.Own(from.X), to.Own(from.Z)
	moved := &Mesh{Points: make([]geometry.Vec, len(m.Points)), Triangles: m.Triangles, Lines: m.Lines}
	for i, p := range m.Points {
		moved.Points[i] = within.World(p)
	}
	return moved
}

// Welded returns the mesh with points that would be stored alike made one,
// and without unused points or the triangles and lines that have shrunk to nothing.
func (m *Mesh) Welded() *Mesh {
	first := make(map[[3]int64]uint32, len(m.Points))
	same := make([]uint32, len(m.Points))
	for i, p := range m.Points {
		key := quantised(p)
		j, known := first[key]
		if !known {
			j = uint32(i)
			first[key] = j
		}
		same[i] = j
	}
	welded := &Mesh{Points: make([]geometry.Vec, 0, len(first)), Triangles: make([][3]uint32, 0, len(m.Triangles))}
	numbers := make([]uint32, len(m.Points)) // from one
	number := func(i uint32) uint32 {
		if numbers[i] == 0 {
			welded.Points = append(welded.Points, m.Points[i])
			numbers[i] = uint32(len(welded.Points))
		}
		return numbers[i] - 1
	}
	for _, t := range m.Triangles {
		if a, b, c := same[t[0]], same[t[1]], same[t[2]]; a != b && b != c && c != a {
			welded.Triangles = append(welded.Triangles, [3]uint32{number(a), number(b), number(c)})
		}
	}
	for _, l := range m.Lines {
		if a, b := same[l[0]], same[l[1]]; a != b {
			welded.Lines = append(welded.Lines, [2]uint32{number(a), number(b)})
		}
	}
	return welded
}

// Package paint holds the colours of a mesh's triangles. They lie beside the mesh, so that one mesh serves in any colours.
package paint

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry/meshes"
)

// MaxRuns bounds a paint, which is stored with each entity that has it.
const MaxRuns = 256

// A Paint gives each triangle of a mesh one of a few colours. The zero Paint gives none. Paints are shared, and must not be changed.
type Paint struct {
	Palette []Colour
	Runs    []Run // in the order of the triangles; nil if the palette has one colour, which then suits any mesh
}

// A Run is some triangles in a row that have one colour.
type Run struct {
	Colour    int `json:"colour"` // its position in the palette
	Triangles int `json:"triangles"`
}

// Plain returns the paint that gives every triangle one colour.
func Plain(c Colour) Paint {
	if c == None {
		return Paint{}
	}
	return Paint{Palette: []Colour{c}}
}

// From returns the paint of a mesh whose marks are colours, and the mesh that it suits. That is the mesh itself unless it would
// take more than [MaxRuns] runs: then its triangles are put in order of colour, and like colours are made one if need be.
func From(m meshes.Marked) (Paint, *meshes.Mesh) {
	if p, ok := runsOf(m.Marks); ok {
		return p, m.Mesh
	}
	colours := slices.Clone(m.Marks)
	for bits := 1; distinct(colours) > MaxRuns; bits++ {
		for i, mark := range m.Marks {
			colours[i] = uint32(Colour(mark).coarsened(bits))
		}
	}
	order := make([]int, len(colours))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(colours[a], colours[b]), a-b) })
	sorted := &meshes.Mesh{Points: m.Points, Triangles: make([][3]uint32, len(order)), Lines: m.Lines}
	for i, from := range order {
		sorted.Triangles[i] = m.Triangles[from]
	}
	slices.Sort(colours)
	p, _ := runsOf(colours)
	return p, sorted
}

func distinct(colours []uint32) int {
	return len(slices.Compact(slices.Sorted(slices.Values(colours))))
}

// runsOf reports false if there would be too many.
func runsOf(colours []uint32) (p Paint, ok bool) {
	runs := RunsOf(colours)
	switch {
	case len(runs) > MaxRuns:
		return p, false
	case len(runs) == 0:
		return p, true
	case len(runs) == 1:
		return Plain(Colour(colours[0])), true
	}
	first := 0
	for i, run := range runs {
		colour := Colour(colours[first])
		if !slices.Contains(p.Palette, colour) {
			p.Palette = append(p.Palette, colour)
		}
		runs[i].Colour = slices.Index(p.Palette, colour)
		first += run.Triangles
	}
	p.Runs = runs
	return p, true
}

// RunsOf returns the runs of some marks, which are positions in a palette.
func RunsOf(marks []uint32) (runs []Run) {
	for i, mark := range marks {
		if i == 0 || mark != marks[i-1] {
			runs = append(runs, Run{Colour: int(mark)})
		}
		runs[len(runs)-1].Triangles++
	}
	return runs
}

// Over returns the paint with a colour wherever it has none.
func (p Paint) Over(c Colour) Paint {
	if p.Palette == nil {
		return Plain(c)
	}
	if i := slices.Index(p.Palette, None); i >= 0 && c != None {
		p.Palette = slices.Clone(p.Palette)
		p.Palette[i] = c
	}
	return p
}

// At returns the colour at a position in the palette, or [None].
func (p Paint) At(position uint32) Colour {
	if int(position) >= len(p.Palette) {
		return None
	}
	return p.Palette[position]
}

// Of returns the colour of a triangle in a mesh that the paint has marked.
func (p Paint) Of(m meshes.Marked, triangle int) Colour {
	if m.Marks == nil {
		return p.At(0)
	}
	return p.At(m.Marks[triangle])
}

// Mark marks each triangle of a mesh with the position of its colour in the palette. Any that the runs do not reach take the first.
func (p Paint) Mark(m *meshes.Mesh) meshes.Marked {
	if p.Runs == nil {
		return meshes.Marked{Mesh: m}
	}
	marks := make([]uint32, len(m.Triangles))
	rest := marks
	for _, run := range p.Runs {
		n := min(run.Triangles, len(rest))
		for i := range n {
			rest[i] = uint32(run.Colour)
		}
		rest = rest[n:]
	}
	return meshes.Marked{Mesh: m, Marks: marks}
}

// A Patch is all the triangles of a mesh that have one position in a palette.
type Patch struct {
	Colour    uint32
	Triangles [][3]uint32
}

// Patches sorts the triangles of a mesh by their marks, in the order in which those first come.
func Patches(m meshes.Marked) (patches []Patch) {
	if m.Marks == nil && len(m.Triangles) > 0 {
		return []Patch{{0, m.Triangles}}
	}
	rest := m.Triangles
	for _, run := range RunsOf(m.Marks) {
		i := slices.IndexFunc(patches, func(p Patch) bool { return p.Colour == uint32(run.Colour) })
		if i < 0 {
			i = len(patches)
			patches = append(patches, Patch{Colour: uint32(run.Colour)})
		}
		patches[i].Triangles = append(patches[i].Triangles, rest[:run.Triangles]...)
		rest = rest[run.Triangles:]
	}
	return patches
}

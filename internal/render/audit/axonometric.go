package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/paint"
)

// The bounds of a drawing. Coordinates are whole, so the paths of each layer come to less than 200 kB.
const (
	frameWidth, frameHeight = 1000, 700
	frameMargin             = 12
	maxStrokes              = 4000 // of a layer, the longest
	maxFaces                = 3000 // of a layer, the largest
)

// The view is from the south-east and above.
var (
	towardsEye = geometry.Vec{0.55, -0.85, 0.55}.Unit()
	rightwards = geometry.Up.Cross(towardsEye).Unit()
	downwards  = rightwards.Cross(towardsEye)
)

// A solid is a mesh in the world.
type solid struct {
	mesh  meshes.Marked
	at    meshes.Placement
	paint paint.Paint
}

// A layer is solids that hide one another, and nothing of the layers before.
type layer struct {
	solids     []solid
	fill, line string // attributes of SVG
	washed     bool   // in the colours of the solids
}

// axonometric draws layers with their hidden lines removed. It returns nil if there is nothing to see.
func axonometric(layers ...layer) []byte {
	var box *geometry.Box
	points := make([][][]geometry.Vec, len(layers)) // by layer and solid: right, down, and towards the eye
	for i, l := range layers {
		for _, s := range l.solids {
			seen := make([]geometry.Vec, len(s.mesh.Points))
			for j, p := range s.mesh.Points {
				p = s.at.World(p)
				seen[j] = geometry.Vec{p.Dot(rightwards), p.Dot(downwards), p.Dot(towardsEye)}
			}
			if points[i] = append(points[i], seen); len(seen) > 0 {
				own := geometry.BoxOf(seen...)
				box = new(cmp.Or(box, &own).Union(own))
			}
		}
	}
	if box == nil {
		return nil
	}
	size := box.Max.Sub(box.Min)
	scale := min((frameWidth-2*frameMargin)/size[0], (frameHeight-2*frameMargin)/size[1])
	if !(scale > 0) || math.IsInf(scale, 0) {
		return nil
	}
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" stroke-linecap="round">`, size[0]*scale+2*frameMargin, size[1]*scale+2*frameMargin)
	for i, l := range layers {
		for _, seen := range points[i] {
			for j, p := range seen {
				seen[j] = p.Sub(box.Min).Times(scale).Add(geometry.Vec{frameMargin, frameMargin})
			}
		}
		if len(l.solids) > 0 {
			l.draw(&out, points[i])
		}
	}
	return []byte(out.String() + "</svg>")
}

type (
	face   [3]geometry.Vec
	stroke [2]geometry.Vec
)

func (f *face) area() float64 { return f[1].Sub(f[0]).Cross(f[2].Sub(f[0]))[2] / 2 }

func (l *layer) draw(out *strings.Builder, points [][]geometry.Vec) {
	var faces []face
	var colours []paint.Colour
	var edges []stroke
	for i, s := range l.solids {
		own := len(faces)
		for n, t := range s.mesh.Triangles {
			colours = append(colours, s.paint.Of(s.mesh, n))
			faces = append(faces, face{points[i][t[0]], points[i][t[1]], points[i][t[2]]})
		}
		edges = append(edges, creases(faces[own:])...)
		for _, line := range s.mesh.Lines {
			edges = append(edges, stroke{points[i][line[0]], points[i][line[1]]})
		}
	}
	depths := depthsOf(faces)
	if l.washed {
		wash(out, faces, colours, depths)
	}
	shown, strokes := depths.shown(faces), []stroke{}
	for _, edge := range edges {
		strokes = append(strokes, depths.visible(edge)...)
	}
	slices.SortStableFunc(shown, func(a, b face) int { return cmp.Compare(b.area(), a.area()) })
	slices.SortStableFunc(strokes, func(a, b stroke) int { return cmp.Compare(b[1].Sub(b[0]).Flat().Len(), a[1].Sub(a[0]).Flat().Len()) })
	if l.fill != "" {
		fmt.Fprintf(out, `<path %s d="`, l.fill)
		for _, f := range shown[:min(maxFaces, len(shown))] {
			fmt.Fprintf(out, "M%.0f %.0f %.0f %.0f %.0f %.0fz", f[0][0], f[0][1], f[1][0], f[1][1], f[2][0], f[2][1])
		}
		out.WriteString(`"/>`)
	}
	fmt.Fprintf(out, `<path fill="none" %s d="`, l.line)
	for _, s := range strokes[:min(maxStrokes, len(strokes))] {
		fmt.Fprintf(out, "M%.0f %.0f %.0f %.0f", s[0][0], s[0][1], s[1][0], s[1][1])
	}
	out.WriteString(`"/>`)
}

// creases returns the edges of a solid at which its surface folds, ends or turns from the eye.
func creases(faces []face) (edges []stroke) {
	const smooth = 0.9 // the cosine of the least fold
	normals := map[stroke][]geometry.Vec{}
	for _, f := range faces {
		normal := f[1].Sub(f[0]).Cross(f[2].Sub(f[0]))
		if normal.Len() < 1e-9 {
			continue
		}
		for i := range f {
			edge := stroke{f[i], f[(i+1)%3]}
			if slices.Compare(edge[0][:], edge[1][:]) > 0 {
				edge = stroke{edge[1], edge[0]}
			}
			if normals[edge] == nil {
				edges = append(edges, edge)
			}
			normals[edge] = append(normals[edge], normal.Unit())
		}
	}
	return slices.DeleteFunc(edges, func(edge stroke) bool {
		n := normals[edge]
		return len(n) == 2 && n[0].Dot(n[1]) > smooth && n[0][2]*n[1][2] >= 0
	})
}

// A depthMap holds, for each point of the frame, the nearest face and how near that is.
type depthMap struct {
	near []float32
	face []int32 // from 1
}

func depthsOf(faces []face) *depthMap {
	m := &depthMap{make([]float32, frameWidth*frameHeight), make([]int32, frameWidth*frameHeight)}
	for i, f := range faces {
		normal, box := f[1].Sub(f[0]).Cross(f[2].Sub(f[0])), geometry.BoxOf(f[:]...)
		if math.Abs(normal[2]) < 1e-6 {
			continue
		}
		for y := math.Ceil(box.Min[1]); y <= box.Max[1]; y++ {
			left, right := math.Inf(1), math.Inf(-1)
			for j, p := range f {
				if q := f[(j+1)%3]; p[1] != q[1] && (p[1]-y)*(q[1]-y) <= 0 {
					x := p[0] + (q[0]-p[0])*(y-p[1])/(q[1]-p[1])
					left, right = min(left, x), max(right, x)
				}
			}
			for x := math.Ceil(left); x <= right; x++ {
				near := float32(f[0][2] - (normal[0]*(x-f[0][0])+normal[1]*(y-f[0][1]))/normal[2])
				if at := int(y)*frameWidth + int(x); m.face[at] == 0 || near > m.near[at] {
					m.near[at], m.face[at] = near, int32(i+1)
				}
			}
		}
	}
	return m
}

// shown returns the faces that can be seen, all wound one way so that none cancels another.
func (m *depthMap) shown(faces []face) (shown []face) {
	seen := make([]bool, len(faces)+1)
	for _, i := range m.face {
		seen[i] = true
	}
	for i, f := range faces {
		if f.area() < 0 {
			f[0], f[1] = f[1], f[0]
		}
		if seen[i+1] {
			shown = append(shown, f)
		}
	}
	return shown
}

// hides reports whether all four points of the frame around p hold something nearer.
func (m *depthMap) hides(p geometry.Vec) bool {
	at := int(p[1])*frameWidth + int(p[0])
	for _, i := range [...]int{at, at + 1, at + frameWidth, at + frameWidth + 1} {
		if m.face[i] == 0 || float64(m.near[i]) <= p[2]+0.3 {
			return false
		}
	}
	return true
}

// visible returns the stretches of an edge that nothing hides.
func (m *depthMap) visible(edge stroke) (stretches []stroke) {
	const least = 3 // shorter ones are where a hidden edge meets the surface
	way := edge[1].Sub(edge[0])
	steps := int(way.Flat().Len()) + 1
	at := func(i int) geometry.Vec { return edge[0].Add(way.Times(float64(i) / float64(steps))) }
	for i, start := 0, 0; i <= steps+1; i++ {
		if i <= steps && !m.hides(at(i)) {
			continue
		}
		if i-1-start > least || i-1-start == steps {
			stretches = append(stretches, stroke{at(start), at(i - 1)})
		}
		start = i + 1
	}
	return stretches
}

package gltf

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/paint"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// The specification's numbers.
const (
	floats, unsignedInts    = 5126, 5125
	ofVertices, ofIndices   = 34962, 34963
	points, lines, surfaces = 0, 1, 4
)

// colours are in linear light, with opacity.
var colours = map[roles.Role][4]float64{
	roles.Wall:      {0.78, 0.74, 0.66, 1},
	roles.Slab:      {0.5, 0.5, 0.48, 1},
	roles.Roof:      {0.38, 0.13, 0.08, 1},
	roles.Beam:      {0.52, 0.3, 0.11, 1},
	roles.Column:    {0.36, 0.2, 0.08, 1},
	roles.Door:      {0.3, 0.16, 0.07, 1},
	roles.Window:    {0.3, 0.55, 0.75, 0.45},
	roles.Stair:     {0.4, 0.4, 0.43, 1},
	roles.Space:     {0.35, 0.6, 0.55, 0.12},
	roles.Site:      {0.24, 0.36, 0.16, 1},
	roles.Furniture: {0.55, 0.42, 0.3, 1},
	roles.Service:   {0.12, 0.35, 0.5, 1},
	roles.Other:     {0.6, 0.6, 0.6, 1},
}

// A document is the JSON of a file. No list in it may be empty.
type document struct {
	Asset struct {
		Version   string `json:"version"`
		Generator string `json:"generator"`
	} `json:"asset"`
	Scene       int          `json:"scene"`
	Scenes      []scene      `json:"scenes"`
	Nodes       []node       `json:"nodes"`
	Meshes      []mesh       `json:"meshes,omitempty"`
	Materials   []material   `json:"materials,omitempty"`
	Accessors   []accessor   `json:"accessors,omitempty"`
	BufferViews []bufferView `json:"bufferViews,omitempty"`
	Buffers     []buffer     `json:"buffers,omitempty"`

	size      int
	painted   map[painted]int // positions in Meshes
	materials map[finish]int  // positions in Materials
}

type painted struct {
	shape     *shape
	materials string // of its primitives
}

// A finish is what a material is made from: a colour, a role, or both.
type finish struct {
	colour paint.Colour
	role   roles.Role
}

type scene struct {
	Nodes  []int `json:"nodes"`
	Extras struct {
		Origin geometry.Vec `json:"origin"` // where the file's origin is in the design
	} `json:"extras"`
}

type node struct {
	Name        string       `json:"name"`
	Mesh        *int         `json:"mesh,omitempty"`
	Children    []int        `json:"children,omitempty"`
	Translation geometry.Vec `json:"translation,omitzero"`
	Rotation    [4]float64   `json:"rotation"`
	Extras      identity     `json:"extras,omitzero"`
}

type identity struct {
	ID    string     `json:"id"`
	Class string     `json:"class"`
	Role  roles.Role `json:"role"`
}

type mesh struct {
	Primitives []primitive `json:"primitives"`
}

type primitive struct {
	Attributes struct {
		Position int `json:"POSITION"`
	} `json:"attributes"`
	Indices  *int `json:"indices,omitempty"`
	Mode     int  `json:"mode"`
	Material int  `json:"material"`
}

type material struct {
	Name    string `json:"name"`
	Surface struct {
		Colour   [4]float64 `json:"baseColorFactor"`
		Metallic float64    `json:"metallicFactor"`
	} `json:"pbrMetallicRoughness"`
	AlphaMode   string `json:"alphaMode,omitempty"`
	DoubleSided bool   `json:"doubleSided"`
}

type accessor struct {
	BufferView    int       `json:"bufferView"`
	ComponentType int       `json:"componentType"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float64 `json:"min,omitempty"`
	Max           []float64 `json:"max,omitempty"`
}

type bufferView struct {
	Buffer     int `json:"buffer"`
	ByteOffset int `json:"byteOffset"`
	ByteLength int `json:"byteLength"`
	Target     int `json:"target"`
}

type buffer struct {
	ByteLength int `json:"byteLength"`
}

// reserve adds an accessor for the next so many words of binary data.
func (d *document) reserve(a accessor, words, target int) int {
	a.BufferView = len(d.BufferViews)
	d.BufferViews = append(d.BufferViews, bufferView{ByteOffset: d.size, ByteLength: 4 * words, Target: target})
	d.Accessors, d.size = append(d.Accessors, a), d.size+4*words
	return len(d.Accessors) - 1
}

// measure reserves room for a mesh. It has no normals, so viewers shade it flat.
func (d *document) measure(s *shape, m meshes.Marked) {
	box := geometry.BoxOf(m.Points...)
	s.shift = shiftFor(box)
	bound := func(corner geometry.Vec) []float64 {
		v := single(corner.Sub(s.shift))
		return []float64{float64(v[0]), float64(v[1]), float64(v[2])}
	}
	var p primitive
	p.Attributes.Position = d.reserve(accessor{ComponentType: floats, Count: len(m.Points), Type: "VEC3", Min: bound(box.Min), Max: bound(box.Max)}, 3*len(m.Points), ofVertices)
	add := func(mode, count int, colour uint32) {
		indices := d.reserve(accessor{ComponentType: unsignedInts, Count: count, Type: "SCALAR"}, count, ofIndices)
		s.primitives = append(s.primitives, primitive{Attributes: p.Attributes, Indices: &indices, Mode: mode, Material: int(colour)})
	}
	for _, patch := range paint.Patches(m) {
		add(surfaces, 3*len(patch.Triangles), patch.Colour)
	}
	if len(m.Lines) > 0 {
		add(lines, 2*len(m.Lines), 0)
	}
	if s.primitives == nil {
		p.Mode = points
		s.primitives = append(s.primitives, p)
	}
}

func finishOf(colour paint.Colour, role roles.Role) finish {
	if colour != paint.None && role != roles.Space {
		return finish{colour: colour}
	}
	if _, known := colours[role]; !known {
		role = roles.Other
	}
	return finish{colour, role}
}

func (f finish) material() material {
	m := material{Name: string(f.role), DoubleSided: true} // a shape may be a lone face
	m.Surface.Colour = colours[f.role]
	if f.colour != paint.None {
		rgb, opacity := f.colour.RGB(), f.colour.Opacity()
		if f.role == roles.Space { // which would hide all that is in it
			opacity = min(opacity, colours[roles.Space][3])
		}
		m.Name += "#" + f.colour.String()
		m.Surface.Colour = [4]float64{linear(rgb[0]), linear(rgb[1]), linear(rgb[2]), opacity}
	}
	if m.Surface.Colour[3] < 1 {
		m.AlphaMode = "BLEND"
	}
	return m
}

// linear turns a share in sRGB into one of light. It is rounded, so that every machine writes the same digits.
func linear(share float64) float64 {
	light := share / 12.92
	if share > 0.04045 {
		light = math.Pow((share+0.055)/1.055, 2.4)
	}
	return math.Round(light*1e6) / 1e6
}

func (d *document) material(f finish) int {
	at, known := d.materials[f]
	if !known {
		at = len(d.Materials)
		d.materials[f] = at
		d.Materials = append(d.Materials, f.material())
	}
	return at
}

func (d *document) place(t *Thing, s *shape) {
	materials := make([]int, len(s.primitives))
	for i, p := range s.primitives {
		materials[i] = d.material(finishOf(t.Paint.At(uint32(p.Material)), t.Role))
	}
	key := painted{s, fmt.Sprint(materials)}
	at, known := d.painted[key]
	if !known {
		primitives := slices.Clone(s.primitives)
		for i := range primitives {
			primitives[i].Material = materials[i]
		}
		at, d.Meshes = len(d.Meshes), append(d.Meshes, mesh{primitives})
		d.painted[key] = at
	}
	d.Nodes[0].Children = append(d.Nodes[0].Children, len(d.Nodes))
	d.Nodes = append(d.Nodes, node{
		Name: cmp.Or(t.Name, t.ID), Mesh: &at, Translation: t.Placement.World(s.shift), Rotation: rotation(t.Placement),
		Extras: identity{t.ID, t.Class, t.Role},
	})
}

// finish brings a far design to the origin. It goes by the median, so that a stray marker does not count.
func (d *document) finish() {
	d.Asset.Version, d.Asset.Generator, d.Scenes = "2.0", "Pentimento", []scene{{Nodes: []int{0}}}
	things := d.Nodes[1:]
	if len(things) == 0 {
		return
	}
	var middle geometry.Vec
	along := make([]float64, len(things))
	for axis := range middle {
		for i := range things {
			along[i] = things[i].Translation[axis]
		}
		slices.Sort(along)
		middle[axis] = along[len(along)/2]
	}
	origin := shiftFor(geometry.BoxOf(middle))
	for i := range things {
		things[i].Translation = things[i].Translation.Sub(origin)
	}
	d.Scenes[0].Extras.Origin, d.Buffers = origin, []buffer{{d.size}}
}

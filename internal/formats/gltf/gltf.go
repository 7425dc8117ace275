// Package gltf writes shapes as one binary file of glTF 2.0.
package gltf

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/paint"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// MediaType is that of a GLB file.
const MediaType = "model/gltf-binary"

// far is the distance in metres from the origin past which single precision would lose a tenth of a millimetre.
const far = 1000

// A Thing is one node of a file.
type Thing struct {
	ID, Name, Class string
	Role            roles.Role // which gives its colour where its paint has none
	Paint           paint.Paint
	Key             string // equal keys, equal meshes
	Placement       meshes.Placement
	Mesh            func() (meshes.Marked, error) // with positions in the palette
}

// A File is laid out and ready to write. It holds no mesh: each is asked for once to measure it, and again to write it.
type File struct {
	head   []byte // the JSON, padded
	shapes []*shape
	size   int // of the binary data
}

// A shape is a mesh as it lies in the binary data.
type shape struct {
	load       func() (meshes.Marked, error)
	shift      geometry.Vec // taken from each point
	primitives []primitive  // each with a position in a palette for its material
}

// Lay lays out a file of some things, whose coordinates have Z up.
func Lay(ctx context.Context, name string, things []Thing) (*File, error) {
	// The root turns Z up to Y up.
	doc := &document{painted: map[painted]int{}, materials: map[finish]int{}, Nodes: []node{{Name: name, Rotation: [4]float64{-math.Sqrt2 / 2, 0, 0, math.Sqrt2 / 2}}}}
	f, shapes := new(File), map[string]*shape{}
	for _, t := range things {
		s := shapes[t.Key]
		if s == nil {
			mesh, err := t.Mesh()
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			s = &shape{load: t.Mesh}
			if shapes[t.Key] = s; len(mesh.Points) > 0 {
				doc.measure(s, mesh)
				f.shapes = append(f.shapes, s)
			}
		}
		if s.primitives != nil {
			doc.place(&t, s)
		}
	}
	doc.finish()
	head, err := json.Marshal(doc)
	for len(head)%4 != 0 {
		head = append(head, ' ')
	}
	if f.head, f.size = head, doc.size; f.length() > math.MaxUint32 {
		return nil, fault.New(fault.Usage, "a GLB file holds at most 4 GiB: name one entity, or a view")
	}
	return f, err
}

const headerSize, chunkHeaderSize = 12, 8

func (f *File) length() int64 {
	n := int64(headerSize + chunkHeaderSize + len(f.head))
	if f.size > 0 {
		n += chunkHeaderSize + int64(f.size)
	}
	return n
}

// Write streams the file.
func (f *File) Write(to io.Writer) error {
	const version = 2
	out := bufio.NewWriterSize(to, 64<<10)
	words := func(values ...uint32) {
		for _, v := range values {
			_, _ = out.Write(binary.LittleEndian.AppendUint32(out.AvailableBuffer(), v)) // Flush reports it
		}
	}
	fmt.Fprint(out, "glTF")
	words(version, uint32(f.length()), uint32(len(f.head)))
	fmt.Fprintf(out, "JSON%s", f.head)
	if f.size > 0 {
		words(uint32(f.size))
		fmt.Fprint(out, "BIN\x00")
	}
	for _, s := range f.shapes {
		mesh, err := s.load()
		_, failed := out.Write(nil) // a buffer remembers its first error
		if err = cmp.Or(err, failed); err != nil {
			return err
		}
		for _, p := range mesh.Points {
			v := single(p.Sub(s.shift))
			words(math.Float32bits(v[0]), math.Float32bits(v[1]), math.Float32bits(v[2]))
		}
		for _, patch := range paint.Patches(mesh) {
			for _, t := range patch.Triangles {
				words(t[:]...)
			}
		}
		for _, l := range mesh.Lines {
			words(l[:]...)
		}
	}
	return out.Flush()
}

func single(v geometry.Vec) [3]float32 {
	return [3]float32{float32(v[0]), float32(v[1]), float32(v[2])}
}

// shiftFor returns whole metres that bring a box to the origin, if it is far away.
func shiftFor(box geometry.Box) (shift geometry.Vec) {
	if middle := box.Min.Add(box.Max).Times(0.5); middle.Len() > far {
		return geometry.Vec{math.Round(middle[0]), math.Round(middle[1]), math.Round(middle[2])}
	}
	return shift
}

// rotation returns a placement's turn as a unit quaternion: x, y, z, w.
func rotation(p meshes.Placement) [4]float64 {
	x, y, z := p.X, p.Y(), p.Z
	// Each row is the quaternion times four times one of its parts. That of the largest part is the best conditioned.
	rows := [4][4]float64{
		{1 + x[0] - y[1] - z[2], x[1] + y[0], x[2] + z[0], y[2] - z[1]},
		{x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]},
		{x[2] + z[0], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]},
		{y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]},
	}
	best := 0
	for i := range rows {
		if rows[i][i] > rows[best][best] {
			best = i
		}
	}
	q := rows[best]
	size := math.Hypot(math.Hypot(q[0], q[1]), math.Hypot(q[2], q[3]))
	return [4]float64{q[0] / size, q[1] / size, q[2] / size, q[3] / size}
}

package meshes

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

const (
	packMark      = "PMSH\x01" // ends in the version
	stepsPerMetre = 1e6
)

var errDamaged = errors.New("the stored meshes are damaged")

func quantised(p geometry.Vec) (q [3]int64) {
	for i, x := range p {
		q[i] = int64(math.Floor(float64(x*stepsPerMetre) + 0.5))
	}
	return q
}

// Digest names the mesh by what [Pack] stores of it, in 24 hex digits.
// The same shape with its points in another order has another digest.
func (m *Mesh) Digest() string {
	sum := sha256.Sum256(m.appendTo(make([]byte, 0, 8*len(m.Points)+4*len(m.Triangles)+16)))
	return hex.EncodeToString(sum[:12])
}

// Pack returns meshes in their stored form, which depends on their content alone.
//
// After "PMSH" and a byte for the version, 1, it holds the number of meshes, and then for each in the
// order of their names: the length of the name, the name, the numbers of points, triangles and lines,
// the points in micrometres, and the indices of the triangles and of the lines. Counts are unsigned
// varints. Each coordinate is a zigzag varint, less that of the point before; each index likewise,
// less the index before. Both start from zero in each mesh.
func Pack(meshes map[string]*Mesh) []byte {
	data := binary.AppendUvarint([]byte(packMark), uint64(len(meshes)))
	for _, name := range slices.Sorted(maps.Keys(meshes)) {
		data = append(binary.AppendUvarint(data, uint64(len(name))), name...)
		data = meshes[name].appendTo(data)
	}
	return data
}

func (m *Mesh) appendTo(data []byte) []byte {
	for _, n := range [...]int{len(m.Points), len(m.Triangles), len(m.Lines)} {
		data = binary.AppendUvarint(data, uint64(n))
	}
	var before [3]int64
	for _, p := range m.Points {
		q := quantised(p)
		for i := range q {
			data = binary.AppendVarint(data, q[i]-before[i])
		}
		before = q
	}
	var last int64
	indices := func(list []uint32) {
		for _, i := range list {
			data, last = binary.AppendVarint(data, int64(i)-last), int64(i)
		}
	}
	for i := range m.Triangles {
		indices(m.Triangles[i][:])
	}
	for i := range m.Lines {
		indices(m.Lines[i][:])
	}
	return data
}

// Unpack undoes [Pack]. Every count is checked against the bytes that are left,
// so it allocates no more than a fixed multiple of its input.
func Unpack(data []byte) (map[string]*Mesh, error) {
	rest, ok := bytes.CutPrefix(data, []byte(packMark))
	if !ok {
		return nil, errors.New("the stored meshes are damaged, or were written by a later release")
	}
	u, meshes := unpacker{rest: rest}, map[string]*Mesh{}
	for n := u.count(4); n > 0 && !u.failed; n-- {
		size := u.count(1)
		name := string(u.rest[:size])
		u.rest = u.rest[size:]
		meshes[name] = u.mesh()
	}
	if u.failed || len(u.rest) > 0 {
		return nil, errDamaged
	}
	return meshes, nil
}

type unpacker struct {
	rest   []byte
	failed bool
}

// count reads the number of some things, each of which takes at least size bytes.
func (u *unpacker) count(size int) int {
	n, width := binary.Uvarint(u.rest)
	if u.failed = u.failed || width <= 0 || n > uint64((len(u.rest)-width)/size); u.failed {
		return 0
	}
	u.rest = u.rest[width:]
	return int(n)
}

func (u *unpacker) difference() int64 {
	d, width := binary.Varint(u.rest)
	if u.failed = u.failed || width <= 0; u.failed {
		return 0
	}
	u.rest = u.rest[width:]
	return d
}

func (u *unpacker) mesh() *Mesh {
	m := &Mesh{Points: make([]geometry.Vec, u.count(3))}
	if n := u.count(3); n > 0 {
		m.Triangles = make([][3]uint32, n)
	}
	if n := u.count(2); n > 0 {
		m.Lines = make([][2]uint32, n)
	}
	var q [3]int64
	for i := range m.Points {
		for k := range q {
			q[k] += u.difference()
			m.Points[i][k] = float64(q[k]) / stepsPerMetre
		}
	}
	var last int64
	indices := func(list []uint32) {
		for i := range list {
			last += u.difference()
			list[i], u.failed = uint32(last), u.failed || last < 0 || last >= int64(len(m.Points))
		}
	}
	for i := range m.Triangles {
		indices(m.Triangles[i][:])
	}
	for i := range m.Lines {
		indices(m.Lines[i][:])
	}
	return m
}

package ifc

import (
	"fmt"
	"maps"
	"math"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// A digest stands for some content; zero stands for none, or for a default.
// A sequence is folded by with, and a set is the sum of its members.
//
// Digests are stored in logs. A change to how they are made shows as a change to
// every shape at the next import. They guard against accident, not forgery.
type digest uint64

// with returns the digest of d followed by next. The mixing is that of SplitMix64.
func (d digest) with(next digest) digest {
	x := (d+1)*0x9e3779b97f4a7c15 ^ next
	for range 2 {
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		x = (x ^ x>>27) * 0x94d049bb133111eb
		x ^= x >> 31
	}
	return x
}

func (d digest) withNumber(x float64) digest { return d.with(digest(math.Float64bits(x))) }

func (d digest) withVector(v vector) digest {
	return d.withNumber(v[0]).withNumber(v[1]).withNumber(v[2])
}

func (d digest) String() string { return fmt.Sprintf("%016x", uint64(d)) }

func (d digest) value() events.Value { return events.Text(d.String()) }

// digestOf is FNV-1a.
func digestOf(text string) digest {
	d := digest(0xcbf29ce484222325)
	for i := range len(text) {
		d = (d ^ digest(text[i])) * 0x100000001b3
	}
	return d
}

func digestOfValue(v events.Value) digest {
	d := digestOf(v.Text()).with(digest(v.Kind())).withNumber(v.Number())
	if v.Bool() {
		return d.with(1)
	}
	if v.Kind() == events.KindRecord {
		return d.with(digestOfAttributes(maps.Collect(v.Fields())))
	}
	for _, item := range v.Items() {
		d = d.with(digestOfValue(item))
	}
	return d
}

func digestOfAttributes(values attributes) (sum digest) {
	for name, v := range values {
		sum += digestOf(name).with(digestOfValue(v))
	}
	return sum
}

// digestOfMesh takes in every bit of a mesh, at far less cost than [meshes.Mesh.Digest].
func digestOfMesh(m *meshes.Mesh) digest {
	d := digest(len(m.Points)).with(digest(len(m.Triangles)))
	stir := func(x uint64) {
		d = (d ^ digest(x)) * 0x9e3779b97f4a7c15
		d ^= d >> 32
	}
	for _, p := range m.Points {
		for _, x := range p {
			stir(math.Float64bits(x))
		}
	}
	for _, t := range m.Triangles {
		stir(uint64(t[0])<<32 | uint64(t[1]))
		stir(uint64(t[2]))
	}
	for _, l := range m.Lines {
		stir(uint64(l[0])<<32 | uint64(l[1]))
	}
	return d
}

package meshes

import (
	"errors"

	"github.com/pentimento/pentimento/geometry"
)

// Why a [Body] may lack a quantity.
var (
	ErrOpen        = errors.New("its mesh encloses no volume")
	ErrNoSurface   = errors.New("its mesh has no surface")
	ErrOpenOpening = errors.New("the mesh of one of its openings encloses no volume")
	ErrIntricate   = errors.New("its mesh is too intricate to measure")
)

// A Body is a mesh less its openings, ready to be measured. It is safe for concurrent use.
//
// Solids that overlap count once, faces may look the wrong way, and no edge needs a twin.
// Making one, and each measuring of it, gives up after [CutWork] comparisons.
type Body struct {
	whole, net solid
	ends       []geometry.Vec // of its lines
	closed     bool
	skinErr    error // why it is not known whether it is closed
	cutErr     error // why it is not known what the openings leave
}

// BodyOf returns what some openings leave of a host, all in the host's coordinates.
func BodyOf(host *Mesh, openings ...*Mesh) *Body {
	b := new(Body)
	for _, l := range host.Lines {
		b.ends = append(b.ends, host.Points[l[0]], host.Points[l[1]])
	}
	c := cutter{work: new(CutWork)}
	b.whole, b.closed = c.skin(host)
	if *c.work < 0 {
		b.skinErr = ErrIntricate
	}
	b.net = b.whole
	for _, opening := range openings {
		if !near(&b.net.box, new(opening.Box(InPlace))) {
			continue
		}
		hole, closed := c.skin(opening)
		b.net.facets = c.subtract(b.net, hole)
		switch {
		case *c.work < 0:
			b.cutErr = ErrIntricate
		case !closed:
			b.cutErr = ErrOpenOpening
		}
	}
	return b
}

// Volume returns what the body encloses.
func (b *Body) Volume() (float64, error) {
	switch {
	case b.skinErr != nil:
		return 0, b.skinErr
	case !b.closed:
		return 0, ErrOpen
	case b.cutErr != nil || len(b.net.facets) == 0:
		return 0, b.cutErr
	}
	volume, sound := b.net.volume()
	if !sound {
		return 0, ErrIntricate
	}
	return volume, nil
}

// Length returns how far the body reaches along the longest of its own axes.
func (b *Body) Length() (float64, error) {
	points := append([]geometry.Vec(nil), b.ends...)
	for i := range b.net.facets {
		points = append(points, b.net.facets[i].box.Min, b.net.facets[i].box.Max)
	}
	if b.cutErr != nil || len(points) == 0 {
		return 0, b.cutErr
	}
	box := geometry.BoxOf(points...)
	size := box.Max.Sub(box.Min)
	return max(size[0], size[1], size[2]), nil
}

// Size returns about how many bytes the body keeps.
func (b *Body) Size() int {
	const facetBytes = 200
	return facetBytes * (1 + len(b.whole.facets) + len(b.net.facets) + len(b.ends)/8)
}

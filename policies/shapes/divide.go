package shapes

import (
	"errors"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/reading"
)

// maxCells bounds the cells that one act makes entities of.
const maxCells = 20_000

// A Cell is a part of a carrier, named by planes, so that it follows them.
type Cell struct {
	Extent
	Dim int

	shape cells.Shape
}

// Decompose cuts an entity's shape by planes. It returns the cells of its own dimension and, down
// to the dimension lowest, those between them, the greatest first and then in the order of the planes.
func Decompose(r *reading.Reader, carrier string, by []string, lowest int) ([]Cell, error) {
	whole := Cell{Extent: Extent{Of: carrier}}
	var err error
	if whole.shape, err = whole.Resolve(r); err != nil {
		return nil, err
	}
	families, err := familiesOf(r, by, whole.shape[0].Points[0])
	all := []Cell{whole}
	for _, family := range families {
		var next []Cell
		for _, cell := range all {
			if err == nil {
				next, err = cell.divide(r, next, family, min(lowest, whole.shape.Dim()))
			}
			if len(next) > maxCells {
				return nil, fault.Refuse("that makes more than %d cells: decompose by fewer planes, and then each cell again", maxCells)
			}
		}
		all = next
	}
	slices.SortStableFunc(all, func(a, b Cell) int { return b.Dim - a.Dim })
	return all, err
}

// A stop is one plane of a family, with the words for the sides before and after it.
type stop struct{ name, before, after string }

func familiesOf(r *reading.Reader, names []string, near geometry.Vec) (families [][]stop, err error) {
	var planes []geometry.Plane
	var plain []string
	for _, name := range names {
		switch facets, isChain, err := r.Facets(name); {
		case err != nil:
			return nil, err
		case isChain:
			families = append(families, []stop{{name, "-" + name, "+" + name}})
		case !slices.Contains(plain, name):
			planes, plain = append(planes, facets[0].Plane), append(plain, name)
		}
	}
	for _, members := range cells.Families(planes, near) {
		var family []stop
		for _, m := range members {
			s := stop{plain[m.Index], "-" + plain[m.Index], "+" + plain[m.Index]}
			if m.Onwards < 0 {
				s.before, s.after = s.after, s.before
			}
			family = append(family, s)
		}
		families = append(families, family)
	}
	return families, nil
}

// divide adds the parts of c between and at the planes of a family. A cell that lies in one of them stays as it is.
func (c *Cell) divide(r *reading.Reader, found []Cell, family []stop, lowest int) ([]Cell, error) {
	part := func(at, between []string) (Cell, error) {
		f, err := frameOf(r, &Extent{At: at, Between: between})
		if err != nil {
			return Cell{}, err
		}
		shape, err := f.clip(c.shape)
		if errors.As(err, new(*cells.Empty)) {
			err = nil
		}
		return Cell{Extent{Of: c.Of, At: slices.Concat(c.At, at), Between: slices.Concat(c.Between, between)}, shape.Dim(), shape}, err
	}
	var parts []Cell
	for i := range len(family) + 1 {
		var between []string
		if i > 0 {
			between = append(between, family[i-1].after)
			switch partition, err := part([]string{family[i-1].name}, nil); {
			case err != nil:
				return nil, err
			case partition.Dim == c.shape.Dim():
				c.Dim = partition.Dim
				return append(found, *c), nil
			case partition.Dim == c.shape.Dim()-1 && partition.Dim >= lowest:
				parts = append(parts, partition)
			}
		}
		if i < len(family) {
			between = append(between, family[i].before)
		}
		if slab, err := part(nil, between); err != nil {
			return nil, err
		} else if slab.Dim >= 0 {
			parts = append(parts, slab)
		}
	}
	return append(found, parts...), nil
}

// A Region is where just some of the entities that were composed are.
type Region struct {
	Extent
	In []string
}

// Compose splits the shapes of some entities where they overlap.
func Compose(r *reading.Reader, ids []string) ([]Region, error) {
	if len(ids) > maxPlanes {
		return nil, fault.Refuse("one act composes at most %d entities: compose them in groups", maxPlanes)
	}
	all := make([]cells.Shape, len(ids))
	for i, id := range ids {
		var err error
		if all[i], err = (&Extent{Of: id}).Resolve(r); err != nil {
			return nil, err
		}
	}
	found, err := cells.Compose(all...)
	regions := make([]Region, len(found))
	for i, region := range found {
		var in, out []Extent
		for j, id := range ids {
			if slices.Contains(region.In, j) {
				in, regions[i].In = append(in, Extent{Of: id}), append(regions[i].In, id)
			} else {
				out = append(out, Extent{Of: id})
			}
		}
		if regions[i].Extent = in[0]; len(in) > 1 {
			regions[i].Extent = Extent{Intersection: in}
		}
		if out != nil {
			regions[i].Extent = Extent{Difference: append([]Extent{regions[i].Extent}, out...)}
		}
	}
	return regions, err
}

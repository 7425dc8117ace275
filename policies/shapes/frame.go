package shapes

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/reading"
)

// A frame is the planes of one extent.
type frame struct {
	at      []geometry.Plane
	limits  []cells.Limit
	names   [2][]string     // of each of those
	along   []reading.Facet // the chain that it lies at, if any
	outside [][]geometry.Plane
}

func signed(word string) (name string, side int) {
	if name, ok := strings.CutPrefix(word, "+"); ok {
		return name, 1
	}
	if name, ok := strings.CutPrefix(word, "-"); ok {
		return name, -1
	}
	return word, 0
}

func frameOf(r *reading.Reader, x *Extent) (*frame, error) {
	f := new(frame)
	for _, name := range x.At {
		switch facets, isChain, err := r.Facets(name); {
		case err != nil:
			return nil, err
		case isChain && f.along != nil:
			return nil, fault.Refuse("an extent lies at one chain at most: take the intersection of two")
		case isChain:
			f.along = facets
		default:
			f.at, f.names[0] = append(f.at, facets[0].Plane), append(f.names[0], name)
		}
	}
	for _, word := range x.Between {
		name, side := signed(word)
		facets, isChain, err := r.Facets(name)
		if err != nil {
			return nil, err
		}
		if isChain && side > 0 {
			f.outside = append(f.outside, nil)
		} else if isChain {
			side = -1
		}
		for _, facet := range facets {
			if isChain && side > 0 {
				f.outside[len(f.outside)-1] = append(f.outside[len(f.outside)-1], facet.Plane)
			} else {
				f.limits, f.names[1] = append(f.limits, cells.Limit{Plane: facet.Plane, Side: side}), append(f.names[1], name)
			}
		}
	}
	return f, nil
}

// shape returns what the planes bound, or the part within them of a carrier that is not nil.
func (f *frame) shape(carrier cells.Shape) (cells.Shape, error) {
	if carrier != nil {
		return f.clip(carrier)
	}
	return f.stretches(cells.Bound)
}

func (f *frame) clip(carrier cells.Shape) (cells.Shape, error) {
	return f.stretches(func(at []geometry.Plane, limits []cells.Limit) (cells.Shape, error) {
		halves, err := halvesOf(limits, carrier[0].Points[0])
		if err != nil {
			return nil, err
		}
		shape, err := clip(carrier, at, halves)
		for i := 0; err == nil && len(shape) == 0; i++ {
			if rest, _ := clip(carrier, at[:min(i+1, len(at))], halves[:max(0, i+1-len(at))]); len(rest) == 0 {
				err = &cells.Empty{At: i < len(at), Plane: map[bool]int{true: i, false: i - len(at)}[i < len(at)]}
			}
		}
		return shape, err
	})
}

func halvesOf(limits []cells.Limit, near geometry.Vec) ([]geometry.Plane, error) {
	halves := make([]geometry.Plane, len(limits))
	for i, limit := range cells.Inwards(limits, near) {
		switch halves[i] = limit.Plane; limit.Side {
		case 0:
			return nil, &cells.Ambiguous{Cells: 2, Limit: i}
		case 1:
			halves[i] = limit.Flipped()
		}
	}
	return halves, nil
}

// stretches makes a shape at each plane of the chain, or just one if there is no chain, and takes away the insides of other chains.
func (f *frame) stretches(bound func([]geometry.Plane, []cells.Limit) (cells.Shape, error)) (shape cells.Shape, err error) {
	if f.along == nil {
		shape, err = bound(f.at, f.limits)
	}
	for _, facet := range f.along {
		limits := slices.Clone(f.limits)
		for _, end := range facet.Ends {
			limits = append(limits, cells.Limit{Plane: end, Side: -1})
		}
		stretch, err := bound(append(slices.Clip(f.at), facet.Plane), limits)
		if err != nil && !errors.As(err, new(*cells.Empty)) {
			return nil, err
		}
		shape = append(shape, stretch...)
	}
	if f.along != nil {
		shape, err = cells.Union(shape)
	}
	for _, chain := range f.outside {
		var inside cells.Shape
		if err == nil && len(shape) > 0 {
			inside, err = shape.Clip(nil, chain)
		}
		if err == nil {
			shape, err = cells.Difference(shape, inside)
		}
	}
	return shape, err
}

// explain says which plane would mend an extent.
func (f *frame) explain(r *reading.Reader, err error) error {
	if empty, ok := errors.AsType[*cells.Empty](err); ok && empty.At {
		return fault.Refuse("the extent is empty: nothing of it lies at %s; take that plane out, or move it", f.names[0][empty.Plane])
	} else if ok && empty.Plane >= 0 {
		return fault.Refuse("the extent is empty: nothing is left on that side of %s; give its other side, take it out, or move it", f.names[1][empty.Plane])
	}
	if many, ok := errors.AsType[*cells.Ambiguous](err); ok && many.Limit >= 0 {
		return fault.Refuse("the extent is ambiguous: its planes bound %d cells; pick a side with +%s or -%[2]s", many.Cells, f.names[1][many.Limit])
	}
	if open, ok := errors.AsType[*cells.Unbounded](err); ok {
		mend := fmt.Sprintf("define a plane there with grid, under %d km from its middle, and add it to between", cells.Reach/1000)
		if names := f.closers(r); len(names) > 0 {
			mend = fmt.Sprintf("add %s to between", strings.Join(names, " or "))
		}
		return fault.Refuse("the extent is unbounded: it is open along %s; %s", direction(open.Towards), mend)
	}
	return fault.Refuse("%w", err)
}

// closers returns a few planes of the grid that would each close the extent, those that make it smallest first.
func (f *frame) closers(r *reading.Reader) (names []string) {
	const mostTried, mostNamed = 500, 3
	sizes, tried := map[string]float64{}, 0
	for cell := range r.State.Planes() {
		plane, err := r.Plane(cell.Name)
		if tried++; err != nil || tried > mostTried {
			continue
		}
		if shape, err := cells.Bound(f.at, append(slices.Clip(f.limits), cells.Limit{Plane: plane})); err == nil {
			names, sizes[cell.Name] = append(names, cell.Name), shape.Measure()
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(sizes[a], sizes[b]) })
	return names[:min(len(names), mostNamed)]
}

func direction(towards geometry.Vec) string {
	for i, f := range towards {
		if math.Abs(f) > 0.999 {
			return "xyz"[i : i+1]
		}
	}
	return towards.String()
}

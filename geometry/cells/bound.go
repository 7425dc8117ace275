package cells

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// Reach is how far a shape that planes bound may lie from their middle. What goes farther is taken as unbounded.
const Reach = 100_000

// A Limit is a plane that bounds a shape. Side is +1 or -1 for the side that the shape is on, or 0 to leave that open.
type Limit struct {
	geometry.Plane
	Side int
}

// Empty is the error of planes that leave nothing.
type Empty struct {
	At    bool // it is one of the planes that the shape lies in, and not of its limits
	Plane int  // the first that leaves nothing
}

func (*Empty) Error() string { return "the planes leave nothing" }

// Unbounded is the error of planes that close no cell.
type Unbounded struct{ Towards geometry.Vec }

func (u *Unbounded) Error() string { return "the planes are open towards " + u.Towards.String() }

// Ambiguous is the error of planes that close several cells.
type Ambiguous struct {
	Cells int
	Limit int // one whose side tells some of them apart
}

func (a *Ambiguous) Error() string { return fmt.Sprintf("the planes bound %d cells", a.Cells) }

// Bound returns the one convex shape that lies in some planes and is closed by some limits.
// Of parallel limits whose sides are all open, it lies between the outermost.
func Bound(at []geometry.Plane, limits []Limit) (Shape, error) {
	planes := slices.Clone(at)
	for _, limit := range limits {
		planes = append(planes, limit.Plane)
	}
	middle := nearest(planes)
	x, top := complexOf(Block(geometry.Box{Min: middle, Max: middle}.Grown(Reach)))
	cells := []*Cell{top}
	for i, plane := range at {
		if cells = x.clip(x.clip(cells, plane), plane.Flipped()); len(cells) == 0 {
			return nil, &Empty{true, i}
		}
	}
	dim := cells[0].dim
	limits = Inwards(limits, middle)
	for i, limit := range limits {
		if limit.Side > 0 {
			limit.Plane = limit.Flipped()
		}
		if limit.Side != 0 {
			if cells = x.clip(cells, limit.Plane); len(cells) == 0 || cells[0].dim < dim {
				return nil, &Empty{false, i}
			}
		}
	}
	for _, limit := range limits {
		x.use(limit.Plane)
		for _, c := range cells {
			if upper := x.cut(c); upper != nil {
				cells = append(cells, upper)
			}
		}
		if err := x.err(); err != nil {
			return nil, err
		}
	}
	return x.onlyClosed(cells, limits)
}

func (x *Complex) onlyClosed(cells []*Cell, limits []Limit) (Shape, error) {
	isFar := func(p geometry.Vec) bool { return max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2])) > Reach-2 }
	closed := slices.DeleteFunc(slices.Clone(cells), func(c *Cell) bool { return slices.ContainsFunc(x.points(c), isFar) })
	if len(closed) == 0 {
		slimmest := slices.MinFunc(cells, func(a, b *Cell) int {
			return cmp.Compare(x.shapeOf([]*Cell{a}).Measure(), x.shapeOf([]*Cell{b}).Measure())
		})
		far := slices.DeleteFunc(x.points(slimmest), func(p geometry.Vec) bool { return !isFar(p) })
		towards := geometry.Mean(far)
		if towards.Len() < Reach/2 {
			towards = far[0]
		}
		return nil, &Unbounded{towards.Unit()}
	}
	if len(closed) == 1 {
		if shape := x.shapeOf(closed); shape != nil {
			return shape, nil
		}
		return nil, &Empty{false, len(limits) - 1}
	}
	return nil, &Ambiguous{len(closed), slices.IndexFunc(limits, func(limit Limit) bool {
		x.use(limit.Plane)
		return slices.ContainsFunc(closed, func(c *Cell) bool { return x.sidesOf(c) != x.sidesOf(closed[0]) })
	})}
}

// Inwards gives sides to the outermost of each family of parallel limits in which none has one.
func Inwards(limits []Limit, near geometry.Vec) []Limit {
	sided := slices.Clone(limits)
	planes := make([]geometry.Plane, len(limits))
	for i, limit := range limits {
		planes[i] = limit.Plane
	}
	for _, family := range Families(planes, near) {
		if len(family) > 1 && !slices.ContainsFunc(family, func(m Member) bool { return limits[m.Index].Side != 0 }) {
			first, last := family[0], family[len(family)-1]
			sided[first.Index].Side, sided[last.Index].Side = first.Onwards, -last.Onwards
		}
	}
	return sided
}

// A Member is one of a family of parallel planes. Onwards is the side of it, +1 or -1, on which the next one lies.
type Member struct{ Index, Onwards int }

// Families groups parallel planes, each family in the order in which they lie.
func Families(planes []geometry.Plane, near geometry.Vec) (families [][]Member) {
	for i, plane := range planes {
		f := slices.IndexFunc(families, func(family []Member) bool { return planes[family[0].Index].Normal.Parallel(plane.Normal) })
		if f < 0 {
			f, families = len(families), append(families, nil)
		}
		families[f] = append(families[f], Member{i, 1})
		if planes[families[f][0].Index].Normal.Dot(plane.Normal) < 0 {
			families[f][len(families[f])-1].Onwards = -1
		}
	}
	for _, family := range families {
		place := func(m Member) float64 { return -float64(m.Onwards) * planes[m.Index].Height(near) }
		slices.SortStableFunc(family, func(a, b Member) int { return cmp.Compare(place(a), place(b)) })
	}
	return families
}

// nearest returns the point that is least far from some planes. Along a direction that they leave open, it stays by the first.
func nearest(planes []geometry.Plane) geometry.Vec {
	if len(planes) == 0 {
		return geometry.Vec{}
	}
	const pull = 1e-9
	rows, sum := [3]geometry.Vec{{pull, 0, 0}, {0, pull, 0}, {0, 0, pull}}, geometry.Vec{}
	for _, plane := range planes {
		for i := range rows {
			rows[i] = rows[i].Add(plane.Normal.Times(plane.Normal[i]))
		}
		sum = sum.Sub(plane.Normal.Times(plane.Height(planes[0].Through)))
	}
	for i := range rows { // elimination, which is stable here since the matrix is positive definite
		for j := range rows {
			if factor := rows[j][i] / rows[i][i]; j != i {
				rows[j], sum[j] = rows[j].Sub(rows[i].Times(factor)), sum[j]-factor*sum[i]
			}
		}
	}
	point := planes[0].Through
	for i := range point {
		point[i] = math.Round(point[i] + sum[i]/rows[i][i])
	}
	return point
}

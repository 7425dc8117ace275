package plans

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// A line is endless, and runs through two points.
type line [2]geometry.Vec

func (l line) along() geometry.Vec { return l[1].Sub(l[0]).Unit() }

// offset is positive to the left.
func (l line) offset(p geometry.Vec) float64 { return cross(l.along(), p.Sub(l[0])) }

func (l line) position(p geometry.Vec) float64 { return l.along().Dot(p.Sub(l[0])) }

func (l line) length() float64 { return l[1].Sub(l[0]).Len() }

func (l line) holds(p geometry.Vec) bool { return math.Abs(l.offset(p)) <= Snap }

func (l line) same(other line) bool {
	if l.length() < other.length() {
		l, other = other, l
	}
	return l.holds(other[0]) && l.holds(other[1])
}

func (l line) meeting(other line) (at geometry.Vec, ok bool) {
	sine := cross(l.along(), other.along())
	if math.Abs(sine) < 1e-3 {
		return at, false
	}
	return l[0].Add(l.along().Times(other.offset(l[0]) / sine)), true
}

// carry returns where a point goes when its line becomes another: straight across, or round the point that has stayed.
func (l line) carry(p geometry.Vec, to line) geometry.Vec {
	if l == to {
		return p
	}
	if pivot, ok := l.meeting(to); ok {
		return pivot.Add(to.along().Times(l.along().Dot(p.Sub(pivot)))).Add(geometry.Up.Cross(to.along()).Times(l.offset(p))).Tidy()
	}
	return p.Sub(geometry.Up.Cross(to.along()).Times(to.offset(p) - l.offset(p))).Tidy()
}

// A version is one of the three plans of a merge, and that plan with the others' moves made in it.
type version struct {
	walls []Wall
	byID  map[string]int
	runs  map[string][]int
	at    map[geometry.Vec][]int

	old    []bool // the base has it, or the wall that it is a stretch of
	moved  []bool // by this side
	lines  []line // on which each is to lie
	warped []line
}

func versionOf(walls []Wall) *version {
	n := len(walls)
	v := &version{walls, map[string]int{}, map[string][]int{}, map[geometry.Vec][]int{}, make([]bool, n), make([]bool, n), make([]line, n), make([]line, n)}
	for i, w := range walls {
		v.byID[w.ID], v.runs[w.Run], v.lines[i] = i, append(v.runs[w.Run], i), w.Ends
		for _, end := range w.Ends {
			v.at[end] = append(v.at[end], i)
		}
	}
	return v
}

func (v *version) namesake(w *Wall) (int, bool) {
	i, ok := v.byID[w.ID]
	return i, ok && v.walls[i].Run == w.Run
}

// counterpart returns the wall of another version that tells where one of this lies there, however each has split their run.
func (v *version) counterpart(i int, other *version) (found int, ok bool) {
	w := &v.walls[i]
	if j, ok := other.namesake(w); ok {
		return j, true
	}
	own := line(w.Ends)
	for _, j := range other.runs[w.Run] {
		ends := other.walls[j].Ends
		if from, to := own.position(ends[0]), own.position(ends[1]); own.same(ends) && max(from, to) > Snap && min(from, to) < own.length()-Snap {
			return j, true
		}
	}
	nearest := math.Inf(1)
	for _, k := range v.runs[w.Run] {
		j, has := other.namesake(&v.walls[k])
		if distance := v.walls[k].Distance(w.Ends[0]); has && distance < nearest && own.same(v.walls[k].Ends) {
			found, ok, nearest = j, true, distance
		}
	}
	return found, ok
}

func (v *version) isShifted(i int) bool { return v.lines[i] != line(v.walls[i].Ends) }

// shift puts a wall on a line, unless it is on it already.
func (v *version) shift(i int, to line) {
	if to.along().Dot(v.walls[i].Along()) < -0.5 { // a stretch that keeps a corner closed may run against its wall
		to = line{to[1], to[0]}
	}
	if !to.same(v.walls[i].Ends) {
		v.lines[i] = to
	}
}

func (v *version) warp() {
	for i, w := range v.walls {
		v.warped[i] = line{v.end(i, w.Ends[0]), v.end(i, w.Ends[1])}
	}
}

// dragged returns where a vertex has gone, if that was moved itself, so that all its walls have turned or stretched to follow it.
func (v *version) dragged(vertex geometry.Vec) (to geometry.Vec, ok bool) {
	for n, i := range v.at[vertex] {
		end := v.warped[i][slices.Index(v.walls[i].Ends[:], vertex)]
		if n > 0 && end.Sub(to).Len() > Snap {
			return to, false
		}
		_, turned := v.lines[i].meeting(v.walls[i].Ends)
		to, ok = end, ok || turned
	}
	return to, ok && to.Sub(vertex).Len() > Snap
}

// follow turns the new walls that end at a vertex of the base which has been dragged.
func (v *version) follow(base *version) {
	for i, w := range v.walls {
		ends := line(w.Ends)
		for side, end := range w.Ends {
			if to, ok := base.dragged(end); ok && !v.old[i] {
				ends[side] = to
			}
		}
		if ends.length() > Snap && ends != line(w.Ends) {
			v.shift(i, ends)
		}
	}
}

// end returns where a wall's new line meets that of a wall which it ends on. All versions must choose alike, so the base's walls come first.
func (v *version) end(i int, vertex geometry.Vec) geometry.Vec {
	if !slices.ContainsFunc(v.at[vertex], v.isShifted) {
		return vertex
	}
	rails := slices.SortedStableFunc(slices.Values(v.at[vertex]), func(a, b int) int {
		return cmp.Or(falseFirst(v.old[b], v.old[a]), falseFirst(v.isShifted(a), v.isShifted(b)), cmp.Compare(v.walls[a].Run, v.walls[b].Run))
	})
	for _, j := range rails {
		const shallowest = 100 // times as far along as across
		reach := shallowest*max(math.Abs(v.lines[i].offset(vertex)), math.Abs(v.lines[j].offset(vertex))) + Snap
		if at, ok := v.lines[i].meeting(v.lines[j]); ok && at.Sub(vertex).Len() <= reach {
			return at.Tidy()
		}
	}
	return line(v.walls[i].Ends).carry(vertex, v.lines[i])
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

// passed returns a wall that the other side has moved, and one of this side's making that it reaches or passes on its way.
func (v *version) passed() (mover, other int, at geometry.Vec, found bool) {
	var own grid[int]
	for j, w := range v.walls {
		if !v.old[j] || v.moved[j] {
			own.add(j, w.Ends[0], w.Ends[1], v.warped[j][0], v.warped[j][1])
		}
	}
	for i, w := range v.walls {
		if !v.isShifted(i) {
			continue
		}
		was, is := line(w.Ends), v.warped[i]
		for _, j := range own.near(was[0], was[1], is[0], is[1]) {
			before, after := v.walls[j].Ends, v.warped[j]
			for _, share := range [...]float64{0.5, 0, 1} {
				p, q := before[0].Add(before[1].Sub(before[0]).Times(share)), after[0].Add(after[1].Sub(after[0]).Times(share))
				beside := is.position(q) > Snap && is.position(q) < is.length()-Snap
				if beside && !was.holds(p) && (v.lines[i].holds(q) || was.offset(p)*v.lines[i].offset(q) < 0) {
					return i, j, q, true
				}
			}
		}
	}
	return 0, 0, at, false
}

// A grid finds things by the squares that their boxes reach.
type grid[T cmp.Ordered] struct{ squares map[[2]int][]T }

func eachSquare(points []geometry.Vec, visit func([2]int)) {
	const size = 8
	box := geometry.BoxOf(points...).Grown(Snap)
	for x := math.Floor(box.Min[0] / size); x*size <= box.Max[0]; x++ {
		for y := math.Floor(box.Min[1] / size); y*size <= box.Max[1]; y++ {
			visit([2]int{int(x), int(y)})
		}
	}
}

func (g *grid[T]) add(item T, points ...geometry.Vec) {
	if g.squares == nil {
		g.squares = map[[2]int][]T{}
	}
	eachSquare(points, func(square [2]int) { g.squares[square] = append(g.squares[square], item) })
}

func (g *grid[T]) near(points ...geometry.Vec) (items []T) {
	eachSquare(points, func(square [2]int) { items = append(items, g.squares[square]...) })
	slices.Sort(items)
	return slices.Compact(items)
}

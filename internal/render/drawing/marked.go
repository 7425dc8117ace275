package drawing

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/internal/render/svg"
)

// A MarkedPlan is a faint plan, with numbered marks on what has changed. It holds no entity's id.
type MarkedPlan struct {
	Title   string
	Level   *Level    // may be nil
	Context []Outline // of other things that show where the marks are
	Marks   []Mark
}

// A Mark is an element that has changed. One that was added lacks Was, and one that was removed lacks Is.
type Mark struct {
	Number  int // which several may share
	Title   string
	Anchor  string // of its line in the page
	Was, Is Outline
	Moved   bool
}

func (m *Mark) fate() *fate {
	switch {
	case m.Was == nil:
		return added
	case m.Is == nil:
		return removed
	case m.Moved:
		return moved
	}
	return altered
}

func (m *Mark) outline() Outline {
	if m.Is == nil {
		return m.Was
	}
	return m.Is
}

// The size of a marked plan as it is shown, in pixels. Lines and numbers are drawn to suit that, however large the building is.
const (
	shownWidth, shownHeight = 720.0, 660.0
	shownMargin             = 50.0
	shownFoot               = 44.0
)

// A marker draws marks. One pixel as the plan is shown is px units of its view box.
type marker struct {
	*pen
	px    float64
	frame geometry.Box
	taken boxes.Index[int]
	count int
	tags  []tag
}

// A tag is a mark's sign and number, and where those are written.
type tag struct {
	*Mark
	text   string
	box    geometry.Box
	leader segment // from the mark to the middle of the box
}

const tagSize = 12.5 // of its text, in pixels

// Write draws the plan, and returns how many of its numbers found no room.
func (m *MarkedPlan) Write(w io.Writer) (unnumbered int, err error) {
	const few = 15
	const leastPixel = 0.6 // so that a small thing on its own is not drawn huge
	box := m.box()
	size := box.Max.Sub(box.Min).Times(scale)
	px := max(size[0]/(shownWidth-2*shownMargin), size[1]/(shownHeight-2*shownMargin), leastPixel)
	width, height := shownWidth*px, size[1]+2*shownMargin*px
	c := &svg.Canvas{}
	p := &pen{c, svg.Point{X: (width-size[0])/2 - box.Min[0]*scale, Y: shownMargin*px + box.Max[1]*scale}}
	c.Group(func() {
		if m.Level != nil {
			p.level(m.Level.anonymous(), nil)
		}
		for _, outline := range m.Context {
			p.Path(p.rings(outline...), svg.Set("fill", "none"), svg.Set("stroke", faint), svg.Num("stroke-width", 0.7*px))
		}
	}, svg.Num("opacity", 0.32))

	k := &marker{pen: p, px: px, frame: box.Grown((shownMargin - 14) * px / scale)}
	marks := slices.Clone(m.Marks)
	slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(spread(b.outline()), spread(a.outline())) })
	for i := range marks {
		k.outline(&marks[i], len(marks) <= few)
	}
	unnumbered = k.numbers(m.Marks)
	k.writeTags()
	k.foot(width, height)
	return unnumbered, c.Write(w, m.Title, width, height+shownFoot*px)
}

// spread returns the area of the box round an outline.
func spread(o Outline) float64 {
	box := o.box()
	return (box.Max[0] - box.Min[0]) * (box.Max[1] - box.Min[1])
}

func (m *MarkedPlan) box() geometry.Box {
	var points []geometry.Vec
	if m.Level != nil && m.Level.box() != (geometry.Box{}) {
		box := m.Level.box()
		points = append(points, box.Min.Flat(), box.Max.Flat())
	}
	for _, outline := range m.Context {
		points = append(points, slices.Concat(outline...)...)
	}
	for i := range m.Marks {
		points = append(points, slices.Concat(slices.Concat(m.Marks[i].Was, m.Marks[i].Is)...)...)
	}
	return geometry.BoxOf(points...)
}

// anonymous returns a copy of a level without ids.
func (l *Level) anonymous() *Level {
	return &Level{
		Rooms:    edited(l.Rooms, func(r *Room) { r.ID = "" }),
		Walls:    edited(l.Walls, func(w *Wall) { w.ID = "" }),
		Openings: edited(l.Openings, func(o *Opening) { o.ID = "" }),
		Columns:  edited(l.Columns, func(c *Column) { c.ID = "" }),
		Stairs:   edited(l.Stairs, func(s *Stair) { s.ID = "" }),
		Fixtures: edited(l.Fixtures, func(f *Fixture) { f.ID = "" }),
	}
}

func edited[T any](list []T, edit func(*T)) []T {
	list = slices.Clone(list)
	for i := range list {
		edit(&list[i])
	}
	return list
}

// outline draws a dashed line where a thing was, and a full one where it is. What is broad is not filled, as it would hide the plan.
// One of few marks gets a wide rim, by which the eye finds it.
func (k *marker) outline(m *Mark, isAmongFew bool) {
	const broad = 4.0 // square metres
	f := m.fate()
	k.Group(func() {
		k.Title(m.Title)
		if isAmongFew {
			k.Path(k.rings(m.outline()...), svg.Set("fill", "none"), svg.Num("stroke-width", 9*k.px), svg.Num("stroke-opacity", 0.2))
		}
		if m.Was != nil && !slices.EqualFunc(m.Was, m.Is, slices.Equal) {
			k.Path(k.rings(m.Was...), svg.Set("fill", "none"), svg.Num("stroke-dasharray", 4*k.px, 3*k.px))
		}
		if m.Is != nil {
			fill := f.colour
			if box := m.Is.box(); spread(m.Is) > broad && min(box.Max[0]-box.Min[0], box.Max[1]-box.Min[1]) > 1 {
				fill = "none"
			}
			k.Path(k.rings(m.Is...), svg.Set("fill", fill), svg.Num("fill-opacity", 0.3), svg.Set("fill-rule", "evenodd"))
		}
		if f == moved {
			k.way(segment{m.Was.middle(), m.Is.middle()})
		}
	}, svg.Set("class", "mark "+f.name), svg.Set("stroke", f.colour), svg.Num("stroke-width", 1.4*k.px), svg.Set("stroke-linejoin", "round"))
}

// way draws an arrow, unless it would be too short to have a head.
func (k *marker) way(way segment) {
	head := 6 * k.px / scale
	if length(way) < head {
		return
	}
	back := segment{way[1].Sub(along(way).Times(head)), way[1]}
	arrow := k.lines(way).Line(k.at(shifted(back, head/2)[0]), k.at(way[1]), k.at(shifted(back, -head/2)[0]))
	k.Path(arrow, svg.Set("fill", "none"), svg.Set("stroke", paper), svg.Num("stroke-width", 3.6*k.px))
	k.Path(arrow, svg.Set("fill", "none"), svg.Set("stroke", ink))
}

// numbers gives each number to one of its marks, and then to as many of the others as leave the plan readable.
func (k *marker) numbers(marks []Mark) (unnumbered int) {
	const mostInAll = 60
	for i := range marks {
		if box := marks[i].outline().box(); len(marks) <= mostInAll && length(segment{box.Min, box.Max}) < 80*k.px/scale {
			k.take(box) // a number would hide a small thing
		}
	}
	isShown := map[int]bool{}
	var others []*Mark
	for i := range marks {
		if m := &marks[i]; isShown[m.Number] {
			others = append(others, m)
		} else {
			isShown[m.Number] = k.number(m, 6)
		}
	}
	if len(isShown)+len(others) <= mostInAll {
		for _, m := range others {
			k.number(m, 2)
		}
	}
	for _, shown := range isShown {
		if !shown {
			unnumbered++
		}
	}
	return unnumbered
}

func (k *marker) take(box geometry.Box) {
	k.taken.Set(k.count, box)
	k.count++
}

// number puts a mark's tag at the nearest free place within some steps, if there is one.
func (k *marker) number(m *Mark, steps int) bool {
	const directions = 12
	text := cmp.Or(m.fate().sign, "→") + strconv.Itoa(m.Number)
	half := geometry.Vec{svg.Width(text, tagSize)/2 + 5, 9}.Times(k.px / scale)
	target := m.outline().pointOn()
	for i := range steps * directions {
		angle := (float64(i) + 1.5) * 2 * math.Pi / directions
		centre := target.Add(geometry.Vec{math.Cos(angle), math.Sin(angle)}.Times(float64(30+19*(i/directions)) * k.px / scale))
		box := geometry.BoxOf(centre.Sub(half), centre.Add(half))
		if len(k.taken.Meeting(box.Grown(k.px/scale))) > 0 || !k.frame.Meets(geometry.BoxOf(centre)) {
			continue
		}
		k.take(box)
		k.tags = append(k.tags, tag{m, text, box, segment{target, centre}})
		return true
	}
	return false
}

// writeTags draws the leaders first, so that none crosses a number.
func (k *marker) writeTags() {
	for _, t := range k.tags {
		colour, start := t.fate().colour, k.at(t.leader[0])
		k.Path(k.lines(t.leader), svg.Set("stroke", colour), svg.Num("stroke-width", 0.8*k.px))
		k.Shape("circle", svg.Num("cx", start.X), svg.Num("cy", start.Y), svg.Num("r", 2*k.px), svg.Set("fill", colour))
	}
	for _, t := range k.tags {
		colour, size := t.fate().colour, t.box.Max.Sub(t.box.Min).Times(scale)
		k.Link(t.Anchor, func() {
			k.Title(t.Title)
			rectangle(k.Canvas, k.at(geometry.Vec{t.box.Min[0], t.box.Max[1]}), size[0], size[1],
				svg.Num("rx", size[1]/2), svg.Set("fill", paper), svg.Set("stroke", colour), svg.Num("stroke-width", 1.3*k.px))
			k.Text(k.at(t.leader[1]).Plus(0, 4.5*k.px), t.text,
				svg.Set("fill", colour), svg.Num("font-size", tagSize*k.px), svg.Set("font-weight", "bold"), svg.Set("text-anchor", "middle"))
		})
	}
}

// pointOn returns the middle of an outline's longest edge, which is on it whatever its form.
func (o Outline) pointOn() geometry.Vec {
	longest := segment{o[0][0], o[0][0]}
	for _, ring := range o {
		for i, p := range ring {
			if edge := (segment{p, ring[(i+1)%len(ring)]}); length(edge) > length(longest)+geometry.Tolerance {
				longest = edge
			}
		}
	}
	return geometry.Mean(longest[:])
}

// foot draws a scale bar and the north arrow beneath the plan.
func (k *marker) foot(width, top float64) {
	metres := 1.0
	for i := 0; metres*scale < 50*k.px; i++ {
		metres *= [...]float64{2, 2.5, 2}[i%3]
	}
	k.Group(func() {
		at, long := svg.Point{X: 14, Y: top/k.px + 26}, metres*scale/k.px
		k.Path(new(svg.Path).Line(at.Plus(0, -5), at, at.Plus(long, 0), at.Plus(long, -5)), svg.Set("fill", "none"), svg.Set("stroke", ink))
		k.Text(at.Plus(long+6, 1), strconv.FormatFloat(metres, 'f', -1, 64)+" m", svg.Num("font-size", 11))
		northArrow(k.Canvas, svg.Point{X: width/k.px - 26, Y: at.Y - 2})
	}, svg.Set("transform", "scale("+strconv.FormatFloat(k.px, 'f', 4, 64)+")"), svg.Set("fill", ink))
}

package drawing

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/plans"
)

// A change is what has become of a wall or a fitting.
type change struct {
	*fate
	id      string
	was, is []geometry.Vec // its outlines; one may be missing
	solid   bool           // it is a wall now
}

// way returns where the thing was, and where it is, as far as it has those.
func (c *change) way() (points []geometry.Vec) {
	for _, outline := range [...][]geometry.Vec{c.was, c.is} {
		if outline != nil {
			points = append(points, geometry.Mean(outline))
		}
	}
	return points
}

// A comparison is how a level differs from its earlier state.
type comparison struct {
	marks []change
	notes map[string][]string // for the labels of rooms
	gone  []Room
}

// compare goes by place first and by id second, so a wall that was only split, or drawn again, is no change.
func compare(l *Level) (c comparison) {
	if l.Before != nil {
		c.walls(l.Before.Walls, l.Walls)
		c.fittings(l.Before.fittings(), l.fittings())
		c.rooms(l.Before.Rooms, l.Rooms)
	}
	return c
}

func (w *Wall) outline(line segment) []geometry.Vec { return band(line, max(w.width(), 0.05)) }

// width is that of the mark on a wall. The face of a room is marked by a line alone.
func (w *Wall) width() float64 {
	if w.Behind {
		return 0
	}
	return w.Thickness
}

func (c *comparison) walls(before, now []Wall) {
	lost, gained := uncovered(before, now), uncovered(now, before)
	earlier := map[string]int{}
	for i, wall := range before {
		earlier[wall.ID] = i
	}
	for i, wall := range now {
		j, existed := earlier[wall.ID]
		switch {
		case existed && len(gained[i]) > 0 && !inLine(before[j].Line, wall.Line):
			c.marks, lost[j] = append(c.marks, change{moved, wall.ID, before[j].outline(before[j].Line), wall.outline(wall.Line), !wall.Virtual}), nil
			continue
		case existed && math.Abs(before[j].Thickness-wall.Thickness) > plans.Snap:
			c.marks = append(c.marks, change{altered, wall.ID, nil, wall.outline(wall.Line), !wall.Virtual})
		}
		for _, part := range gained[i] {
			c.marks = append(c.marks, change{added, wall.ID, nil, wall.outline(part), !wall.Virtual})
		}
	}
	for j, wall := range before {
		for _, part := range lost[j] {
			c.marks = append(c.marks, change{removed, wall.ID, wall.outline(part), nil, false})
		}
	}
}

func inLine(a, b segment) bool {
	return max(math.Abs(b[0].Sub(a[0]).Dot(leftOf(a))), math.Abs(b[1].Sub(a[0]).Dot(leftOf(a)))) <= 2*plans.Snap
}

// uncovered returns, for each wall, the parts of its line on which none of the others lies.
func uncovered(walls, others []Wall) [][]segment {
	var index boxes.Index[int]
	for i, other := range others {
		if length(other.Line) > 0 {
			index.Set(i, geometry.BoxOf(other.Line[:]...))
		}
	}
	parts := make([][]segment, len(walls))
	for i, wall := range walls {
		line, end := wall.Line, length(wall.Line)
		if end == 0 {
			continue
		}
		spans := [][2]float64{{end, end}}
		for _, j := range index.Meeting(geometry.BoxOf(line[:]...).Grown(plans.Snap)) {
			if other := others[j].Line; inLine(line, other) {
				from, to := other[0].Sub(line[0]).Dot(along(line)), other[1].Sub(line[0]).Dot(along(line))
				spans = append(spans, [2]float64{min(from, to, end), max(from, to)})
			}
		}
		slices.SortFunc(spans, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
		reached := 0.0
		for _, span := range spans {
			if span[0]-reached > 2*plans.Snap {
				parts[i] = append(parts[i], segment{line[0].Add(along(line).Times(reached)), line[0].Add(along(line).Times(span[0]))})
			}
			reached = max(reached, span[1])
		}
	}
	return parts
}

// A site is a fitting's kind and place, to the millimetre.
type site struct {
	kind          string
	middle, reach geometry.Vec
}

func (f *fitting) site() site {
	round := func(v geometry.Vec) geometry.Vec {
		return geometry.Vec{math.Round(v[0] * 1000), math.Round(v[1] * 1000)}
	}
	box := geometry.BoxOf(f.reach...)
	return site{f.kind, round(geometry.Mean(f.reach)), round(box.Max.Sub(box.Min))}
}

// unmatched returns the fittings that have no like among the others.
func unmatched(fittings, others []fitting) []fitting {
	sites := map[site]bool{}
	for _, other := range others {
		sites[other.site()] = true
	}
	return slices.DeleteFunc(slices.Clone(fittings), func(f fitting) bool { return sites[f.site()] })
}

func (c *comparison) fittings(before, now []fitting) {
	lost, earlier := unmatched(before, now), map[string][]geometry.Vec{}
	for _, f := range lost {
		earlier[f.id] = f.outline
	}
	for _, f := range unmatched(now, before) {
		mark := change{fate: moved, id: f.id, was: earlier[f.id], is: f.outline}
		if delete(earlier, f.id); mark.was == nil {
			mark.fate = added
		} else if length(segment(mark.way())) <= 2*plans.Snap {
			mark.fate, mark.was = altered, nil
		}
		c.marks = append(c.marks, mark)
	}
	for _, f := range lost {
		if earlier[f.id] != nil {
			c.marks = append(c.marks, change{fate: removed, id: f.id, was: f.outline})
		}
	}
}

func (c *comparison) rooms(before, now []Room) {
	earlier := map[string]Room{}
	for _, room := range before {
		earlier[room.ID] = room
	}
	c.notes = map[string][]string{}
	for _, room := range now {
		was, existed := earlier[room.ID]
		if delete(earlier, room.ID); !existed {
			c.notes[room.ID] = []string{"new"}
			continue
		}
		if was.Name != room.Name && was.Name != "" {
			c.notes[room.ID] = []string{"was " + was.Name}
		}
		if squareMetres(was.Area) != squareMetres(room.Area) {
			c.notes[room.ID] = append(c.notes[room.ID], "was "+squareMetres(was.Area))
		}
	}
	c.gone = slices.DeleteFunc(slices.Clone(before), func(room Room) bool { return earlier[room.ID].ID == "" })
}

package plans

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// A piece lies between two points of the overlay, with no other between them.
type piece struct {
	ends  line
	count [3]int   // of each version's walls on it; one that a move has turned inside out counts against
	walls [3]*Wall // as they are in the versions
	start [3]geometry.Vec
	moved [3]bool

	run     string
	virtual bool
}

func (p *piece) has() (has [3]bool) {
	for k, n := range p.count {
		has[k] = n > 0
	}
	return has
}

// A stretch is the pieces of one merged wall, in order.
type stretch []*piece

// points makes those that are within Snap one.
type points struct {
	all   []geometry.Vec
	index grid[int]
}

func (s *points) snap(p geometry.Vec) geometry.Vec {
	for _, i := range s.index.near(p) {
		if s.all[i].Sub(p).Len() <= Snap {
			return s.all[i]
		}
	}
	s.index.add(len(s.all), p)
	s.all = append(s.all, p)
	return p
}

// on returns the points on a wall, from its start.
func (s *points) on(ends line) []geometry.Vec {
	var within []geometry.Vec
	for _, i := range s.index.near(ends[:]...) {
		if p := s.all[i]; !slices.Contains(ends[:], p) && ends.holds(p) && ends.position(p) > 0 && ends.position(p) < ends.length() {
			within = append(within, p)
		}
	}
	slices.SortFunc(within, func(a, b geometry.Vec) int { return cmp.Compare(ends.position(a), ends.position(b)) })
	return slices.Concat(ends[:1], within, ends[1:])
}

// cut returns the pieces of all three versions, and which of them has a vertex at each point.
func (m *Merger) cut() (pieces []*piece, vertices map[geometry.Vec][3]bool) {
	var nodes points
	var all []line
	var index grid[int]
	vertices, order := map[geometry.Vec][3]bool{}, [...]int{First, Second, Base}
	for _, k := range order {
		v := m.versions[k]
		for i := range v.warped {
			for side, end := range v.warped[i] {
				end = nodes.snap(end)
				has := vertices[end]
				has[k] = true
				v.warped[i][side], vertices[end] = end, has
			}
		}
		all = append(all, v.warped...)
	}
	for i, a := range all {
		for _, j := range index.near(a[:]...) {
			b := all[j]
			if at, ok := Crossing(a, b); ok && !slices.ContainsFunc(a[:], b.holds) && !slices.ContainsFunc(b[:], a.holds) {
				nodes.snap(at.Tidy())
			}
		}
		index.add(i, a[:]...)
	}
	between := map[line]*piece{}
	for _, k := range order {
		v := m.versions[k]
		for i, ends := range v.warped {
			if ends[0] == ends[1] {
				continue
			}
			stops := nodes.on(ends)
			for n := range stops[1:] {
				way := line{stops[n], stops[n+1]}
				p := cmp.Or(between[way], between[line{way[1], way[0]}])
				if p == nil {
					p = &piece{ends: way}
					between[way], pieces = p, append(pieces, p)
				}
				if ends.along().Dot(v.lines[i].along()) < 0 {
					p.count[k]--
				} else {
					p.count[k]++
					p.walls[k], p.start[k], p.moved[k] = &v.walls[i], ends[0], v.moved[i]
				}
			}
		}
	}
	return pieces, vertices
}

// runsAs reports whether a version's wall runs the way that a piece does.
func (p *piece) runsAs(k int) bool { return p.ends.position(p.start[k]) < p.ends.length()/2 }

// settle gives a piece that stays the run, the direction and the kind of its wall.
func (p *piece) settle() {
	has, lead := p.has(), First
	for k := range p.walls {
		if !has[k] {
			p.walls[k] = nil
		}
	}
	if !has[First] || has[Base] && p.walls[First].Run == p.walls[Base].Run {
		lead = Second
	}
	if p.run, p.virtual = p.walls[lead].Run, p.walls[lead].Virtual; !p.runsAs(lead) {
		p.ends = line{p.ends[1], p.ends[0]}
	}
	if has[Base] {
		p.virtual = either([3]bool{p.walls[Base].Virtual, p.walls[First].Virtual, p.walls[Second].Virtual})
	} else if has[First] && has[Second] {
		p.virtual = p.walls[First].Virtual && p.walls[Second].Virtual
	}
}

// overlay returns the walls of the merged plan.
func (m *Merger) overlay() (stretches []stretch, dispute *Dispute) {
	pieces, vertices := m.cut()
	var kept []*piece
	at := map[geometry.Vec][]*piece{}
	for _, p := range pieces {
		has := p.has()
		if either(has) {
			p.settle()
			kept, at[p.ends[0]], at[p.ends[1]] = append(kept, p), append(at[p.ends[0]], p), append(at[p.ends[1]], p)
			continue
		}
		for k := First; k <= Second; k++ {
			if has[k] && p.moved[k] && m.terms.Favoured != First+Second-k {
				return nil, Disputef([]string{p.walls[k].ID}, "the wall %s at %s is moved by one side, and removed by the other", p.walls[k].ID, Where(geometry.Mean(p.ends[:])))
			}
		}
	}
	if dispute := cmp.Or(m.findLooseEnd(at), m.findStub(kept, at)); dispute != nil {
		return nil, dispute
	}
	onward := func(p *piece, side int) *piece {
		vertex := p.ends[side]
		if len(at[vertex]) != 2 || either(vertices[vertex]) {
			return nil
		}
		next := at[vertex][1-slices.Index(at[vertex], p)]
		if next.ends[1-side] != vertex || next.run != p.run || next.virtual != p.virtual || !(line{p.ends[1-side], next.ends[side]}).holds(vertex) {
			return nil
		}
		return next
	}
	for _, p := range kept {
		if onward(p, 0) == nil {
			var s stretch
			for ; p != nil; p = onward(p, 1) {
				s = append(s, p)
			}
			stretches = append(stretches, s)
		}
	}
	return stretches, nil
}

// findLooseEnd looks for a wall that a side has drawn up to another, which is there no longer.
func (m *Merger) findLooseEnd(at map[geometry.Vec][]*piece) *Dispute {
	for k := First; k <= Second; k++ {
		v := m.versions[k]
		for i, w := range v.walls {
			for side, end := range v.warped[i] {
				if met := v.at[w.Ends[side]]; len(at[end]) == 1 && !at[end][0].has()[Base] && len(met) > 1 {
					other := v.walls[met[(slices.Index(met, i)+1)%len(met)]].ID
					return Disputef([]string{w.ID, other}, "the wall %s would no longer reach %s, at %s", w.ID, other, Where(end))
				}
			}
		}
	}
	return nil
}

// findStub looks for a free end that neither side has, nor is left of a vertex from which both have taken walls.
func (m *Merger) findStub(kept []*piece, at map[geometry.Vec][]*piece) *Dispute {
	free := map[geometry.Vec]bool{}
	for k, v := range m.versions {
		for i, w := range v.walls {
			for side, end := range v.warped[i] {
				met := len(v.at[w.Ends[side]])
				free[end] = free[end] || k != Base && met == 1 || k == Base && met > 2 && !v.isShifted(i)
			}
		}
	}
	for _, p := range kept {
		for _, end := range p.ends {
			if w := cmp.Or(p.walls[:]...); len(at[end]) == 1 && !free[end] {
				return Disputef([]string{w.ID}, "the wall %s would meet nothing at %s, where both sides have changed the walls", w.ID, Where(end))
			}
		}
	}
	return nil
}

package plans

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/geometry/polygons"
)

// nameWalls gives each id to the stretch that starts where its wall does, or else to another part of that wall.
func (m *Merger) nameWalls(stretches []stretch) {
	m.Walls = make([]Wall, len(stretches))
	taken := map[string]bool{}
	for _, fromStart := range [...]bool{true, false} {
		for _, k := range [...]int{Base, First, Second} {
			for i, s := range stretches {
				for _, p := range s {
					w := p.walls[k]
					if w == nil || w.Run != p.run || m.Walls[i].ID != "" || taken[w.ID] || fromStart && p.start[k] != s[0].ends[0] {
						continue
					}
					if k != Base || p.walls[First].ID == w.ID && p.walls[Second].ID == w.ID { // or else a side has renumbered it
						m.Walls[i].ID, taken[w.ID] = w.ID, true
					}
				}
			}
		}
	}
	for i, s := range stretches {
		w := &m.Walls[i]
		w.Ends, w.Run, w.Virtual = line{s[0].ends[0], s[len(s)-1].ends[1]}, s[0].run, s[0].virtual
		if w.ID == "" {
			w.ID = m.terms.NewWall(w.Run)
		}
		var sources [3]string
		for _, p := range s {
			for k, source := range p.walls {
				if source != nil && source.Run == w.Run && (sources[k] == "" || source.ID == w.ID) {
					sources[k] = source.ID
				}
			}
		}
		m.Sources[w.ID] = sources
	}
}

// A face is a room of the merged plan, with the spaces that each version has along its walls.
type face struct {
	circuit
	spaces [3]map[string]bool
	id     string
}

func (m *Merger) nameSpaces(stretches []stretch) {
	index := map[string]int{}
	for i, w := range m.Walls {
		index[w.ID] = i
	}
	var rooms, islands []*face
	for _, c := range circuits(m.Walls) {
		f := &face{circuit: c, spaces: [3]map[string]bool{{}, {}, {}}}
		if c.area <= 0 {
			islands = append(islands, f)
			continue
		}
		rooms = append(rooms, f)
		for _, s := range c.surfaces {
			for _, p := range stretches[index[s.ID]] {
				for k, w := range p.walls {
					if w != nil && p.runsAs(k) {
						f.spaces[k][w.Sides[s.Side]] = true
					} else if w != nil {
						f.spaces[k][w.Sides[1-s.Side]] = true
					}
				}
			}
		}
	}
	slices.SortStableFunc(rooms, func(a, b *face) int { return cmp.Compare(b.area, a.area) })
	m.matchSpaces(rooms)
	for _, island := range islands {
		for _, room := range slices.Backward(rooms) {
			if room.group != island.group && polygons.Holds(room.ring, island.ring[0]) {
				island.id = room.id
				break
			}
		}
	}
	for _, f := range slices.Concat(rooms, islands) {
		for _, s := range f.surfaces {
			m.Walls[index[s.ID]].Sides[s.Side] = f.id
		}
	}
}

// matchSpaces gives each space the largest room that most versions have it in. Those that a side has done away with get what is left.
func (m *Merger) matchSpaces(rooms []*face) {
	has, places := map[string][3]bool{}, map[string][]*face{}
	for k, v := range m.versions {
		for _, w := range v.walls {
			for _, id := range w.Sides {
				in := has[id]
				in[k] = true
				has[id] = in
			}
		}
	}
	for _, f := range rooms {
		for k := First; k <= Second; k++ {
			for id := range f.spaces[k] {
				if id != Outside && (k == First || !f.spaces[First][id]) {
					places[id] = append(places[id], f)
				}
			}
		}
	}
	ids := slices.Sorted(maps.Keys(places))
	slices.SortStableFunc(ids, func(a, b string) int {
		return cmp.Or(falseFirst(either(has[b]), either(has[a])), falseFirst(has[b][Base], has[a][Base]), cmp.Compare(len(places[a]), len(places[b])))
	})
	given := map[string]bool{}
	for _, id := range ids {
		inBoth := func(f *face) bool { return f.spaces[First][id] && f.spaces[Second][id] }
		slices.SortStableFunc(places[id], func(a, b *face) int { return falseFirst(inBoth(b), inBoth(a)) })
		if i := slices.IndexFunc(places[id], func(f *face) bool { return f.id == "" }); i >= 0 {
			places[id][i].id, given[id] = id, true
		}
	}
	for _, f := range rooms {
		if f.id == "" {
			f.id = m.terms.NewSpace()
			if was := slices.Concat(slices.Sorted(maps.Keys(f.spaces[Base])), slices.Sorted(maps.Keys(f.spaces[First]))); len(was) > 0 {
				m.SplitFrom[f.id] = was[0]
			}
		}
		var sources [3]string
		for k := range sources {
			if has[f.id][k] {
				sources[k] = f.id
				continue
			}
			for _, id := range slices.Sorted(maps.Keys(f.spaces[k])) {
				if twin := id != Outside && !has[id][Base] && !has[f.id][Base] && !given[id]; twin && sources[k] == "" { // both sides have made this room
					sources[k], given[id] = id, true
				}
			}
		}
		m.Sources[f.id] = sources
	}
}

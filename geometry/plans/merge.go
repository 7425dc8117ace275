package plans

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// The versions of a merge, as positions in its arrays. Where nothing else decides, the first comes before the second.
const (
	Base = iota
	First
	Second
)

// A Dispute is a place at which two sides cannot both have their way.
type Dispute struct {
	What string
	IDs  []string // of what is involved
}

// Disputef returns a dispute over some elements.
func Disputef(ids []string, format string, args ...any) *Dispute {
	return &Dispute{fmt.Sprintf(format, args...), ids}
}

// Terms are what a merge needs to be told.
type Terms struct {
	NewWall  func(run string) string
	NewSpace func() string
	Favoured int // the side that has its way with a wall that both have moved, or Base for neither
}

// A Merger is the plan that has the edits of two others.
type Merger struct {
	Walls []Wall

	// Sources gives for each wall and space the ids that it has in the three versions, where they have it.
	Sources map[string][3]string
	// SplitFrom gives the space that each was part of which neither side has.
	SplitFrom map[string]string

	terms    Terms
	versions [3]*version
}

// ThreeWay returns the one of three values that a side has changed, and false if both have, differently.
func ThreeWay[T comparable](base, first, second T) (T, bool) {
	if first == base {
		return second, true
	}
	return first, second == base || second == first
}

// either merges a yes or no, over which there can be no dispute.
func either(has [3]bool) bool {
	merged, _ := ThreeWay(has[Base], has[First], has[Second])
	return merged
}

// Merge makes one plan of two and their base, each ordered by id.
//
// First each side's moves are made in the other and in the base, so that a wall lies on one line in all three.
// Then the three are laid over one another, and each piece of line is merged as there or not. So it does not matter where each has split its walls.
func Merge(walls [3][]Wall, terms Terms) (*Merger, *Dispute) {
	m := &Merger{Sources: map[string][3]string{}, SplitFrom: map[string]string{}, terms: terms}
	for k := range walls {
		m.versions[k] = versionOf(walls[k])
	}
	if dispute := m.agreeOnLines(); dispute != nil {
		return nil, dispute
	}
	for k, v := range m.versions {
		if k != Base {
			v.follow(m.versions[Base])
		}
		v.warp()
		for i, ends := range v.warped {
			if w := &v.walls[i]; !(ends.length() <= MaxLength+2*Snap) {
				return nil, Disputef([]string{w.ID}, "the wall %s at %s would be over %g m long", w.ID, Where(w.Ends[0]), MaxLength)
			}
		}
		if i, j, at, found := v.passed(); found && k != Base {
			return nil, Disputef([]string{v.walls[i].ID, v.walls[j].ID}, "the wall %s would be moved into or through %s, at %s", v.walls[i].ID, v.walls[j].ID, Where(at))
		}
	}
	stretches, dispute := m.overlay()
	if dispute != nil {
		return nil, dispute
	}
	m.nameWalls(stretches)
	if err := checkMeetings(m.Walls); err != nil {
		return nil, &Dispute{What: err.Error()}
	}
	m.nameSpaces(stretches)
	if _, err := Check(m.Walls); err != nil {
		return nil, &Dispute{What: err.Error()}
	}
	return m, m.findLostSpace()
}

// findLostSpace looks for a space that both sides have, and their edits together have opened or squeezed out.
func (m *Merger) findLostSpace() *Dispute {
	inFirst := map[string]bool{}
	for _, w := range m.versions[First].walls {
		inFirst[w.Sides[0]], inFirst[w.Sides[1]] = true, true
	}
	for _, w := range m.versions[Second].walls {
		for _, id := range w.Sides {
			if _, stays := m.Sources[id]; id != Outside && inFirst[id] && !stays {
				return Disputef([]string{id}, "the space %s, at %s, would have no walls of its own round it", id, Where(w.Ends[0]))
			}
		}
	}
	return nil
}

func (m *Merger) agreeOnLines() *Dispute {
	base := m.versions[Base]
	lines := make([][3]line, len(base.walls))
	for i, w := range base.walls {
		base.old[i], lines[i] = true, [3]line{w.Ends, w.Ends, w.Ends}
		for k := First; k <= Second; k++ {
			if j, ok := base.counterpart(i, m.versions[k]); ok {
				lines[i][k] = m.versions[k].walls[j].Ends
			}
		}
		merged, ok := mergeLines(lines[i])
		if !ok && m.terms.Favoured == Base {
			return Disputef([]string{w.ID}, "the wall %s at %s is moved in two ways", w.ID, Where(geometry.Mean(w.Ends[:])))
		} else if !ok {
			merged = lines[i][m.terms.Favoured]
		}
		base.shift(i, merged)
	}
	for k := First; k <= Second; k++ {
		v := m.versions[k]
		for j, w := range v.walls {
			if i, ok := v.counterpart(j, base); ok {
				if v.old[j], v.moved[j] = true, !lines[i][Base].same(w.Ends); lines[i][k].same(w.Ends) {
					v.shift(j, base.lines[i])
				}
			}
		}
	}
	first, second := m.versions[First], m.versions[Second]
	for _, run := range slices.Sorted(maps.Keys(first.runs)) {
		if w := first.walls[first.runs[run][0]]; base.runs[run] == nil && second.runs[run] != nil &&
			!slices.ContainsFunc(second.runs[run], func(j int) bool { return line(w.Ends).same(second.walls[j].Ends) }) {
			return Disputef([]string{w.ID}, "each side has drawn a wall %s, and only one at %s", run, Where(geometry.Mean(w.Ends[:])))
		}
	}
	return nil
}

func mergeLines(l [3]line) (line, bool) {
	switch {
	case l[First].same(l[Base]):
		return l[Second], true
	case l[Second].same(l[Base]) || l[Second].same(l[First]):
		return l[First], true
	case l[First][0] == l[Base][0] && l[Second][1] == l[Base][1]: // each has moved one end
		return line{l[Second][0], l[First][1]}, l[Second][0] != l[First][1]
	case l[First][1] == l[Base][1] && l[Second][0] == l[Base][0]:
		return line{l[First][0], l[Second][1]}, l[First][0] != l[Second][1]
	}
	return line{}, false
}

// Carry returns where a point on a wall of one version is in the merged plan.
func (m *Merger) Carry(k int, wall string, p geometry.Vec) geometry.Vec {
	v := m.versions[k]
	if i, ok := v.byID[wall]; ok {
		return line(v.walls[i].Ends).carry(p, v.lines[i])
	}
	return p
}

// Vertex returns where a vertex of one version is in the merged plan. Any other point stays, and so does one that a wall still ends at.
func (m *Merger) Vertex(k int, p geometry.Vec) geometry.Vec {
	v, to := m.versions[k], p
	for _, i := range v.at[p] {
		if to = v.warped[i][slices.Index(v.walls[i].Ends[:], p)]; to == p {
			break
		}
	}
	return to
}

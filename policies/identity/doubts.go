package identity

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/internal/model/components"
)

// Two products take nearly the same room if their boxes share most of what the two fill together.
// Each is first grown by a margin, so that thin and flat things may be a little apart too.
const (
	roomMargin = 0.05 // metres
	roomShare  = 0.7

	sameRoom = "same class, and nearly the same room"

	// maxComparisons bounds the work on a heap of products that all lie in one place.
	maxComparisons = 5_000_000
)

// doubts lists, for each newcomer that is left, the old entities that the likeliest rule offers, and those whose room it takes.
// It also counts the newcomers whose room it did not get to compare.
func (m *matcher) doubts() (doubts []Doubt, skipped int) {
	offers := make([]map[digest][]string, len(possible))
	for i, r := range possible {
		offers[i] = map[digest][]string{}
		for _, old := range m.before.open {
			if key, applies := r.key(old); applies {
				offers[i][key] = append(offers[i][key], old.id)
			}
		}
	}
	vacated := newRooms(m.before.open)
	for _, n := range m.after.open {
		var offered []string
		var reason string
		for i, r := range possible {
			if key, applies := r.key(n); applies && offers[i][key] != nil {
				offered = offers[i][key]
				reason = r.reason
				break
			}
		}
		if doubt := doubtOf(n.id, vacated.takenBy(n), offered, reason); doubt.Old != nil {
			doubts = append(doubts, doubt)
		}
	}
	return doubts, vacated.skipped
}

// doubtOf names first the old entities whose room a newcomer takes, and then those that a rule offers. Both lists are in order of id.
func doubtOf(newcomer string, near, offered []string, reason string) Doubt {
	total := len(offered)
	for _, id := range near {
		if _, found := slices.BinarySearch(offered, id); !found {
			total++
		}
	}
	switch {
	case len(offered) == 0:
		reason = sameRoom
	case total > len(offered):
		reason = sameRoom + "; or " + reason
	}
	var olds []string
	for _, ids := range [...][]string{near, offered} {
		for _, id := range ids[:min(len(ids), maxCandidates)] {
			if len(olds) < maxCandidates && !slices.Contains(olds, id) {
				olds = append(olds, id)
			}
		}
	}
	return Doubt{New: newcomer, Old: olds, Others: total - len(olds), Reason: reason}
}

// rooms finds nodes by their class and where they are.
type rooms struct {
	byClass     map[digest]*boxes.Index[*node]
	comparisons int
	skipped     int // nodes that came after the last comparison allowed
}

func newRooms(nodes []*node) *rooms {
	r := &rooms{byClass: map[digest]*boxes.Index[*node]{}}
	for _, n := range nodes {
		if n.box == nil {
			continue
		}
		index := cmp.Or(r.byClass[n.class], new(boxes.Index[*node]))
		index.Set(n, *n.box)
		r.byClass[n.class] = index
	}
	return r
}

// takenBy returns, in order, the ids of the nodes that have the class of n and nearly its room.
func (r *rooms) takenBy(n *node) (ids []string) {
	index := r.byClass[n.class]
	if n.box == nil || index == nil {
		return nil
	}
	if r.comparisons > maxComparisons {
		r.skipped++
		return nil
	}
	// A box that shares more than half of another holds its middle.
	middle := n.box.Min.Add(n.box.Max).Times(0.5)
	for _, old := range index.Meeting(geometry.BoxOf(middle)) {
		r.comparisons++
		if share(*n.box, *old.box) >= roomShare {
			ids = append(ids, old.id)
		}
	}
	slices.Sort(ids)
	return ids
}

// share returns the volume that two boxes have in common, as a part of what they fill together.
func share(a, b geometry.Box) float64 {
	common, ofA, ofB := 1.0, 1.0, 1.0
	for i := range a.Min {
		common *= max(0, min(a.Max[i], b.Max[i])-max(a.Min[i], b.Min[i]))
		ofA *= a.Max[i] - a.Min[i]
		ofB *= b.Max[i] - b.Min[i]
	}
	return common / (ofA + ofB - common)
}

// boxOf returns an entity's box with the margin round it, or nil.
func boxOf(e *aggregates.Supplied) *geometry.Box {
	low, high := e.Designed(components.Shape, "min"), e.Designed(components.Shape, "max")
	if low.IsNull() || high.IsNull() {
		return nil
	}
	return new(geometry.BoxOf(aggregates.VecOf(low), aggregates.VecOf(high)).Grown(roomMargin))
}

package imports

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/policies/identity"
)

const (
	sameElevation = 0.005 // metres: feet and inches written in round millimetres, and the reverse
	nearElevation = 0.5   // a slab's top and its floor's finish are datums of one storey

	maxStoreyPairs = 1_000_000 // that are compared in one import
)

const joinReason = "a storey of another source, with the same name and elevation"

// A likeness is how like two storeys are, from the least.
type likeness int

const (
	unlike likeness = iota
	nearInElevation
	sameInElevation
	sameInName
	sameInBoth
)

func (l likeness) String() string {
	return [...]string{
		nearInElevation: "another name, at nearly the same elevation",
		sameInElevation: "another name, at the same elevation",
		sameInName:      "same name, but not the same elevation",
		sameInBoth:      "same name and elevation",
	}[l]
}

// A kinship is how sure it is that two buildings are one, from the least.
type kinship int

const (
	distant kinship = iota
	unknown
	overlapping
	namesakes
	identical
)

// A pair is a storey of the file, and one of another source that it may be.
type pair struct {
	ours, theirs *storey
	likeness     likeness
	kinship      kinship
}

func likenessOf(a, b *storey) likeness {
	rise := math.Inf(1)
	if a.stated && b.stated {
		rise = math.Abs(a.elevation - b.elevation)
	}
	switch named := a.name != "" && a.name == b.name; {
	case named && rise <= sameElevation:
		return sameInBoth
	case named:
		return sameInName
	case rise <= sameElevation:
		return sameInElevation
	case rise <= nearElevation:
		return nearInElevation
	}
	return unlike
}

// kinshipOf does not hold different names against two buildings, since each discipline names its own or leaves that to a tool.
func kinshipOf(a, b *building) kinship {
	switch {
	case a.id != "" && a.id == b.id:
		return identical
	case a.name != "" && a.name == b.name:
		return namesakes
	case a.plan == nil || b.plan == nil:
		return unknown
	case a.plan.Meets(*b.plan):
		return overlapping
	case gap(*a.plan, *b.plan) > farApart:
		return distant
	}
	return unknown
}

// storeyPairs returns the pairs that the file's storeys make with those of other sources, the likeliest first.
func (r *Revision) storeyPairs(d *aggregates.Draft, entities []aggregates.Supplied, others []string) []pair {
	if r.NoMatch || len(others) == 0 {
		return nil
	}
	return r.pairsWith(d, storeysInFile(r.Source, entities), others)
}

func (r *Revision) pairsWith(d *aggregates.Draft, ours []*storey, others []string) (pairs []pair) {
	if len(ours) == 0 {
		return nil
	}
	compared := 0
	for _, other := range others {
		theirs := storeysInDesign(d.State, other)
		compared += len(ours) * len(theirs)
		if compared > maxStoreyPairs {
			d.Warnf("there are too many storeys to compare those of this file with those of source %s: join any that are one by engine identify", other)
			continue
		}
		pairs = append(pairs, pairsOf(ours, theirs)...)
	}
	slices.SortStableFunc(pairs, func(a, b pair) int {
		return cmp.Or(cmp.Compare(b.likeness, a.likeness), cmp.Compare(b.kinship, a.kinship))
	})
	return pairs
}

// pairsOf compares the storeys of two sources. A building that is known in the other source has no pairs with the rest there.
func pairsOf(ours, theirs []*storey) (pairs []pair) {
	closest := map[*building]kinship{}
	for _, a := range ours {
		for _, b := range theirs {
			p := pair{ours: a, theirs: b, likeness: likenessOf(a, b), kinship: kinshipOf(a.building, b.building)}
			closest[a.building] = max(closest[a.building], p.kinship)
			closest[b.building] = max(closest[b.building], p.kinship)
			if p.likeness >= sameInName || p.likeness != unlike && p.kinship != distant {
				pairs = append(pairs, p)
			}
		}
	}
	return slices.DeleteFunc(pairs, func(p pair) bool {
		best := max(closest[p.ours.building], closest[p.theirs.building])
		return best >= overlapping && p.kinship < best
	})
}

// joinStoreys makes each new storey of the file a layer of the one that it certainly is, and adds that to the findings.
func joinStoreys(s aggregates.State, entities []aggregates.Supplied, pairs []pair, found *identity.Findings) {
	if len(pairs) == 0 {
		return
	}
	inFile := make(map[string]bool, len(entities))
	for i := range entities {
		inFile[entities[i].ID] = true
	}
	ids := map[string]string{}
	for _, p := range certain(pairs, func(p pair) bool { return !s.Entity(p.ours.id).Exists() && !inFile[p.theirs.id] }) {
		ids[p.ours.id] = p.theirs.id
		found.Matches = append(found.Matches, identity.Match{Old: p.theirs.id, New: p.ours.id, Reason: joinReason})
	}
	if len(ids) == 0 {
		return
	}
	found.Doubts = slices.DeleteFunc(found.Doubts, func(doubt identity.Doubt) bool { return ids[doubt.New] != "" })
	for i := range entities {
		entities[i].Rename(ids)
	}
}

// MatchStoreys compares the storeys of a source that has been moved with those of the others. It joins those that are now one, and doubts the rest.
func MatchStoreys(d *aggregates.Draft, source string) {
	r := &Revision{Source: source}
	for _, p := range certain(r.pairsInDesign(d), func(p pair) bool { return r.mayBeOne(d.Entity(p.ours.id), d.Entity(p.theirs.id)) }) {
		joined := d.Snapshot().Draft(d.Seq())
		if joined.Identify(p.theirs.id, p.ours.id) != nil {
			continue // people have settled something differently on each, so it is left to them
		}
		d.Become(joined.Snapshot())
		d.Remark(aggregates.Remark{Entity: p.theirs.id, Outcome: "matched", What: p.ours.id, Detail: joinReason})
	}
	DoubtStoreys(d, source)
}

// pairsInDesign is like storeyPairs, for a file that has been supplied.
func (r *Revision) pairsInDesign(d *aggregates.Draft) []pair {
	return r.pairsWith(d, storeysInDesign(d.State, r.Source), r.otherSources(d.State))
}

// certain returns the pairs, of those that are free to be joined, in which each side is the other's only answer.
// The likeliest pairs come first, and only those that tie with them are rivals.
func certain(pairs []pair, isFree func(pair) bool) (found []pair) {
	answers := map[string]pair{}
	contested := map[string]bool{}
	for _, p := range pairs {
		if p.likeness != sameInBoth || p.kinship == distant || !isFree(p) {
			continue
		}
		for _, id := range [...]string{p.ours.id, p.theirs.id} {
			first, answered := answers[id]
			if !answered {
				answers[id] = p
			} else if first.kinship == p.kinship && first.rivals(p) {
				contested[id] = true
			}
		}
		if answers[p.ours.id] == p && answers[p.theirs.id] == p {
			found = append(found, p)
		}
	}
	return slices.DeleteFunc(found, func(p pair) bool { return contested[p.ours.id] || contested[p.theirs.id] })
}

// rivals reports whether two pairs are different answers, and not one entity as two sources have it.
func (p pair) rivals(q pair) bool { return p.ours.id != q.ours.id || p.theirs.id != q.theirs.id }

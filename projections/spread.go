package projections

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/timeline"
)

// Summarize is like [timeline.Summarize], and also tells if the act spread through a group. Only the state knows that,
// so it is read for the few acts that did the same to their first entity and to another.
func Summarize(ctx context.Context, h History, act *events.Act) (timeline.Summary, error) {
	summary := timeline.Summarize(act)
	if traits := actkind.Of(act.Kind); traits.Imports || summary.Of != 0 || traits.Merges || traits.NeverSpreads || !repeatsItself(act) {
		return summary, nil
	}
	before, err := h.StateAt(ctx, h.Timeline().Parent(act.Seq))
	if err == nil {
		summary.Spread = spreadOf(before, act)
	}
	return summary, err
}

// spreadOf returns the way that an act went from its first entity through groups, all of whose members it was about, or nil.
func spreadOf(before aggregates.State, act *events.Act) *timeline.Spread {
	from := act.Entities[0]
	about := slices.Sorted(slices.Values(act.Entities))
	groups := before.LinkedGroups(from, func(g aggregates.Group) bool {
		members := before.GroupMembers(g.Name)
		return g.Kind != aggregates.Similar && len(members) > 1 && !slices.ContainsFunc(members, func(id string) bool { return !isAmong(about, id) })
	})
	if len(groups) == 0 {
		return nil
	}
	members := before.MembersOf(groups)
	reached := slices.DeleteFunc(slices.Clone(act.Entities[1:]), func(id string) bool { return !isAmong(members, id) })
	spread := &timeline.Spread{Group: groups[0].Name, From: from, To: reached}
	for _, further := range groups[1:] {
		spread.Further = append(spread.Further, further.Name)
	}
	return spread
}

func isAmong(sorted []string, id string) bool {
	_, found := slices.BinarySearch(sorted, id)
	return found
}

// repeatsItself reports whether an act may have done to another entity what it did to its first. The first may have been so already.
func repeatsItself(act *events.Act) bool {
	if len(act.Entities) < 2 {
		return false
	}
	first := map[events.Slot]bool{}
	for i := range act.Facts {
		if fact := &act.Facts[i]; fact.Entity == act.Entities[0] && fact.Source == "" {
			first[fact.Slot] = true
		}
	}
	return len(first) == 0 || slices.ContainsFunc(act.Facts, func(f events.Fact) bool { return f.Entity != act.Entities[0] && first[f.Slot] })
}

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
	if traits := actkind.Of(act.Kind); traits.Imports || traits.Merges || traits.NeverSpreads || !repeatsItself(act) {
		return summary, nil
	}
	before, err := h.StateAt(ctx, h.Timeline().Parent(act.Seq))
	group := before.Entity(act.Entities[0]).Group()
	if err != nil || group.Kind != aggregates.Identical && group.Kind != aggregates.Same {
		return summary, err
	}
	members := before.GroupMembers(group.Name)
	reached := slices.DeleteFunc(slices.Clone(act.Entities), func(id string) bool {
		_, isMember := slices.BinarySearch(members, id)
		return !isMember
	})
	if len(members) > 1 && len(reached) == len(members) {
		summary.Spread = &timeline.Spread{Group: group.Name, From: reached[0], To: reached[1:]}
	}
	return summary, nil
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

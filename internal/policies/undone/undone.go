// Package undone tells what an act takes from the other disciplines: their work, and what they see.
package undone

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/changes"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Loss is what one act takes from one discipline.
type Loss struct {
	Discipline string     `json:"discipline"`
	Work       []LostWork `json:"work" doc:"what it had done, and the act undoes or takes out of the current design"`
	View       ViewChange `json:"view"`
}

// LostWork is one thing that an act had done.
type LostWork struct {
	Entity      string       `json:"entity" doc:"empty for knowledge, views, planes and sources"`
	Path        string       `json:"path" doc:"exists stands for the entity, with all that this discipline gave it"`
	Alternative string       `json:"alternative,omitempty"`
	Before      events.Value `json:"before"`
	After       events.Value `json:"after"`
	Seq         uint64       `json:"seq" doc:"the act that had done it"`
}

// A ViewChange is how what a discipline sees changes. Its lists are of entities.
type ViewChange struct {
	Definition Fate     `json:"definition,omitempty" doc:"dropped, changed or restored, if its definition does not stay as it is"`
	Added      []string `json:"added"`
	Removed    []string `json:"removed"`
	Changed    []string `json:"changed"`
}

// A Fate is what becomes of a definition.
type Fate string

// The fates.
const (
	Dropped  Fate = "dropped"
	Changed  Fate = "changed"
	Restored Fate = "restored"
)

// IsEmpty reports whether the view stays as it is.
func (v *ViewChange) IsEmpty() bool {
	return v.Definition == "" && len(v.Added)+len(v.Removed)+len(v.Changed) == 0
}

// By returns the losses of each discipline but the act's own, in order of name.
func By(ctx context.Context, h projections.History, seq uint64) ([]Loss, error) {
	t := h.Timeline()
	before, err := h.StateAt(ctx, t.Parent(seq))
	if err != nil {
		return nil, err
	}
	after, err := h.StateAt(ctx, seq)
	if err != nil {
		return nil, err
	}
	work, err := workBetween(ctx, h, before, after)
	if err != nil {
		return nil, err
	}
	var losses []Loss
	walker := changes.Walker{Objection: func(aggregates.State, string, events.Alternative) string { return "" }}
	err = walker.Walk(ctx, h, seq-1, seq, func(step *changes.Step) error {
		for _, discipline := range disciplines(t, before, after) {
			if discipline == step.Act.Discipline {
				continue
			}
			loss := Loss{discipline, append([]LostWork{}, work[discipline]...), viewOf(step.For(discipline))}
			loss.View.Definition = fateOf(before.Definition(aggregates.KindView, discipline), after.Definition(aggregates.KindView, discipline))
			if len(loss.Work) > 0 || !loss.View.IsEmpty() {
				losses = append(losses, loss)
			}
		}
		return nil
	})
	return losses, err
}

// disciplines returns, in order, those that have acted, or that have a view in either state.
func disciplines(t *timeline.Timeline, before, after aggregates.State) []string {
	known := map[string]bool{}
	for seq := uint64(1); seq <= t.Len(); seq++ {
		if by := t.Signature(seq); !actkind.IsUpkeep(by.Kind) {
			known[by.Discipline] = true
		}
	}
	for _, name := range slices.Concat(before.KnownNames(aggregates.KindView), after.KnownNames(aggregates.KindView)) {
		known[name] = true
	}
	return slices.Sorted(maps.Keys(known))
}

func fateOf(before, after events.Value) Fate {
	switch {
	case before.Equal(after):
		return ""
	case after.IsNull():
		return Dropped
	case before.IsNull():
		return Restored
	}
	return Changed
}

// viewOf sums up the message that a discipline's feed would carry, which may be nil.
func viewOf(m *feed.Message) ViewChange {
	v := ViewChange{Added: []string{}, Removed: []string{}, Changed: []string{}}
	all := cmp.Or(m, &feed.Message{}).Changes
	listed := map[string]bool{}
	for _, c := range all {
		if c.Path != feed.PathExists {
			continue
		}
		listed[c.Entity] = true
		if c.After == nil {
			v.Removed = append(v.Removed, c.Entity)
		} else {
			v.Added = append(v.Added, c.Entity)
		}
	}
	for _, c := range all {
		if !listed[c.Entity] {
			listed[c.Entity] = true
			v.Changed = append(v.Changed, c.Entity)
		}
	}
	slices.Sort(v.Changed)
	return v
}

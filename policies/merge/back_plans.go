package merge

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/layouts"
)

// A plan is sound only as a whole, so its structure is always taken from one state that really had it.

// levelOf returns the level in whose plan an entity is in either of two states, or "". A level is in its own.
func levelOf(id string, a, b aggregates.State) string {
	el := cmp.Or(a.Entity(id).Element(), b.Entity(id).Element())
	if el.Role == aggregates.RoleLevel {
		return id
	}
	return el.Level
}

// structureIn returns the sort of an entity's cells that follow from its plan, in either of two states.
func structureIn(id string, a, b aggregates.State) func(*aggregates.Cell) bool {
	inA, inB := a.Entity(id).Element(), b.Entity(id).Element()
	return func(c *aggregates.Cell) bool {
		return inA.Role != "" && layouts.IsStructure(a, &inA, c) || inB.Role != "" && layouts.IsStructure(b, &inB, c)
	}
}

// isRedrawn reports whether an entity has another place or shape in its plan in two states.
func isRedrawn(id string, a, b aggregates.State) bool {
	sort := structureIn(id, a, b)
	return !slices.EqualFunc(cellsOf(a.Entity(id), sort), cellsOf(b.Entity(id), sort), func(x, y *aggregates.Cell) bool {
		return x.Slot == y.Slot && x.Value.Equal(y.Value)
	})
}

// bringPlan gives a level of the past the plans that a state has for it.
func (b *backtrack) bringPlan(level string, from aggregates.State) {
	past := b.past.Snapshot()
	b.bringElements(slices.DeleteFunc(aggregates.Differing(past, from), func(id string) bool { return levelOf(id, past, from) != level }), from)
}

// bringElements gives some elements the places that a state has for them. One that only it has comes whole, and one that it lacks goes.
func (b *backtrack) bringElements(ids []string, from aggregates.State) {
	past := b.past.Snapshot()
	for _, id := range ids {
		sort := structureIn(id, past, from)
		if past.Entity(id).Exists() != from.Entity(id).Exists() {
			sort = all
		}
		b.bring(id, from, sort)
	}
}

// judgePlan settles whether some elements of a level's plan go back.
func (b *backtrack) judgePlan(level string, ids []string, detail string) Side {
	const mostShown = 3
	shown := slices.DeleteFunc(slices.Clone(ids), func(id string) bool {
		return len(ids) > 1 && cmp.Or(b.earlier.Entity(id).Element(), b.ours.Entity(id).Element()).Role == aggregates.RoleSurface
	})
	inWords := func(s aggregates.State) events.Value {
		var words []string
		for _, id := range shown[:min(len(shown), mostShown)] {
			words = append(words, elementInWords(id, s.Entity(id)))
		}
		return events.Text(strings.Join(words, "; "))
	}
	then, now := lastDrawn(b.earlier.Entity(level)), lastDrawn(b.ours.Entity(level))
	return b.judge(Conflict{
		Kind: BrokenPlan, Entity: level, Path: pathPlan, Detail: detail, others: ids,
		Base: inWords(b.earlier), Ours: inWords(b.ours), Theirs: inWords(b.earlier), Acts: [...]uint64{then, now, then},
	})
}

// undoDrawing takes back what the discipline has drawn in each plan.
func (w *work) undoDrawing(ctx context.Context, ids []string) error {
	for _, level := range ids {
		if levelOf(level, w.ours, w.earlier) != level || !hasOwn(w.drawn[level]) {
			continue
		}
		if !hasOthers(w.drawn[level]) {
			w.bringPlan(level, w.earlier)
			continue
		}
		undone, open, err := w.revertAll(ctx, w.drawn[level], "")
		if err != nil {
			return err
		}
		if open != nil {
			c := open[0]
			disputed := c.others
			if c.Kind != BrokenPlan {
				disputed = []string{c.Entity}
			}
			if w.judgePlan(level, disputed, cmp.Or(c.Detail, "others have drawn on what "+w.discipline+" drew")) != Theirs {
				continue
			}
			if undone, _, err = w.revertAll(ctx, w.drawn[level], Theirs); err != nil {
				return err
			}
		}
		w.bringPlan(level, undone)
	}
	return nil
}

// revertAll returns ours with the discipline's acts among some reverted, the latest first, or the conflicts of the first that has any.
func (w *work) revertAll(ctx context.Context, deeds []deed, take Side) (aggregates.State, []Conflict, error) {
	own := map[uint64]bool{}
	for _, done := range deeds {
		if done.isOwn {
			own[done.seq] = true
		}
	}
	d := w.ours.Draft(w.ours.Seq())
	for _, seq := range slices.Backward(slices.Sorted(maps.Keys(own))) {
		before, err := w.history.StateAt(ctx, w.timeline.Parent(seq))
		if err != nil {
			return w.ours, nil, err
		}
		after, err := w.history.StateAt(ctx, seq)
		if err != nil {
			return w.ours, nil, err
		}
		undone := after.Draft(d.Seq())
		undone.Restore(before)
		open, err := Into(d, &Request{Base: after, Theirs: undone.Snapshot(), Name: w.Name, Otherwise: take, Mesh: w.Mesh})
		if err != nil || open != nil {
			return w.ours, open, err
		}
	}
	return d.Snapshot(), nil, nil
}

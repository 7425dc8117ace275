package feeds

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// MaxFeeds bounds the disciplines of one project that have a feed. Those that come later can still be followed over HTTP.
const MaxFeeds = 64

// addFeeds makes a feed for each discipline that has acted or has had a view, on any branch. It sees nothing before that act.
func (p *Publisher) addFeeds(ctx context.Context, pr *project, h *engine.History) error {
	if pr.isOfImpacts() {
		return nil
	}
	first, err := firstActs(ctx, h, pr.scanned)
	if err != nil {
		return err
	}
	byFirstAct := func(a, b string) int { return cmp.Or(cmp.Compare(first[a], first[b]), cmp.Compare(a, b)) }
	for _, discipline := range slices.SortedFunc(maps.Keys(first), byFirstAct) {
		topic := Topic{Discipline: discipline}
		switch {
		case pr.feeds[topic] != nil:
		case pr.disciplines() < MaxFeeds:
			pr.feeds[topic], err = p.create(ctx, h, topic, first[discipline]-1)
		case pr.scanned > 0:
			p.warn(fmt.Sprintf("project %q has its %d feeds, so discipline %q gets none", pr.Name(), MaxFeeds, discipline))
		}
		if err != nil {
			return err
		}
	}
	pr.scanned = h.Timeline().Len()
	return nil
}

func (pr *project) disciplines() (count int) {
	for topic := range pr.feeds {
		if topic.Variant == Plain {
			count++
		}
	}
	return count
}

// firstActs returns, for each discipline, the first act after a number that is its own or defines its view.
func firstActs(ctx context.Context, h *engine.History, after uint64) (map[string]uint64, error) {
	first := map[string]uint64{}
	note := func(discipline string, seq uint64) { first[discipline] = min(seq, cmp.Or(first[discipline], seq)) }
	var definers []uint64
	for seq := after + 1; seq <= h.Timeline().Len(); seq++ {
		by := h.Timeline().Signature(seq)
		if !actkind.IsUpkeep(by.Kind) {
			note(by.Discipline, seq)
		}
		if actkind.Of(by.Kind).DefinesViews {
			definers = append(definers, seq)
		}
	}
	err := h.Acts(ctx, definers, func(act *events.Act) error {
		for i := range act.Facts {
			if slot := &act.Facts[i].Slot; slot.Aspect == events.AspectKnowledge && slot.Component == string(aggregates.KindView) {
				note(slot.Name, act.Seq)
			}
		}
		return nil
	})
	return first, err
}

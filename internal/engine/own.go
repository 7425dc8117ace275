package engine

import (
	"cmp"
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Preceded is a [Decider] that may need the engine to do something first, in acts of its own, for which no author answers.
type Preceded interface {
	// Before returns those acts, of which it gives only the kind, the reason, the decider and any other branch.
	Before(ctx context.Context, request *Request, h *History, s aggregates.State) ([]Request, error)
}

// decideOwn adds the engine's own acts that go before a request. They are stored with it or not at all, and no guard judges them.
func (h *History) decideOwn(ctx context.Context, request *Request, receipt *Receipt) error {
	preceded, ok := request.Decider.(Preceded)
	if !ok {
		return nil
	}
	base, err := h.baseOf(ctx, request, cmp.Or(request.Branch, timeline.Main))
	if err != nil {
		return err
	}
	own, err := preceded.Before(ctx, request, h, base)
	if err != nil {
		return err
	}
	for i := range own {
		act := &own[i]
		act.Place = request.Place
		act.Branch = cmp.Or(act.Branch, request.Branch)
		act.Date = request.Date
		act.Author = actkind.EngineAuthor
		act.Discipline = actkind.EngineDiscipline
		decided, err := h.decideOne(ctx, &Script{}, act, receipt.Before)
		if err != nil {
			return err
		}
		receipt.hear(act, decided)
		if receipt.First == 0 {
			receipt.found = h.timeline.Len()
		}
	}
	return nil
}

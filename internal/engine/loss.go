package engine

import (
	"context"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
)

// AcceptLoss lets a project go on whose log has lost its end, and records that in the act that record asks for.
// Record is told how many acts there are, and the furthest that the log is known to have reached. It is not called if nothing is lost.
func (p *Project) AcceptLoss(ctx context.Context, record func(acts uint64, head journal.Position) Request) error {
	return p.drop(ctx, func() error {
		h := p.emptyHistory()
		var decoder events.Decoder
		read := func(entry journal.Entry) error { return h.read(&decoder, entry, new(events.Act)) }
		return p.log.AcceptLoss(ctx, read, func(head journal.Position) ([]byte, error) {
			acts := h.timeline.Len()
			d := h.decide(ctx, &Script{Requests: []Request{record(acts, head)}})
			if d.refusal != nil {
				return nil, d.refusal
			}
			return d.after.pendingAfter(acts)[0], nil
		})
	})
}

package feeds

import (
	"context"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// resetAPILevel is that of NATS 2.14, the first that can move a consumer. An older one leaves the call unanswered.
const resetAPILevel = 4

// checkCanMove refuses work that needs [Publisher.put], before it has changed anything.
func (p *Publisher) checkCanMove(ctx context.Context, otherwise string) error {
	info, err := p.js.AccountInfo(ctx)
	if err != nil || info.API.Level >= resetAPILevel {
		return err
	}
	found := "2.11"
	if info.API.Level > 1 {
		found = "2.12"
	}
	return fault.Refuse("putting a consumer at an act needs NATS 2.14 or later, and JetStream here is %s: upgrade it, or %s", found, otherwise)
}

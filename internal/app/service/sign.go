package service

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/ops/access"
)

// sign puts a token's name on each request, and holds a token that is bound to a discipline to that.
func sign(caller access.Token, script *engine.Script) error {
	for i := range script.Requests {
		r := &script.Requests[i]
		r.RecordedBy = caller.Name
		if caller.Discipline != "" && r.Discipline != caller.Discipline {
			return r.Place.Wrap(fault.New(fault.Forbidden, "token %q acts for %s, not for %s", caller.Name, caller.Discipline, r.Discipline))
		}
	}
	if caller.Discipline == "" {
		return nil
	}
	script.Guard = func(ctx context.Context, h *engine.History, before, after aggregates.State, act *events.Act) error {
		v, err := ownership.Check(ctx, h, before, after, act)
		if v == nil {
			return err
		}
		return fault.New(fault.Forbidden, "%s belongs to %s (act %d), and token %q acts for %s: ask them, or state what you need in a requirement of your own",
			v.What, v.Owner, v.Since, caller.Name, caller.Discipline)
	}
	return nil
}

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
		r.Bound = caller.Discipline != ""
		if r.Bound && r.Discipline != caller.Discipline {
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
		return v.Refusal(caller.Name, caller.Discipline, act.Kind)
	}
	return nil
}

package acts

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/fault"
)

type propose struct {
	subject
	Decision    string `json:"decision,omitempty" form:"arg,required" doc:"the question, such as floor"`
	Alternative string `json:"alternative,omitempty" form:"arg,required" doc:"an answer to it, such as timber"`
	Under       string `json:"under,omitempty" about:"alternative" doc:"the alternative that raises the question, for a decision within a decision"`
}

func (a *propose) Decide(_ context.Context, d *engine.Decision) error {
	id, under, err := narrowing{}.locate(d, a.Entity, a.Under)
	if err != nil {
		return err
	}
	return d.Propose(id, under, a.Decision, a.Alternative)
}

type overruling struct {
	Overrule bool `json:"overrule,omitempty" doc:"take it up though it is ruled out; needs why"`
}

func (o *overruling) prepare(_ *Reader, request *engine.Request) error {
	if o.Overrule && request.Why == "" {
		return fault.Refuse("overrule needs why: give the reason, for those who will ask")
	}
	return nil
}

type explore struct {
	option
	overruling
}

func (a *explore) Decide(_ context.Context, d *engine.Decision) error {
	id, alternative, err := a.find(d)
	if err != nil {
		return err
	}
	return d.Explore(id, alternative, a.Overrule)
}

type commit struct {
	option
	overruling
}

func (a *commit) Decide(_ context.Context, d *engine.Decision) error {
	id, alternative, err := a.find(d)
	if err != nil {
		return err
	}
	return d.Commit(id, alternative, a.Overrule)
}

type reject struct{ option }

func (a *reject) Decide(_ context.Context, d *engine.Decision) error {
	id, alternative, err := a.find(d)
	if err == nil {
		d.Reject(id, alternative, d.Request.Why)
	}
	return err
}

type backtrack struct {
	Entity   string `json:"entity,omitempty" form:"arg" about:"entity" doc:"the entity whose commitment is withdrawn"`
	Decision string `json:"decision,omitempty" form:"arg" doc:"the decision, where the entity has several"`
	Under    string `json:"under,omitempty" doc:"an alternative above it, where its name is not enough"`
	To       string `json:"to,omitempty" about:"ref" doc:"instead, the earlier state to return the whole branch to"`
}

func (a *backtrack) Decide(ctx context.Context, d *engine.Decision) error {
	if (a.Entity == "") == (a.To == "") || a.To != "" && a.Decision+a.Under != "" {
		return fault.Refuse("backtrack needs either entity and decision, to withdraw one commitment, or to, to return to an earlier state")
	}
	if a.To == "" {
		id, err := d.Subject(a.Entity)
		if err != nil {
			return err
		}
		return d.Backtrack(id, aggregates.Address{Decision: a.Decision, Under: a.Under})
	}
	point, err := d.History.Resolve(a.To, d.Request.Branch)
	if err != nil {
		return err
	}
	earlier, err := d.History.StateAt(ctx, point.Seq)
	if err == nil {
		d.Restore(earlier)
	}
	return err
}

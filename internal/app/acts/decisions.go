package acts

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/stale"
)

type propose struct {
	subject
	Decision    string `json:"decision,omitempty" form:"arg" doc:"the question, such as floor; without it the technologies test the entity"`
	Alternative string `json:"alternative,omitempty" form:"arg" doc:"an answer to it, such as timber"`
	Under       string `json:"under,omitempty" about:"alternative" doc:"the alternative that raises the question, for a decision within a decision"`
}

func (a *propose) Decide(_ context.Context, d *engine.Decision) error {
	switch {
	case a.Decision+a.Alternative+a.Under == "":
		return a.each(d, design, technology.New(d.Draft).ProposeAll)
	case a.Decision == "" || a.Alternative == "":
		return fault.Refuse("propose needs both decision and alternative, or neither, to have the technologies test the entity")
	}
	above := holder{subject: a.subject, Alternative: a.Under}
	return above.each(d, designIn(a.Under), func(id string, under events.Alternative) error {
		return d.Propose(id, under, a.Decision, a.Alternative)
	})
}

type completing struct {
	Complete bool   `json:"complete,omitempty" doc:"answer all the decisions beneath it, each with the first option that can be finished"`
	Prefer   string `json:"prefer,omitempty" doc:"the same, but with the option that this evaluator scores lowest"`
}

type choosing struct {
	Overrule bool `json:"overrule,omitempty" doc:"take it up though it is ruled out; needs why"`
	completing
}

func (c *choosing) prepare(_ *Reader, request *engine.Request) error {
	if c.Overrule && request.Why == "" {
		return fault.Refuse("overrule needs why: give the reason, for those who will ask")
	}
	return nil
}

func (c *choosing) choice() technology.Choice {
	return technology.Choice{Overrule: c.Overrule, Complete: c.Complete, Prefer: c.Prefer}
}

type explore struct {
	option
	choosing
}

func (a *explore) Decide(_ context.Context, d *engine.Decision) error {
	return a.each(d, func(by *technology.Designer, id string, alternative events.Alternative) error {
		if d.Entity(id).Holds(alternative, "") && d.CurrentFunc()(id) {
			d.Warnf("%s is committed for %s, and exploring changes no current design: use commit with complete, or revisit", alternative.Name(), id)
			return nil
		}
		return by.WorkOut(id, alternative, a.choice())
	})
}

type commit struct {
	option
	choosing
	resting
}

func (a *commit) Decide(_ context.Context, d *engine.Decision) error {
	return a.each(d, func(by *technology.Designer, id string, alternative events.Alternative) (err error) {
		choice := a.choice()
		if choice.RestsOn, err = a.readings(d, id, alternative); err != nil {
			return err
		}
		return by.Adopt(id, alternative, choice)
	})
}

// A byTechnology is the short way to an option: refine and elaborate commit it at once.
type byTechnology struct {
	Technology string `json:"technology,omitempty" doc:"a technology that does it instead; this commits that option"`
	choosing
}

func (b *byTechnology) adopt(ctx context.Context, d *engine.Decision, h *holder, alsoByHand bool) error {
	if alsoByHand || h.Alternative != "" {
		return fault.Refuse("%s takes either technology, or what to add by hand: give one of them", d.Request.Kind)
	}
	return (&commit{option: option{h.subject, b.Technology, h.narrowing}, choosing: b.choosing}).Decide(ctx, d)
}

type reject struct{ option }

func (a *reject) Decide(_ context.Context, d *engine.Decision) error {
	return a.each(d, func(_ *technology.Designer, id string, alternative events.Alternative) error {
		d.Reject(id, alternative, d.Request.Why)
		return nil
	})
}

type revisit struct {
	subject
	Keep bool `json:"keep,omitempty" doc:"record that you have looked, and change nothing; needs why"`
	completing
}

func (a *revisit) Decide(ctx context.Context, d *engine.Decision) error {
	if a.Keep && d.Request.Why == "" {
		return fault.Refuse("keep needs why: give the reason, for those who will ask")
	}
	before, past := d.Snapshot(), stale.PastOf(ctx, d.History)
	by := technology.New(d.Draft)
	by.HadChanged = func(id string, a events.Alternative) bool {
		return d.History != nil && findings.Finder(d.History.Timeline(), past).HasChanged(before, id, a)
	}
	var left *ownership.Violation
	if d.Request.Bound {
		by.OtherOwner = func(id string, grounds events.Slot) string {
			v := ownership.CheckRevisit(d.History.Timeline(), d.Request.Discipline, before.Entity(id), grounds)
			if v == nil {
				return ""
			}
			left = cmp.Or(left, v)
			return v.Owner
		}
	}
	spread := fellows
	if a.Keep || a.Complete || a.Prefer != "" {
		spread = design // these are choices, and are not made for members of another sort
	}
	err := a.each(d, spread, func(id string) error {
		if err := by.Revisit(id, a.Keep); err != nil || !a.Complete && a.Prefer == "" {
			return err
		}
		return by.Complete(id, "", a.Prefer)
	})
	if err == nil && left != nil && len(aggregates.Differing(before, d.State)) == 0 {
		return left.Refusal(d.Request.RecordedBy, d.Request.Discipline, d.Request.Kind)
	}
	found := slices.ContainsFunc(d.Report(), func(r aggregates.Remark) bool { return r.Outcome != spreadOutcome })
	if !found && !a.Complete && a.Prefer == "" {
		d.Warnf("nothing was stale there")
	}
	return cmp.Or(err, past.Err())
}

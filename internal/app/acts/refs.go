package acts

import (
	"cmp"
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A naming gives a state a name.
type naming struct {
	Name string `json:"name,omitempty" form:"arg,required" doc:"the new name"`
	From string `json:"from,omitempty" about:"ref" doc:"the state, by default the latest on the act's branch"`
}

func (a *naming) mark(d *engine.Decision, aspect events.Aspect, branch string) error {
	if err := cmp.Or(aggregates.CheckName("the name", a.Name), d.CheckFree(a.Name)); err != nil {
		return err
	}
	point, err := d.Resolve(a.From, branch)
	if err == nil {
		d.Mark(aspect, a.Name, point.Seq)
	}
	return err
}

type tag struct{ naming }

func (a *tag) Decide(_ context.Context, d *engine.Decision) error {
	return a.mark(d, events.AspectTag, d.Request.Branch)
}

type branch struct{ naming }

// prepare lets a script whose acts are all on a new branch begin by making it.
func (a *branch) prepare(_ *Reader, request *engine.Request) error {
	if request.Branch == a.Name {
		request.From = cmp.Or(a.From, timeline.Main)
	}
	return nil
}

func (a *branch) Decide(_ context.Context, d *engine.Decision) error {
	if d.Request.From != "" {
		return a.mark(d, events.AspectBranch, timeline.Main)
	}
	return a.mark(d, events.AspectBranch, d.Request.Branch)
}

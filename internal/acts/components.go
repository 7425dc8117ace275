package acts

import (
	"cmp"
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/fault"
)

// defaultCondition is the condition of an evaluation that names none.
const defaultCondition = "general"

// maxValues bounds the attributes that one act sets by hand.
const maxValues = 10_000

type component struct {
	Component string `json:"component,omitempty" form:"arg,required" doc:"the component's name"`
	Values    Values `json:"values,omitempty" form:"rest" doc:"attributes to set; others stay, and null drops one"`
	Help      string `json:"help,omitempty" doc:"what the component is for, shown with it"`
}

func (c *component) set(d *engine.Decision, id string, where aggregates.Component) error {
	switch {
	case len(c.Values) == 0 && c.Help == "":
		return fault.Refuse("%s needs values: attributes to set, such as {span: 6 m}", d.Request.Kind)
	case len(c.Values) > maxValues:
		return fault.Refuse("one act sets at most %d attributes, not %d: use a list, or several acts", maxValues, len(c.Values))
	}
	where.Name, where.Values, where.Help = c.Component, c.Values.resolve(d), c.Help
	return cmp.Or(checkText("help", c.Help), d.SetComponent(id, where))
}

// A sharedComponent is a component that entities may hold in common.
type sharedComponent struct {
	component
	Share   string `json:"share,omitempty" about:"entity" doc:"an entity whose component of this name becomes this one's too"`
	Unshare bool   `json:"unshare,omitempty" doc:"stop sharing the component, and keep a copy"`
}

func (c *sharedComponent) set(d *engine.Decision, id string, where aggregates.Component) error {
	switch {
	case c.Share == "" && !c.Unshare:
		return c.component.set(d, id, where)
	case where.Alternative != "" || c.Share != "" && c.Unshare:
		return fault.Refuse("only what an entity holds directly is shared: give one of alternative, share and unshare")
	case c.Unshare:
		d.Unshare(id, where.Unit, c.Component)
	default:
		owner, err := d.Subject(c.Share)
		if err != nil {
			return err
		}
		if err := d.Share(id, owner, where.Unit, c.Component); err != nil {
			return err
		}
	}
	if len(c.Values) == 0 && c.Help == "" {
		return nil
	}
	return c.component.set(d, id, where)
}

type require struct {
	subject
	sharedComponent
}

func (a *require) Decide(_ context.Context, d *engine.Decision) error {
	id, err := d.Subject(a.Entity)
	if err != nil {
		return err
	}
	return a.set(d, id, aggregates.Component{Unit: events.Function})
}

type refine struct {
	holder
	sharedComponent
}

func (a *refine) Decide(_ context.Context, d *engine.Decision) error {
	id, alternative, err := a.find(d)
	if err != nil {
		return err
	}
	return a.set(d, id, aggregates.Component{Unit: events.Design, Alternative: alternative})
}

type evaluate struct {
	holder
	Condition string `json:"condition,omitempty" doc:"the design condition, general by default"`
	component
}

func (a *evaluate) Decide(_ context.Context, d *engine.Decision) error {
	id, alternative, err := a.find(d)
	if err != nil {
		return err
	}
	return a.set(d, id, aggregates.Component{Unit: events.Evaluation, Alternative: alternative, Condition: cmp.Or(a.Condition, defaultCondition)})
}

type attach struct {
	holder
	File File `json:"file" form:"arg,required" about:"file" doc:"the file, beside the script"`
	fileDetails
	Component string `json:"component,omitempty" doc:"the component that holds it, attachments by default"`
	Condition string `json:"condition,omitempty" doc:"attach it to the evaluation for this condition, not to the design"`
}

func (a *attach) Decide(_ context.Context, d *engine.Decision) error {
	id, alternative, err := a.find(d)
	if err != nil {
		return err
	}
	value, unit := a.File.attachment(a.fileDetails), events.Design
	if a.Condition != "" {
		unit = events.Evaluation
	}
	d.Store(a.File.data, events.Digest{})
	return d.SetComponent(id, aggregates.Component{
		Unit: unit, Alternative: alternative, Condition: a.Condition, Name: cmp.Or(a.Component, "attachments"),
		Values: map[string]events.Value{value.File().Name: value},
	})
}

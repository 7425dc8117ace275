package acts

import (
	"cmp"
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/frames"
	"github.com/pentimento/pentimento/policies/shapes"
	"github.com/pentimento/pentimento/policies/technology"
)

// maxValues bounds the attributes that one act sets by hand.
const maxValues = 10_000

type component struct {
	Component string `json:"component,omitempty" form:"arg" doc:"the component's name"`
	Values    Values `json:"values,omitempty" form:"rest" doc:"attributes to set; others stay, and null drops one"`
	Help      string `json:"help,omitempty" doc:"what the component is for, shown with it"`
}

func (c *component) set(d *engine.Decision, id string, where aggregates.Component) error {
	switch {
	case c.Component == "":
		return fault.Refuse("%s needs component: the component's name", d.Request.Kind)
	case len(c.Values) == 0 && c.Help == "":
		return fault.Refuse("%s needs values: attributes to set, such as {span: 6 m}", d.Request.Kind)
	case len(c.Values) > maxValues:
		return fault.Refuse("one act sets at most %d attributes, not %d: use a list, or several acts", maxValues, len(c.Values))
	}
	where.Name, where.Help = c.Component, c.Help
	where.Values, where.Formulas = c.Values.resolve(d)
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
	case c.Share == "" && !c.Unshare || c.Component == "":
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
		if owner == id && d.Entity(id).Group().Name != "" {
			return nil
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
	return a.each(d, twins, func(id string) error { return a.set(d, id, aggregates.Component{Unit: events.Function}) })
}

type refine struct {
	holder
	sharedComponent
	byTechnology
}

func (a *refine) Decide(ctx context.Context, d *engine.Decision) error {
	if a.Technology != "" {
		return a.adopt(ctx, d, &a.holder, a.Component != "")
	}
	spread := designIn(a.Alternative)
	if a.Alternative == "" {
		spread = designOf(a.Component)
	}
	return a.each(d, spread, func(id string, alternative events.Alternative) error {
		a.doubtGeometry(d, id, alternative)
		return a.set(d, id, aggregates.Component{Unit: events.Design, Alternative: alternative})
	})
}

// doubtGeometry warns of what will not do to an entity's shape what it seems to.
func (a *refine) doubtGeometry(d *engine.Decision, id string, alternative events.Alternative) {
	switch a.Component {
	case aggregates.ShapeComponent:
		if !a.Values.allDerived() && d.Entity(id).Shape(alternative) != nil {
			d.Warnf("design.shape of %s describes its shape, and setting it moves nothing: use place", id)
		}
	case shapes.BodyComponent:
		if err := checkBody(a.Values); err != nil && d.Entity(id).Shape(alternative) != nil {
			d.Warnf("this does not change how %s grows: %v", id, err)
		}
	}
}

type evaluate struct {
	holder
	Condition string `json:"condition,omitempty" doc:"the design condition, general by default"`
	component
	Computed   bool     `json:"computed,omitempty" doc:"a tool has worked the values out from the design, and will again: they never conflict in a merge, and keep no deleted element in the design"`
	Evaluator  string   `json:"evaluator,omitempty" doc:"an evaluator that scores it, or space-frame, in place of component and values"`
	Prototypes []string `json:"prototypes,omitempty" about:"entity" doc:"levels whose plans give an evaluator its ideal values; kept as the requirement ideal.prototypes"`
	resting
}

func (a *evaluate) Decide(ctx context.Context, d *engine.Decision) error {
	condition := cmp.Or(a.Condition, technology.General)
	if a.Evaluator != "" && (a.Component != "" || a.Values != nil || a.RestsOn != nil) {
		return fault.Refuse("evaluate takes either evaluator, or component and values: give one of them")
	}
	if a.Computed && (a.Evaluator != "" || a.Values.anyDerived()) {
		return fault.Refuse("computed is for values that your own tool works out: leave it out for an evaluator or a formula")
	}
	return a.each(d, twins, func(id string, alternative events.Alternative) error {
		if err := a.namePrototypes(d, id); err != nil {
			return err
		}
		if a.Evaluator == frames.Protocol {
			return analyse(ctx, d, id, alternative, a.Condition)
		}
		if a.Evaluator != "" {
			return evaluators.Record(d.Draft, a.Evaluator, id, alternative, condition)
		}
		where := aggregates.Component{Unit: events.Evaluation, Alternative: alternative, Condition: condition, Name: a.Component, Computed: a.Computed}
		if err := a.set(d, id, where); err != nil || d.Entity(id).Cell(where.Slot()) == nil {
			return err
		}
		grounds, err := a.readings(d, id, alternative)
		if a.RestsOn == nil && !a.Values.allDerived() {
			grounds = []aggregates.Reading{{Entity: id, Path: aggregates.PathOf(events.Function.String())}, {Entity: id, As: alternative, Path: aggregates.PathOf(events.Design.String())}}
			grounds = append(grounds, besideDesign(d.State, id)...)
		}
		if err = cmp.Or(err, consequences.Settle(d.Draft)); grounds != nil || a.Computed {
			d.Rest(id, aggregates.GroundsAt(where.Slot()), grounds)
		}
		return err
	})
}

func (a *evaluate) namePrototypes(d *engine.Decision, id string) error {
	var ids []events.Value
	for _, address := range a.Prototypes {
		e, err := d.Find(address)
		if err != nil {
			return err
		}
		ids = append(ids, events.Text(e.ID()))
	}
	if ids == nil {
		return nil
	}
	return d.SetComponent(id, aggregates.Component{Unit: events.Function, Name: "ideal", Values: map[string]events.Value{"prototypes": events.List(ids...)}})
}

type attach struct {
	holder
	File File `json:"file" form:"arg,required" about:"file" doc:"the file, beside the script"`
	fileDetails
	Component string `json:"component,omitempty" doc:"the component that holds it, attachments by default"`
	Condition string `json:"condition,omitempty" doc:"attach it to the evaluation for this condition, not to the design"`
}

func (a *attach) Decide(_ context.Context, d *engine.Decision) error {
	value, unit := a.File.attachment(a.fileDetails), events.Design
	if a.Condition != "" {
		unit = events.Evaluation
	}
	d.Store(a.File.data, events.Digest{})
	return a.each(d, twins, func(id string, alternative events.Alternative) error {
		return d.SetComponent(id, aggregates.Component{
			Unit: unit, Alternative: alternative, Condition: a.Condition, Name: cmp.Or(a.Component, "attachments"),
			Values: map[string]events.Value{value.File().Name: value},
		})
	})
}

package acts

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/policies/layouts"
)

type newEntity struct {
	Entity  string   `json:"entity,omitempty" form:"arg,required" doc:"the new entity's id"`
	Name    string   `json:"name,omitempty" doc:"its name"`
	Classes []string `json:"classes,omitempty" doc:"its classes"`
}

type create struct {
	newEntity
	In []string `json:"in,omitempty" about:"entity" doc:"the wholes that it is part of"`
}

func (a *create) Decide(_ context.Context, d *engine.Decision) error {
	if err := d.Create(a.Entity, a.Name, a.Classes); err != nil {
		return err
	}
	return addTo(d, a.Entity, a.In)
}

func addTo(d *engine.Decision, id string, wholes []string) error {
	for _, address := range wholes {
		whole, err := d.Find(address)
		if err != nil {
			return err
		}
		if err := d.AddPart(id, whole.ID(), ""); err != nil {
			return err
		}
	}
	return nil
}

type elaborate struct {
	holder
	Parts []part `json:"parts,omitempty" form:"rest,required" unless:"technology" doc:"the parts, each an id or {entity, name, classes}"`
	byTechnology
}

type part struct{ newEntity }

func (p *part) Bind(in *form.Input, n *document.Node) error {
	if n.Kind == document.Map || n.Kind == document.List {
		return in.Fill("a part", n, &p.newEntity)
	}
	p.Entity = form.Word(n.Text)
	return nil
}

// Decide gives the other members of a group parts of their own, whose ids begin with theirs.
func (a *elaborate) Decide(ctx context.Context, d *engine.Decision) error {
	if a.Technology != "" {
		return a.adopt(ctx, d, &a.holder, a.Parts != nil)
	}
	own := a.Group == ""
	return a.each(d, designIn(a.Alternative), func(whole string, alternative events.Alternative) error {
		prefix := whole + "."
		if own {
			prefix, own = "", false
		}
		return a.addParts(d, whole, alternative, prefix)
	})
}

func (a *elaborate) addParts(d *engine.Decision, whole string, alternative events.Alternative, prefix string) (err error) {
	twinned := slices.DeleteFunc(d.Entity(whole).Groups(), func(g aggregates.Group) bool { return !designIn(a.Alternative)(d.State, whole, g) })
	for _, p := range a.Parts {
		stem := p.Entity
		p.Entity = prefix + p.Entity
		switch e := d.Entity(p.Entity); {
		case !e.Exists():
			err = d.Create(p.Entity, p.Name, p.Classes)
			for _, wholes := range twinned {
				d.AddToGroup(p.Entity, wholes.OfParts(stem))
			}
		case p.Name != "" && p.Name != e.Name():
			err = fault.Refuse("entity %q exists, and is not named %q: choose another id, or leave the name out to make it a part here too", p.Entity, p.Name)
		default:
			d.Warnf("%s exists already, and becomes a part here too", p.Entity)
			err = d.Classify(p.Entity, p.Classes, nil)
		}
		if err = cmp.Or(err, d.AddPart(p.Entity, whole, alternative)); err != nil {
			return err
		}
	}
	return nil
}

type relationship struct {
	subject
	Relation string   `json:"relation,omitempty" form:"arg,required" doc:"supports, connects, part-of, or any other"`
	To       []string `json:"to,omitempty" form:"rest,required" about:"entity" doc:"the other entity, or several"`
}

func (a *relationship) link(d *engine.Decision, do func(id, relation, to string) error) error {
	return a.each(d, alone, func(id string) error {
		for _, address := range a.To {
			to, err := d.Subject(address)
			if err != nil {
				return err
			}
			if consequences.FollowsPoints(d.State, id, a.Relation, to) {
				return fault.Refuse("whether %s %s %s follows from where their technologies put them: change the grid, or remove the part and relate one of your own", id, a.Relation, to)
			}
			if err := do(id, a.Relation, to); err != nil {
				return err
			}
		}
		return nil
	})
}

type relate struct{ relationship }

func (a *relate) Decide(_ context.Context, d *engine.Decision) error { return a.link(d, d.Relate) }

type unrelate struct{ relationship }

func (a *unrelate) Decide(_ context.Context, d *engine.Decision) error { return a.link(d, d.Unrelate) }

type classify struct {
	subject
	Classes []string `json:"classes,omitempty" form:"rest" doc:"classes to add"`
	Drop    []string `json:"drop,omitempty" doc:"classes to take away"`
}

func (a *classify) Decide(_ context.Context, d *engine.Decision) error {
	if len(a.Classes)+len(a.Drop) == 0 {
		return fault.Refuse("classify needs classes to add, or drop")
	}
	return a.each(d, twins, func(id string) error { return d.Classify(id, a.Classes, a.Drop) })
}

type rename struct {
	subject
	Name string `json:"name,omitempty" form:"arg,required" doc:"its new name"`
}

func (a *rename) Decide(_ context.Context, d *engine.Decision) error {
	return a.each(d, alone, func(id string) error { return d.Rename(id, a.Name) })
}

type remove struct {
	subject
	Alone bool `json:"alone,omitempty" doc:"remove this stretch of a wall, and not all that was drawn with it"`
}

func (a *remove) Decide(_ context.Context, d *engine.Decision) error {
	return a.each(d, alone, func(id string) error {
		if el := d.Entity(id).Element(); el.Level != "" {
			return layouts.Remove(d.Draft, el, a.Alone)
		}
		if parts := d.Remove(id); parts > 0 {
			d.Warnf("removing %s also removes the parts that it alone holds: %d", id, parts)
		}
		return nil
	})
}

type note struct {
	subject
	Text string `json:"text,omitempty" form:"arg" doc:"the remark, by default the act's why"`
}

func (a *note) Decide(_ context.Context, d *engine.Decision) error {
	text := cmp.Or(a.Text, d.Request.Why)
	if text == "" {
		return fault.Refuse("note needs text: the remark")
	}
	return a.each(d, alone, func(id string) error {
		d.Note(id, text)
		return checkText("the note", text)
	})
}

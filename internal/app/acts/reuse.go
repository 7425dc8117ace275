package acts

import (
	"cmp"
	"context"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/cases"
)

type reuse struct {
	subject
	Case  precedent `json:"case" form:"arg,required" doc:"the case: PROJECT/ENTITY, or {project, entity, seq}"`
	Depth int       `json:"depth,omitempty" doc:"how many levels of entities to design; by default all"`
	Strip []string  `json:"strip,omitempty" doc:"unwanted functions, each named by a component, class, part, technology or discipline"`

	history *engine.History // of the case's project, if that is another
}

type precedent struct{ precedentFields }

type precedentFields struct {
	Project string `json:"project,omitempty" doc:"its project, by default this one"`
	Entity  string `json:"entity" form:"required" doc:"its entity"`
	Seq     uint64 `json:"seq,omitempty" doc:"the act that committed it, for a design that was later given up"`
}

func (p *precedent) Bind(in *form.Input, n *document.Node) error {
	if n.Kind == document.Map || n.Kind == document.List {
		return in.Fill("case", n, &p.precedentFields)
	}
	p.Entity = form.Word(n.Text)
	if project, entity, ok := strings.Cut(p.Entity, "/"); ok {
		p.Project, p.Entity = project, entity
	}
	return nil
}

// A Borrower is an act that reads another project. It does so before its
// own project's turn is taken, so that two projects never wait on each other.
type Borrower interface {
	Borrow(own string, history func(project string) (*engine.History, error)) error
}

func (a *reuse) Borrow(own string, history func(project string) (*engine.History, error)) (err error) {
	if a.Case.Project != "" && a.Case.Project != own {
		a.history, err = history(a.Case.Project)
	}
	return err
}

func (a *reuse) Decide(ctx context.Context, d *engine.Decision) error {
	h := cmp.Or(a.history, d.History)
	found, err := cases.Find(ctx, h.Project().Name(), h, a.Case.Entity, a.Case.Seq)
	if err != nil {
		return err
	}
	c := technology.Case{
		Precedent: aggregates.Precedent{Project: found.Project, Entity: found.Entity, Seq: found.Seq}, Depth: a.Depth, Strip: a.Strip,
		Discipline: func(seq uint64) string { return h.Timeline().Signature(seq).Discipline },
	}
	if c.State, err = found.State(ctx, h); err != nil {
		return err
	}
	warnings, err := found.Warnings(ctx, h)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		d.Warnf("the case: %s", warning)
	}
	by := technology.New(d.Draft)
	return a.each(d, design, func(id string) error { return by.Reuse(id, c) })
}

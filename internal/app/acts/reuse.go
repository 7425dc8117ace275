package acts

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/cases"
	"github.com/pentimento/pentimento/projections/timeline"
)

type reuse struct {
	subject
	Case  precedent `json:"case" form:"arg,required" doc:"the case: PROJECT/ENTITY, PROJECT/ENTITY@REF, or {project, entity, at}"`
	Depth int       `json:"depth,omitempty" doc:"how many levels of entities to design; by default all"`
	Strip []string  `json:"strip,omitempty" doc:"unwanted functions, each named by a component, class, part, technology or discipline"`
	Bring []string  `json:"bring,omitempty" doc:"catalogues of the case's project to learn although they may be confidential, such as its rates"`

	history *engine.History // of the case's project, if that is another
}

type precedent struct{ precedentFields }

type precedentFields struct {
	Project string `json:"project,omitempty" doc:"its project, by default this one"`
	Entity  string `json:"entity" form:"required" doc:"its entity"`
	At      string `json:"at,omitempty" about:"ref" doc:"the state in which it stood: an act's number, a tag, a branch, a date or a SOURCE@REVISION of its project"`
	Seq     uint64 `json:"seq,omitempty" doc:"instead, the act that committed it"`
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

// A Borrower is an act that reads another project. It takes that one's history
// before it is submitted, so that two projects never wait on each other.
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
	found, err := a.find(ctx, d, h)
	if err != nil {
		return err
	}
	c := technology.Case{
		Precedent: aggregates.Precedent{Project: found.Project, Entity: found.Entity, Seq: found.Seq}, Depth: a.Depth, Strip: a.Strip,
		Bring: a.Bring, IsPublic: func(piece aggregates.Piece) bool { return a.history == nil || isInLibrary(piece) },
		Discipline: func(seq uint64) string { return h.Timeline().Signature(seq).Discipline },
	}
	if c.State, err = found.State(ctx, h); err != nil {
		return err
	}
	switch {
	case a.history != nil:
	case found.Until != 0 || found.Branch != "": // it may have been chosen among those of all branches
		d.ReadsAll()
	default:
		d.Cite(c.State.Seq())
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

// find returns the case in the history of its project.
func (a *reuse) find(ctx context.Context, d *engine.Decision, h *engine.History) (*cases.Case, error) {
	project := h.Project().Name()
	address, ref, err := a.Case.split(ctx, h)
	switch {
	case err != nil:
		return nil, err
	case ref == "":
		return cases.Find(ctx, project, h, address, a.Case.Seq)
	case a.Case.Seq != 0:
		return nil, fault.Refuse("a case takes at or seq: give one of them")
	}
	branch := timeline.Main
	if a.history == nil {
		branch = d.Request.Branch
	}
	point, err := h.Resolve(ref, branch)
	if err != nil {
		return nil, fmt.Errorf("in project %s: %w", project, err)
	}
	if doubt := point.Doubt(); doubt != "" {
		d.Warnf("%s", doubt)
	}
	return cases.FindAt(ctx, project, h, address, point.Seq)
}

// split reads ENTITY@REF, unless all of that is the id or the name of an entity.
func (p *precedent) split(ctx context.Context, h *engine.History) (address, ref string, err error) {
	i := strings.LastIndexByte(p.Entity, '@')
	if i < 0 || p.At != "" {
		return p.Entity, p.At, nil
	}
	head, _ := h.Timeline().Head(timeline.Main)
	latest, err := h.StateAt(ctx, head)
	if _, unknown := latest.Find(p.Entity); unknown == nil || latest.Entity(p.Entity).Changed() != 0 {
		return p.Entity, "", err
	}
	for _, revision := range h.Timeline().Revisions() {
		if address, ok := strings.CutSuffix(p.Entity, "@"+revision); ok {
			return address, revision, err
		}
	}
	return p.Entity[:i], p.Entity[i+1:], err
}

// isInLibrary reports whether a definition is just as the built-in library has it, and so is nobody's secret.
func isInLibrary(piece aggregates.Piece) bool {
	return slices.ContainsFunc(libraryLessons(), func(l *lesson) bool {
		return l.Kind == piece.Kind && l.Name == piece.Name && l.Definition.Equal(piece.Definition)
	})
}

var libraryLessons = sync.OnceValue(func() []*lesson {
	all := learn{Library: []string{"all"}}
	if all.readLibrary() != nil {
		return nil // and so nothing is taken to be public
	}
	return all.lessons
})

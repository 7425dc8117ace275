package rationale

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Story tells how a value, or a whole entity, came to be as it is.
type Story struct {
	Entity  design.Label `json:"entity"`
	Path    string       `json:"path"`
	Value   events.Value `json:"value"` // null for a whole entity, or a value that is gone
	Current bool         `json:"current"`

	Short Short `json:"short"`

	Acts         []Step        `json:"acts"`         // that made it so, newest first
	Alternatives []Alternative `json:"alternatives"` // of the decisions above it, nearest first

	// Settled is the act that made the value what it is: the one that set it
	// or, if that came later, the one that committed it. The two lists are as they stood then.
	Settled      uint64   `json:"settled"`
	Requirements []Ground `json:"requirements"`
	Evaluations  []Ground `json:"evaluations"`

	// Where knowledge had a hand in it.
	Rules     []Rule                `json:"rules,omitempty"`
	Formula   string                `json:"formula,omitempty"`
	Inherited bool                  `json:"inherited,omitempty"`
	Read      []Read                `json:"read,omitempty"`
	Case      *aggregates.Precedent `json:"case,omitempty"` // if it came from one
	Reuse     *Reuse                `json:"reuse,omitempty"`

	Earlier []Step `json:"earlier"` // acts that changed it and have been superseded, newest first
}

// A Step is an act and its part in a story.
type Step struct {
	timeline.Summary
	Roles   []string      `json:"roles"`   // such as "set it" or "committed flat-plate for bay"
	Credits []Credit      `json:"credits"` // the same, for programs
	Changes []diff.Change `json:"changes"` // what it did at the story's path

	merged  bool     // it was on another branch
	brought []uint64 // the acts whose work it brought from another
}

// Why tells the story of the value at a path, or of the whole entity if path
// is empty, as it would be if supposed were committed. The entity may have been removed.
func Why(ctx context.Context, h projections.History, d *design.Design, e *aggregates.Entity, path string, supposed events.Alternative) (*Story, error) {
	t := teller{h: h, d: d, e: e, supposed: supposed, steps: map[uint64]*Step{}}
	t.story = Story{
		Entity: design.LabelOf(e), Path: path, Current: d.Current(e.ID()) && e.Holds(supposed, ""),
		Acts: []Step{}, Alternatives: []Alternative{}, Requirements: []Ground{}, Evaluations: []Ground{}, Earlier: []Step{},
	}
	changes, err := t.changes(ctx)
	if err != nil {
		return nil, err
	}
	facets := d.Facets(e, supposed)
	if path != "" {
		all := facets
		if facets, t.story.Value = design.Beneath(all, path); facets == nil && len(changes) == 0 {
			return nil, design.NoSuchPath(e, all, path)
		}
	}

	choices, wholes := ancestry(d, e, t.creditValues(facets, changes))
	t.creditChoices(choices)
	if err := t.listActs(ctx, changes); err != nil {
		return nil, err
	}
	if err := t.listAlternatives(ctx, choices); err != nil {
		return nil, err
	}
	t.traceReuse(facets, choices, wholes)
	t.story.shorten()
	return &t.story, cmp.Or(t.traceRules(ctx, facets), t.listGrounds(ctx, choices, wholes))
}

type teller struct {
	h        projections.History
	d        *design.Design
	e        *aggregates.Entity
	supposed events.Alternative
	story    Story
	steps    map[uint64]*Step
}

// changes returns the acts that changed what the entity shows at the path, newest first.
func (t *teller) changes(ctx context.Context) (steps []Step, err error) {
	versions, err := projections.Versions(ctx, t.h, t.e)
	facets := func(e *aggregates.Entity) []design.Facet {
		all := design.Facets(e, t.supposed, func(*aggregates.Cell) bool { return true })
		if t.story.Path != "" {
			all, _ = design.Beneath(all, t.story.Path)
		}
		return all
	}
	for _, v := range versions {
		step := newStep()
		step.Summary = v.Act
		step.merged = v.Merged
		switch was, is := v.Before.Exists(), v.After.Exists(); {
		case was == is || t.story.Path != "":
			step.Changes = diff.Facets(t.e.ID(), facets(v.Before), facets(v.After))
			before := t.beside(ctx, v.Before, t.h.Timeline().Parent(v.Act.Seq), &err)
			after := t.beside(ctx, v.After, v.Act.Seq, &err)
			diff.InWorld(step.Changes, before, after, t.supposed)
		case is:
			step.add(addedIt)
		default:
			step.add(removedIt)
		}
		if !t.e.Exists() && t.story.Entity.Class == "" {
			t.story.Entity = design.LabelOf(v.Before)
		}
		if len(step.Roles)+len(step.Changes) > 0 {
			steps = append(steps, *step)
		}
	}
	return steps, err
}

// beside finds entities in the state after an act, which it reads only for another than the version given. It keeps the first error in failure.
func (t *teller) beside(ctx context.Context, version *aggregates.Entity, seq uint64, failure *error) func(id string) *aggregates.Entity {
	return func(id string) *aggregates.Entity {
		if id == t.e.ID() {
			return version
		}
		state, err := t.h.StateAt(ctx, seq)
		*failure = cmp.Or(*failure, err)
		return state.Entity(id)
	}
}

// creditValues credits the acts that set the facets, and returns the alternatives that hold them.
func (t *teller) creditValues(facets []design.Facet, changes []Step) (holders []events.Alternative) {
	var first Credit
	if len(facets) == 1 && t.story.Path != "" {
		first = setIt
	}
	for _, facet := range facets {
		for _, cell := range facet.Cells {
			t.creditCell(cell, first, nil)
			t.story.Settled = max(t.story.Settled, cell.Origin)
			if cell.Aspect == events.AspectAttribute {
				holders = append(holders, cell.Alternative)
			}
		}
	}
	if t.story.Path == "" {
		for cell := range t.e.Cells(events.AspectExists) {
			t.creditCell(cell, Credit{}, nil)
		}
		for cell := range t.e.Cells(events.AspectAlias) {
			t.credit(cell.Origin, Credit{Kind: "matched", Words: "matched it with " + cell.Name})
		}
		for _, a := range t.e.Alternatives() {
			if t.e.Holds(a, t.supposed) {
				holders = append(holders, a)
			}
		}
	}
	// What took a value away, or uncovered an older one, has left no cell to say so.
	if i := slices.IndexFunc(changes, func(s Step) bool { return !s.merged }); i >= 0 {
		t.credit(changes[i].Seq, Credit{})
		if t.story.Settled == 0 {
			t.story.Settled = changes[i].Seq
		}
	}
	return holders
}

func (t *teller) creditChoices(choices []choice) {
	for i, c := range choices {
		cell := c.entity.Commitment(c.alternative)
		if cell == nil {
			continue
		}
		t.creditCell(cell, c.credit("committed", "committed"), &c)
		for _, slot := range [...]events.Slot{aggregates.GroundsOf(c.alternative), aggregates.StatedGroundsOf(c.alternative)} {
			if grounds := c.entity.Cell(slot); grounds != nil && grounds.Origin > cell.Origin {
				t.credit(grounds.Origin, c.credit("revisited", "revisited"))
			}
		}
		if i == 0 || t.story.Path == "" {
			t.story.Settled = max(t.story.Settled, cell.Origin)
		}
	}
}

func (t *teller) listActs(ctx context.Context, changes []Step) error {
	for _, change := range changes {
		if step := t.steps[change.Seq]; step != nil {
			step.Roles = append(change.Roles, step.Roles...)
			step.Credits = append(change.Credits, step.Credits...)
			step.Changes = change.Changes
		} else {
			t.story.Earlier = append(t.story.Earlier, change)
		}
	}
	acts, err := projections.Summaries(ctx, t.h, slices.Collect(maps.Keys(t.steps)))
	for seq, step := range t.steps {
		step.Summary = acts[seq]
		t.story.Acts = append(t.story.Acts, *step)
	}
	slices.SortFunc(t.story.Acts, func(a, b Step) int { return cmp.Compare(b.Seq, a.Seq) })
	return err
}

// listAlternatives lists the rivals of each choice and, for a whole entity, all its own alternatives.
func (t *teller) listAlternatives(ctx context.Context, choices []choice) error {
	unlisted := map[string][]Alternative{}
	list := func(e *aggregates.Entity, wanted func(events.Alternative) bool) (err error) {
		all, ok := unlisted[e.ID()]
		if !ok {
			all, err = Alternatives(ctx, t.h, t.d, e)
		}
		unlisted[e.ID()] = slices.DeleteFunc(all, func(a Alternative) bool {
			if wanted(a.Key) {
				t.story.Alternatives = append(t.story.Alternatives, a)
			}
			return wanted(a.Key)
		})
		return err
	}
	if t.story.Path == "" {
		if err := list(t.e, func(events.Alternative) bool { return true }); err != nil {
			return err
		}
	}
	for _, c := range choices {
		if err := list(c.entity, c.rivals); err != nil {
			return err
		}
	}
	return nil
}

package audit

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Decision is an entry of the register: one commitment, or several that one act made alike.
type Decision struct {
	Number   int              `json:"number"`
	Entities []design.Label   `json:"entities"`
	ByPeople bool             `json:"by_people"` // and not by the rule of another decision
	Act      timeline.Summary `json:"act"`
	substance

	Read        []Figure    `json:"read"` // what else it rested on, for the first of its entities
	Options     []Option    `json:"options"`
	Evaluations *Comparison `json:"evaluations,omitempty"`
	Rules       []*Rule     `json:"-"` // its technology, and those above that
	Pictures    []Picture   `json:"-"`

	first *commitment
	shown aggregates.State // in which to draw it
}

// substance is what commitments must have in common to be one entry.
type substance struct {
	Decision     string   `json:"decision"`
	Under        string   `json:"under,omitempty"`
	Choice       string   `json:"choice"`
	Technology   string   `json:"technology,omitempty"`
	Overruled    string   `json:"overruled,omitempty"`
	Status       string   `json:"status"`
	EndedBy      uint64   `json:"ended_by,omitempty"`
	Afterwards   []string `json:"afterwards"`
	Requirements []Figure `json:"requirements"`
	Design       []Figure `json:"design"`
}

// A Figure is a value as it was when a decision was made.
type Figure struct {
	Entity string `json:"entity,omitempty"` // if it is another's
	Path   string `json:"path"`
	Value  string `json:"value"`
	Now    string `json:"now,omitempty"` // if that differs
}

// Anchor returns the id of its place in the page.
func (d *Decision) Anchor() string { return fmt.Sprint("decision-", d.Number) }

// register folds the commitments into entries, and fills those in.
func (a *auditor) register(ctx context.Context, outdated []stale.Entry) error {
	isOutdated := map[commitmentKey]bool{}
	for i := range outdated {
		if entry := &outdated[i]; entry.Kind == stale.Commitment {
			isOutdated[commitmentKey{entry.Entity, entry.Key, entry.Seq}] = true
		}
	}
	// An act's own subject comes first, so that it speaks for its like.
	slices.SortStableFunc(a.commitments, func(x, y *commitment) int { return cmp.Compare(rank(x.byPeople), rank(y.byPeople)) })
	alike := map[string]*Decision{}
	for _, c := range a.commitments {
		shown, counts := a.firstInDesign(c)
		if a.places[c.commitmentKey] != nil {
			continue
		} else if !counts && !c.byPeople {
			a.Explored++
			continue
		}
		s := a.substanceOf(c, isOutdated[c.commitmentKey])
		likeness, err := json.Marshal([]any{c.origin, s, standings(c)})
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		d := alike[string(likeness)]
		if d == nil {
			d = &Decision{Number: len(a.Decisions) + 1, ByPeople: c.byPeople, Act: c.act, substance: s, first: c, shown: shown}
			alike[string(likeness)], a.Decisions = d, append(a.Decisions, d)
		}
		d.Entities, a.places[c.commitmentKey] = append(d.Entities, design.LabelOf(c.then.Entity(c.entity))), d
	}
	for _, d := range a.Decisions {
		if err := a.fillIn(ctx, d); err != nil {
			return err
		}
	}
	return nil
}

func rank(first bool) int {
	if first {
		return 0
	}
	return 1
}

// standings lists how a commitment's rivals stood, and how each was evaluated.
func standings(c *commitment) (texts []string) {
	e := c.then.Entity(c.entity)
	for _, rival := range e.Alternatives() {
		if standing, _ := e.Standing(rival); rival.Question() == c.alternative.Question() {
			texts = append(texts, rival.Name(), string(standing.Status), standing.Reason)
		}
	}
	for cell := range e.Cells(events.AspectAttribute) {
		if cell.Unit == events.Evaluation && cell.Alternative.Within(c.alternative.Parent()) {
			texts = append(texts, cell.Path(), brief(cell.Value))
		}
	}
	return texts
}

func (a *auditor) substanceOf(c *commitment, outdated bool) substance {
	e := c.then.Entity(c.entity)
	standing, _ := e.Standing(c.alternative)
	s := substance{
		Decision: c.alternative.Decision(), Under: c.alternative.Parent().String(), Choice: c.alternative.Name(),
		Technology: standing.Technology, Overruled: standing.Overruled, Afterwards: []string{}, Requirements: []Figure{}, Design: []Figure{},
	}
	if c.origin != c.act.Seq {
		s.Afterwards = append(s.Afterwards, "Brought to "+c.act.Branch+" by "+withReason(&c.act))
	}
	for _, act := range a.revisits[c.commitmentKey] {
		s.Afterwards = append(s.Afterwards, "Revisited by "+withReason(&act))
	}
	var words string
	if s.Status, words, s.EndedBy = a.fate(c); words != "" {
		s.Afterwards = append(s.Afterwards, words)
	}
	if outdated {
		s.Status = isStale
	}
	for cell := range e.Cells(events.AspectAttribute) {
		switch {
		case cell.Unit == events.Function:
			s.Requirements = append(s.Requirements, a.figure(e, cell))
		case cell.Unit == events.Design && cell.Alternative == c.alternative && cell.Component != aggregates.ShapeComponent:
			s.Design = append(s.Design, a.figure(e, cell))
		}
	}
	return s
}

func (a *auditor) figure(e *aggregates.Entity, then *aggregates.Cell) Figure {
	f := Figure{Path: short(then.Path()), Value: brief(then.Value)}
	if now := a.final.Entity(e.ID()); now.Exists() && !now.Value(then.Slot).Equal(then.Value) {
		f.Now = brief(now.Value(then.Slot))
	}
	return f
}

func (a *auditor) fillIn(ctx context.Context, d *Decision) error {
	c := d.first
	if c.origin != c.act.Seq {
		acts, err := projections.Summaries(ctx, a.h, []uint64{c.origin})
		if err != nil {
			return err
		}
		d.Act = acts[c.origin]
		d.Act.Entities = d.Act.Entities[:1]
	}
	d.Read = a.read(d)
	for _, technology := range c.then.Ancestry(d.Technology) {
		if rule := a.rule(c.then, technology); rule != nil {
			d.Rules = append(d.Rules, rule)
		}
	}
	if err := a.weigh(ctx, d); err != nil {
		return err
	}
	if d.ByPeople && len(d.Options) == 1 {
		for _, label := range d.Entities {
			a.find(unopposed, Finding{Text: fmt.Sprintf("%s was the only option on record for %s", d.Choice, d.Decision), Seq: c.origin, Decision: d.Number}, called(label))
		}
	}
	return nil
}

// read lists what a decision rested on besides its own requirements and, where a person made it, what its wholes required.
func (a *auditor) read(d *Decision) []Figure {
	c, figures := d.first, []Figure{}
	add := func(f Figure) {
		if !slices.ContainsFunc(figures, func(g Figure) bool { return g.Entity == f.Entity && g.Path == f.Path }) {
			figures = append(figures, f)
		}
	}
	for _, id := range upwards(c.then, c.entity)[1:] {
		for cell := range c.then.Entity(id).Cells(events.AspectAttribute) {
			if d.ByPeople && cell.Unit == events.Function {
				f := a.figure(c.then.Entity(id), cell)
				f.Entity, f.Path = id, cell.Path()
				add(f)
			}
		}
	}
	e := c.then.Entity(c.entity)
	for _, slot := range [...]events.Slot{aggregates.StatedGroundsOf(c.alternative), aggregates.GroundsOf(c.alternative)} {
		for reading, then := range e.Cell(slot).Grounds() {
			at, isAttribute := aggregates.AttributeAt(reading.Path.Parts())
			own := reading.Entity == c.entity
			if !isAttribute || then.IsNull() || own && (at.Unit == events.Function || at.Unit == events.Design && at.Component != aggregates.ShapeComponent) ||
				aggregates.IsShape(&at, aggregates.ShapeCells) || aggregates.IsShape(&at, "dimension") {
				continue
			}
			f := Figure{Path: reading.Path.String(), Value: brief(then)}
			if !own {
				f.Entity = reading.Entity
			}
			if now := a.final.Read(reading); a.final.Entity(reading.Entity).Exists() && !now.Equal(then) {
				f.Now = brief(now)
			}
			add(f)
		}
	}
	return figures
}

package audit

import (
	"context"
	"fmt"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/register"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Decision is an entry of the register, in words.
type Decision struct {
	Number       int              `json:"number"`
	Entities     []design.Label   `json:"entities"`
	ByPeople     bool             `json:"by_people"` // and not by the rule of another decision
	Act          timeline.Summary `json:"act"`
	Decision     string           `json:"decision"`
	Under        string           `json:"under,omitempty"`
	Choice       string           `json:"choice"`
	Technology   string           `json:"technology,omitempty"`
	Overruled    string           `json:"overruled,omitempty"`
	Status       string           `json:"status"`
	EndedBy      uint64           `json:"ended_by,omitempty"`
	Afterwards   []string         `json:"afterwards"`
	Requirements []Figure         `json:"requirements"`
	Design       []Figure         `json:"design"`
	Read         []Figure         `json:"read"` // what else it rested on, for the first of its entities
	Options      []Option         `json:"options"`
	Evaluations  *Comparison      `json:"evaluations,omitempty"`
	Rules        []*Rule          `json:"-"` // its technology, and those above that
	Pictures     []Picture        `json:"-"`

	entry *register.Entry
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

// subject returns the decision's first entity, as it then was.
func (d *Decision) subject() *aggregates.Entity { return d.entry.Then.Entity(d.Entities[0].ID) }

// listDecisions words the register, and adds the rules and the scores.
func (a *auditor) listDecisions(ctx context.Context) error {
	a.Explored = a.register.Explored
	for i, entry := range a.register.Entries {
		if err := ctx.Err(); err != nil {
			return err
		}
		d := decisionOf(i+1, entry)
		a.Decisions = append(a.Decisions, d)
		for _, technology := range entry.Then.Ancestry(d.Technology) {
			if rule := a.rule(entry.Then, technology); rule != nil {
				d.Rules = append(d.Rules, rule)
			}
		}
		a.weigh(d)
		a.findUnopposed(d)
	}
	return nil
}

func decisionOf(number int, entry *register.Entry) *Decision {
	d := &Decision{
		Number: number, Entities: entry.Entities, ByPeople: entry.ByPeople, Act: entry.Act,
		Decision: entry.Choice.Decision(), Under: entry.Choice.Parent().String(), Choice: entry.Choice.Name(),
		Technology: entry.Technology, Overruled: entry.Overruled, Status: statusOf(entry), Afterwards: afterwards(entry),
		Requirements: withoutUnits(figures(entry.Requirements)), Design: withoutUnits(figures(entry.Design)), Read: figures(entry.Grounds),
		entry: entry,
	}
	if entry.Ending != nil {
		d.EndedBy = entry.Ending.Act.Seq
	}
	return d
}

func statusOf(entry *register.Entry) string {
	switch {
	case entry.Stale:
		return "stale"
	case entry.Status == register.SetAside || entry.Status == register.NotMerged:
		return "set aside"
	}
	return string(entry.Status)
}

// afterwards tells what has happened to a decision since it was made.
func afterwards(entry *register.Entry) []string {
	texts := []string{}
	branch := entry.Act.Branch
	if entry.Brought != nil {
		branch = entry.Brought.Branch
		texts = append(texts, "Brought to "+branch+" by "+withReason(entry.Brought))
	}
	for _, act := range entry.Revisits {
		texts = append(texts, "Revisited by "+withReason(&act))
	}
	switch entry.Status {
	case register.SetAside:
		texts = append(texts, "It belongs to an option that is not in the current design.")
	case register.NotMerged:
		texts = append(texts, "It was made on the branch "+branch+", and the merge did not take it.")
	case register.Withdrawn:
		texts = append(texts, "Withdrawn by "+withReason(&entry.Ending.Act))
	case register.Renewed:
		texts = append(texts, "Committed again by "+withReason(&entry.Ending.Act))
	case register.Replaced:
		texts = append(texts, "Replaced with "+entry.Ending.Answer+" by "+withReason(&entry.Ending.Act))
	}
	return texts
}

func withReason(act *timeline.Summary) string {
	text := words.SignedAct(act)
	if act.Why == "" {
		return text + ", with no reason given"
	}
	return text + ": “" + act.Why + "”"
}

func figures(values []register.Figure) []Figure {
	worded := make([]Figure, len(values))
	for i, f := range values {
		worded[i] = Figure{Entity: f.Entity, Path: f.Path, Value: brief(f.Value)}
		if f.Changed {
			worded[i].Value, worded[i].Now = change.Pair(f.Value, f.Now, brief)
		}
	}
	return worded
}

// withoutUnits shortens the paths of figures whose heading gives their unit.
func withoutUnits(worded []Figure) []Figure {
	for i := range worded {
		worded[i].Path = short(worded[i].Path)
	}
	return worded
}

// Package rationale tells why a design is as it is: the alternatives of each
// decision, and the story of each value.
package rationale

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
)

// An Alternative is one answer to a decision, and how it stands.
type Alternative struct {
	Entity     string            `json:"entity"`
	Decision   string            `json:"decision"`
	Name       string            `json:"name"`
	Under      string            `json:"under,omitempty"` // the alternative that the decision is asked under
	Status     aggregates.Status `json:"status"`
	Technology string            `json:"technology"`
	Reason     string            `json:"reason"` // what ruled it out, or the reason that was given for it
	Overruled  string            `json:"overruled,omitempty"`
	Current    bool              `json:"current"` // it is committed, and so is all above it
	Since      design.Stamp      `json:"since"`
	GivenUp    *GivenUp          `json:"given_up,omitempty"`

	// What it holds itself, by path.
	Values map[string]events.Value `json:"values"`
	Parts  []string                `json:"parts"`

	Key events.Alternative `json:"-"`
}

// Alternatives returns an entity's alternatives, decision by decision, each before those beneath it.
func Alternatives(ctx context.Context, h projections.History, d *design.Design, e *aggregates.Entity) ([]Alternative, error) {
	all := []Alternative{}
	at := map[events.Alternative]int{}
	var seqs []uint64
	for _, key := range e.Alternatives() {
		standing, cell := e.Standing(key)
		at[key], seqs = len(all), append(seqs, cell.Origin)
		all = append(all, Alternative{
			Entity: e.ID(), Decision: key.Decision(), Name: key.Name(), Under: key.Parent().Name(),
			Status: standing.Status, Technology: standing.Technology, Reason: standing.Reason, Overruled: standing.Overruled,
			Current: d.Current(e.ID()) && e.Holds(key, ""), Since: design.StampOf(h.Timeline(), cell.Origin),
			Values: map[string]events.Value{}, Parts: []string{}, Key: key,
		})
	}
	for cell := range e.Cells(events.AspectAttribute) {
		if i, ok := at[cell.Alternative]; ok {
			all[i].Values[cell.Path()] = cell.Value
		}
	}
	for _, link := range d.LinksTo(e.ID(), events.AspectWhole) {
		if i, ok := at[link.Alternative]; ok {
			all[i].Parts = append(all[i].Parts, link.From.ID())
		}
	}

	acts, err := readDecisions(ctx, h, d.State, e, seqs)
	if err != nil {
		return nil, err
	}
	for i := range all {
		a := &all[i]
		a.GivenUp = acts.givenUp(a.Key)
		if a.GivenUp != nil && a.Status == aggregates.Explored {
			a.Reason = a.GivenUp.String()
		}
		a.Reason = cmp.Or(a.Reason, acts.reasonFor(a.Key, a.Since.Seq))
	}
	slices.SortFunc(all, func(a, b Alternative) int { return slices.Compare(a.Key.Steps(), b.Key.Steps()) })
	return all, nil
}

package technology

import (
	"cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/internal/overrides"
)

// A Choice is how far a person takes an alternative.
type Choice struct {
	Overrule bool   // take it up though it is ruled out
	Complete bool   // answer all the decisions beneath it
	Prefer   string // the evaluator whose lowest score answers them, or "" for the first that can be finished

	// RestsOn is what a commitment rests on, beside what its technology reads.
	// For one made by hand it is by default the entity's requirements, and any analysis of it.
	RestsOn []aggregates.Reading
}

// WorkOut explores an alternative, and any above it that are not worked out yet.
// What was worked out beneath it on grounds that have changed is worked out again.
func (d *Designer) WorkOut(id string, a events.Alternative, c Choice) error {
	if above := a.Parent(); !d.Entity(id).Holds(above, "") && byTechnology(d.Entity(id), above) {
		if err := d.WorkOut(id, above, Choice{Overrule: c.Overrule}); err != nil {
			return err
		}
	}
	if err := d.takeUp(id, a, c.Overrule); err != nil {
		return err
	}
	if err := d.updateBeneath(id, a, 0); err != nil {
		return err
	}
	if e := d.Entity(id); !byTechnology(e, a) && e.Commitment(a) == nil {
		d.Rest(id, aggregates.StatedGroundsOf(a), d.usualGrounds(id, a))
	}
	if !c.Complete && c.Prefer == "" {
		return nil
	}
	return d.Complete(id, a, c.Prefer)
}

// Adopt commits an alternative, and those above it. What was worked out on grounds that have changed is worked out again.
func (d *Designer) Adopt(id string, a events.Alternative, c Choice) error {
	if above := a.Parent(); !d.Entity(id).Holds(above, "") {
		if err := d.Adopt(id, above, Choice{Overrule: c.Overrule}); err != nil {
			return err
		}
	}
	if err := d.takeUp(id, a, c.Overrule); err != nil {
		return err
	}
	d.Choose(id, a)
	if err := d.updateBeneath(id, a, 0); err != nil {
		return err
	}
	if c.Complete || c.Prefer != "" {
		if err := d.Complete(id, a, c.Prefer); err != nil {
			return err
		}
		d.Choose(id, a) // the last commitment of an act is the one that its reason is for
	}
	if c.RestsOn == nil && !byTechnology(d.Entity(id), a) {
		c.RestsOn = d.usualGrounds(id, a)
	}
	err := d.settle()
	d.Rest(id, aggregates.StatedGroundsOf(a), c.RestsOn)
	return err
}

// usualGrounds returns what an alternative made by hand rests on: its entity's requirements, and any analysis of it.
func (d *Designer) usualGrounds(id string, a events.Alternative) []aggregates.Reading {
	readings := []aggregates.Reading{{Entity: id, Path: aggregates.PathOf(events.Function.String())}}
	for cell := range d.Entity(id).Cells(events.AspectComponent) {
		if cell.Unit == events.Evaluation && cell.Alternative == a && d.Knowledge(aggregates.KindProtocol, cell.Component) != nil {
			readings = append(readings, aggregates.Reading{Entity: id, As: a, Path: aggregates.PathOf(cell.Unit.String(), cell.Condition, cell.Component)})
		}
	}
	return readings
}

// updateBeneath runs again the stale decisions that an alternative holds, itself or in its parts.
func (d *Designer) updateBeneath(id string, a events.Alternative, depth int) error {
	return (&review{Designer: d, seen: map[string]bool{}}).beneath(id, a, depth)
}

// takeUp marks an alternative explored, and runs its technology if that has not run on today's grounds.
func (d *Designer) takeUp(id string, a events.Alternative, overrule bool) error {
	e := d.Entity(id)
	standing, _ := e.Standing(a)
	grounds := e.Cell(aggregates.GroundsOf(a))
	if rejected := standing.Status == aggregates.RuledOut && grounds == nil; rejected || standing.Technology == "" {
		if err := d.Explore(id, a, overrule); err != nil || standing.Technology == "" {
			return err
		}
		standing, _ = d.Entity(id).Standing(a)
	} else if standing.Status != aggregates.RuledOut && grounds != nil && !overrides.HasOldResults(d.State, e, a) {
		return nil
	}
	t := d.team(id, a)
	reason, err := t.try()
	switch {
	case err != nil:
		return err
	case reason != "" && d.failsOnlyByHand(id, a):
		d.warnOfChoice(id, a, reason)
	case reason != "" && !overrule && reason != standing.Overruled:
		return fault.Refuse("%q is ruled out for %s (%s): to take it up all the same, add overrule and say why", a.Name(), id, reason)
	case grounds != nil:
		standing.Overruled = ""
	}
	d.Judge(id, a, aggregates.Standing{Status: aggregates.Explored, Technology: t.Name, Overruled: cmp.Or(reason, standing.Overruled)})
	_, err = d.run(t)
	return err
}

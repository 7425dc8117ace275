package cases

import (
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
)

// Find returns the case of an entity that was committed by a given act. For act 0
// it returns the one that stands, or else the last that was given up.
func Find(ctx context.Context, project string, h projections.History, address string, seq uint64) (*Case, error) {
	latest, err := h.StateAt(ctx, head(h))
	if err != nil {
		return nil, err
	}
	e, err := latest.Find(address)
	if gone := latest.Entity(address); err != nil && gone.Changed() != 0 {
		e = gone
	} else if err != nil {
		return nil, fmt.Errorf("in project %s: %w", project, err)
	}
	if at := profilerOf(latest).committedAt(e); at != 0 && (seq == 0 || seq == at) {
		return &Case{Project: project, Entity: e.ID(), Seq: at}, nil
	}
	var found *Case
	err = new(episodes).follow(ctx, h, head(h), func(until uint64, p *profiler, loser *aggregates.Entity) {
		if at := p.committedAt(loser); loser.ID() == e.ID() && at != 0 && (seq == 0 || seq == at) {
			found = &Case{Project: project, Entity: e.ID(), Seq: at, Until: until}
		}
	})
	switch {
	case found != nil || err != nil:
		return found, err
	case seq != 0:
		return nil, fault.New(fault.NotFound, "act %d of project %s committed no design of %s: replay cases lists those that there are", seq, project, e.ID())
	}
	return nil, fault.New(fault.NotFound, "%s is no case, for it has no committed design in the main branch of project %s: replay cases lists those that are", e.ID(), project)
}

// State returns the last state in which a case stood.
func (c *Case) State(ctx context.Context, h projections.History) (aggregates.State, error) {
	if c.Until == 0 {
		return h.StateAt(ctx, head(h))
	}
	return h.StateAt(ctx, h.Timeline().Parent(c.Until))
}

// maxWarnings bounds the warnings of one case.
const maxWarnings = 5

// Warnings tells what went wrong with a case, or with a part of it, and the reasons that were given.
func (c *Case) Warnings(ctx context.Context, h projections.History) ([]string, error) {
	s, err := c.State(ctx, h)
	if err != nil {
		return nil, err
	}
	warnings := []string{}
	warn := func(seq uint64, what func(kind string) string) {
		if len(warnings) == maxWarnings || err != nil {
			return
		}
		err = h.Acts(ctx, []uint64{seq}, func(act *events.Act) error {
			warning := fmt.Sprintf("%s (act %d, %s)", what(act.Kind), seq, act.Author)
			if act.Why != "" {
				warning += ": " + act.Why
			}
			warnings = append(warnings, warning)
			return nil
		})
	}
	if c.Until != 0 {
		warn(c.Until, fate)
	}
	d, seen := design.Of(s), map[string]bool{}
	for queue := []string{c.Entity}; len(queue) > 0 && len(warnings) < maxWarnings; queue = queue[1:] {
		e := s.Entity(queue[0])
		if key := twinKey(e); !seen[key] {
			seen[key], queue = true, append(queue, d.Parts(e, "")...)
			c.troubles(s, e, warn)
		}
	}
	return warnings, err
}

func twinKey(e *aggregates.Entity) string {
	for _, group := range e.Groups() {
		if group.Kind == aggregates.Identical {
			return "\n" + group.Name
		}
	}
	return e.ID()
}

func (c *Case) troubles(s aggregates.State, e *aggregates.Entity, warn func(seq uint64, what func(kind string) string)) {
	say := func(seq uint64, format string, args ...any) {
		text := fmt.Sprintf(format, args...)
		if e.ID() != c.Entity {
			text = "its part " + e.ID() + " " + text
		}
		warn(seq, func(string) string { return text })
	}
	for cell := range e.Attributes("") {
		if design.Fails(cell) {
			say(cell.Origin, "failed an evaluation: %s is %s", cell.Path(), figure.Text(cell.Value))
		}
	}
	for _, a := range slices.DeleteFunc(e.Alternatives(), func(a events.Alternative) bool { return !e.Holds(a, "") }) {
		if standing, cell := e.Standing(a); standing.Overruled != "" {
			say(cell.Origin, "overruled an objection to %s: %s", a.Name(), standing.Overruled)
		}
		if shifts := s.Shifts(e.Cell(aggregates.GroundsOf(a)), e.Cell(aggregates.StatedGroundsOf(a))); len(shifts) > 0 && c.Until == 0 {
			say(s.LastChange(shifts[0]), "went stale when %s changed", shifts[0].Path)
		}
	}
}

// fate says what an act of some kind did to a design that it ended.
func fate(kind string) string {
	switch kind {
	case actkind.Backtrack:
		return "later backtracked"
	case actkind.Reject:
		return "later rejected"
	case actkind.Remove:
		return "later removed"
	case actkind.Revisit:
		return "later withdrawn, as it no longer applied"
	}
	return "later replaced"
}

// Design names the choices that make up a case.
func (c *Case) Design(s aggregates.State) []string {
	e, names := s.Entity(c.Entity), []string{}
	for _, a := range e.Alternatives() {
		if e.Holds(a, "") {
			names = append(names, a.Name())
		}
	}
	return names
}

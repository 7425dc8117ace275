package cases

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// Find returns the case of an entity that was committed by a given act, or for act 0 by any. Of several
// it returns the one that stands on the main branch, or else the last that did, or else one of another branch.
func Find(ctx context.Context, project string, h projections.History, address string, seq uint64) (*Case, error) {
	latest, err := h.StateAt(ctx, head(h, timeline.Main))
	if err != nil {
		return nil, err
	}
	c := newCollection(project)
	c.only = address
	e, unknown := latest.Find(address)
	if unknown == nil {
		c.only = e.ID()
	}
	if found, _ := c.caseOf(profilerOf(latest), c.only, stands); found != nil && (seq == 0 || seq == found.Seq) {
		found.At = latest.Seq()
		return found, nil
	}
	if err := c.update(ctx, h); err != nil {
		return nil, err
	}
	var all []*Case
	for _, shelf := range c.buckets {
		for held := range shelf.cases {
			if seq == 0 || seq == held.Seq {
				all = append(all, held)
			}
		}
	}
	switch {
	case all != nil:
		found := c.offer(slices.MinFunc(all, func(a, b *Case) int {
			return cmp.Or(cmp.Compare(min(len(a.Branch), 1), min(len(b.Branch), 1)), cmp.Compare(b.At, a.At), preferred(a, b))
		}))
		return found, found.Trace(ctx, h)
	case unknown != nil && latest.Entity(address).Changed() == 0:
		return nil, fmt.Errorf("in project %s: %w", project, unknown)
	case seq != 0:
		return nil, fault.New(fault.NotFound, "act %d of project %s committed no design of %s: replay cases lists those that there are", seq, project, c.only)
	}
	return nil, fault.New(fault.NotFound, "%s is no case, for it has had no committed design in project %s: replay cases lists those that are", c.only, project)
}

// FindAt returns an entity's design as it stood just after an act.
func FindAt(ctx context.Context, project string, h projections.History, address string, at uint64) (*Case, error) {
	const hint = "replay cases gives the act at which each case is offered"
	s, err := h.StateAt(ctx, at)
	if err != nil {
		return nil, err
	}
	e, err := s.Find(address)
	if err != nil {
		return nil, fmt.Errorf("in project %s at act %d: %w (%s)", project, at, err, hint)
	}
	found, _ := newCollection(project).caseOf(profilerOf(s), e.ID(), tagged)
	if found == nil {
		return nil, fault.New(fault.NotFound, "%s has no committed design in project %s at act %d: %s", e.ID(), project, at, hint)
	}
	found.At = at
	found.Branch = sideBranch(h.Timeline(), at)
	return found, found.Trace(ctx, h)
}

// State returns the state at which a case is offered.
func (c *Case) State(ctx context.Context, h projections.History) (aggregates.State, error) {
	return h.StateAt(ctx, cmp.Or(c.At, c.lastStood(h)))
}

// lastStood returns the last act after which a case stood.
func (c *Case) lastStood(h projections.History) uint64 {
	if c.Until != 0 {
		return h.Timeline().Parent(c.Until)
	}
	return head(h, cmp.Or(c.Branch, timeline.Main))
}

func head(h projections.History, branch string) uint64 {
	seq, _ := h.Timeline().Head(branch)
	return seq
}

package cases

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// Trace sets Until for a case that was taken from a tag or an earlier state, if it no longer stands at the head of its branch.
func (c *Case) Trace(ctx context.Context, h projections.History) error {
	last := c.lastStood(h)
	if c.found != tagged || c.Until != 0 || c.At == last {
		return nil
	}
	then, err := h.StateAt(ctx, c.At)
	if err != nil {
		return err
	}
	now, err := h.StateAt(ctx, last)
	if err != nil {
		return err
	}
	differs := func(s aggregates.State) bool {
		v, _ := profilerOf(s).versionOf(s.Entity(c.Entity))
		return v != c.version
	}
	if !differs(now) {
		return nil
	}
	suspects := c.laterActs(then, now)
	return visit(ctx, h, suspects, func(i int, _, after aggregates.State) bool {
		c.Until = suspects[i]
		return !differs(after)
	})
}

// laterActs returns, in order, the acts between two states that were about the case's entity, its parts or its wholes.
func (c *Case) laterActs(then, now aggregates.State) []uint64 {
	ids := reach([]string{c.Entity}, func(id string) []string { return append(partsIn(then)(id), partsIn(now)(id)...) })
	maps.Copy(ids, reach([]string{c.Entity}, wholesIn(then)))
	seqs := map[uint64]bool{now.Seq(): true}
	for id := range ids {
		for seq := range now.Entity(id).Acts() {
			if seq <= then.Seq() {
				break
			}
			seqs[seq] = true
		}
	}
	return slices.Sorted(maps.Keys(seqs))
}

// maxWarnings bounds the warnings of one case.
const maxWarnings = 5

// Warnings tells what became of a case, what went wrong with it or with a part of it, and the reasons that were given.
func (c *Case) Warnings(ctx context.Context, h projections.History) ([]string, error) {
	s, err := h.StateAt(ctx, c.lastStood(h))
	if err != nil {
		return nil, err
	}
	warnings := []string{}
	warn := func(seq uint64, what string) {
		if len(warnings) == maxWarnings || err != nil {
			return
		}
		err = h.Acts(ctx, []uint64{seq}, func(act *events.Act) error {
			warning := fmt.Sprintf("%s (act %d, %s)", what, seq, act.Author)
			if act.Why != "" {
				warning += ": " + act.Why
			}
			warnings = append(warnings, warning)
			return nil
		})
	}
	if c.Until != 0 {
		after, err := h.StateAt(ctx, c.Until)
		if err != nil {
			return nil, err
		}
		warn(c.Until, c.fate(h.Timeline().Signature(c.Until).Kind, s, after))
	}
	if c.Branch != "" {
		warn(s.Seq(), c.whereabouts(h.Timeline(), cmp.Or(c.Until, s.Seq())))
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

func (c *Case) troubles(s aggregates.State, e *aggregates.Entity, warn func(seq uint64, what string)) {
	say := func(seq uint64, format string, args ...any) {
		text := fmt.Sprintf(format, args...)
		if e.ID() != c.Entity {
			text = "its part " + e.ID() + " " + text
		}
		warn(seq, text)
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

// fate says what an act of some kind did to the case that it ended.
func (c *Case) fate(kind string, before, after aggregates.State) string {
	was, is := before.Entity(c.Entity), after.Entity(c.Entity)
	lost := !after.CurrentFunc()(c.Entity) || losesCommitment(was, is)
	switch {
	case kind == actkind.Backtrack:
		return "later backtracked"
	case kind == actkind.Revert:
		return "later reverted"
	case kind == actkind.Reject:
		return "later rejected"
	case !is.Exists():
		return "later removed"
	case lost && kind == actkind.Revisit:
		return "later withdrawn, as it no longer applied"
	case lost:
		return "later replaced"
	case sumOf(requirements(was)) != sumOf(requirements(is)):
		return "its brief later changed"
	}
	return "later revised"
}

// whereabouts says of a case of another branch whether its last act there has reached the main one.
func (c *Case) whereabouts(t *timeline.Timeline, seq uint64) string {
	main, _ := t.Head(timeline.Main)
	if _, unmerged := t.Apart(main, seq); unmerged > 0 {
		return "on the branch " + c.Branch + ", and not merged"
	}
	return "on the branch " + c.Branch + ", which was merged"
}
